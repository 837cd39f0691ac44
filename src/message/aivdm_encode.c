#include "fields.h"

#include <aissart/aivdm.h>

#define PART_BITS 360U /* 60 characters, which keeps a sentence within NMEA's 82. */

static char *put_payload(char *out, aissart_field_reader_t *reader, size_t end_bit)
{
    while (reader->bit < end_bit) {
        const unsigned width = end_bit - reader->bit < 6 ? (unsigned)(end_bit - reader->bit) : 6;
        const uint32_t value = aissart_field_get(reader, width) << (6 - width);
        *out++ = (char)(value < 40 ? value + 48 : value + 56);
    }
    return out;
}

static char *put_sentence_head(char *out, const aissart_aivdm_envelope_t *envelope, size_t part,
                               size_t part_count)
{
    for (const char *next = envelope->own ? "!AIVDO," : "!AIVDM,"; *next != '\0'; next++) {
        *out++ = *next;
    }
    *out++ = (char)('0' + part_count);
    *out++ = ',';
    *out++ = (char)('0' + part);
    *out++ = ',';
    if (part_count > 1) {
        *out++ = (char)('0' + envelope->sequence);
    }
    *out++ = ',';
    if (envelope->channel != AISSART_CHANNEL_UNKNOWN) {
        *out++ = (char)('A' + envelope->channel);
    }
    *out++ = ',';
    return out;
}

static char *put_sentence_tail(char *out, const char *start, size_t fill_bits)
{
    static const char digits[] = "0123456789ABCDEF";
    uint8_t checksum = 0;

    *out++ = ',';
    *out++ = (char)('0' + fill_bits);
    for (const char *next = start + 1; next < out; next++) {
        checksum ^= (uint8_t)*next;
    }
    *out++ = '*';
    *out++ = digits[checksum >> 4];
    *out++ = digits[checksum & 15U];
    *out++ = '\r';
    *out++ = '\n';
    return out;
}

/* Characters of one sentence that are not payload. */
static size_t sentence_overhead(const aissart_aivdm_envelope_t *envelope, size_t part_count)
{
    return sizeof "!AIVDM,1,1,,,,0*00\r\n" - 1 + (part_count > 1 ? 1U : 0U) +
           (envelope->channel != AISSART_CHANNEL_UNKNOWN ? 1U : 0U);
}

aissart_status_t aissart_aivdm_encode(const aissart_aivdm_envelope_t *envelope,
                                      const uint8_t *message, size_t size, char *text,
                                      size_t capacity)
{
    aissart_field_reader_t reader = {message, 0};

    if (envelope == NULL || message == NULL || text == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (size == 0 || size > AISSART_MESSAGE_MAX_SIZE) {
        return AISSART_ERROR_LENGTH;
    }
    const size_t bit_count = size * 8;
    const size_t part_count = (bit_count + PART_BITS - 1) / PART_BITS;
    if (envelope->channel > AISSART_CHANNEL_UNKNOWN || (part_count > 1 && envelope->sequence > 9)) {
        return AISSART_ERROR_RANGE;
    }
    if (capacity <= (bit_count + 5) / 6 + part_count * sentence_overhead(envelope, part_count)) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (size_t part = 1; part <= part_count; part++) {
        const size_t end_bit = part < part_count ? part * PART_BITS : bit_count;
        char *out = put_sentence_head(text, envelope, part, part_count);
        out = put_payload(out, &reader, end_bit);
        text = put_sentence_tail(out, text, (6 - end_bit % 6) % 6);
    }
    *text = '\0';
    return AISSART_OK;
}
