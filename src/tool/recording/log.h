/* Reads AIS traffic that was recorded as text, in any of the formats of doc/command.md. */
#ifndef TOOL_RECORDING_LOG_H
#define TOOL_RECORDING_LOG_H

#include "../input/input.h"
#include "recording.h"

void log_read(input_t *input, const listener_t *listener, tally_t *tally);

/* stamps.c: the time that a line gives for its sentence, from `start` to `end`. */
void log_find_stamp(const line_t *line, const char *start, const char *end, packet_t *packet);
/* The time on a Gatehouse line, which is that of the next sentence. */
bool log_read_gatehouse(const char *text, stamp_t *stamp);

#endif
