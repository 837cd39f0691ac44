/* Stage 2: what the beacon did, as runs of bursts, and what it knew of GNSS at each message. */
#ifndef TOOL_CHECK_RUNS_RUNS_H
#define TOOL_CHECK_RUNS_RUNS_H

#include "links.h"

#define SART_DEADLINE_S (15 * MINUTE_S)    /* For a position, and for a test: 3.7. */
#define MOB_DEADLINE_S (5 * MINUTE_S)      /* EN 303 098 5.2.2. */
#define FIRST_BURST_S (MINUTE_S + BURST_S) /* From the activation to the end of that burst. */

typedef enum { DISTRESS, TEST_WITH_GNSS, TEST_WITHOUT_GNSS, SWITCH_OFF } run_kind_t;

/* A burst in its run. */
typedef struct step {
    const burst_t *burst;
    const struct step *previous; /* The one whose schedule it must follow, or NULL. */
    double at_s;                 /* Its time, or else a minute for each step of the time-out. */
    double since_s;         /* The same for the last moment at which the beacon may have started. */
    bool is_beside_restart; /* It may have been cut short, or have a piece of its neighbour. */
} step_t;

/* A time that the user gave, on the recorder's clock. All are NAN if there is none. */
typedef struct {
    double earliest_s;
    double latest_s;
    double likeliest_s;
} moment_t;

typedef struct {
    moment_t activated;
    moment_t lost;
    bool is_sure; /* The recorder's clock is known well enough for these to fail a beacon. */
} told_t;

typedef enum { SEARCHING, TRACKING, LOST } phase_t;

/* What is due of a message, by what the beacon has had time and sky for. */
typedef struct {
    const heard_t *earlier; /* The report before it, once there is a position to carry on from. */
    float age_s;            /* For how long the beacon must have been running. */
    uint8_t phase;
    bool has_place;         /* Its position is valid, and no mere 0 N 0 E. */
    bool has_lacked_course; /* Some fix of the run so far has had none. */
    bool is_steady; /* No loss or return of GNSS is within the time that a beacon has to show it. */
    bool is_vouched; /* The user says that GNSS was there, or that it was not. */
} sky_t;

typedef struct {
    run_kind_t kind;
    bool is_loose; /* It holds the messages that have no place in time. */
    step_t *first;
    step_t *end;
    const burst_t *broke_from; /* The burst before, if its schedule only breaks. Else NULL. */
    offset_t offset;
    told_t told;
    sky_t *sky; /* One for each message. */
} run_t;

typedef struct {
    run_t *runs; /* In order, and then the loose ones. */
    size_t count;
    size_t timed_count; /* Those that are not loose. */
    burst_list_t bursts;
    step_t *steps;
    sky_t *sky;
} history_t;

/* It may reorder the loose messages. The history points into `clean`. */
history_t history_find(clean_t *clean, const setting_t *setting, double deadline_s);
void history_free(history_t *history);

static inline const heard_t *first_of(const run_t *run)
{
    return run->first->burst->first;
}

static inline const heard_t *end_of(const run_t *run)
{
    return run->end[-1].burst->end;
}

static inline const sky_t *sky_of(const run_t *run, const heard_t *heard)
{
    return &run->sky[heard - first_of(run)];
}

/* At the burst's last message. */
static inline phase_t phase_of(const run_t *run, const step_t *step)
{
    return (phase_t)sky_of(run, step->burst->end - 1)->phase;
}

static inline double time_in(const step_t *step, const heard_t *heard)
{
    return isnan(heard->time_s) ? step->at_s : heard->time_s;
}

static inline bool is_test(const run_t *run)
{
    return run->kind == TEST_WITH_GNSS || run->kind == TEST_WITHOUT_GNSS;
}

static inline bool is_known(moment_t moment)
{
    return !isnan(moment.earliest_s);
}

#endif
