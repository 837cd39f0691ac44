/* What is known of one packet's transmitter, and how a path through the packet improves that. */
#ifndef TOOL_RECEIVER_ESTIMATE_H
#define TOOL_RECEIVER_ESTIMATE_H

#include "trellis.h"

#define SETTLING_BITS 2 /* The first of the head, which depend on how the power came up. */

typedef struct {
    double start; /* Of the first training bit, in bits from the sample that the search began at. */
    double frequency; /* Of the carrier, in radians a bit. */
    double phase;     /* Of the carrier at that start. */
    double amplitude;
    double index;
    /* Noise moves it a little more than `start`, but a phase that wanders moves it far less. */
    double start_by_edges;
} estimate_t;

/* By least squares over `count` steps. The samples are those that the estimate gave the trellis. */
void estimate_improve(estimate_t *estimate, const float complex *samples, const path_t *path,
                      size_t count);

#endif
