/* Takes samples block by block into each channel's lane, and searches the lanes side by side. */
#include "receiver.h"

#include "../cli/cli.h"
#include "../samples/format.h"
#include "baseband.h"
#include "carrier.h"
#include "channeliser.h"
#include "lane.h"

#include <aissart/beacon.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LANE_RATE_HZ (4.0 * AISSART_BIT_RATE_HZ)
#define LANE_CUTOFF_HZ 14000.0 /* The signal, and a dongle's 60 ppm. */
#define HALF_SIGNAL_HZ 10000.0 /* A channel is in the band if this much is, either side. */
/* For the measurements. The mask reaches 62.5 kHz from either channel. */
#define WIDE_RATE_HZ 216000.0
#define WIDE_CUTOFF_HZ 104000.0
#define SLOWEST_AUDIO_HZ 22050.0
#define FASTEST_AUDIO_HZ 192000.0
#define AUDIO_BLOCK_SIZE 512U
#define STEP_BLOCKS 16U /* Taken between two searches. */
#define HISTORY_BITS (CAPTURE_BEFORE_BITS + AISSART_PACKET_RAMP_BITS + LANE_BEHIND_BITS)
#define MOST_LANES 2
#define LONGEST_CLIPPING_S 1e-3
#define IMAGE_AT_MOST 0.1F /* Of the power of what it mirrors. */
#define IMAGE_LIKENESS 0.4F

typedef struct {
    uint8_t name;
    double offset_hz; /* From the centre of the recording. */
    band_t band;
    lane_t lane;
} channel_t;

struct receiver {
    receiver_config_t config;
    bool is_iq;
    channeliser_t channeliser;
    size_t channel_count;
    channel_t channels[MOST_LANES];
    band_t wide_band;
    float complex *wide; /* In step with the lanes. NULL if nothing is measured. */
    float complex *block;
    size_t block_size;
    size_t block_fill;
    double lane_rate_hz;
    size_t lane_block_size;
    size_t history; /* In a lane's samples, as is the next. */
    size_t next_place;
    size_t kept_blocks; /* Of history and of look-ahead. */
    size_t held_blocks;
    size_t silent_blocks;
    double dropped_blocks; /* The number of the first in memory. */
    size_t clipped;
    unsigned long images;
    carrier_t carrier;
};

bool receiver_can_hear(double rate_hz, double centre_hz, double channel_hz)
{
    return fabs(channel_hz - centre_hz) + HALF_SIGNAL_HZ <= rate_hz / 2;
}

static void add_channel(receiver_t *receiver, uint8_t name, double frequency_hz)
{
    const receiver_config_t *config = &receiver->config;

    if (!receiver->is_iq || receiver_can_hear(config->rate_hz, config->centre_hz, frequency_hz)) {
        receiver->channels[receiver->channel_count++] =
            (channel_t){name, .offset_hz = frequency_hz - config->centre_hz};
    }
}

static void choose_channels(receiver_t *receiver)
{
    const receiver_config_t *config = &receiver->config;

    if (config->signal != NO_SIGNAL || config->audio_channels == 1) {
        add_channel(receiver, AISSART_CHANNEL_UNKNOWN, config->centre_hz);
        return;
    }
    add_channel(receiver, AISSART_CHANNEL_A, AISSART_CHANNEL_A_HZ);
    add_channel(receiver, AISSART_CHANNEL_B, AISSART_CHANNEL_B_HZ);
    if (receiver->channel_count == 0) {
        fail("%s: %.0f samples a second around %.0f Hz hold neither AIS channel; --rate and "
             "--centre change them",
             config->name, config->rate_hz, config->centre_hz);
    }
}

static void open_bands(receiver_t *receiver)
{
    receiver->channeliser = channeliser_open(receiver->config.rate_hz);
    for (size_t i = 0; i < receiver->channel_count; i++) {
        channel_t *channel = &receiver->channels[i];
        channel->band =
            band_open(&receiver->channeliser, channel->offset_hz, LANE_CUTOFF_HZ, LANE_RATE_HZ);
    }
    receiver->block_size = receiver->channeliser.block_size;
    receiver->lane_rate_hz = receiver->channels[0].band.rate_hz;
    receiver->lane_block_size = receiver->channels[0].band.block_size;
}

static size_t capacity_in_blocks(const receiver_t *receiver)
{
    return receiver->kept_blocks + STEP_BLOCKS;
}

