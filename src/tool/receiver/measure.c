#include "measure.h"

#include "../cli/cli.h"
#include "baseband.h"
#include "transform.h"

#include <aissart/modem.h>

#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define AFTER_BITS 300
#define FILTER_REACH_BITS 16 /* Of the spectrum's window, and more than the trace's. */
#define QUIET_BITS 240
#define QUIET_GAP_BITS 20 /* From the packet to where noise is measured. */
#define NOISE_POINTS 100
#define RESOLUTION_HZ 1000.0 /* IEC 61097-14 7.5.2. */
#define TRACE_CUTOFF_HZ 17000.0
#define TRACE_FILTER_BITS 1.5
#define USABLE_BAND 0.42 /* Of the rate, either side: further out, filters fall off and alias. */
#define IMAGE_WIDTH_HZ 8000.0
#define SILENCE_DB (-120.0)

/* A packet and the slots beside it, with its channel at 0 Hz. */
typedef struct {
    float complex *samples;
    size_t count;
    double rate_hz;
    double samples_per_bit;
    double slot_start;
    double quiet_bit; /* Where noise is measured from. */
} view_t;

static float decibels(double power, double reference)
{
    return (float)fmax(10 * log10(power / reference + 1e-30), SILENCE_DB);
}

/* The channel's signal at any instant, through a windowed sinc that passes all the modulation. */
static float complex value_at(const view_t *view, double bit)
{
    const double place = view->slot_start + bit * view->samples_per_bit;
    const double reach = TRACE_FILTER_BITS * view->samples_per_bit;
    const double cutoff = fmin(TRACE_CUTOFF_HZ / view->rate_hz, 0.4);
    double complex sum = 0;

    for (size_t n = (size_t)ceil(place - reach); (double)n < place + reach; n++) {
        const float distance = (float)((double)n - place);
        const float window = cosf((float)(M_PI / 2 / reach) * distance);
        sum += view->samples[n] * (sincf((float)(2 * cutoff) * distance) * window * window);
    }
    return (float complex)(2 * cutoff * sum);
}

/* The middle between the deviations of the two levels, in bits that begin or end a run. */
static float carrier_of(const waveform_t *waveform)
{
    double sums[2][2] = {{0}}; /* By level: deviations, and their count. */

    for (size_t bit = 4; bit + 2 < waveform->bit_count; bit++) {
        const int8_t *level = &waveform->levels[bit];
        if (level[-1] != level[1]) {
            sums[*level > 0][0] += waveform->deviation_hz[trace_point((double)bit + 8.5)];
            sums[*level > 0][1]++;
        }
    }
    return (float)(sums[0][0] / fmax(sums[0][1], 1) + sums[1][0] / fmax(sums[1][1], 1)) / 2;
}

/* Returns the packet's steady power. */
static double trace_packet(const view_t *view, waveform_t *waveform)
{
    const double half_step = 0.5 / TRACE_PER_BIT;
    float complex before = value_at(view, -TRACE_LEAD_BITS - half_step);
    double steady = 0;
    double noise = 0;

    for (size_t point = 0; point < TRACE_POINTS; point++) {
        const double bit = (double)point / TRACE_PER_BIT - TRACE_LEAD_BITS;
        const float complex after = value_at(view, bit + half_step);
        const double power = (power_of(before) + power_of(after)) / 2;

        waveform->deviation_hz[point] =
            (float)(carg(after * conj(before)) / (2 * M_PI) * TRACE_PER_BIT * AISSART_BIT_RATE_HZ);
        waveform->power_db[point] = (float)power;
        steady += bit >= 16 && bit < (double)waveform->bit_count
                      ? power / TRACE_PER_BIT / ((double)waveform->bit_count - 16)
                      : 0;
        before = after;
    }
    for (int bit = 0; bit < NOISE_POINTS; bit++) {
        noise +=
            power_of(value_at(view, view->quiet_bit + (QUIET_BITS - NOISE_POINTS) / 2.0 + bit)) /
            NOISE_POINTS;
    }
    waveform->noise_db = decibels(noise, steady);
    waveform->frequency_error_hz = carrier_of(waveform);
    for (size_t point = 0; point < TRACE_POINTS; point++) {
        waveform->deviation_hz[point] -= waveform->frequency_error_hz;
        waveform->power_db[point] = decibels(waveform->power_db[point], steady);
    }
    return steady;
}

