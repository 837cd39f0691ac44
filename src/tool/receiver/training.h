/*
 * Finds training sequences in one channel's I/Q. Their levels repeat every four bits, so their
 * spectrum is three lines, 2400 Hz apart, whatever the timing and the deviation.
 */
#ifndef TOOL_RECEIVER_TRAINING_H
#define TOOL_RECEIVER_TRAINING_H

#include "transform.h"

typedef struct {
    float power; /* 0 if there are none. */
    double carrier_hz;
} lines_t;

typedef struct {
    transform_t transform;
    double rate_hz;
    size_t length; /* Of a training sequence, in samples. */
} training_t;

training_t training_open(double rate_hz);
void training_close(training_t *training);

/* Those of a sequence that may begin within a few bits of this sample. */
lines_t training_find(const training_t *training, const float complex *samples);

#endif