static void open_lanes(receiver_t *receiver)
{
    const double samples_per_bit = receiver->lane_rate_hz / AISSART_BIT_RATE_HZ;

    receiver->history = receiver->next_place = (size_t)(HISTORY_BITS * samples_per_bit);
    receiver->kept_blocks = receiver->held_blocks = (size_t)ceil(
        (HISTORY_BITS + LANE_AHEAD_BITS) * samples_per_bit / (double)receiver->lane_block_size);
    receiver->dropped_blocks = -(double)receiver->kept_blocks;
    for (size_t i = 0; i < receiver->channel_count; i++) {
        lane_open(&receiver->channels[i].lane, receiver->lane_rate_hz,
                  capacity_in_blocks(receiver) * receiver->lane_block_size, receiver->is_iq,
                  receiver->config.signal);
    }
}

static void open_wide_band(receiver_t *receiver)
{
    const double centre_hz = (receiver->channels[0].offset_hz +
                              receiver->channels[receiver->channel_count - 1].offset_hz) /
                             2;

    receiver->wide_band =
        band_open(&receiver->channeliser, centre_hz, WIDE_CUTOFF_HZ, WIDE_RATE_HZ);
    receiver->wide = allocate(capacity_in_blocks(receiver) * receiver->wide_band.block_size,
                              sizeof *receiver->wide);
}

receiver_t *receiver_open(const receiver_config_t *config)
{
    const bool is_iq = config->audio_channels == 0;
    const double least_hz = is_iq ? LANE_RATE_HZ : SLOWEST_AUDIO_HZ;
    const double most_hz = is_iq ? FASTEST_RATE_HZ : FASTEST_AUDIO_HZ;

    if (!(config->rate_hz >= least_hz && config->rate_hz <= most_hz)) {
        fail("%s: %.0f samples a second is outside %.0f to %.0f", config->name, config->rate_hz,
             least_hz, most_hz);
    }
    receiver_t *receiver = allocate(1, sizeof *receiver);
    *receiver = (receiver_t){*config, is_iq, .block_size = AUDIO_BLOCK_SIZE,
                             .lane_rate_hz = config->rate_hz, .lane_block_size = AUDIO_BLOCK_SIZE};
    choose_channels(receiver);
    if (is_iq) {
        open_bands(receiver);
    }
    open_lanes(receiver);
    if (is_iq && config->is_measuring) {
        open_wide_band(receiver);
    }
    receiver->block = allocate(receiver->block_size, sizeof *receiver->block);
    return receiver;
}

/* A dongle that is tuned between the channels mirrors a strong packet on to the other one. */
static bool is_image(const receiver_t *receiver, size_t index, const frame_t *frame)
{
    const channel_t *own = &receiver->channels[index];
    const channel_t *other = &receiver->channels[receiver->channel_count - 1 - index];

    if (!receiver->is_iq || other == own) {
        return false;
    }
    const size_t count = (size_t)((double)frame->bit_count * own->lane.samples_per_bit);
    const float complex *weak = &own->lane.iq[(size_t)frame->start];
    const float complex *strong = &other->lane.iq[(size_t)frame->start];
    const double step = (own->band.centre_hz + other->band.centre_hz) / receiver->lane_rate_hz;

    return energy_of(weak, count) < IMAGE_AT_MOST * energy_of(strong, count) &&
           mirror_likeness(weak, strong, count, step) > IMAGE_LIKENESS;
}

static void deliver(receiver_t *receiver, size_t index, const frame_t *frame)
{
    const channel_t *channel = &receiver->channels[index];
    const band_t *wide = &receiver->wide_band;
    const double ramp_s = (double)AISSART_PACKET_RAMP_BITS / AISSART_BIT_RATE_HZ;
    const double in_memory_s = frame->start / receiver->lane_rate_hz - ramp_s;
    const double memory_s =
        receiver->dropped_blocks * (double)receiver->block_size / receiver->config.rate_hz -
        receiver->channeliser.delay_s;
    const capture_t capture = {receiver->wide,
                               wide->rate_hz,
                               channel->offset_hz - wide->centre_hz,
                               in_memory_s * wide->rate_hz,
                               frame->levels,
                               frame->bit_count,
                               receiver->config.rate_hz,
                               channel->offset_hz};
    const bool can_measure = receiver->wide != NULL && frame->bit_count <= WAVEFORM_MAX_BITS;
    const reception_t reception = {fmax(memory_s + in_memory_s, 0), channel->name, frame->message,
                                   frame->size, can_measure ? &capture : NULL};

    if (is_image(receiver, index, frame)) {
        receiver->images++;
    } else {
        receiver->config.handle(receiver->config.context, &reception);
    }
}

static void search_place(receiver_t *receiver, size_t place)
{
    static frame_t frames[MOST_LANES];
    bool is_found[MOST_LANES] = {false, false};

    for (size_t i = 0; i < receiver->channel_count; i++) {
        is_found[i] = lane_search(&receiver->channels[i].lane, place, &frames[i]);
    }
    const size_t first = is_found[0] && is_found[1] && frames[1].start < frames[0].start ? 1 : 0;
    for (size_t i = 0; i < MOST_LANES; i++) {
        if (is_found[i ^ first]) {
            deliver(receiver, i ^ first, &frames[i ^ first]);
        }
    }
}

