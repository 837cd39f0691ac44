/* Reads AIS traffic that was recorded as text, in any of the formats of doc/recordings.md. */
#ifndef TOOL_RECORDING_LOG_H
#define TOOL_RECORDING_LOG_H

#include "calendar.h"
#include "recording.h"

void log_read(input_t *input, const listener_t *listener, calendar_t calendar, tally_t *tally);

#endif
