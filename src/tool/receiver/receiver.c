/*
 * Samples to each channel's frequency against time, which the slicer searches. Rates are only ever
 * divided by whole numbers, so that a packet's time is exact however long the recording is.
 */
#include "receiver.h"

#include "../cli/cli.h"
#include "../samples/format.h"
#include "slicer.h"

#include <aissart/beacon.h>

#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WIDE_RATE_HZ 192000.0 /* At least: the mask reaches 62.5 kHz from either channel. */
#define NARROW_RATE_HZ 48000.0
#define CHANNEL_CUTOFF_HZ 12500.0 /* The signal, and a dongle's 30 ppm. */
#define DATA_CUTOFF_HZ 5600.0
#define STEP 8192U       /* Narrow samples that are added at a time. */
#define HISTORY_BITS 300 /* For the noise before a packet. */
#define CARRIER_BLOCK 256U

typedef struct {
    uint8_t channel;
    double offset_hz;
    double turns; /* The mixer's phase. */
    firdecim_crcf decimator;
    firfilt_rrrf smoother;
    float complex last;
    slicer_t slicer;
} lane_t;

struct receiver {
    receiver_config_t config;
    bool is_iq;
    size_t first_factor; /* From the input to the wide rate, and from that to the narrow. */
    size_t second_factor;
    firdecim_crcf decimator;
    double wide_delay_s;
    double narrow_delay_s;
    double narrow_rate_hz;
    size_t lane_count;
    lane_t lanes[2];
    float complex *input;
    size_t input_count;
    float complex *wide; /* In step with the slicers' samples. */
    float complex *mixed;
    size_t silent; /* Narrow samples since the last step that was not all zeros. */
    size_t kept;   /* Narrow samples of history and of look-ahead. */
    double origin; /* The number of the first narrow sample in memory. */
    double clipped;
    double complex carrier;
};

static firdecim_crcf make_decimator(size_t factor, unsigned half_length, double cutoff)
{
    float *taps = allocate(2 * half_length + 1, sizeof *taps);

    liquid_firdes_kaiser(2 * half_length + 1, (float)cutoff, 70, 0, taps);
    firdecim_crcf decimator = firdecim_crcf_create((unsigned)factor, taps, 2 * half_length + 1);
    firdecim_crcf_set_scale(decimator, (float)(2 * cutoff));
    free(taps);
    return decimator;
}

static void add_lane(receiver_t *receiver, uint8_t channel, double offset_hz)
{
    const double wide_rate_hz = receiver->narrow_rate_hz * (double)receiver->second_factor;
    const double samples_per_bit = receiver->narrow_rate_hz / AISSART_BIT_RATE_HZ;
    const unsigned channel_half = 9 * (unsigned)receiver->second_factor;
    const unsigned data_half = (unsigned)lround(1.6 * samples_per_bit);
    lane_t *lane = &receiver->lanes[receiver->lane_count];

    if (receiver->is_iq && fabs(offset_hz) + 10000 > wide_rate_hz / 2) {
        return;
    }
    receiver->lane_count++;
    *lane =
        (lane_t){channel, offset_hz,
                 .smoother = firfilt_rrrf_create_kaiser(
                     2 * data_half + 1, (float)(DATA_CUTOFF_HZ / receiver->narrow_rate_hz), 30, 0)};
    receiver->narrow_delay_s = data_half / receiver->narrow_rate_hz;
    if (receiver->is_iq) {
        lane->decimator =
            make_decimator(receiver->second_factor, channel_half, CHANNEL_CUTOFF_HZ / wide_rate_hz);
        receiver->narrow_delay_s +=
            receiver->wide_delay_s + channel_half / wide_rate_hz + 0.5 / receiver->narrow_rate_hz;
    }
    slicer_open(&lane->slicer, samples_per_bit, receiver->kept + STEP,
                (size_t)(HISTORY_BITS * samples_per_bit));
}

static void add_lanes(receiver_t *receiver, unsigned audio_channels)
{
    if (receiver->config.signal != NO_SIGNAL || audio_channels == 1) {
        add_lane(receiver, AISSART_CHANNEL_UNKNOWN, 0);
        return;
    }
    add_lane(receiver, AISSART_CHANNEL_A, AISSART_CHANNEL_A_HZ - receiver->config.centre_hz);
    add_lane(receiver, AISSART_CHANNEL_B, AISSART_CHANNEL_B_HZ - receiver->config.centre_hz);
    if (receiver->lane_count == 0) {
        fail("%s: %.0f samples a second around %.0f Hz hold neither AIS channel",
             receiver->config.name, receiver->config.rate_hz, receiver->config.centre_hz);
    }
}

