#include "channeliser.h"

#include "../cli/cli.h"

#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Transforms overlap by one part in eight, which is the length of the filters. */
#define PARTS 8U
#define SHORTEST_TRANSFORM_S 6e-3 /* Then a filter falls by 70 dB within 6 kHz. */
#define STOP_BAND_DB 70
#define SIZE_STEP (2 * PARTS) /* Half of the overlap is dropped at each end. */

channeliser_t channeliser_open(double rate_hz)
{
    const size_t size = (size_t)1 << liquid_nextpow2((unsigned)(rate_hz * SHORTEST_TRANSFORM_S));

    return (channeliser_t){transform_open(size, FFTW_FORWARD), rate_hz, size - size / PARTS,
                           (double)size / SIZE_STEP / rate_hz};
}

void channeliser_close(channeliser_t *channeliser)
{
    transform_close(&channeliser->transform);
}

void channeliser_take(channeliser_t *channeliser, const float complex *block)
{
    float complex *input = channeliser->transform.input;
    const size_t overlap = channeliser->transform.size - channeliser->block_size;

    memcpy(input, &input[channeliser->block_size], overlap * sizeof *input);
    memcpy(&input[overlap], block, channeliser->block_size * sizeof *input);
    transform_run(&channeliser->transform);
}

static bool transforms_quickly(size_t size)
{
    static const size_t factors[] = {2, 3, 5};

    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        while (size % factors[i] == 0) {
            size /= factors[i];
        }
    }
    return size == 1;
}

static size_t size_for(const channeliser_t *channeliser, double least_rate_hz)
{
    const double share = fmin(least_rate_hz / channeliser->rate_hz, 1);
    size_t size = SIZE_STEP * (size_t)ceil(share * (double)channeliser->transform.size / SIZE_STEP);

    while (!transforms_quickly(size)) {
        size += SIZE_STEP;
    }
    return size;
}

/* The taps are laid about sample 0, so that the response is real and adds no delay. */
static void design_response(band_t *band, double cutoff_hz, size_t input_size)
{
    const size_t size = band->transform.size;
    const size_t half = size / SIZE_STEP;
    float *taps = allocate(2 * half + 1, sizeof *taps);
    /* With all of the input's bins, nothing aliases, and the widest filter is none. */
    const double cutoff = fmin(cutoff_hz / band->rate_hz, 0.5);

    liquid_firdes_kaiser((unsigned)(2 * half + 1), (float)cutoff, STOP_BAND_DB, 0, taps);
    for (size_t n = 0; n <= 2 * half; n++) {
        band->transform.input[(size + n - half) % size] = taps[n];
    }
    transform_run(&band->transform);
    for (size_t bin = 0; bin < size; bin++) {
        band->response[bin] =
            crealf(band->transform.output[bin]) * (float)(2 * cutoff / (double)input_size);
    }
    free(taps);
}

band_t band_open(const channeliser_t *channeliser, double centre_hz, double cutoff_hz,
                 double least_rate_hz)
{
    const size_t input_size = channeliser->transform.size;
    const size_t size = size_for(channeliser, least_rate_hz);
    const double bin_hz = channeliser->rate_hz / (double)input_size;
    /* Such a shift turns by whole turns from one block to the next, so the phase runs on. */
    const long shift = (long)PARTS * lround(centre_hz / bin_hz / PARTS);
    band_t band = {transform_open(size, FFTW_BACKWARD),
                   bin_hz * (double)size,
                   bin_hz * (double)shift,
                   size - size / PARTS,
                   (size_t)shift % input_size,
                   allocate(size, sizeof(float))};

    design_response(&band, cutoff_hz, input_size);
    return band;
}

void band_close(band_t *band)
{
    transform_close(&band->transform);
    free(band->response);
}

void band_extract(const band_t *band, const channeliser_t *channeliser, float complex *samples)
{
    const float complex *spectrum = channeliser->transform.output;
    const size_t last_bin = channeliser->transform.size - 1;
    const size_t size = band->transform.size;

    for (size_t bin = 0; bin < size; bin++) {
        const size_t from_centre = bin < size / 2 ? bin : bin - size;
        band->transform.input[bin] =
            spectrum[(band->centre_bin + from_centre) & last_bin] * band->response[bin];
    }
    transform_run(&band->transform);
    memcpy(samples, &band->transform.output[size / SIZE_STEP], band->block_size * sizeof *samples);
}
