#include "../core/hex.h"
#include "fields.h"

#include <aissart/aivdm.h>

#define ADDRESS_LENGTH (sizeof "!AIVDM," - 1)
#define MESSAGE_MAX_BITS ((size_t)AISSART_MESSAGE_MAX_SIZE * 8)

/* The text between the address and the `*`. */
typedef struct {
    const char *text;
    size_t next;
    size_t end;
} field_cursor_t;

static bool take_character(field_cursor_t *cursor, char wanted)
{
    if (cursor->next >= cursor->end || cursor->text[cursor->next] != wanted) {
        return false;
    }
    cursor->next++;
    return true;
}

/* Takes a digit if one is next; AISSART_AIVDM_NO_SEQUENCE if not. */
static uint8_t take_digit(field_cursor_t *cursor)
{
    if (cursor->next < cursor->end) {
        const unsigned digit = aissart_hex_value((uint8_t)cursor->text[cursor->next]);
        if (digit <= 9) {
            cursor->next++;
            return (uint8_t)digit;
        }
    }
    return AISSART_AIVDM_NO_SEQUENCE;
}

static uint8_t take_channel(field_cursor_t *cursor)
{
    if (take_character(cursor, 'A') || take_character(cursor, '1')) {
        return AISSART_CHANNEL_A;
    }
    if (take_character(cursor, 'B') || take_character(cursor, '2')) {
        return AISSART_CHANNEL_B;
    }
    return AISSART_CHANNEL_UNKNOWN;
}

static bool take_envelope(field_cursor_t *cursor, aissart_aivdm_sentence_t *sentence)
{
    sentence->part_count = take_digit(cursor);
    bool separated = take_character(cursor, ',');
    sentence->part = take_digit(cursor);
    separated = take_character(cursor, ',') && separated;
    sentence->envelope.sequence = take_digit(cursor);
    separated = take_character(cursor, ',') && separated;
    sentence->envelope.channel = take_channel(cursor);
    return take_character(cursor, ',') && separated && sentence->part_count <= 9 &&
           sentence->part >= 1 && sentence->part <= sentence->part_count;
}

static bool is_payload_character(char character)
{
    return (character >= '0' && character <= 'W') || (character >= '`' && character <= 'w');
}

static aissart_status_t take_payload(field_cursor_t *cursor, aissart_aivdm_sentence_t *sentence)
{
    const size_t start = cursor->next;

    for (; cursor->next < cursor->end && cursor->text[cursor->next] != ','; cursor->next++) {
        if (!is_payload_character(cursor->text[cursor->next])) {
            return AISSART_ERROR_CHARACTER;
        }
    }
    sentence->payload = &cursor->text[start];
    sentence->payload_length = cursor->next - start;
    (void)take_character(cursor, ',');
    sentence->fill_bits = take_digit(cursor);
    const bool field_ends = cursor->next == cursor->end || take_character(cursor, ',');
    const unsigned most_fill = sentence->payload_length > 0 ? 5 : 0;
    return field_ends && sentence->fill_bits <= most_fill ? AISSART_OK : AISSART_ERROR_FORMAT;
}

/* Verifies the checksum, and finds the `*` before it. */
static aissart_status_t check_sentence(const char *text, size_t length, size_t *star)
{
    uint8_t checksum = 0;
    size_t i = 1;

    for (; i < length && text[i] != '*'; i++) {
        checksum ^= (uint8_t)text[i];
    }
    if (i + 2 >= length) {
        return AISSART_ERROR_FORMAT;
    }
    *star = i;
    const unsigned stated =
        aissart_hex_value((uint8_t)text[i + 1]) << 4 | aissart_hex_value((uint8_t)text[i + 2]);
    return stated == checksum ? AISSART_OK : AISSART_ERROR_CHECKSUM;
}

aissart_status_t aissart_aivdm_decode(const char *text, size_t length,
                                      aissart_aivdm_sentence_t *sentence)
{
    field_cursor_t cursor = {text, ADDRESS_LENGTH, 0};
    aissart_aivdm_sentence_t found = {0};

    if (text == NULL || sentence == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (length < ADDRESS_LENGTH || text[0] != '!') {
        return AISSART_ERROR_FORMAT;
    }
    found.envelope.own = text[5] == 'O';
    if (text[3] != 'V' || text[4] != 'D' || (text[5] != 'M' && !found.envelope.own) ||
        text[6] != ',') {
        return AISSART_ERROR_MESSAGE_TYPE;
    }
    aissart_status_t status = check_sentence(text, length, &cursor.end);
    if (status != AISSART_OK) {
        return status;
    }
    found.length = cursor.end + 3;
    status = take_envelope(&cursor, &found) ? take_payload(&cursor, &found) : AISSART_ERROR_FORMAT;
    if (status == AISSART_OK) {
        *sentence = found;
    }
    return status;
}

aissart_status_t aissart_aivdm_append(const aissart_aivdm_sentence_t *sentence, uint8_t *message,
                                      size_t capacity, size_t *bit_count)
{
    if (sentence == NULL || sentence->payload == NULL || message == NULL || bit_count == NULL) {
        return AISSART_ERROR_NULL;
    }
    const size_t length = sentence->payload_length;
    if (length > MESSAGE_MAX_BITS / 6 || *bit_count > MESSAGE_MAX_BITS || sentence->fill_bits > 5) {
        return AISSART_ERROR_LENGTH;
    }
    const size_t total_bits = *bit_count + (length > 0 ? length * 6 - sentence->fill_bits : 0);
    if (total_bits > MESSAGE_MAX_BITS) {
        return AISSART_ERROR_LENGTH;
    }
    if (capacity < (total_bits + 7) / 8) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    aissart_field_writer_t writer = {message, *bit_count};
    for (size_t i = 0; i < length; i++) {
        const unsigned character = (uint8_t)sentence->payload[i];
        const unsigned fill = i + 1 == length ? sentence->fill_bits : 0U;
        aissart_field_put(&writer, (character - (character < '`' ? 48U : 56U)) >> fill, 6 - fill);
    }
    *bit_count = total_bits;
    return AISSART_OK;
}