receiver_t *receiver_open(const receiver_config_t *config)
{
    const bool is_iq = config->audio_channels == 0;
    const double least_hz = is_iq ? 38400 : 22050;
    const double most_hz = is_iq ? FASTEST_RATE_HZ : WIDE_RATE_HZ;

    if (!(config->rate_hz >= least_hz && config->rate_hz <= most_hz)) {
        fail("%s: %.0f samples a second is outside %.0f to %.0f", config->name, config->rate_hz,
             least_hz, most_hz);
    }
    receiver_t *receiver = allocate(1, sizeof *receiver);
    const size_t first = is_iq ? (size_t)fmax(config->rate_hz / WIDE_RATE_HZ, 1) : 1;
    const size_t second =
        is_iq ? (size_t)fmax(config->rate_hz / (double)first / NARROW_RATE_HZ, 1) : 1;
    *receiver = (receiver_t){*config, is_iq, first, second,
                             .narrow_rate_hz = config->rate_hz / (double)(first * second)};
    receiver->kept = (size_t)((HISTORY_BITS + SLICER_LOOK_AHEAD_BITS) * receiver->narrow_rate_hz /
                              AISSART_BIT_RATE_HZ);
    receiver->origin = -(double)receiver->kept;
    receiver->input = allocate(STEP * first * second, sizeof(float complex));
    receiver->wide = allocate((receiver->kept + STEP) * second, sizeof(float complex));
    receiver->mixed = allocate(STEP * (second + 1), sizeof(float complex));
    if (first > 1) {
        receiver->decimator = make_decimator(first, 12 * (unsigned)first, 0.5 / (double)first);
        receiver->wide_delay_s = 12 * (double)first / config->rate_hz;
    }
    add_lanes(receiver, config->audio_channels);
    return receiver;
}

/* Only blocks that turn steadily count, and the strongest count most. */
static void follow_carrier(receiver_t *receiver, const float complex *turns)
{
    for (const float complex *block = turns; block < turns + STEP; block += CARRIER_BLOCK) {
        double complex sum = 0;
        double size = 0;

        for (size_t n = 0; n < CARRIER_BLOCK; n++) {
            sum += block[n];
            size += cabsf(block[n]);
        }
        receiver->carrier += cabs(sum) > 0.99 * size ? sum : 0;
    }
}

static void discriminate(receiver_t *receiver, lane_t *lane, float *frequencies)
{
    const size_t factor = receiver->second_factor;
    float complex *narrow = &receiver->mixed[STEP * factor];
    const double step = -lane->offset_hz / receiver->narrow_rate_hz / (double)factor;

    mix(&receiver->wide[receiver->kept * factor], STEP * factor, lane->turns, step,
        receiver->mixed);
    lane->turns = fmod(lane->turns + step * (double)(STEP * factor), 1);
    firdecim_crcf_execute_block(lane->decimator, receiver->mixed, STEP, narrow);
    for (size_t n = 0; n < STEP; n++) {
        const float complex turn = narrow[n] * conjf(lane->last);
        lane->last = narrow[n];
        narrow[n] = turn;
        frequencies[n] = cargf(turn);
    }
    if (receiver->config.signal == AISSART_SIGNAL_CARRIER) {
        follow_carrier(receiver, narrow);
    }
}

static void deliver(receiver_t *receiver, const lane_t *lane, const slice_t *slice)
{
    const double ramp_s = (double)AISSART_PACKET_RAMP_BITS / AISSART_BIT_RATE_HZ;
    const double in_memory_s =
        slice->start / receiver->narrow_rate_hz - receiver->narrow_delay_s - ramp_s;
    const double rate_hz = receiver->narrow_rate_hz * (double)receiver->second_factor;
    const capture_t capture = {receiver->wide,  rate_hz,
                               lane->offset_hz, (in_memory_s + receiver->wide_delay_s) * rate_hz,
                               slice->levels,   slice->bit_count};
    const bool can_measure = receiver->is_iq && slice->bit_count <= WAVEFORM_MAX_BITS;
    const reception_t reception = {
        fmax(receiver->origin / receiver->narrow_rate_hz + in_memory_s, 0), lane->channel,
        slice->message, slice->size, can_measure ? &capture : NULL};

    receiver->config.handle(receiver->config.context, &reception);
}

