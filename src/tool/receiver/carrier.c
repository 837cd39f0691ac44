#include "carrier.h"

#include "baseband.h"

#include <math.h>
#include <stdbool.h>

#define PART_SIZE 10U /* Samples whose sum passes a tone within 1 kHz, and little of the noise. */
#define PARTS 20U
#define STRETCH (PARTS * PART_SIZE) /* 5 ms, so that a burst of one slot holds several. */
#define LEAST_IN_TONE 0.87          /* Of the channel's power. */
/* From one sample to the next. Beyond it lies only the ringing of the channel's filter. */
#define FARTHEST_TURN 0.45

/* Of a tone, its size is the power, and its angle the step of phase. */
static double complex mean_step(const float complex *samples, size_t count)
{
    double complex sum = 0;

    for (size_t n = 1; n < count; n++) {
        sum += samples[n] * conjf(samples[n - 1]);
    }
    return sum / (double)(count - 1);
}

/* The channel's noise is not white, and pulls the rough turn towards 0. That of the parts is. */
static void follow_stretch(carrier_t *carrier, const float complex *samples)
{
    const double rough_turn = carg(mean_step(samples, STRETCH)) / (2 * M_PI);
    float complex shifted[STRETCH];
    float complex parts[PARTS] = {0};

    mix(samples, STRETCH, 1.0 / PART_SIZE, -rough_turn, shifted);
    for (size_t n = 0; n < STRETCH; n++) {
        parts[n / PART_SIZE] += shifted[n];
    }
    const double complex tone = mean_step(parts, PARTS);
    const bool is_one_tone = cabs(tone) > LEAST_IN_TONE * energy_of(samples, STRETCH) / STRETCH;
    if (is_one_tone && fabs(rough_turn) < FARTHEST_TURN) {
        carrier->weighted_turns += cabs(tone) * (rough_turn + carg(tone) / (2 * M_PI) / PART_SIZE);
        carrier->weight += cabs(tone);
    }
}

void carrier_follow(carrier_t *carrier, const float complex *samples, size_t count)
{
    for (size_t first = 0; first + STRETCH <= count; first += STRETCH) {
        follow_stretch(carrier, &samples[first]);
    }
}

double carrier_hz(const carrier_t *carrier, double rate_hz)
{
    return carrier->weight > 0 ? carrier->weighted_turns / carrier->weight * rate_hz : NAN;
}
