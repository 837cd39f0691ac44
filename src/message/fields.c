#include "fields.h"

#define HEADER_BITS 38U

void aissart_field_put(aissart_field_writer_t *writer, uint32_t value, unsigned width)
{
    uint8_t *byte = &writer->bytes[writer->bit / 8];
    const unsigned used = (unsigned)(writer->bit % 8);
    uint32_t rest = value << (32 - width);

    writer->bit += width;
    *byte = (uint8_t)((used != 0 ? *byte : 0U) | rest >> (24 + used));
    rest <<= 8 - used;
    for (unsigned done = 8 - used; done < width; done += 8) {
        *++byte = (uint8_t)(rest >> 24);
        rest <<= 8;
    }
}

uint32_t aissart_field_get(aissart_field_reader_t *reader, unsigned width)
{
    uint32_t value = 0;

    for (unsigned i = 0; i < width; i++, reader->bit++) {
        const unsigned byte = reader->bytes[reader->bit / 8];
        value = value << 1 | (byte >> (7 - reader->bit % 8) & 1U);
    }
    return value;
}

aissart_status_t aissart_field_expect(const uint8_t *message, size_t bit_count, uint8_t type,
                                      size_t least_bits)
{
    if (bit_count >= HEADER_BITS && message[0] >> 2 != type) {
        return AISSART_ERROR_MESSAGE_TYPE;
    }
    return bit_count < least_bits ? AISSART_ERROR_LENGTH : AISSART_OK;
}

aissart_status_t aissart_message_decode_header(const uint8_t *message, size_t bit_count,
                                               aissart_message_header_t *header)
{
    aissart_field_reader_t reader = {message, 0};

    if (message == NULL || header == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (bit_count < HEADER_BITS) {
        return AISSART_ERROR_LENGTH;
    }
    header->type = (uint8_t)aissart_field_get(&reader, 6);
    header->repeat = (uint8_t)aissart_field_get(&reader, 2);
    header->mmsi = aissart_field_get(&reader, 30);
    return AISSART_OK;
}
