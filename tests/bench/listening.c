/* A DSC controller in distress, which listens to noise and to calls for another device. */
#include "work.h"

#include <aissart/dsc.h>

#define SAMPLE_HZ 9600U
#define BLOCKS_PER_S 50U /* Each is followed by a poll. */
#define BLOCK (SAMPLE_HZ / BLOCKS_PER_S)
#define TICKS_PER_BLOCK 1000U
#define SECONDS 4U
#define OWN_MMSI 972001234U

static uint32_t counter;
static aissart_dsc_t dsc;
static aissart_dsc_modem_t modem;
static aissart_dsc_modem_t sender;
static aissart_dsc_symbols_t symbols;
static const aissart_beacon_situation_t situation = {sizeof situation, AISSART_MODE_ACTIVE,
                                                     .mmsi = OWN_MMSI};

static uint32_t read_ticks(void *board)
{
    (void)board;
    return counter;
}

static bool transmit(void *board, const aissart_dsc_symbols_t *call)
{
    (void)board;
    return call->count > 0;
}

static void set_radio(void *board, bool is_listening)
{
    (void)board;
    (void)is_listening;
}

static void make_noise(int16_t *samples)
{
    static uint32_t noise = 1;

    for (unsigned i = 0; i < BLOCK; i++) {
        noise = noise * 1664525U + 1013904223U;
        samples[i] = (int16_t)((int32_t)(noise >> 16) - 32768);
    }
}

static void make_calls(int16_t *samples)
{
    for (size_t count = 0; count < BLOCK;) {
        count += aissart_dsc_write_tones(&sender, &samples[count], BLOCK - count);
        if (count < BLOCK) {
            aissart_dsc_start_sending(&sender, &symbols, SAMPLE_HZ, 0);
        }
    }
}

static void answer(uint32_t mmsi)
{
    const aissart_dsc_call_t call = {sizeof call,    AISSART_DSC_ALERT_ACK, .has_position = true,
                                     .from_mmsi = 1, .distress_mmsi = mmsi, .has_expansion = true};

    aissart_dsc_encode(&call, &symbols);
}

/* Returns the instructions in a second. */
static uint32_t listen_to(void (*make_block)(int16_t *samples))
{
    uint32_t total = 0;

    for (unsigned block = 0; block < SECONDS * BLOCKS_PER_S; block++) {
        int16_t samples[BLOCK];

        make_block(samples);
        counter += TICKS_PER_BLOCK;
        total -= instructions();
        for (unsigned i = 0; i < BLOCK; i++) {
            const int bit = aissart_dsc_demodulate(&modem, samples[i]);

            if (bit != AISSART_DSC_NO_BIT) {
                aissart_dsc_feed_bit(&dsc, bit != 0);
            }
        }
        aissart_dsc_poll(&dsc, &situation);
        total += instructions();
    }
    return total / SECONDS;
}

static bool is_in(aissart_dsc_state_t state)
{
    aissart_dsc_info_t info = {.size = sizeof info};

    aissart_dsc_get_info(&dsc, &info);
    return info.state == state;
}

bool do_listening(figures_t *figures)
{
    static const aissart_dsc_config_t config = {sizeof config, TICKS_PER_BLOCK * BLOCKS_PER_S,
                                                .start_delay_s = 1};
    static const aissart_dsc_hal_t hal = {sizeof hal, read_ticks, transmit, .set_radio = set_radio};

    aissart_dsc_init(&dsc, &config, &hal, NULL);
    aissart_dsc_start_listening(&modem, SAMPLE_HZ);
    (void)listen_to(make_noise); /* The alert goes. */
    answer(OWN_MMSI + 1);
    const uint32_t on_noise = listen_to(make_noise);
    const uint32_t on_calls = listen_to(make_calls);
    const bool was_calling = is_in(AISSART_DSC_CALLING_ALL);

    figures->listening = on_noise > on_calls ? on_noise : on_calls;
    figures->dsc_state_size = sizeof dsc + sizeof modem;
    answer(OWN_MMSI);
    (void)listen_to(make_calls);
    return was_calling && is_in(AISSART_DSC_ACKNOWLEDGED);
}
