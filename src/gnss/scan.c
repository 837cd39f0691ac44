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

/* Any character of a sentence's body but a digit. Returns whether the body goes on. */
static bool scan_symbol(aissart_nmea_t *parser, unsigned character)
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
            return false;
        }
    } else if (character == '.' && !field->has_point) {
        begin_decimals(field);
    } else if (character >= 'A' && character <= 'Z') {
        field->letters |= UINT32_C(1) << (character - 'A');
        field->word = field->word << 5 | (character & 31U);
    } else if (character >= ' ' && character <= '~' && character != '$') {
        field->letters |= NOT_A_LETTER;
    } else {
        drop_sentence(parser);
        return false;
    }
    return true;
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

/* Runs to the end of the body or of the bytes, with what digits need held in registers. */
static const uint8_t *scan_body(aissart_nmea_t *parser, const uint8_t *next, const uint8_t *end)
{
    aissart_nmea_field_t *field = &parser->field;
    uint32_t digits = field->digits;
    unsigned room = field->room;
    unsigned checksum = parser->checksum;

    do {
        const unsigned character = *next;

        if (character - '0' > 9) {
            field->digits = digits;
            field->room = (uint8_t)room;
            if (!scan_symbol(parser, character)) {
                next += character != '$';
                break;
            }
            digits = field->digits;
            room = field->room;
        } else if (room > 0) {
            room--;
            digits = digits * 10 + (character - '0');
        }
        checksum ^= character;
    } while (++next != end);
    field->digits = digits;
    field->room = (uint8_t)room;
    parser->checksum = (uint8_t)checksum;
    return next;
}

static void start_sentence(aissart_nmea_t *parser, uint32_t tick)
{
    if (parser->scan_state != BETWEEN_SENTENCES) {
        drop_sentence(parser);
    }
    parser->scan_state = IN_BODY;
    parser->checksum = 0;
    clear_field(&parser->field);
    aissart_nmea_begin_sentence(parser, tick);
}

bool aissart_nmea_scan(aissart_nmea_t *parser, aissart_gnss_input_t *input, aissart_fix_t *fix)
{
    const uint8_t *next = input->bytes;
    const uint8_t *const end = input->size > 0 ? next + input->size : next;
    bool has_fix = false;

    while (next != end) {
        if (parser->scan_state == IN_BODY) {
            next = scan_body(parser, next, end);
            continue;
        }
        const unsigned character = *next++;
        if (character == '$') {
            start_sentence(parser, input->tick);
        } else if (parser->scan_state != BETWEEN_SENTENCES && scan_checksum(parser, character) &&
                   aissart_nmea_accept_sentence(parser, input->tick, fix)) {
            has_fix = true;
            break;
        }
    }
    input->bytes = next;
    input->size = next != end ? (size_t)(end - next) : 0;
    return has_fix;
}
