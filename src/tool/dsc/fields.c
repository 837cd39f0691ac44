/* The layouts and symbols are those of ITU-R M.493-16, Tables A1-3 and A1-4. */
#include "fields.h"

#include <string.h>

enum { TO_AREA = 102, ALERT = 112, TO_GROUP = 114, TO_ALL = 116, TO_STATION = 120 }; /* Formats. */
enum { ROUTINE = 100, SAFETY = 108, URGENCY = 110, DISTRESS = 112 };      /* Categories. */
enum { TELEPHONY = 100, ACKNOWLEDGEMENT = 110, RELAY = 112, TEST = 118 }; /* Telecommands. */
enum { END_ANSWERING = 122, END = 127 };

#define FIRST_COMMAND 100 /* A symbol below it is two digits. */
#define IDENTITY_SIZE 5U
#define STORY_SIZE 9U   /* Nature, position, time and communication. */
#define REQUEST_SIZE 8U /* Two telecommands and two frequencies. */
#define VHF_CHANNEL 90  /* In place of a frequency's first digits. */

static const char *const natures[] = {
    "fire or explosion", "flooding", "collision",           "grounding",
    "listing",           "sinking",  "disabled and adrift", "undesignated distress",
    "abandoning ship",   "piracy",   "man overboard",       NULL,
    "EPIRB emission",
};

static long number_at(const uint8_t *at, size_t size)
{
    long number = 0;

    for (size_t i = 0; i < size; i++) {
        if (at[i] >= FIRST_COMMAND) {
            return ABSENT;
        }
        number = number * 100 + at[i];
    }
    return number;
}

/* The tenth digit is no part of it. */
static long identity_at(const uint8_t *at)
{
    const long start = number_at(at, IDENTITY_SIZE - 1);
    const long end = number_at(&at[IDENTITY_SIZE - 1], 1);

    return start == ABSENT || end == ABSENT ? ABSENT : start * 10 + end / 10;
}

/* Every call about a distress ends as an alert does, so the library can read it as one. */
static bool read_story(const aissart_dsc_symbols_t *symbols, size_t place, call_fields_t *fields)
{
    enum { STORY = 1 + IDENTITY_SIZE, COUNT = STORY + STORY_SIZE + 1 };
    aissart_dsc_symbols_t alert = {COUNT, symbols->expansion_count,
                                   .symbols = {ALERT, [COUNT - 1] = END}};

    if (place + STORY_SIZE + 1 != symbols->count) {
        return false;
    }
    memcpy(&alert.symbols[STORY], &symbols->symbols[place], STORY_SIZE);
    for (size_t i = 0; i < COUNT; i++) {
        alert.symbols[COUNT] ^= alert.symbols[i];
    }
    memcpy(&alert.symbols[COUNT + 1], &symbols->symbols[symbols->count + 1],
           AISSART_DSC_MAX_SYMBOLS - (symbols->count + 1U));
    fields->alert.size = sizeof fields->alert;
    if (aissart_dsc_decode(&alert, &fields->alert) != AISSART_OK) {
        return false;
    }
    fields->nature = natures[fields->alert.nature - FIRST_COMMAND];
    fields->is_whole = true;
    return true;
}

static bool is_answer(const aissart_dsc_symbols_t *symbols)
{
    return symbols->symbols[symbols->count - 1] == END_ANSWERING;
}

/* This and the next begin at the first telecommand, and return the kind or NULL. */
static const char *read_distress(const aissart_dsc_symbols_t *symbols, size_t place,
                                 call_fields_t *fields)
{
    const uint8_t *at = &symbols->symbols[place];

    if (!read_story(symbols, place + 1 + IDENTITY_SIZE, fields)) {
        return NULL;
    }
    fields->distress_mmsi = identity_at(&at[1]);
    if (at[0] == RELAY) {
        return is_answer(symbols) ? "distress relay acknowledgement" : "distress relay";
    }
    if (at[0] != ACKNOWLEDGEMENT) {
        return NULL;
    }
    return fields->distress_mmsi == fields->from_mmsi ? "distress self-cancel"
                                                      : "distress acknowledgement";
}

static const char *read_request(const aissart_dsc_symbols_t *symbols, size_t place,
                                unsigned category, call_fields_t *fields)
{
    const uint8_t *at = &symbols->symbols[place];
    const bool is_usual = place + REQUEST_SIZE + 1 == symbols->count;

    if (is_usual && at[0] == TEST) {
        fields->is_whole = true;
        return is_answer(symbols) ? "test acknowledgement" : "test call";
    }
    if (is_usual && at[0] == TELEPHONY && at[2] == VHF_CHANNEL) {
        fields->channel = number_at(&at[3], 2);
        fields->is_whole = fields->channel != ABSENT;
    }
    switch (category) {
    case ROUTINE:
        return is_answer(symbols) ? "routine acknowledgement" : "routine call";
    case SAFETY:
        return is_answer(symbols) ? "safety acknowledgement" : "safety call";
    case URGENCY:
        return is_answer(symbols) ? "urgency acknowledgement" : "urgency call";
    default:
        return NULL;
    }
}

/* Any call but an alert: an address unless it is to all ships, a category, and the sender. */
static const char *read_addressed(const aissart_dsc_symbols_t *symbols, call_fields_t *fields)
{
    static const char *const audiences[END + 1] = {
        [TO_AREA] = "an area", [TO_GROUP] = "group ", [TO_ALL] = "all ships", [TO_STATION] = ""};
    const unsigned format = symbols->symbols[0];
    const size_t category_place = format == TO_ALL ? 1 : 1 + IDENTITY_SIZE;
    const size_t place = category_place + 1 + IDENTITY_SIZE;
    const unsigned category = symbols->symbols[category_place];
    const bool has_identity = format == TO_GROUP || format == TO_STATION;

    fields->audience = audiences[format];
    fields->to_mmsi = has_identity ? identity_at(&symbols->symbols[1]) : ABSENT;
    fields->from_mmsi = identity_at(&symbols->symbols[category_place + 1]);
    if (fields->audience == NULL || place >= symbols->count ||
        (has_identity && fields->to_mmsi == ABSENT)) {
        return NULL;
    }
    return category == DISTRESS ? read_distress(symbols, place, fields)
                                : read_request(symbols, place, category, fields);
}

call_fields_t fields_of_call(const aissart_dsc_symbols_t *symbols)
{
    const call_fields_t unknown = {
        .from_mmsi = ABSENT, .to_mmsi = ABSENT, .distress_mmsi = ABSENT, .channel = ABSENT};
    call_fields_t fields = unknown;

    if (symbols->symbols[0] != ALERT) {
        fields.kind = read_addressed(symbols, &fields);
    } else if (read_story(symbols, 1 + IDENTITY_SIZE, &fields)) {
        fields.kind = "distress alert";
        fields.from_mmsi = fields.distress_mmsi = identity_at(&symbols->symbols[1]);
    }
    return fields.kind != NULL && fields.from_mmsi != ABSENT ? fields : unknown;
}
