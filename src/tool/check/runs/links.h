/* Whether a burst in distress carries on from the one before, or the beacon has started again. */
#ifndef TOOL_CHECK_RUNS_LINKS_H
#define TOOL_CHECK_RUNS_LINKS_H

#include "bursts.h"

#define NEXT_MINUTE_S 100.0 /* From one burst to the next, even if its slots were chosen anew. */

typedef enum {
    FOLLOWS,     /* It is held to the schedule of the one before. */
    MAY_RESTART, /* It is of the same run, but may have begun a schedule of its own. */
    ONLY_BREAKS, /* Only a reset would excuse its schedule, and nothing else shows one. */
    RESTARTS
} link_t;

/* Both have reports. `lost_s` is the user's time for the loss of GNSS, or NAN. */
link_t link_between(const clean_t *clean, double lost_s, const burst_t *before,
                    const burst_t *burst);

/* By how many the time-out fell, from 0 to 7. */
static inline int timeout_steps(const burst_t *before, const burst_t *burst)
{
    return (before->timeout - burst->timeout + CYCLE_BURSTS) % CYCLE_BURSTS;
}

static inline double apart_s(const burst_t *before, const burst_t *burst)
{
    return burst->first->time_s - before->first->time_s;
}

static inline long minutes_apart(const burst_t *before, const burst_t *burst)
{
    return lround(apart_s(before, burst) / MINUTE_S);
}

/* What a burst with time-out 0 announces, in slots. */
unsigned announced_offset(const burst_t *burst);
/* Whether the two may have begun so far apart, given that messages get lost. */
bool may_be_apart(const recorder_t *recorder, const burst_t *before, const burst_t *burst,
                  double least_s, double most_s);
/* How far a beacon may have got from the earlier report before its last fix. */
double reach_m(const heard_t *earlier, const heard_t *later);

#endif
