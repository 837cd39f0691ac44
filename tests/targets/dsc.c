/*
 * Prints what becomes of each DSC call in VECTORS. The text must be the same on every target.
 * A line that begins with = has no vector to be compared with.
 */
#include "console.h"

#include <aissart/dsc.h>

#ifndef VECTORS
#define VECTORS                                                                                    \
    {                                                                                              \
        {                                                                                          \
            0                                                                                      \
        }                                                                                          \
    }
#endif

#define DX_BIT 203U           /* In the first copy of a call's third symbol, */
#define RX_BIT (DX_BIT + 50U) /* and in the second. */
#define NO_BIT UINT16_MAX
#define CLOCK_PPM (-1000)
#define SILENT_SAMPLES 200U /* They push the last bits out of the demodulator. */

static const IN_FLASH aissart_dsc_symbols_t vectors[] = VECTORS;
static const uint32_t rates_hz[] = {48000, 11025, AISSART_DSC_LEAST_SAMPLE_RATE_HZ};

static void put_words(const uint32_t *words, size_t count)
{
    put('=');
    for (size_t i = 0; i < count; i++) {
        put_hex(words[i], 8);
        put(i + 1 < count ? ' ' : '\n');
    }
}

static void put_symbols(const aissart_dsc_symbols_t *call)
{
    const unsigned ecc_count = call->expansion_count > 0 ? 2 : 1;

    put_hex(call->damage, 1);
    put(' ');
    put_hex(call->count, 2);
    put_hex(call->expansion_count, 2);
    for (unsigned i = 0; i < ecc_count + call->count + call->expansion_count; i++) {
        put_hex(call->symbols[i], 2);
    }
    put('\n');
}

static void decode_and_encode(const aissart_dsc_symbols_t *sent)
{
    aissart_dsc_call_t call = {.size = sizeof call};
    aissart_dsc_symbols_t again = {0};

    aissart_dsc_decode(sent, &call);
    put_words((const uint32_t[]){call.kind, call.from_mmsi, call.to_mmsi, call.distress_mmsi,
                                 (uint32_t)call.latitude, (uint32_t)call.longitude,
                                 call.utc_minute},
              7);
    aissart_dsc_encode(&call, &again);
    put_symbols(&again);
}

static void put_bits(const aissart_dsc_symbols_t *sent)
{
    uint32_t bits = 0;

    for (uint16_t i = 0; i < aissart_dsc_count_bits(sent); i++) {
        bits = bits << 1 | (uint32_t)aissart_dsc_get_bit(sent, i);
        if (i % 4 == 3) {
            put_hex(bits, 1);
        }
    }
    put('\n');
}

static void read_with_flips(const aissart_dsc_symbols_t *sent, uint16_t first, uint16_t second)
{
    aissart_dsc_decoder_t decoder = {{0}};
    aissart_dsc_symbols_t heard = {0};

    for (uint16_t i = 0; i < aissart_dsc_count_bits(sent); i++) {
        const bool is_flipped = i == first || i == second;

        aissart_dsc_read_bit(&decoder, (aissart_dsc_get_bit(sent, i) == 1) != is_flipped, &heard);
    }
    put_symbols(&heard);
}

static void send_and_listen(const aissart_dsc_symbols_t *sent, uint32_t rate_hz,
                            size_t (*write)(aissart_dsc_modem_t *, int16_t *, size_t))
{
    aissart_dsc_decoder_t decoder = {{0}};
    aissart_dsc_symbols_t heard = {0};
    aissart_dsc_modem_t sender = {{0}};
    aissart_dsc_modem_t listener = {{0}};
    uint32_t digest = 0;

    aissart_dsc_start_sending(&sender, sent, rate_hz, CLOCK_PPM);
    aissart_dsc_start_listening(&listener, rate_hz);
    for (size_t silent = 0; silent < SILENT_SAMPLES;) {
        int16_t sample = 0;

        silent += 1 - write(&sender, &sample, 1);
        const int bit = aissart_dsc_demodulate(&listener, sample);
        if (bit != AISSART_DSC_NO_BIT) {
            aissart_dsc_read_bit(&decoder, bit == 1, &heard);
        }
        digest = digest * 31 + (uint32_t)((int32_t)sample + bit);
    }
    put_words(&digest, 1);
    put_symbols(&heard);
}

int main(void)
{
    for (size_t i = 0; i < sizeof vectors / sizeof vectors[0]; i++) {
        const aissart_dsc_symbols_t sent = vectors[i];

        decode_and_encode(&sent);
        put_bits(&sent);
        read_with_flips(&sent, NO_BIT, NO_BIT);
        read_with_flips(&sent, DX_BIT, NO_BIT);
        read_with_flips(&sent, DX_BIT, RX_BIT);
    }
    for (size_t i = 0; i < sizeof rates_hz / sizeof rates_hz[0]; i++) {
        const aissart_dsc_symbols_t sent = vectors[i % (sizeof vectors / sizeof vectors[0])];

        send_and_listen(&sent, rates_hz[i],
                        i == 1 ? aissart_dsc_write_deviation : aissart_dsc_write_tones);
    }
    stop_emulator();
    return 0;
}
