#include "training.h"

#include "baseband.h"
#include "frame.h"

#include <aissart/modem.h>

#include <math.h>
#include <string.h>

#define BINS 256 /* Over twice the sequence's samples, so that no line falls between two. */
#define SIDEBAND_HZ (AISSART_BIT_RATE_HZ / 4.0)
#define FARTHEST_CARRIER_HZ 13000.0
/* Shares of the channel's power. At an Eb/N0 of 6 dB the three lines have about half. */
#define LEAST_IN_LINES 0.22F
#define LEAST_IN_SIDEBAND 0.002F
/* Of what the carrier leaves. Beside a bare carrier, or a dongle's centre spike, noise has less. */
#define LEAST_OF_REST 0.04F

training_t training_open(double rate_hz)
{
    return (training_t){transform_open(BINS, FFTW_FORWARD), rate_hz,
                        (size_t)lround(TRAINING_BITS * rate_hz / AISSART_BIT_RATE_HZ)};
}

void training_close(training_t *training)
{
    transform_close(&training->transform);
}

/* From the lowest frequency to the highest. Returns what a line with all the power would have. */
static float take_spectrum(const training_t *training, const float complex *samples,
                           float powers[BINS])
{
    const float complex *spectrum = training->transform.output;

    memcpy(training->transform.input, samples, training->length * sizeof *samples);
    transform_run(&training->transform);
    for (size_t bin = 0; bin < BINS / 2; bin++) {
        powers[bin] = power_of(spectrum[bin + BINS / 2]);
        powers[bin + BINS / 2] = power_of(spectrum[bin]);
    }
    return energy_of(samples, training->length) * (float)training->length;
}

static bool are_sidebands(float weaker, float carrier, float whole)
{
    return weaker > LEAST_IN_SIDEBAND * whole && weaker > LEAST_OF_REST * (whole - carrier);
}

lines_t training_find(const training_t *training, const float complex *samples)
{
    const double bin_hz = training->rate_hz / BINS;
    const long sideband = (long)(SIDEBAND_HZ / bin_hz + 0.5);
    const long reach = (long)(FARTHEST_CARRIER_HZ / bin_hz);
    float powers[BINS];
    const float *centre = &powers[BINS / 2];
    const float whole = take_spectrum(training, samples, powers);
    lines_t best = {0, 0};

    for (long bin = -reach; bin <= reach; bin++) {
        const float lower = centre[bin - sideband];
        const float upper = centre[bin + sideband];
        /* The weaker one counts for both, or a sideband could be taken for the carrier. */
        const float weaker = lower < upper ? lower : upper;
        const float lines = centre[bin] + 2 * weaker;

        if (lines > LEAST_IN_LINES * whole && lines > best.power &&
            are_sidebands(weaker, centre[bin], whole)) {
            best = (lines_t){lines, (double)bin * bin_hz};
        }
    }
    return best;
}
