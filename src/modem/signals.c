/* The standard test signals, IEC 61097-14 5.6. doc/modem.md gives the choices that it leaves. */
#include "modulator.h"

#include <string.h>

#define DATA_SIZE 21U
#define SEQUENCE_MASK 0x1FFU
#define FLAG_FROM_HIGH 0x80U /* The flag in NRZI after a level of 1. */

static const uint8_t on_air_head[] = {0xCC, 0xCC, 0xCC, FLAG_FROM_HIGH};

/* s[n] = s[n - 5] ^ s[n - 9]. The state is its next nine bits inverted, so that 0 is the start. */
static uint8_t next_sequence_byte(uint16_t *sequence)
{
    unsigned coming = ~(unsigned)*sequence & SEQUENCE_MASK;
    const uint8_t byte = (uint8_t)coming;

    for (unsigned i = 0; i < 8; i++) {
        coming = coming >> 1 | ((coming ^ coming >> 4) & 1U) << 8;
    }
    *sequence = (uint16_t)(~coming & SEQUENCE_MASK);
    return byte;
}

aissart_status_t aissart_modem_build_signal(aissart_signal_t signal, uint16_t *sequence,
                                            uint8_t *bits, size_t capacity, size_t *bit_count)
{
    uint8_t data[DATA_SIZE];
    size_t fcs_bits = 0;

    if (sequence == NULL || bits == NULL || bit_count == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (signal < AISSART_SIGNAL_1 || signal > AISSART_SIGNAL_3 || *sequence >= SEQUENCE_MASK) {
        return AISSART_ERROR_RANGE;
    }
    if (capacity < AISSART_MODEM_SIGNAL_SIZE) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (size_t i = 0; i < DATA_SIZE; i++) {
        data[i] = signal == AISSART_SIGNAL_1   ? 0x55
                  : signal == AISSART_SIGNAL_2 ? 0xF0
                                               : next_sequence_byte(sequence);
    }
    memset(bits, 0, AISSART_MODEM_SIGNAL_SIZE);
    memcpy(bits, on_air_head, sizeof on_air_head);
    memcpy(&bits[sizeof on_air_head], data, DATA_SIZE);

    (void)aissart_packet_decode_nrzi(data, DATA_SIZE * 8);
    const uint16_t fcs = aissart_packet_crc(data, DATA_SIZE);
    const uint8_t fcs_bytes[] = {(uint8_t)fcs, (uint8_t)(fcs >> 8)};
    uint8_t *tail = &bits[sizeof on_air_head + DATA_SIZE];
    (void)aissart_packet_stuff(fcs_bytes, sizeof fcs_bytes, tail, AISSART_PACKET_STUFFED_SIZE(2U),
                               &fcs_bits);

    const unsigned flag = aissart_modem_level(tail, (unsigned)fcs_bits - 1) != 0
                              ? FLAG_FROM_HIGH
                              : FLAG_FROM_HIGH ^ 0xFFU;
    tail[fcs_bits / 8] |= (uint8_t)(flag << fcs_bits % 8);
    tail[fcs_bits / 8 + 1] = (uint8_t)(flag >> (8 - fcs_bits % 8));
    *bit_count = (sizeof on_air_head + DATA_SIZE + 1) * 8 + fcs_bits;
    return AISSART_OK;
}