/* Peak hold behind a Gaussian filter, between two times in bits. */
static void hold_spectrum(const view_t *view, double from_bit, double to_bit, double steady,
                          float *spectrum_db)
{
    const double sigma = view->rate_hz * sqrt(log(2)) / (M_PI * RESOLUTION_HZ);
    const size_t half = (size_t)(4.5 * sigma);
    const size_t size = (size_t)1 << liquid_nextpow2((unsigned)(view->rate_hz / 200));
    transform_t transform = transform_open(size, FFTW_FORWARD);
    float *window = allocate(2 * half + 1, sizeof *window);
    double peaks[SPECTRUM_POINTS] = {0};

    for (size_t n = 0; n <= 2 * half; n++) {
        window[n] = (float)(exp(-0.5 * pow(((double)n - (double)half) / sigma, 2)) /
                            (sigma * sqrt(2 * M_PI)));
    }
    for (size_t middle = (size_t)(view->slot_start + from_bit * view->samples_per_bit);
         (double)middle < view->slot_start + to_bit * view->samples_per_bit;
         middle += (size_t)sigma) {
        for (size_t n = 0; n <= 2 * half; n++) {
            transform.input[n] = view->samples[middle - half + n] * window[n];
        }
        transform_run(&transform);
        for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
            const long bin = lround(((double)point - (SPECTRUM_POINTS - 1) / 2.0) *
                                    SPECTRUM_STEP_HZ / view->rate_hz * (double)size);
            peaks[point] = fmax(peaks[point], power_of(transform.output[(size_t)bin & (size - 1)]));
        }
    }
    for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
        spectrum_db[point] = decibels(peaks[point], steady);
    }
    transform_close(&transform);
    free(window);
}

/* Outside the recording, and on the mirror image that a dongle makes of a strong signal. */
static void blank_spectrum(const capture_t *capture, waveform_t *waveform)
{
    const double carrier_hz = capture->recorded_offset_hz + waveform->frequency_error_hz;

    for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
        const double hz =
            carrier_hz + ((double)point - (SPECTRUM_POINTS - 1) / 2.0) * SPECTRUM_STEP_HZ;
        if (fabs(hz) > USABLE_BAND * capture->recorded_rate_hz ||
            (capture->recorded_offset_hz != 0 && fabs(hz + carrier_hz) < IMAGE_WIDTH_HZ)) {
            waveform->spectrum_db[point] = waveform->floor_db[point] = NAN;
        }
    }
}

/* The slot before, if it was recorded. Silence in its place would blame noise on the beacon. */
static double quiet_bit_of(const capture_t *capture)
{
    const double before = QUIET_BITS + QUIET_GAP_BITS;

    return capture->recorded_before_s * AISSART_BIT_RATE_HZ >= before
               ? -before
               : (double)capture->bit_count + QUIET_GAP_BITS;
}

void measure_waveform(const capture_t *capture, waveform_t *waveform)
{
    const double samples_per_bit = capture->rate_hz / AISSART_BIT_RATE_HZ;
    const size_t first = (size_t)(capture->slot_start - CAPTURE_BEFORE_BITS * samples_per_bit);
    const double quiet_bit = quiet_bit_of(capture);
    const double after_bits = fmax(AFTER_BITS, quiet_bit + QUIET_BITS + FILTER_REACH_BITS);
    view_t view = {NULL,
                   (size_t)((CAPTURE_BEFORE_BITS + after_bits) * samples_per_bit),
                   capture->rate_hz,
                   samples_per_bit,
                   capture->slot_start - (double)first,
                   quiet_bit};
    double steady = 0;

    view.samples = allocate(view.count, sizeof *view.samples);
    waveform->bit_count = capture->bit_count;
    memcpy(waveform->levels, capture->levels, capture->bit_count);
    /* The second round is centred on the carrier that the first has found. */
    double error_hz = 0;
    for (int round = 0; round < 2; round++) {
        mix(&capture->samples[first], view.count, 1,
            -(capture->offset_hz + error_hz) / capture->rate_hz, view.samples);
        steady = trace_packet(&view, waveform);
        error_hz += waveform->frequency_error_hz;
    }
    waveform->frequency_error_hz = (float)error_hz;
    hold_spectrum(&view, -4, (double)capture->bit_count + QUIET_GAP_BITS, steady,
                  waveform->spectrum_db);
    hold_spectrum(&view, view.quiet_bit, view.quiet_bit + QUIET_BITS, steady, waveform->floor_db);
    blank_spectrum(capture, waveform);
    free(view.samples);
}
