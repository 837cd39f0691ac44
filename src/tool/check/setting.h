/* What the user tells of a recording, and what its reader found. */
#ifndef TOOL_CHECK_SETTING_H
#define TOOL_CHECK_SETTING_H

#include "../recording/recording.h"

/* A number that is not known is NAN. */
typedef struct {
    double activated_s;
    double lost_s;
    double latitude;
    double longitude;
    double reference_ppm;
    int signal;
    time_source_t stated_times; /* TIME_FROM_TAG leaves it to the recording. */
    bool is_complete;
    tally_t tally;
} setting_t;

#endif
