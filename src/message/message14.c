/* The safety text, ITU-R M.1371-5 annex 8, table 63. */
#include "fields.h"

#define SAFETY_BROADCAST 14U
#define TEXT_START_BYTE 5U
#define TEXT_START_BIT 40U

static void put_head(aissart_field_writer_t *writer, uint32_t mmsi)
{
    aissart_field_put(writer, SAFETY_BROADCAST << 2, 8); /* With repeat indicator 0. */
    aissart_field_put(writer, mmsi << 2, 32);            /* With two spare bits. */
}

size_t aissart_message_pack14(uint32_t mmsi, const char *text, uint8_t *message)
{
    aissart_field_writer_t writer = {message, 0};

    put_head(&writer, mmsi);
    for (; *text != '\0'; text++) {
        aissart_field_put(&writer, (uint8_t)*text, 6);
    }
    return (writer.bit + 7) / 8;
}

aissart_status_t aissart_message_encode14(uint32_t mmsi, const char *text, uint8_t *message,
                                          size_t capacity, size_t *size)
{
    aissart_field_writer_t writer = {message, 0};
    size_t text_bits = 0;

    if (message == NULL || size == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (mmsi > AISSART_MMSI_MAX) {
        return AISSART_ERROR_RANGE;
    }
    if (capacity < TEXT_START_BYTE) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    const aissart_status_t status = aissart_message_encode_text(
        text, &message[TEXT_START_BYTE], capacity - TEXT_START_BYTE, &text_bits);
    if (status != AISSART_OK) {
        return status;
    }
    put_head(&writer, mmsi);
    *size = TEXT_START_BYTE + (text_bits + 7) / 8;
    return AISSART_OK;
}

aissart_status_t aissart_message_decode14(const uint8_t *message, size_t bit_count, char *text,
                                          size_t capacity)
{
    if (message == NULL) {
        return AISSART_ERROR_NULL;
    }
    const aissart_status_t status =
        aissart_field_expect(message, bit_count, SAFETY_BROADCAST, TEXT_START_BIT);
    if (status != AISSART_OK) {
        return status;
    }
    return aissart_message_decode_text(&message[TEXT_START_BYTE], bit_count - TEXT_START_BIT, text,
                                       capacity);
}
