/* Viterbi's search for the likeliest levels, in which each path follows the carrier by itself. */
#ifndef TOOL_RECEIVER_TRELLIS_H
#define TOOL_RECEIVER_TRELLIS_H

#include "frame.h"

#include <complex.h>

/* How much of each step's phase error goes into a path's phase, and into its frequency. */
typedef struct {
    float phase;
    float frequency;
} loop_gains_t;

/* For each step. */
typedef struct {
    int8_t levels[FRAME_MAX_BITS];
    float drifts[FRAME_MAX_BITS]; /* Of the carrier's phase, in radians. */
    float fits[FRAME_MAX_BITS];   /* 1 where the samples are just as due. */
} path_t;

/*
 * Continues a path that holds the head, up to `count` steps. The samples are those of gmsk.h, of
 * size 1, and with a carrier at 0 Hz whose phase is 0 before the first bit.
 */
void trellis_search(const float complex *samples, size_t count, double index, loop_gains_t gains,
                    path_t *path);

#endif