static void take_step(receiver_t *receiver)
{
    const size_t step = STEP_BLOCKS * receiver->lane_block_size;
    const size_t wide_block_size = receiver->wide_band.block_size;
    const lane_t *first_lane = &receiver->channels[0].lane;

    if (receiver->config.signal == AISSART_SIGNAL_CARRIER) {
        carrier_follow(&receiver->carrier, &first_lane->iq[receiver->history], step);
    } else {
        for (; receiver->next_place < receiver->history + step;
             receiver->next_place += first_lane->span) {
            search_place(receiver, receiver->next_place);
        }
        receiver->next_place -= step;
    }
    for (size_t i = 0; i < receiver->channel_count; i++) {
        lane_drop(&receiver->channels[i].lane, step);
    }
    if (receiver->wide != NULL) {
        memmove(receiver->wide, &receiver->wide[STEP_BLOCKS * wide_block_size],
                receiver->kept_blocks * wide_block_size * sizeof *receiver->wide);
    }
    receiver->held_blocks -= STEP_BLOCKS;
    receiver->dropped_blocks += STEP_BLOCKS;
}

static void fill_lanes(receiver_t *receiver)
{
    const size_t place = receiver->held_blocks * receiver->lane_block_size;

    if (receiver->is_iq) {
        channeliser_take(&receiver->channeliser, receiver->block);
    }
    for (size_t i = 0; i < receiver->channel_count; i++) {
        channel_t *channel = &receiver->channels[i];
        if (receiver->is_iq) {
            band_extract(&channel->band, &receiver->channeliser, &channel->lane.iq[place]);
        } else {
            lane_put_audio(&channel->lane, place, receiver->block, receiver->block_size, i);
        }
    }
    if (receiver->wide != NULL) {
        band_extract(&receiver->wide_band, &receiver->channeliser,
                     &receiver->wide[receiver->held_blocks * receiver->wide_band.block_size]);
        receiver->clipped += count_clipped(receiver->block, receiver->block_size);
    }
    receiver->held_blocks++;
}

static bool is_all_zeros(const void *memory, size_t size)
{
    const uint8_t *bytes = memory;

    return bytes[0] == 0 && memcmp(bytes, &bytes[1], size - 1) == 0;
}

/* A simulated or squelched recording is mostly zeros. Once they fill the lanes and the filters,
 * more of them change nothing but the time. */
static void take_block(receiver_t *receiver)
{
    const bool is_silent =
        is_all_zeros(receiver->block, receiver->block_size * sizeof *receiver->block);

    receiver->block_fill = 0;
    receiver->silent_blocks = is_silent ? receiver->silent_blocks + 1 : 0;
    if (receiver->silent_blocks > capacity_in_blocks(receiver) + 1) {
        receiver->dropped_blocks++;
        return;
    }
    fill_lanes(receiver);
    if (receiver->held_blocks == capacity_in_blocks(receiver)) {
        take_step(receiver);
    }
}

void receiver_push(receiver_t *receiver, const float complex *samples, size_t count)
{
    while (count > 0) {
        const size_t room = receiver->block_size - receiver->block_fill;
        const size_t part = count < room ? count : room;

        memcpy(&receiver->block[receiver->block_fill], samples, part * sizeof *samples);
        receiver->block_fill += part;
        samples += part;
        count -= part;
        if (part == room) {
            take_block(receiver);
        }
    }
}

static void free_receiver(receiver_t *receiver)
{
    for (size_t i = 0; i < receiver->channel_count; i++) {
        lane_close(&receiver->channels[i].lane);
        if (receiver->is_iq) {
            band_close(&receiver->channels[i].band);
        }
    }
    if (receiver->is_iq) {
        channeliser_close(&receiver->channeliser);
    }
    if (receiver->wide != NULL) {
        band_close(&receiver->wide_band);
        free(receiver->wide);
    }
    free(receiver->block);
    free(receiver);
}

receiver_findings_t receiver_close(receiver_t *receiver)
{
    for (size_t flushed = 0; flushed <= capacity_in_blocks(receiver); flushed++) {
        memset(&receiver->block[receiver->block_fill], 0,
               (receiver->block_size - receiver->block_fill) * sizeof *receiver->block);
        take_block(receiver);
    }
    const receiver_findings_t findings = {
        (double)receiver->clipped > receiver->config.rate_hz * LONGEST_CLIPPING_S,
        carrier_hz(&receiver->carrier, receiver->lane_rate_hz), receiver->images};
    free_receiver(receiver);
    return findings;
}
