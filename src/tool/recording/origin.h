/* Where a recording comes from: a file, a pipe, or a live source. */
#ifndef TOOL_RECORDING_ORIGIN_H
#define TOOL_RECORDING_ORIGIN_H

#include "reading.h"

/* Opens what the user names. For all but a file, Ctrl-C then ends the recording. */
void origin_open(reading_t *reading);

/*
 * Whether a pipe that opens with this text is live, and not an old log, whose lines would get
 * false times. The size is that of the opening.
 */
bool is_pipe_live(const input_t *input, const char *opening, size_t size);

#endif
