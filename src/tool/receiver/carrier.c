#include "carrier.h"

#include <math.h>

#define STRETCH 200U /* Samples: 5 ms, so that a burst of one slot holds several. */
#define LEAST_STEADINESS 0.99

/* Only stretches that turn steadily count, and the strongest count most. */
void carrier_follow(carrier_t *carrier, const float complex *samples, size_t count)
{
    for (size_t first = 0; first + STRETCH <= count; first += STRETCH) {
        double complex sum = 0;
        double size = 0;

        for (const float complex *sample = &samples[first]; sample < &samples[first + STRETCH];
             sample++) {
            const float complex turn = sample[0] * conjf(sample[-1]);
            sum += turn;
            size += cabsf(turn);
        }
        carrier->turn += cabs(sum) > LEAST_STEADINESS * size ? sum : 0;
    }
}

double carrier_hz(const carrier_t *carrier, double rate_hz)
{
    return cabs(carrier->turn) > 0 ? carg(carrier->turn) / (2 * M_PI) * rate_hz : NAN;
}
