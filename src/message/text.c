/* Six-bit text, ITU-R M.1371-5 annex 8, table 47. */
#include "fields.h"

static char text_character_at(const uint8_t *bytes, size_t index)
{
    aissart_field_reader_t reader = {bytes, index * 6};
    const uint32_t code = aissart_field_get(&reader, 6);
    return (char)(code < 32 ? code + 64 : code);
}

static bool is_text_padding(char character)
{
    return character == '@' || character == ' ';
}

aissart_status_t aissart_message_measure_text(const char *text, size_t *length)
{
    size_t count = 0;

    for (; text[count] != '\0'; count++) {
        if (count == AISSART_TEXT_MAX_LENGTH) {
            return AISSART_ERROR_LENGTH;
        }
        if (text[count] < ' ' || text[count] > '_') {
            return AISSART_ERROR_CHARACTER;
        }
    }
    *length = count;
    return AISSART_OK;
}

aissart_status_t aissart_message_encode_text(const char *text, uint8_t *bytes, size_t capacity,
                                             size_t *bit_count)
{
    aissart_field_writer_t writer = {bytes, 0};
    size_t length = 0;

    if (text == NULL || bytes == NULL || bit_count == NULL) {
        return AISSART_ERROR_NULL;
    }
    const aissart_status_t status = aissart_message_measure_text(text, &length);
    if (status != AISSART_OK) {
        return status;
    }
    if (capacity < (length * 6 + 7) / 8) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (size_t i = 0; i < length; i++) {
        aissart_field_put(&writer, (uint8_t)text[i], 6);
    }
    *bit_count = writer.bit;
    return AISSART_OK;
}

aissart_status_t aissart_message_decode_text(const uint8_t *bytes, size_t bit_count, char *text,
                                             size_t capacity)
{
    size_t length = bit_count / 6;

    if (bytes == NULL || text == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (length > AISSART_TEXT_MAX_LENGTH) {
        return AISSART_ERROR_LENGTH;
    }
    while (length > 0 && is_text_padding(text_character_at(bytes, length - 1))) {
        length--;
    }
    if (capacity <= length) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (size_t i = 0; i < length; i++) {
        text[i] = text_character_at(bytes, i);
    }
    text[length] = '\0';
    return AISSART_OK;
}
