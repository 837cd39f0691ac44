/* Reads a packet from a trace, whatever the deviation and the filters at either end. */
#ifndef TOOL_RECEIVER_SLICER_H
#define TOOL_RECEIVER_SLICER_H

#include "matcher.h"

/* From a few bits before the span of the head, to a few after the longest frame. */
typedef struct {
    const float *samples; /* At the start of the span. */
    double samples_per_bit;
} trace_t;

/* Reads the packet, or with an aissart_signal_t the test signal, that begins with this head. */
bool slicer_read(const trace_t *trace, const head_t *head, int signal, frame_t *frame);

#endif
