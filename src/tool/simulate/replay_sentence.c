#include "replay_sentence.h"

#include "../text/nmea.h"
#include "../text/utc.h"

#include <aissart/gnss.h>

#include <string.h>

static const char talker_symbols[TALKER_SYMBOLS + 1] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789?";

/* What follows the talker, or the P of a maker's own sentence. */
static const struct {
    const char *name;
    unsigned time_field;
} layouts[KIND_COUNT] = {
    [KIND_RMC] = {"RMC,", 1},     [KIND_GGA] = {"GGA,", 1}, [KIND_GNS] = {"GNS,", 1},
    [KIND_GLL] = {"GLL,", 5},     [KIND_ZDA] = {"ZDA,", 1}, [KIND_GBS] = {"GBS,", 1},
    [KIND_PUBX] = {"UBX,04,", 2}, [KIND_VTG] = {"VTG,", 0},
};

/* KIND_COUNT for any other. */
static sentence_kind_t kind_of(const char *body)
{
    const bool is_makers_own = body[0] == 'P';
    const char *name = &body[is_makers_own ? 1 : 2];

    for (unsigned kind = 0; kind < KIND_COUNT; kind++) {
        if (is_makers_own == (kind == KIND_PUBX) &&
            strncmp(name, layouts[kind].name, strlen(layouts[kind].name)) == 0) {
            return (sentence_kind_t)kind;
        }
    }
    return KIND_COUNT;
}

static bool read_sentence(char *text, log_sentence_t *sentence)
{
    const char *body = text + 1;
    const size_t length = strcspn(body, "*$\r\n");
    const sentence_kind_t kind = length >= sizeof "GPRMC," ? kind_of(body) : KIND_COUNT;

    if (kind == KIND_COUNT || !nmea_is_intact(body, length)) {
        return false;
    }
    sentence->text = text;
    sentence->size = length + strlen("$*00");
    sentence->day_ms =
        kind == KIND_VTG ? NO_TIME : utc_read_nmea_time(nmea_field(body, layouts[kind].time_field));
    sentence->kind = kind;
    return true;
}

bool replay_next_sentence(char **next, const char *end, log_sentence_t *sentence)
{
    for (char *text; (text = memchr(*next, '$', (size_t)(end - *next))) != NULL;) {
        *next = text + 1;
        if (read_sentence(text, sentence)) {
            return true;
        }
    }
    return false;
}

bool replay_is_position(sentence_kind_t kind)
{
    return kind <= KIND_GLL;
}

static unsigned symbol_of(char character)
{
    const char *symbol = character != '\0' ? strchr(talker_symbols, character) : NULL;

    return symbol != NULL ? (unsigned)(symbol - talker_symbols) : TALKER_SYMBOLS - 1;
}

unsigned replay_talker(const log_sentence_t *sentence)
{
    return symbol_of(sentence->text[1]) * TALKER_SYMBOLS + symbol_of(sentence->text[2]);
}

talker_name_t replay_talker_name(unsigned talker)
{
    return (talker_name_t){
        {talker_symbols[talker / TALKER_SYMBOLS], talker_symbols[talker % TALKER_SYMBOLS]}};
}

/* NMEA 0183 gives each constellation a talker that begins with G. BD and QZ are older. */
unsigned replay_family(const log_sentence_t *sentence)
{
    const char *talker = &sentence->text[1];
    const bool is_receiver = talker[0] == 'G' || strncmp(talker, "BD", 2) == 0 ||
                             strncmp(talker, "QZ", 2) == 0 || sentence->kind == KIND_PUBX;

    return is_receiver ? RECEIVER_FAMILY : replay_talker(sentence);
}

bool replay_holds_fix(const char *bytes, size_t size)
{
    aissart_gnss_input_t input = {(const uint8_t *)bytes, size, 0};
    aissart_fix_t fix = {.size = sizeof fix};
    aissart_gnss_t gnss;

    aissart_gnss_init(&gnss, AISSART_GNSS_WHEN_CLOSED);
    return aissart_gnss_read(&gnss, &input, &fix) == AISSART_OK ||
           aissart_gnss_finish(&gnss, &fix) == AISSART_OK;
}
