/*
 * Samples to each channel's frequency against time, which the slicer searches. Rates are only ever
 * divided by whole numbers, so that a packet's time is exact however long the recording is.
 */
#include "demodulator.h"

#include "measure.h"
#include "slicer.h"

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

struct demodulator {
    search_t search;
    iq_format_t format;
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
    double pushed;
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

static void add_lane(demodulator_t *demodulator, uint8_t channel, double offset_hz)
{
    const double wide_rate_hz = demodulator->narrow_rate_hz * (double)demodulator->second_factor;
    const double samples_per_bit = demodulator->narrow_rate_hz / AISSART_BIT_RATE_HZ;
    const unsigned channel_half = 9 * (unsigned)demodulator->second_factor;
    const unsigned data_half = (unsigned)lround(1.6 * samples_per_bit);
    lane_t *lane = &demodulator->lanes[demodulator->lane_count];

    if (demodulator->is_iq && fabs(offset_hz) + 10000 > wide_rate_hz / 2) {
        return;
    }
    demodulator->lane_count++;
    *lane = (lane_t){
        channel, offset_hz,
        .smoother = firfilt_rrrf_create_kaiser(
            2 * data_half + 1, (float)(DATA_CUTOFF_HZ / demodulator->narrow_rate_hz), 30, 0)};
    demodulator->narrow_delay_s = data_half / demodulator->narrow_rate_hz;
    if (demodulator->is_iq) {
        lane->decimator = make_decimator(demodulator->second_factor, channel_half,
                                         CHANNEL_CUTOFF_HZ / wide_rate_hz);
        demodulator->narrow_delay_s += demodulator->wide_delay_s + channel_half / wide_rate_hz +
                                       0.5 / demodulator->narrow_rate_hz;
    }
    slicer_open(&lane->slicer, samples_per_bit, demodulator->kept + STEP,
                (size_t)(HISTORY_BITS * samples_per_bit));
}

static void add_lanes(demodulator_t *demodulator, unsigned audio_channels)
{
    if (demodulator->search.signal != NO_SIGNAL || audio_channels == 1) {
        add_lane(demodulator, AISSART_CHANNEL_UNKNOWN, 0);
        return;
    }
    add_lane(demodulator, AISSART_CHANNEL_A, AISSART_CHANNEL_A_HZ - demodulator->format.centre_hz);
    add_lane(demodulator, AISSART_CHANNEL_B, AISSART_CHANNEL_B_HZ - demodulator->format.centre_hz);
    if (demodulator->lane_count == 0) {
        fail("%s: %.0f samples a second around %.0f Hz hold neither AIS channel",
             demodulator->search.tally->name, demodulator->format.rate_hz,
             demodulator->format.centre_hz);
    }
}

demodulator_t *demodulator_open(iq_format_t format, unsigned audio_channels, const search_t *search)
{
    const bool is_iq = audio_channels == 0;
    const double least_hz = is_iq ? 38400 : 22050;
    const double most_hz = is_iq ? FASTEST_RATE_HZ : WIDE_RATE_HZ;

    if (!(format.rate_hz >= least_hz && format.rate_hz <= most_hz)) {
        fail("%s: %.0f samples a second is outside %.0f to %.0f", search->tally->name,
             format.rate_hz, least_hz, most_hz);
    }
    demodulator_t *demodulator = allocate(1, sizeof *demodulator);
    const size_t first = is_iq ? (size_t)fmax(format.rate_hz / WIDE_RATE_HZ, 1) : 1;
    const size_t second =
        is_iq ? (size_t)fmax(format.rate_hz / (double)first / NARROW_RATE_HZ, 1) : 1;
    *demodulator = (demodulator_t){
        *search, format, is_iq,
        first,   second, .narrow_rate_hz = format.rate_hz / (double)(first * second)};
    demodulator->kept = (size_t)((HISTORY_BITS + SLICER_LOOK_AHEAD_BITS) *
                                 demodulator->narrow_rate_hz / AISSART_BIT_RATE_HZ);
    demodulator->origin = -(double)demodulator->kept;
    demodulator->input = allocate(STEP * first * second, sizeof(float complex));
    demodulator->wide = allocate((demodulator->kept + STEP) * second, sizeof(float complex));
    demodulator->mixed = allocate(STEP * (second + 1), sizeof(float complex));
    if (first > 1) {
        demodulator->decimator = make_decimator(first, 12 * (unsigned)first, 0.5 / (double)first);
        demodulator->wide_delay_s = 12 * (double)first / format.rate_hz;
    }
    search->tally->is_iq = is_iq;
    add_lanes(demodulator, audio_channels);
    return demodulator;
}

/* Only blocks that turn steadily count, and the strongest count most. */
static void follow_carrier(demodulator_t *demodulator, const float complex *turns)
{
    for (const float complex *block = turns; block < turns + STEP; block += CARRIER_BLOCK) {
        double complex sum = 0;
        double size = 0;

        for (size_t n = 0; n < CARRIER_BLOCK; n++) {
            sum += block[n];
            size += cabsf(block[n]);
        }
        demodulator->carrier += cabs(sum) > 0.99 * size ? sum : 0;
    }
}

static void discriminate(demodulator_t *demodulator, lane_t *lane, float *frequencies)
{
    const size_t factor = demodulator->second_factor;
    float complex *narrow = &demodulator->mixed[STEP * factor];
    const double step = -lane->offset_hz / demodulator->narrow_rate_hz / (double)factor;

    mix(&demodulator->wide[demodulator->kept * factor], STEP * factor, lane->turns, step,
        demodulator->mixed);
    lane->turns = fmod(lane->turns + step * (double)(STEP * factor), 1);
    firdecim_crcf_execute_block(lane->decimator, demodulator->mixed, STEP, narrow);
    for (size_t n = 0; n < STEP; n++) {
        const float complex turn = narrow[n] * conjf(lane->last);
        lane->last = narrow[n];
        narrow[n] = turn;
        frequencies[n] = cargf(turn);
    }
    if (demodulator->search.signal == AISSART_SIGNAL_CARRIER) {
        follow_carrier(demodulator, narrow);
    }
}

static void deliver(demodulator_t *demodulator, const lane_t *lane, const slice_t *slice)
{
    const listener_t *listener = demodulator->search.listener;
    const double ramp_s = (double)AISSART_PACKET_RAMP_BITS / AISSART_BIT_RATE_HZ;
    const double in_memory_s =
        slice->start / demodulator->narrow_rate_hz - demodulator->narrow_delay_s - ramp_s;
    const double start_s = demodulator->format.start_unix_s;
    packet_t packet = {
        .stamp = {start_s +
                      fmax(demodulator->origin / demodulator->narrow_rate_hz + in_memory_s, 0),
                  1e-6},
        .time_source = start_s > 0 ? TIME_OF_SLOT : TIME_IN_RECORDING,
        .envelope.channel = lane->channel};

    if (demodulator->search.signal == NO_SIGNAL &&
        !packet_fill(&packet, slice->message, slice->size)) {
        return;
    }
    demodulator->search.tally->messages++;
    if (demodulator->search.signal == NO_SIGNAL) {
        if (!listener_wants(listener, packet.header.mmsi)) {
            return;
        }
        listener->handle(listener->context, &packet);
    }
    waveform_t *waveform = demodulator->is_iq && listener->room_for_waveform != NULL &&
                                   slice->bit_count <= WAVEFORM_MAX_BITS
                               ? listener->room_for_waveform(listener->context, &packet)
                               : NULL;
    if (waveform != NULL) {
        const double rate_hz = demodulator->narrow_rate_hz * (double)demodulator->second_factor;
        const capture_t capture = {
            demodulator->wide, rate_hz,
            lane->offset_hz,   (in_memory_s + demodulator->wide_delay_s) * rate_hz,
            slice->levels,     slice->bit_count};
        measure_waveform(&capture, waveform);
    }
}

/* The channels are searched side by side, so that packets come out in order. */
static void search_lanes(demodulator_t *demodulator)
{
    const size_t history = demodulator->lanes[0].slicer.history;
    slice_t slice;

    for (size_t n = history; n < history + STEP; n++) {
        for (lane_t *lane = demodulator->lanes; lane < &demodulator->lanes[demodulator->lane_count];
             lane++) {
            if (slicer_may_start(&lane->slicer, n) &&
                slicer_read(&lane->slicer, n, demodulator->search.signal, &slice)) {
                deliver(demodulator, lane, &slice);
            }
        }
    }
}

static void demodulate_step(demodulator_t *demodulator)
{
    const size_t factor = demodulator->second_factor;
    float complex *fresh = &demodulator->wide[demodulator->kept * factor];

    if (demodulator->decimator != NULL) {
        firdecim_crcf_execute_block(demodulator->decimator, demodulator->input,
                                    (unsigned)(STEP * factor), fresh);
    } else {
        memcpy(fresh, demodulator->input, STEP * factor * sizeof *fresh);
    }
    for (size_t i = 0; i < demodulator->lane_count; i++) {
        lane_t *lane = &demodulator->lanes[i];
        float *frequencies = &lane->slicer.samples[demodulator->kept];

        for (size_t n = 0; n < STEP && !demodulator->is_iq; n++) {
            frequencies[n] = i == 0 ? crealf(fresh[n]) : cimagf(fresh[n]);
        }
        if (demodulator->is_iq) {
            discriminate(demodulator, lane, frequencies);
        }
        firfilt_rrrf_execute_block(lane->smoother, frequencies, STEP, frequencies);
        slicer_correlate(&lane->slicer, STEP);
    }
    if (demodulator->search.signal != AISSART_SIGNAL_CARRIER) {
        search_lanes(demodulator);
    }
    for (size_t i = 0; i < demodulator->lane_count; i++) {
        slicer_drop(&demodulator->lanes[i].slicer, STEP);
    }
    memmove(demodulator->wide, &demodulator->wide[STEP * factor],
            demodulator->kept * factor * sizeof *fresh);
}

static bool is_all_zeros(const void *memory, size_t size)
{
    const uint8_t *bytes = memory;

    return bytes[0] == 0 && memcmp(bytes, &bytes[1], size - 1) == 0;
}

/* A simulated or squelched recording is mostly zeros. Once they fill the history, the look-ahead
 * and the filters, which are shorter than a step, more of them change nothing but the time. */
static void take_step(demodulator_t *demodulator)
{
    const size_t count = STEP * demodulator->first_factor * demodulator->second_factor;
    const bool is_silent = is_all_zeros(demodulator->input, count * sizeof(float complex));

    if (!is_silent || demodulator->silent < demodulator->kept + STEP) {
        demodulate_step(demodulator);
        demodulator->silent = is_silent ? demodulator->silent + STEP : 0;
    }
    demodulator->origin += STEP;
    demodulator->input_count = 0;
}

static bool is_at_full_scale(float value)
{
    return fabsf(value) > 0.99F && fabsf(value) <= 1;
}

void demodulator_push(demodulator_t *demodulator, const float complex *samples, size_t count)
{
    const size_t capacity = STEP * demodulator->first_factor * demodulator->second_factor;

    demodulator->pushed += (double)count;
    for (size_t n = 0; n < count; n++) {
        demodulator->clipped +=
            is_at_full_scale(crealf(samples[n])) && fabsf(cimagf(samples[n])) > 0.5F;
        demodulator->input[demodulator->input_count++] = samples[n];
        if (demodulator->input_count == capacity) {
            take_step(demodulator);
        }
    }
}

void demodulator_close(demodulator_t *demodulator)
{
    const size_t capacity = STEP * demodulator->first_factor * demodulator->second_factor;
    tally_t *tally = demodulator->search.tally;

    for (size_t flushed = 0; flushed < demodulator->kept + STEP; flushed += STEP) {
        memset(&demodulator->input[demodulator->input_count], 0,
               (capacity - demodulator->input_count) * sizeof(float complex));
        take_step(demodulator);
    }
    tally->end_s =
        demodulator->format.start_unix_s + demodulator->pushed / demodulator->format.rate_hz;
    tally->is_clipped = demodulator->clipped > demodulator->format.rate_hz * 1e-3;
    if (cabs(demodulator->carrier) > 0) {
        tally->carrier_hz = carg(demodulator->carrier) / (2 * M_PI) * demodulator->narrow_rate_hz;
    }
    for (size_t i = 0; i < demodulator->lane_count; i++) {
        if (demodulator->is_iq) {
            firdecim_crcf_destroy(demodulator->lanes[i].decimator);
        }
        firfilt_rrrf_destroy(demodulator->lanes[i].smoother);
        slicer_close(&demodulator->lanes[i].slicer);
    }
    if (demodulator->decimator != NULL) {
        firdecim_crcf_destroy(demodulator->decimator);
    }
    free(demodulator->input);
    free(demodulator->wide);
    free(demodulator->mixed);
    free(demodulator);
}