/* The channels are searched side by side, so that packets come out in order. */
static void search_lanes(receiver_t *receiver)
{
    const size_t history = receiver->lanes[0].slicer.history;
    slice_t slice;

    for (size_t n = history; n < history + STEP; n++) {
        for (lane_t *lane = receiver->lanes; lane < &receiver->lanes[receiver->lane_count];
             lane++) {
            if (slicer_may_start(&lane->slicer, n) &&
                slicer_read(&lane->slicer, n, receiver->config.signal, &slice)) {
                deliver(receiver, lane, &slice);
            }
        }
    }
}

static void demodulate_step(receiver_t *receiver)
{
    const size_t factor = receiver->second_factor;
    float complex *fresh = &receiver->wide[receiver->kept * factor];

    if (receiver->decimator != NULL) {
        firdecim_crcf_execute_block(receiver->decimator, receiver->input, (unsigned)(STEP * factor),
                                    fresh);
    } else {
        memcpy(fresh, receiver->input, STEP * factor * sizeof *fresh);
    }
    for (size_t i = 0; i < receiver->lane_count; i++) {
        lane_t *lane = &receiver->lanes[i];
        float *frequencies = &lane->slicer.samples[receiver->kept];

        for (size_t n = 0; n < STEP && !receiver->is_iq; n++) {
            frequencies[n] = i == 0 ? crealf(fresh[n]) : cimagf(fresh[n]);
        }
        if (receiver->is_iq) {
            discriminate(receiver, lane, frequencies);
        }
        firfilt_rrrf_execute_block(lane->smoother, frequencies, STEP, frequencies);
        slicer_correlate(&lane->slicer, STEP);
    }
    if (receiver->config.signal != AISSART_SIGNAL_CARRIER) {
        search_lanes(receiver);
    }
    for (size_t i = 0; i < receiver->lane_count; i++) {
        slicer_drop(&receiver->lanes[i].slicer, STEP);
    }
    memmove(receiver->wide, &receiver->wide[STEP * factor],
            receiver->kept * factor * sizeof *fresh);
}

static bool is_all_zeros(const void *memory, size_t size)
{
    const uint8_t *bytes = memory;

    return bytes[0] == 0 && memcmp(bytes, &bytes[1], size - 1) == 0;
}

/* A simulated or squelched recording is mostly zeros. Once they fill the history, the look-ahead
 * and the filters, which are shorter than a step, more of them change nothing but the time. */
static void take_step(receiver_t *receiver)
{
    const size_t count = STEP * receiver->first_factor * receiver->second_factor;
    const bool is_silent = is_all_zeros(receiver->input, count * sizeof(float complex));

    if (!is_silent || receiver->silent < receiver->kept + STEP) {
        demodulate_step(receiver);
        receiver->silent = is_silent ? receiver->silent + STEP : 0;
    }
    receiver->origin += STEP;
    receiver->input_count = 0;
}

static bool is_at_full_scale(float value)
{
    return fabsf(value) > 0.99F && fabsf(value) <= 1;
}

void receiver_push(receiver_t *receiver, const float complex *samples, size_t count)
{
    const size_t capacity = STEP * receiver->first_factor * receiver->second_factor;

    for (size_t n = 0; n < count; n++) {
        receiver->clipped +=
            is_at_full_scale(crealf(samples[n])) && fabsf(cimagf(samples[n])) > 0.5F;
        receiver->input[receiver->input_count++] = samples[n];
        if (receiver->input_count == capacity) {
            take_step(receiver);
        }
    }
}

receiver_findings_t receiver_close(receiver_t *receiver)
{
    const size_t capacity = STEP * receiver->first_factor * receiver->second_factor;

    for (size_t flushed = 0; flushed < receiver->kept + STEP; flushed += STEP) {
        memset(&receiver->input[receiver->input_count], 0,
               (capacity - receiver->input_count) * sizeof(float complex));
        take_step(receiver);
    }
    const receiver_findings_t findings = {receiver->clipped > receiver->config.rate_hz * 1e-3,
                                          cabs(receiver->carrier) > 0
                                              ? carg(receiver->carrier) / (2 * M_PI) *
                                                    receiver->narrow_rate_hz
                                              : NAN};
    for (size_t i = 0; i < receiver->lane_count; i++) {
        if (receiver->is_iq) {
            firdecim_crcf_destroy(receiver->lanes[i].decimator);
        }
        firfilt_rrrf_destroy(receiver->lanes[i].smoother);
        slicer_close(&receiver->lanes[i].slicer);
    }
    if (receiver->decimator != NULL) {
        firdecim_crcf_destroy(receiver->decimator);
    }
    free(receiver->input);
    free(receiver->wide);
    free(receiver->mixed);
    free(receiver);
    return findings;
}
