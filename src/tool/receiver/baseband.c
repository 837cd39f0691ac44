#include "baseband.h"

#include <math.h>

#define FULL_SCALE 0.99F
#define OFF_THE_AXIS 0.5F /* A clean signal of size 1 reaches full scale only on an axis. */

float energy_of(const float complex *samples, size_t count)
{
    float energy = 0;

    for (size_t n = 0; n < count; n++) {
        energy += power_of(samples[n]);
    }
    return energy;
}

float steadiness_of(const float complex *samples, size_t count)
{
    double sum = 0;
    double squares = 0;

    for (size_t n = 0; n < count; n++) {
        const double power = power_of(samples[n]);
        sum += power;
        squares += power * power;
    }
    return squares > 0 ? (float)(sum * sum / squares / (double)count) : 0;
}

void mix(const float complex *samples, size_t count, double complex first, double step,
         float complex *shifted)
{
    const double complex turn = cexp(2 * M_PI * I * step);
    double complex phasor = first;

    for (size_t n = 0; n < count; n++, phasor *= turn) {
        shifted[n] = samples[n] * (float complex)phasor;
    }
}

float mirror_likeness(const float complex *first, const float complex *second, size_t count,
                      double step)
{
    const double complex turn = cexp(2 * M_PI * I * step);
    double complex phasor = 1;
    double complex sum = 0;

    for (size_t n = 0; n < count; n++, phasor *= turn) {
        sum += first[n] * second[n] * phasor;
    }
    return (float)(pow(cabs(sum), 2) / energy_of(first, count) / energy_of(second, count));
}

size_t count_clipped(const float complex *samples, size_t count)
{
    unsigned clipped = 0;

    for (size_t n = 0; n < count; n++) {
        const float real = fabsf(crealf(samples[n]));
        const float imaginary = fabsf(cimagf(samples[n]));
        clipped += real > FULL_SCALE && real <= 1 && imaginary > OFF_THE_AXIS ? 1 : 0;
    }
    return clipped;
}
