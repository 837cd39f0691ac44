/* Whatever is heard is a sound call, a little damage costs nothing, and decoding is stable. */
#include "fuzz.h"

#include <aissart/dsc.h>

#include <stdio.h>

#define WORD_BITS 10U
#define RX_DELAY_BITS (5 * WORD_BITS)
#define MOST_BITS 1200U /* With room to damage a copy past the end. */
#define MOST_DAMAGES 8U
#define FORMATS "\x66\x70\x72\x74\x78\x7B" /* 102, 112, 114, 116, 120 and 123. */
#define ENDS "\x75\x7A\x7F"                /* 117, 122 and 127. */

static unsigned long heard_counts[AISSART_DSC_REBUILT + 1];

static void check_block(const uint8_t *symbols, size_t count)
{
    unsigned sum = 0;

    for (size_t i = 0; i <= count; i++) {
        REQUIRE(symbols[i] <= INT8_MAX);
        sum ^= symbols[i];
    }
    REQUIRE(sum == 0 && memchr(ENDS, symbols[count - 1], strlen(ENDS)) != NULL);
}

static void check_decoding(const aissart_dsc_symbols_t *symbols)
{
    aissart_dsc_call_t call = {.size = sizeof call};
    aissart_dsc_call_t again = call;
    aissart_dsc_symbols_t encoded;

    if (aissart_dsc_decode(symbols, &call) == AISSART_OK) {
        REQUIRE(aissart_dsc_encode(&call, &encoded) == AISSART_OK);
        REQUIRE(aissart_dsc_decode(&encoded, &again) == AISSART_OK);
    }
    REQUIRE(memcmp(&call, &again, sizeof call) == 0);
}

static void hear(aissart_dsc_decoder_t *decoder, bool bit, aissart_dsc_symbols_t *call)
{
    const aissart_dsc_heard_t heard = aissart_dsc_read_bit(decoder, bit, call);

    if (heard == AISSART_DSC_HEARD_NOTHING) {
        return;
    }
    REQUIRE(call->count < AISSART_DSC_MAX_SYMBOLS && call->damage <= AISSART_DSC_REBUILT);
    REQUIRE(memchr(FORMATS, call->symbols[0], strlen(FORMATS)) != NULL);
    REQUIRE((heard == AISSART_DSC_HEARD_EXPANSION) == (call->expansion_count > 0));
    check_block(call->symbols, call->count);
    if (call->expansion_count > 0) {
        REQUIRE(call->count + call->expansion_count + 2U <= AISSART_DSC_MAX_SYMBOLS);
        check_block(&call->symbols[call->count + 1], call->expansion_count);
    }
    check_decoding(call);
    heard_counts[call->damage]++;
}

/* Flips a bit, or one in each copy, or puts another word there. Returns the words that it hit. */
static unsigned damage(uint8_t *bits, size_t count, fuzz_t *fuzz)
{
    const size_t at = fuzz_take(fuzz, 2) % count;
    const uint32_t how = fuzz_take(fuzz, 1) % 3;

    if (how == 0) {
        const size_t from = fuzz_take(fuzz, 2) % count;

        memmove(&bits[at - at % WORD_BITS], &bits[from - from % WORD_BITS], WORD_BITS);
        return 1;
    }
    bits[at] ^= 1;
    bits[at + RX_DELAY_BITS] ^= how == 2 ? 1 : 0;
    return how;
}

/* Returns the words that were damaged. */
static unsigned send(const aissart_dsc_symbols_t *sent, aissart_dsc_decoder_t *decoder,
                     aissart_dsc_symbols_t *heard, fuzz_t *fuzz)
{
    const uint16_t count = aissart_dsc_count_bits(sent);
    uint8_t bits[MOST_BITS] = {0};
    unsigned damaged = 0;

    REQUIRE(aissart_dsc_get_bit(sent, count) == AISSART_DSC_NO_BIT);
    for (uint16_t i = 0; i < count; i++) {
        bits[i] = (uint8_t)aissart_dsc_get_bit(sent, i);
        REQUIRE(bits[i] <= 1);
    }
    for (uint32_t left = fuzz_take(fuzz, 1) % MOST_DAMAGES; count > 0 && left > 0; left--) {
        damaged += damage(bits, count, fuzz);
    }
    for (uint16_t i = 0; i < count; i++) {
        hear(decoder, bits[i] == 1, heard);
    }
    return damaged;
}

