/* From one channel's frequency against time to its packets. */
#ifndef TOOL_RECEIVER_SLICER_H
#define TOOL_RECEIVER_SLICER_H

#include <aissart/message.h>

#include <complex.h>
#include <liquid/liquid.h>
#include <math.h>
#include <stdbool.h>

#define SLICER_MAX_BITS 1280 /* Five slots. */
#define SLICER_LOOK_AHEAD_BITS (SLICER_MAX_BITS + 40)
#define SLICER_HEADS 2
#define SLICER_LEAST_MATCH 0.6F

typedef struct {
    double samples_per_bit;
    size_t capacity;
    size_t history;
    size_t head_length;
    size_t busy_until; /* The end of the last packet. */
    float *samples;
    float *matches[SLICER_HEADS]; /* How like a head the samples from here on are: 0 to 1. */
    fftfilt_rrrf correlators[SLICER_HEADS];
} slicer_t;

typedef struct {
    double start; /* Of the first training bit, in samples. */
    size_t bit_count;
    int8_t levels[SLICER_MAX_BITS]; /* 1 and -1. */
    size_t size;
    uint8_t message[AISSART_MESSAGE_MAX_SIZE];
} slice_t;

void slicer_open(slicer_t *slicer, double samples_per_bit, size_t capacity, size_t history);
void slicer_close(slicer_t *slicer);

/* Takes in the last `count` samples, and later drops as many from the front. */
void slicer_correlate(slicer_t *slicer, size_t count);
void slicer_drop(slicer_t *slicer, size_t count);

static inline bool slicer_may_start(const slicer_t *slicer, size_t index)
{
    return (slicer->matches[0][index] > SLICER_LEAST_MATCH ||
            slicer->matches[1][index] > SLICER_LEAST_MATCH) &&
           index >= slicer->busy_until;
}

/* Reads the packet, or the test signal, that starts here, if one does. */
bool slicer_read(slicer_t *slicer, size_t index, int signal, slice_t *slice);

#endif
