/* Inmarsat-C frames from a recording of frames or of symbols. */
#ifndef TOOL_EGC_SOURCES_H
#define TOOL_EGC_SOURCES_H

#include "../input/input.h"

typedef void frame_sink_t(const uint8_t *frame);

/* Each gives every frame to the sink, and returns how many there were. */
unsigned long read_frames(input_t *input, frame_sink_t *sink);
unsigned long read_symbols(input_t *input, frame_sink_t *sink, bool is_soft);

#endif