/* Each number reaches a little beyond its range. */
static aissart_dsc_call_t take_call(fuzz_t *fuzz)
{
    const uint32_t flags = fuzz_take(fuzz, 1);
    aissart_dsc_call_t call = {.size = sizeof call,
                               .has_position = (flags & 1U) == 0,
                               .has_expansion = (flags & 2U) == 0,
                               .has_time = (flags & 4U) == 0,
                               .communication = (flags & 8U) == 0 ? 0 : 100,
                               .nature = (uint8_t)(100 + flags / 16 % 13)};

    call.kind = (uint8_t)(fuzz_take(fuzz, 1) % (AISSART_DSC_TEST_ACK + 2));
    call.from_mmsi = fuzz_take(fuzz, 4) % 1010000000;
    call.to_mmsi = fuzz_take(fuzz, 4) % 1010000000;
    call.distress_mmsi = fuzz_take(fuzz, 4) % 1010000000;
    call.latitude = (int32_t)fuzz_take(fuzz, 4) % 55000000;
    call.longitude = (int32_t)fuzz_take(fuzz, 4) % 110000000;
    call.utc_minute = fuzz_take(fuzz, 2) % 1450;
    return call;
}

static void send_call(aissart_dsc_symbols_t *sent, aissart_dsc_decoder_t *decoder, fuzz_t *fuzz)
{
    const aissart_dsc_call_t call = take_call(fuzz);
    aissart_dsc_symbols_t heard = {0};

    if (aissart_dsc_encode(&call, sent) != AISSART_OK) {
        return;
    }
    const unsigned damaged = send(sent, decoder, &heard, fuzz);
    REQUIRE(damaged > 0 || memcmp(&heard, sent, sizeof heard) == 0);
    /* Not so an expansion: one that ends in 0 may have the same ECC without it. */
    REQUIRE(damaged > 1 || memcmp(heard.symbols, sent->symbols, sent->count + 1U) == 0);
}

/* Changes any bytes of the struct, and then mends the ECC, which a fuzzer would seldom find. */
static void send_symbols(aissart_dsc_symbols_t *sent, aissart_dsc_decoder_t *decoder, fuzz_t *fuzz)
{
    aissart_dsc_symbols_t heard;

    for (uint32_t left = fuzz_take(fuzz, 1) % sizeof *sent; left > 0; left--) {
        const size_t offset = fuzz_take(fuzz, 1) % sizeof *sent;
        ((uint8_t *)sent)[offset] = (uint8_t)fuzz_take(fuzz, 1);
    }
    check_decoding(sent);
    if (sent->count < AISSART_DSC_MAX_SYMBOLS) {
        sent->symbols[sent->count] = 0;
        for (size_t i = 0; i < sent->count; i++) {
            sent->symbols[sent->count] ^= sent->symbols[i];
        }
    }
    check_decoding(sent);
    send(sent, decoder, &heard, fuzz);
}

/* The rest of the input, as raw bits and as raw samples. The bit clock must keep its pace. */
static void listen(aissart_dsc_decoder_t *decoder, fuzz_t *fuzz)
{
    const uint32_t rate_hz = AISSART_DSC_MOST_SAMPLE_RATE_HZ / (1 + fuzz_take(fuzz, 1) % 48);
    const long due = (long)(fuzz->left / 2 * AISSART_DSC_BIT_RATE_HZ / rate_hz);
    aissart_dsc_symbols_t heard;
    aissart_dsc_modem_t modem;
    long count = 0;

    for (size_t i = 0; i < 8 * fuzz->left; i++) {
        hear(decoder, (fuzz->next[i / 8] >> i % 8 & 1) == 1, &heard);
    }
    REQUIRE(aissart_dsc_start_listening(&modem, rate_hz) == AISSART_OK);
    while (fuzz->left >= 2) {
        const int bit = aissart_dsc_demodulate(&modem, (int16_t)fuzz_take(fuzz, 2));

        REQUIRE(bit >= AISSART_DSC_NO_BIT && bit <= 1);
        count += bit != AISSART_DSC_NO_BIT ? 1 : 0;
    }
    REQUIRE(labs(count - due) <= 2 + due / 30);
}

/* Shows that the run reached the mending. */
__attribute__((destructor)) static void tell_counts(void)
{
    fprintf(stderr, "%lu clean, %lu mended, %lu rebuilt\n", heard_counts[AISSART_DSC_CLEAN],
            heard_counts[AISSART_DSC_MENDED], heard_counts[AISSART_DSC_REBUILT]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_t fuzz = {data, size};
    aissart_dsc_decoder_t decoder = {{0}};
    aissart_dsc_symbols_t sent = {0};

    send_call(&sent, &decoder, &fuzz);
    send_symbols(&sent, &decoder, &fuzz);
    listen(&decoder, &fuzz);
    return 0;
}
