/* Bytes to fields: framing, digits and the checksum. */
#include "../core/hex.h"
#include "parser.h"

enum { BETWEEN_SENTENCES, IN_BODY, AT_CHECKSUM_HIGH, AT_CHECKSUM_LOW };

#define NOT_A_LETTER (UINT32_C(1) << 31)

static void clear_field(aissart_nmea_field_t *field)
{
    field->digits = 0;
    field->letters = 0;
    field->word = 0;
    field->room = AISSART_NMEA_WHOLE_DIGITS;
    field->has_point = false;
}

static void begin_decimals(aissart_nmea_field_t *field)
{
    field->whole = field->digits;
    field->whole_length = (uint8_t)(AISSART_NMEA_WHOLE_DIGITS - field->room);
    field->digits = 0;
    field->room = AISSART_NMEA_DECIMALS;
    field->has_point = true;
}

static void drop_sentence(aissart_nmea_t *parser)
{
    parser->counts.damaged++;
    parser->scan_state = BETWEEN_SENTENCES;
}

/* Any character of a sentence's body but a digit. */
static void scan_symbol(aissart_nmea_t *parser, unsigned character)
{
    aissart_nmea_field_t *field = &parser->field;

    if (character == ',' || character == '*') {
        if (!field->has_point) {
            begin_decimals(field);
        }
        aissart_nmea_end_field(parser);
        clear_field(field);
        if (character == '*') {
            parser->scan_state = AT_CHECKSUM_HIGH;
            return;
        }
    } else if (character == '.' && !field->has_point) {
        begin_decimals(field);
    } else if (character >= 'A' && character <= 'Z') {
        field->letters |= UINT32_C(1) << (character - 'A');
        field->word = field->word << 5 | (character & 31U);
    } else if (character >= ' ' && character <= '~') {
        field->letters |= NOT_A_LETTER;
    } else {
        drop_sentence(parser);
    }
    parser->checksum ^= (uint8_t)character;
}

/* Returns whether this digit completes a right checksum. */
static bool scan_checksum(aissart_nmea_t *parser, unsigned character)
{
    const bool is_last = parser->scan_state == AT_CHECKSUM_LOW;
    const unsigned due = is_last ? parser->checksum & 15U : (unsigned)parser->checksum >> 4;

    if (aissart_hex_value(character) != due) {
        drop_sentence(parser);
        return false;
    }
    parser->scan_state = is_last ? BETWEEN_SENTENCES : AT_CHECKSUM_LOW;
    return is_last;
}

/* Returns whether this character completes a sentence. */
static bool scan_character(aissart_nmea_t *parser, unsigned character, uint32_t tick)
{
    if (parser->scan_state == IN_BODY && character - '0' <= 9) {
        parser->checksum ^= (uint8_t)character;
        if (parser->field.room > 0) {
            parser->field.room--;
            parser->field.digits = parser->field.digits * 10 + (character - '0');
        }
    } else if (character == '$') {
        if (parser->scan_state != BETWEEN_SENTENCES) {
            drop_sentence(parser);
        }
        parser->scan_state = IN_BODY;
        parser->checksum = 0;
        clear_field(&parser->field);
        aissart_nmea_begin_sentence(parser, tick);
    } else if (parser->scan_state == IN_BODY) {
        scan_symbol(parser, character);
    } else if (parser->scan_state != BETWEEN_SENTENCES) {
        return scan_checksum(parser, character);
    }
    return false;
}

bool aissart_nmea_scan(aissart_nmea_t *parser, aissart_gnss_input_t *input, aissart_fix_t *fix)
{
    const uint8_t *next = input->bytes;
    size_t left = input->size;
    bool has_fix = false;

    while (left > 0) {
        left--;
        if (scan_character(parser, *next++, input->tick) &&
            aissart_nmea_accept_sentence(parser, input->tick, fix)) {
            has_fix = true;
            break;
        }
    }
    input->bytes = next;
    input->size = left;
    return has_fix;
}
