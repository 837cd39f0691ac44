/* What an item's function is shown: one place in one run. */
#ifndef TOOL_CHECK_ITEMS_SIGHT_H
#define TOOL_CHECK_ITEMS_SIGHT_H

#include "../runs/runs.h"
#include "../transmitter.h"
#include "finding.h"

/* One beacon, after the first two stages. */
typedef struct {
    uint32_t mmsi;
    const setting_t *setting;
    clean_t clean;
    history_t history;
    transmitter_t channels[CHANNEL_KINDS];
} beacon_t;

typedef struct {
    const beacon_t *beacon;
    const recorder_t *recorder;
    finding_t *finding;
    const transmitter_t *transmitter; /* For the radio's items, in place of all that follows. */
    const run_t *run;
    const step_t *step;
    const burst_t *burst;
    const heard_t *heard; /* For a burst or a run, its first message. */
    const sky_t *sky;
} sight_t;

typedef enum {
    ONCE,
    EACH_MESSAGE,
    EACH_REPORT,
    EACH_TEXT,
    EACH_SEARCH, /* Reports before the first fix. */
    EACH_FIX,
    EACH_LOSS, /* Reports without GNSS, after it had been there. */
    EACH_BURST,
    EACH_BURST_BEFORE_LOSS,
    EACH_LOST_BURST,
    SCOPE_COUNT
} scope_t;

typedef void item_function_t(const sight_t *at);
typedef bool condition_t(const sight_t *at);

/* Each goes through all of the run, wherever in it `at` is. */
void sight_each(const sight_t *at, scope_t scope, item_function_t *function);
bool sight_any(const sight_t *at, scope_t scope, condition_t *condition); /* NULL for any at all. */
/* The same run, seen at one of the messages of one of its bursts. */
sight_t sight_at(const sight_t *at, const step_t *step, const heard_t *heard);

/* One sighting. The text says what was seen and what was due. */
__attribute__((format(printf, 4, 5))) void expect(const sight_t *at, excuse_t excuse, bool holds,
                                                  const char *format, ...);

/* A sighting of something right, with the excuse that there would have been. */
void note_right(const sight_t *at, excuse_t excuse);

static inline bool is_mob(const beacon_t *beacon)
{
    return device_of(beacon->mmsi) == AISSART_DEVICE_MOB;
}

static inline double deadline_s(const beacon_t *beacon)
{
    return is_mob(beacon) ? MOB_DEADLINE_S : SART_DEADLINE_S;
}

static inline bool is_signal(const beacon_t *beacon)
{
    return beacon->setting->signal != NO_SIGNAL;
}

static inline bool has_times(const sight_t *at)
{
    return at->recorder->stamps != UNTIMED;
}

static inline bool has_next_run(const sight_t *at)
{
    const history_t *history = &at->beacon->history;

    return (size_t)(at->run - history->runs) + 1 < history->timed_count;
}

/* From the first message of this run to that of the next. Infinite if there is none. */
static inline double until_next_run_s(const sight_t *at)
{
    return has_next_run(at) ? first_of(at->run + 1)->time_s - first_of(at->run)->time_s : INFINITY;
}

/* For how long the recording is known to go on after the run. NAN without times. */
static inline double aftermath_s(const sight_t *at)
{
    return uptime_after_s(&at->beacon->setting->tally.uptime, end_of(at->run)[-1].time_s);
}

#endif
