/* Bit fields of a message, most significant bit first. */
#ifndef AISSART_MESSAGE_FIELDS_H
#define AISSART_MESSAGE_FIELDS_H

#include <aissart/message.h>

#include <stdbool.h>

#define AISSART_MMSI_MAX UINT32_C(999999999)

typedef struct {
    uint8_t *bytes;
    size_t bit;
} aissart_field_writer_t;

typedef struct {
    const uint8_t *bytes;
    size_t bit;
} aissart_field_reader_t;

/* Appends the low `width` bits, 1 to 32, and leaves the rest of the last byte 0. */
void aissart_field_put(aissart_field_writer_t *writer, uint32_t value, unsigned width);

uint32_t aissart_field_get(aissart_field_reader_t *reader, unsigned width);

/* Checks that a message is of a type and has at least `least_bits`. */
aissart_status_t aissart_field_expect(const uint8_t *message, size_t bit_count, uint8_t type,
                                      size_t least_bits);

/* Checks the alphabet and the limit of any text. */
aissart_status_t aissart_message_measure_text(const char *text, size_t *length);

/* The encoders, for fields that are known to be in range and to fit. The second returns the size.
 */
void aissart_message_pack1(const aissart_message1_t *report, uint8_t *message);
size_t aissart_message_pack14(uint32_t mmsi, const char *text, uint8_t *message);

static inline bool aissart_within_degrees(int32_t angle, int32_t degrees)
{
    const uint32_t limit = (uint32_t)(degrees * AISSART_UNITS_PER_DEGREE);
    return (uint32_t)angle + limit <= 2 * limit;
}

static inline bool aissart_is_position(int32_t latitude, int32_t longitude, unsigned sog_deciknots,
                                       unsigned cog_decidegrees)
{
    return aissart_within_degrees(latitude, 90) && aissart_within_degrees(longitude, 180) &&
           sog_deciknots <= AISSART_SOG_UNKNOWN && cog_decidegrees <= AISSART_COG_UNKNOWN;
}

#endif
