#include <aissart/packet.h>

static void clear_unused_bits(uint8_t *bits, size_t bit_count)
{
    if (bit_count % 8 != 0) {
        bits[bit_count / 8] &= (uint8_t)((1U << bit_count % 8) - 1);
    }
}

aissart_status_t aissart_packet_encode_nrzi(uint8_t *bits, size_t bit_count)
{
    unsigned level = 1;

    if (bits == NULL) {
        return AISSART_ERROR_NULL;
    }
    for (size_t i = 0; i < (bit_count + 7) / 8; i++) {
        /* Each level is the XOR of all changes before it, which three doublings accumulate. */
        unsigned levels = ~(unsigned)bits[i] ^ level;
        levels ^= levels << 1;
        levels ^= levels << 2;
        levels ^= levels << 4;
        bits[i] = (uint8_t)levels;
        level = levels >> 7 & 1U;
    }
    clear_unused_bits(bits, bit_count);
    return AISSART_OK;
}

aissart_status_t aissart_packet_decode_nrzi(uint8_t *bits, size_t bit_count)
{
    unsigned level = 1;

    if (bits == NULL) {
        return AISSART_ERROR_NULL;
    }
    for (size_t i = 0; i < (bit_count + 7) / 8; i++) {
        const unsigned levels = bits[i];
        bits[i] = (uint8_t) ~(levels ^ (levels << 1 | level));
        level = levels >> 7;
    }
    clear_unused_bits(bits, bit_count);
    return AISSART_OK;
}
