/* Reads AIS traffic that was recorded as text, in any of the formats of doc/recordings.md. */
#ifndef TOOL_RECORDING_LOG_H
#define TOOL_RECORDING_LOG_H

#include "calendar.h"
#include "recording.h"
#include "saver.h"

typedef struct {
    const listener_t *listener;
    calendar_t calendar;
    bool is_live; /* Lines with no time are stamped on arrival. */
    saver_t *saver;
    tally_t *tally;
} log_job_t;

void log_read(input_t *input, const log_job_t *job);

size_t log_count_beacon_sentences(const char *text);

#endif
