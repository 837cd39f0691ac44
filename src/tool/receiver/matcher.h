/* Finds the heads of packets in a trace, which is a channel's frequency against time. */
#ifndef TOOL_RECEIVER_MATCHER_H
#define TOOL_RECEIVER_MATCHER_H

#include "frame.h"

#define MATCHER_MOST_BITS 64 /* In one span. */
/* The trace is read so far before a span, and after its last head. */
#define MATCHER_MARGIN_BITS 13

typedef struct matcher matcher_t;

typedef struct {
    double start; /* In samples from the start of the span. */
    size_t kind;
    float match; /* How like a head the trace is there: 0 to 1. */
} head_t;

/* In a test signal, a head must match best over more bits, since no FCS will confirm it. */
matcher_t *matcher_open(double samples_per_bit, bool is_for_test_signal);
void matcher_close(matcher_t *matcher);

/* Takes a span of so many samples, and then gives the heads that begin in it, one by one. */
void matcher_take(matcher_t *matcher, const float *trace, size_t count);
bool matcher_next(matcher_t *matcher, head_t *head);

#endif
