/* What the first two stages found, in words. None of it is text from the recording. */
#ifndef TOOL_CHECK_REPORT_STORY_H
#define TOOL_CHECK_REPORT_STORY_H

#include "../../text/phrase.h"
#include "../items/sight.h"

/* Of a distress. Times are NAN if there is no such event, or the recording has none. */
typedef struct {
    unsigned losses;
    double lost_s; /* The first loss, as the user told it or else as the beacon showed it. */
    double back_s;
    bool has_fix;
} outages_t;

outages_t outages_of(const run_t *run);

/* "a distress from 10:52 to 11:55, GNSS lost at 11:32". */
phrase_t describe_run(const beacon_t *beacon, const run_t *run);
/* "a host's stamps, 40 s behind the beacon's UTC; 12 duplicates". */
phrase_t describe_recorder(const beacon_t *beacon);
/* "SART 970001234, 480 messages", or "Test signal". */
phrase_t describe_beacon(const beacon_t *beacon);

static inline size_t message_count(const beacon_t *beacon)
{
    return beacon->clean.direct.count + beacon->clean.loose.count;
}

#endif
