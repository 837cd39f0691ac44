/* Inmarsat-C frames from a recording of frames or of symbols. */
#ifndef TOOL_EGC_SOURCES_H
#define TOOL_EGC_SOURCES_H

#include "../input/input.h"

typedef void frame_sink_t(const uint8_t *frame);

/* By the opening of an input. */
bool looks_like_frames(const uint8_t *bytes, size_t size);
bool looks_like_hard_symbols(const uint8_t *bytes, size_t size);

/* Each gives every frame to the sink, and returns how many there were. */
unsigned long read_frames(input_t *input, frame_sink_t *sink);
unsigned long read_hard_symbols(input_t *input, frame_sink_t *sink);
/* Signed or unsigned, whichever gives undamaged frames. The guess counts until one has. */
unsigned long read_soft_symbols(input_t *input, frame_sink_t *sink, bool is_likely_signed);

#endif
