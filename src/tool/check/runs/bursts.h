/* A beacon's messages, cut into bursts. */
#ifndef TOOL_CHECK_RUNS_BURSTS_H
#define TOOL_CHECK_RUNS_BURSTS_H

#include "../clean/clean.h"

#define NO_TIMEOUT (-1)
#define LONGEST_GAP_IN_BURST_S 20.0 /* 14 s and a host's jitter; the next burst is 40 s away. */

/* Newer editions are said to announce the switch-off in a burst of its own. */
typedef enum { MODE_UNCLEAR, MODE_DISTRESS, MODE_TEST, MODE_OFF } beacon_mode_t;

typedef struct {
    const heard_t *first;
    const heard_t *end;
    const heard_t *first_report; /* NULL if it has none, as is the next. */
    const heard_t *last_report;
    size_t count;
    size_t texts;
    int timeout; /* That of most of its reports. */
    beacon_mode_t mode;
    bool is_regular; /* Nothing in its spacing suggests that it was begun twice. */
} burst_t;

typedef struct {
    burst_t *items;
    size_t count;
    size_t capacity;
} burst_list_t;

burst_list_t bursts_find(const heard_list_t *messages, const recorder_t *recorder);
/* Adds the messages from `first` to before `end` as one burst. */
void bursts_append(burst_list_t *bursts, const heard_t *first, const heard_t *end,
                   const recorder_t *recorder);
beacon_mode_t mode_of_text(const heard_t *heard);

static inline bool is_whole_burst(const burst_t *burst)
{
    return burst->count == BURST_MESSAGES;
}

/* The two may be one burst. */
static inline bool gains_utc(const burst_t *from, const burst_t *to)
{
    return from->first_report != NULL && !is_synchronised(from->first_report) &&
           is_synchronised(to->last_report);
}

static inline double silence_between_s(const burst_t *before, const burst_t *burst)
{
    return burst->first->time_s - before->end[-1].time_s;
}

static inline double span_s(const burst_t *burst)
{
    return burst->end[-1].time_s - burst->first->time_s;
}

/* How long before its first message the burst may have begun, if messages were lost. */
static inline double unheard_s(const burst_t *burst)
{
    return burst->count >= BURST_MESSAGES ? 0 : fmax(BURST_S - span_s(burst), 0);
}

static inline bool is_due_text(int timeout)
{
    return timeout == FIRST_TIMEOUT || timeout == FIRST_TIMEOUT - CYCLE_BURSTS / 2;
}

/* Whether the later report has lost the fix, the position, the speed or the UTC that the earlier
 * had. */
bool has_fallen_back(const heard_t *earlier, const heard_t *later);

#endif
