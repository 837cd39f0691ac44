/* Small operations on complex samples. */
#ifndef TOOL_RECEIVER_BASEBAND_H
#define TOOL_RECEIVER_BASEBAND_H

#include <complex.h>
#include <stddef.h>

static inline float power_of(float complex value)
{
    return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

float energy_of(const float complex *samples, size_t count);

/* Of their power: 1 for FM or a carrier, a half for noise, and 0 for silence. */
float steadiness_of(const float complex *samples, size_t count);

/* Multiplies samples by a tone that starts at `first`, and turns by `step` turns a sample. */
void mix(const float complex *samples, size_t count, double complex first, double step,
         float complex *shifted);

/* How nearly one is the other's conjugate, shifted down by `step` turns a sample: 0 to 1. */
float mirror_likeness(const float complex *first, const float complex *second, size_t count,
                      double step);

/* Of samples whose full scale is 1. */
size_t count_clipped(const float complex *samples, size_t count);

#endif
