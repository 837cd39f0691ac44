/* Which excuse a beacon has at a place, for each kind of thing that may be wrong there. */
#ifndef TOOL_CHECK_ITEMS_EXCUSES_H
#define TOOL_CHECK_ITEMS_EXCUSES_H

#include "sight.h"

/* GPS sends the count of leap seconds within this time, and 8.2.5 applies from then on. */
#define UTC_SETTLED_S (15 * MINUTE_S)

static inline bool has_settled_utc(const sight_t *at)
{
    return at->sky->age_s >= UTC_SETTLED_S;
}

/* For what rests on a time that the user gave. */
excuse_t excuse_as_told(const sight_t *at);
/* For what is due while GNSS is there. */
excuse_t excuse_with_gnss(const sight_t *at);
/* The same, if a loss too short to show would explain it. */
excuse_t excuse_by_outage(const sight_t *at);
/* For what is due without GNSS. */
excuse_t excuse_without_gnss(const sight_t *at);
/* For UTC that is whole seconds wrong. */
excuse_t excuse_for_leap(const sight_t *at);
/* For a message or a burst that was not received. */
excuse_t excuse_for_silence(const sight_t *at);
/* The same for one that is missing from a burst. */
excuse_t excuse_for_shortfall(const sight_t *at);
/* For the number and the order of a burst's messages. */
excuse_t excuse_for_order(const sight_t *at);
/* For the times within a burst. */
excuse_t excuse_for_spacing(const sight_t *at);
/* For the time since the previous burst. */
excuse_t excuse_for_interval(const sight_t *at);

#endif
