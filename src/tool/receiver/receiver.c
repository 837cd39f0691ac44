/* Gathers samples into blocks for the bank, searches its lanes side by side, and hands over. */
#include "receiver.h"

#include "../cli/cli.h"
#include "../samples/format.h"
#include "bank.h"
#include "baseband.h"
#include "carrier.h"

#include <aissart/packet.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SLOWEST_AUDIO_HZ 22050.0
#define FASTEST_AUDIO_HZ 192000.0
#define LONGEST_CLIPPING_S 1e-3
#define IMAGE_AT_MOST 0.1F /* Of the power of what it mirrors. */
#define IMAGE_LIKENESS 0.4F

struct receiver {
    receiver_config_t config;
    bank_t bank;
    float complex *block;
    size_t block_fill;
    size_t next_place; /* In the lanes. */
    size_t clipped;
    unsigned long images;
    carrier_t carrier;
};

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
    receiver->config = *config;
    bank_open(&receiver->bank, &receiver->config);
    receiver->next_place = receiver->bank.history;
    receiver->block = allocate(receiver->bank.block_size, sizeof *receiver->block);
    return receiver;
}

/* A dongle that is tuned between the channels mirrors a strong packet on to the other one. */
static bool is_image(const bank_t *bank, size_t index, const frame_t *frame)
{
    const channel_t *own = &bank->channels[index];
    const channel_t *other = &bank->channels[bank->channel_count - 1 - index];

    if (!bank->is_iq || other == own) {
        return false;
    }
    const size_t count = (size_t)((double)frame->bit_count * own->lane.samples_per_bit);
    const float complex *weak = &own->lane.iq[(size_t)frame->start];
    const float complex *strong = &other->lane.iq[(size_t)frame->start];
    const double step = (own->band.centre_hz + other->band.centre_hz) / bank->lane_rate_hz;

    return energy_of(weak, count) < IMAGE_AT_MOST * energy_of(strong, count) &&
           mirror_likeness(weak, strong, count, step) > IMAGE_LIKENESS;
}

static void deliver(receiver_t *receiver, size_t index, const frame_t *frame)
{
    const bank_t *bank = &receiver->bank;
    const channel_t *channel = &bank->channels[index];
    const band_t *wide = &bank->wide_band;
    const double ramp_s = (double)AISSART_PACKET_RAMP_BITS / AISSART_BIT_RATE_HZ;
    const double in_memory_s = frame->start / bank->lane_rate_hz - ramp_s;
    const double start_s = fmax(bank_start_s(bank) + in_memory_s, 0);
    const capture_t capture = {bank->wide,
                               wide->rate_hz,
                               channel->offset_hz - wide->centre_hz,
                               in_memory_s * wide->rate_hz,
                               frame->levels,
                               frame->bit_count,
                               receiver->config.rate_hz,
                               channel->offset_hz,
                               start_s};
    const bool can_measure = bank->wide != NULL && frame->bit_count <= WAVEFORM_MAX_BITS;
    const reception_t reception = {start_s, channel->name, frame->message, frame->size,
                                   can_measure ? &capture : NULL};

    if (is_image(bank, index, frame)) {
        receiver->images++;
    } else {
        receiver->config.handle(receiver->config.context, &reception);
    }
}

static void search_place(receiver_t *receiver, size_t place)
{
    static frame_t frames[MOST_LANES];
    bank_t *bank = &receiver->bank;
    bool is_found[MOST_LANES] = {false, false};

    for (size_t i = 0; i < bank->channel_count; i++) {
        is_found[i] = lane_search(&bank->channels[i].lane, place, &frames[i]);
    }
    const size_t first = is_found[0] && is_found[1] && frames[1].start < frames[0].start ? 1 : 0;
    for (size_t i = 0; i < MOST_LANES; i++) {
        if (is_found[i ^ first]) {
            deliver(receiver, i ^ first, &frames[i ^ first]);
        }
    }
}

static void search_step(receiver_t *receiver)
{
    const bank_t *bank = &receiver->bank;
    const lane_t *first_lane = &bank->channels[0].lane;

    if (receiver->config.signal == AISSART_SIGNAL_CARRIER) {
        carrier_follow(&receiver->carrier, &first_lane->iq[bank->history], bank->step);
        return;
    }
    for (; receiver->next_place < bank->history + bank->step;
         receiver->next_place += first_lane->span) {
        search_place(receiver, receiver->next_place);
    }
    receiver->next_place -= bank->step;
}

static void take_block(receiver_t *receiver)
{
    bank_t *bank = &receiver->bank;

    receiver->block_fill = 0;
    if (bank_take(bank, receiver->block)) {
        search_step(receiver);
        bank_drop_step(bank);
    }
    if (bank->wide != NULL && bank->silent_blocks == 0) {
        receiver->clipped += count_clipped(receiver->block, bank->block_size);
    }
}

void receiver_push(receiver_t *receiver, const float complex *samples, size_t count)
{
    while (count > 0) {
        const size_t room = receiver->bank.block_size - receiver->block_fill;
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

receiver_findings_t receiver_close(receiver_t *receiver)
{
    for (size_t flushed = 0; flushed <= bank_capacity(&receiver->bank); flushed++) {
        memset(&receiver->block[receiver->block_fill], 0,
               (receiver->bank.block_size - receiver->block_fill) * sizeof *receiver->block);
        take_block(receiver);
    }
    const receiver_findings_t findings = {
        (double)receiver->clipped > receiver->config.rate_hz * LONGEST_CLIPPING_S,
        carrier_hz(&receiver->carrier, receiver->bank.lane_rate_hz), receiver->images};
    bank_close(&receiver->bank);
    free(receiver->block);
    free(receiver);
    return findings;
}
