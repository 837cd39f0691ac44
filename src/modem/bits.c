/* On-air bits for radios that modulate by themselves. */
#include "modulator.h"

static unsigned mirror_byte(unsigned byte)
{
    byte = (byte & 0x0FU) << 4 | byte >> 4;
    byte = (byte & 0x33U) << 2 | (byte >> 2 & 0x33U);
    return (byte & 0x55U) << 1 | (byte >> 1 & 0x55U);
}

aissart_status_t aissart_modem_fill_fifo(const uint8_t *bits, size_t bit_count,
                                         aissart_bit_order_t order, uint8_t *bytes, size_t capacity)
{
    if (bits == NULL || bytes == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (order != AISSART_LSB_FIRST && order != AISSART_MSB_FIRST) {
        return AISSART_ERROR_RANGE;
    }
    if (bit_count == 0 || bit_count > AISSART_MODEM_MAX_BITS) {
        return AISSART_ERROR_LENGTH;
    }
    const unsigned last = (unsigned)bit_count - 1;
    if (capacity <= last / 8) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    const unsigned unused = 0xFEU << last % 8 & 0xFFU;
    const unsigned filling = aissart_modem_level(bits, last) != 0 ? unused : 0;
    for (size_t i = 0; i <= last / 8; i++) {
        const unsigned byte = i < last / 8 ? bits[i] : (bits[i] & ~unused) | filling;
        bytes[i] = (uint8_t)(order == AISSART_MSB_FIRST ? mirror_byte(byte) : byte);
    }
    return AISSART_OK;
}

int aissart_modem_next_bit(aissart_modem_bits_t *source)
{
    if (source == NULL || source->bits == NULL || source->next >= source->bit_count) {
        return AISSART_MODEM_NO_BIT;
    }
    return (int)aissart_modem_level(source->bits, source->next++);
}
