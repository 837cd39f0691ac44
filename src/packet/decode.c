#include "framing.h"

#include <stdbool.h>

#define FCS_SIZE 2U
#define CRC_RESIDUE 0xF0B8U /* What the register holds after a message and its own FCS. */

typedef struct {
    const uint8_t *bits;
    size_t start;
    size_t end;
    bool is_nrzi;
} bit_span_t;

typedef struct {
    size_t size;
    uint16_t crc;
} unstuffed_t;

static unsigned level_at(const uint8_t *bits, size_t index)
{
    return (unsigned)bits[index / 8] >> index % 8 & 1U;
}

static unsigned data_bit_at(const bit_span_t *span, size_t index)
{
    const unsigned level = level_at(span->bits, index);

    if (!span->is_nrzi) {
        return level;
    }
    return level == (index > 0 ? level_at(span->bits, index - 1) : 1U) ? 1U : 0U;
}

/* Keeps only the first `capacity` bytes, so a first pass with 0 can check before any is written. */
static bool unstuff_span(const bit_span_t *span, uint8_t *bytes, size_t capacity,
                         unstuffed_t *result)
{
    unsigned ones = 0;
    unsigned byte = 0;
    unsigned filled = 0;

    result->size = 0;
    result->crc = AISSART_CRC_START;
    for (size_t i = span->start; i < span->end; i++) {
        const unsigned bit = data_bit_at(span, i);
        if (ones < AISSART_LONGEST_RUN) {
            byte = byte >> 1 | bit << 7;
            filled++;
        } else if (bit != 0) {
            return false;
        }
        ones = bit != 0 ? ones + 1 : 0;
        if (filled == 8) {
            if (result->size < capacity) {
                bytes[result->size] = (uint8_t)byte;
            }
            result->crc = aissart_crc_step(result->crc, (uint8_t)byte);
            result->size++;
            filled = 0;
        }
    }
    return filled == 0;
}

static aissart_status_t deliver_span(const bit_span_t *span, size_t found_size, uint8_t *bytes,
                                     size_t capacity, size_t *size)
{
    unstuffed_t unused;

    if (capacity < found_size) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    (void)unstuff_span(span, bytes, found_size, &unused);
    *size = found_size;
    return AISSART_OK;
}

aissart_status_t aissart_packet_unstuff(const uint8_t *bits, size_t bit_count, uint8_t *bytes,
                                        size_t capacity, size_t *size)
{
    const bit_span_t span = {bits, 0, bit_count, false};
    unstuffed_t found;

    if (bits == NULL || bytes == NULL || size == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!unstuff_span(&span, bytes, 0, &found)) {
        return AISSART_ERROR_FORMAT;
    }
    return deliver_span(&span, found.size, bytes, capacity, size);
}

aissart_status_t aissart_packet_decode(const uint8_t *bits, size_t bit_count, uint8_t *message,
                                       size_t capacity, size_t *size)
{
    bit_span_t span = {bits, bit_count, 0, true}; /* Empty until a flag opens it. */
    aissart_status_t status = AISSART_ERROR_FORMAT;
    unsigned recent = 0xFF;

    if (bits == NULL || message == NULL || size == NULL) {
        return AISSART_ERROR_NULL;
    }
    for (size_t i = 0; i < bit_count; i++) {
        unstuffed_t found;

        recent = recent >> 1 | data_bit_at(&span, i) << 7;
        if (recent != AISSART_FLAG || i < 7) {
            continue;
        }
        span.end = i - 7;
        if (unstuff_span(&span, message, 0, &found) && found.size > FCS_SIZE) {
            if (found.crc == CRC_RESIDUE) {
                return deliver_span(&span, found.size - FCS_SIZE, message, capacity, size);
            }
            status = AISSART_ERROR_CHECKSUM;
        }
        span.start = i + 1;
    }
    return status;
}
