#include "bank.h"

#include "../cli/cli.h"

#include <aissart/beacon.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LANE_CUTOFF_HZ 14500.0 /* The signal, and a dongle's 70 ppm. */
#define HALF_SIGNAL_HZ 10000.0 /* A channel is in the band if this much is, either side. */
/* For the measurements. The mask reaches 62.5 kHz from either channel. */
#define WIDE_RATE_HZ 216000.0
#define WIDE_CUTOFF_HZ 104000.0
#define AUDIO_BLOCK_SIZE 512U
#define STEP_BLOCKS 16U /* Taken between two searches. */
#define HISTORY_BITS (CAPTURE_BEFORE_BITS + AISSART_PACKET_RAMP_BITS + LANE_BEHIND_BITS)

bool receiver_can_hear(double rate_hz, double centre_hz, double channel_hz)
{
    return fabs(channel_hz - centre_hz) + HALF_SIGNAL_HZ <= rate_hz / 2;
}

static void add_channel(bank_t *bank, uint8_t name, double frequency_hz)
{
    const receiver_config_t *config = bank->config;

    if (!bank->is_iq || receiver_can_hear(config->rate_hz, config->centre_hz, frequency_hz)) {
        bank->channels[bank->channel_count++] =
            (channel_t){name, .offset_hz = frequency_hz - config->centre_hz};
    }
}

static void choose_channels(bank_t *bank)
{
    const receiver_config_t *config = bank->config;

    if (config->signal != NO_SIGNAL || config->audio_channels == 1) {
        add_channel(bank, AISSART_CHANNEL_UNKNOWN, config->centre_hz);
        return;
    }
    add_channel(bank, AISSART_CHANNEL_A, AISSART_CHANNEL_A_HZ);
    add_channel(bank, AISSART_CHANNEL_B, AISSART_CHANNEL_B_HZ);
    if (bank->channel_count == 0) {
        fail("%s: %.0f samples a second around %.0f Hz hold neither AIS channel; --rate and "
             "--centre change them",
             config->name, config->rate_hz, config->centre_hz);
    }
}

static void open_bands(bank_t *bank)
{
    bank->channeliser = channeliser_open(bank->config->rate_hz);
    for (size_t i = 0; i < bank->channel_count; i++) {
        channel_t *channel = &bank->channels[i];
        channel->band =
            band_open(&bank->channeliser, channel->offset_hz, LANE_CUTOFF_HZ, LANE_RATE_HZ);
    }
    bank->block_size = bank->channeliser.block_size;
    bank->lane_rate_hz = bank->channels[0].band.rate_hz;
    bank->lane_block_size = bank->channels[0].band.block_size;
}

size_t bank_capacity(const bank_t *bank)
{
    return bank->kept_blocks + STEP_BLOCKS;
}

static void open_lanes(bank_t *bank)
{
    const double samples_per_bit = bank->lane_rate_hz / AISSART_BIT_RATE_HZ;

    bank->step = STEP_BLOCKS * bank->lane_block_size;
    bank->history = (size_t)(HISTORY_BITS * samples_per_bit);
    bank->kept_blocks = bank->held_blocks = (size_t)ceil(
        (HISTORY_BITS + LANE_AHEAD_BITS) * samples_per_bit / (double)bank->lane_block_size);
    bank->dropped_blocks = -(double)bank->kept_blocks;
    for (size_t i = 0; i < bank->channel_count; i++) {
        lane_open(&bank->channels[i].lane, bank->lane_rate_hz,
                  bank_capacity(bank) * bank->lane_block_size, bank->is_iq, bank->config->signal);
    }
}

static void open_wide_band(bank_t *bank)
{
    const double centre_hz =
        (bank->channels[0].offset_hz + bank->channels[bank->channel_count - 1].offset_hz) / 2;

    bank->wide_band = band_open(&bank->channeliser, centre_hz, WIDE_CUTOFF_HZ, WIDE_RATE_HZ);
    bank->wide = allocate(bank_capacity(bank) * bank->wide_band.block_size, sizeof *bank->wide);
}

void bank_open(bank_t *bank, const receiver_config_t *config)
{
    *bank = (bank_t){config, config->audio_channels == 0, .block_size = AUDIO_BLOCK_SIZE,
                     .lane_rate_hz = config->rate_hz, .lane_block_size = AUDIO_BLOCK_SIZE};
    choose_channels(bank);
    if (bank->is_iq) {
        open_bands(bank);
    }
    open_lanes(bank);
    if (bank->is_iq && config->is_measuring) {
        open_wide_band(bank);
    }
}

void bank_close(bank_t *bank)
{
    for (size_t i = 0; i < bank->channel_count; i++) {
        lane_close(&bank->channels[i].lane);
        if (bank->is_iq) {
            band_close(&bank->channels[i].band);
        }
    }
    if (bank->is_iq) {
        channeliser_close(&bank->channeliser);
    }
    if (bank->wide != NULL) {
        band_close(&bank->wide_band);
        free(bank->wide);
    }
}

static void fill_lanes(bank_t *bank, const float complex *block)
{
    const size_t place = bank->held_blocks * bank->lane_block_size;

    if (bank->is_iq) {
        channeliser_take(&bank->channeliser, block);
    }
    for (size_t i = 0; i < bank->channel_count; i++) {
        channel_t *channel = &bank->channels[i];
        if (bank->is_iq) {
            band_extract(&channel->band, &bank->channeliser, &channel->lane.iq[place]);
        } else {
            lane_put_audio(&channel->lane, place, block, bank->block_size, i);
        }
    }
    if (bank->wide != NULL) {
        band_extract(&bank->wide_band, &bank->channeliser,
                     &bank->wide[bank->held_blocks * bank->wide_band.block_size]);
    }
    bank->held_blocks++;
}

static bool is_all_zeros(const void *memory, size_t size)
{
    const uint8_t *bytes = memory;

    return bytes[0] == 0 && memcmp(bytes, &bytes[1], size - 1) == 0;
}

/* A simulated or squelched recording is mostly zeros. Once they fill the lanes and the filters,
 * more of them change nothing but the time. */
bool bank_take(bank_t *bank, const float complex *block)
{
    const bool is_silent = is_all_zeros(block, bank->block_size * sizeof *block);

    bank->silent_blocks = is_silent ? bank->silent_blocks + 1 : 0;
    if (bank->silent_blocks > bank_capacity(bank) + 1) {
        bank->dropped_blocks++;
        return false;
    }
    fill_lanes(bank, block);
    return bank->held_blocks == bank_capacity(bank);
}

void bank_drop_step(bank_t *bank)
{
    const size_t wide_block_size = bank->wide_band.block_size;

    for (size_t i = 0; i < bank->channel_count; i++) {
        lane_drop(&bank->channels[i].lane, bank->step);
    }
    if (bank->wide != NULL) {
        memmove(bank->wide, &bank->wide[STEP_BLOCKS * wide_block_size],
                bank->kept_blocks * wide_block_size * sizeof *bank->wide);
    }
    bank->held_blocks -= STEP_BLOCKS;
    bank->dropped_blocks += STEP_BLOCKS;
}

double bank_start_s(const bank_t *bank)
{
    return bank->dropped_blocks * (double)bank->block_size / bank->config->rate_hz -
           bank->channeliser.delay_s;
}
