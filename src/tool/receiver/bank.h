/* The recent samples of every channel, in step with one another, and with those to be measured. */
#ifndef TOOL_RECEIVER_BANK_H
#define TOOL_RECEIVER_BANK_H

#include "channeliser.h"
#include "lane.h"
#include "receiver.h"

#include <aissart/modem.h>

#define MOST_LANES 2
#define LANE_RATE_HZ (4.0 * AISSART_BIT_RATE_HZ)

typedef struct {
    uint8_t name;
    double offset_hz; /* From the centre of the recording. */
    band_t band;
    lane_t lane;
} channel_t;

typedef struct {
    const receiver_config_t *config;
    bool is_iq;
    channeliser_t channeliser;
    size_t channel_count;
    channel_t channels[MOST_LANES];
    band_t wide_band;
    float complex *wide; /* NULL if nothing is measured. */
    size_t block_size;   /* Of the input. */
    double lane_rate_hz;
    size_t lane_block_size;
    size_t history;     /* A lane's samples before those that are to be searched. */
    size_t step;        /* And the count of those. */
    size_t kept_blocks; /* Of history and of look-ahead. */
    size_t held_blocks;
    size_t silent_blocks;
    double dropped_blocks; /* The number of the first in memory. */
} bank_t;

/* The configuration must last. Ends the program if it holds neither channel. */
void bank_open(bank_t *bank, const receiver_config_t *config);
void bank_close(bank_t *bank);

/* Takes a block of the input. Returns whether a step is now ready, to be searched and dropped. */
bool bank_take(bank_t *bank, const float complex *block);
void bank_drop_step(bank_t *bank);

/* So many blocks push everything that it holds through the search. */
size_t bank_capacity(const bank_t *bank);
/* The time of each lane's first sample, from the first of the input. */
double bank_start_s(const bank_t *bank);

#endif
