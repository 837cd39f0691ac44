#include "parts.h"

/* A layout lists commands, which stand for themselves, and these. */
enum { FROM = AISSART_DSC_FROM, TO = AISSART_DSC_TO, WHO = AISSART_DSC_WHO, STORY };

#define NONE AISSART_DSC_NO_INFORMATION
#define SAFETY 108U /* Categories. */
#define DISTRESS 112U
#define TELEPHONY 100U /* Telecommands. */
#define ACKNOWLEDGEMENT 110U
#define RELAY 112U
#define TEST 118U
#define EPIRB_EMISSION 112U /* A nature of distress. */

#define IDENTITY_SYMBOLS 5U /* Nine digits and a 0, which together would overflow. */

#define ANSWERED DISTRESS, FROM, ACKNOWLEDGEMENT, WHO, STORY
#define RELAYED TO, DISTRESS, FROM, RELAY, WHO, STORY
#define TESTED TO, SAFETY, FROM, TEST, NONE, NONE, NONE, NONE, NONE, NONE, NONE

/* Each ends with its end symbol. */
static const uint8_t layouts[AISSART_DSC_KINDS][13] = {
    [AISSART_DSC_ALERT] = {AISSART_DSC_IN_DISTRESS, FROM, STORY, AISSART_DSC_END},
    [AISSART_DSC_CANCEL] = {AISSART_DSC_TO_ALL, ANSWERED, AISSART_DSC_END},
    [AISSART_DSC_RELAY] = {AISSART_DSC_TO_STATION, RELAYED, AISSART_DSC_END_ASKING},
    [AISSART_DSC_GROUP_RELAY] = {AISSART_DSC_TO_GROUP, RELAYED, AISSART_DSC_END},
    [AISSART_DSC_TEST] = {AISSART_DSC_TO_STATION, TESTED, AISSART_DSC_END_ASKING},
    [AISSART_DSC_ALERT_ACK] = {AISSART_DSC_TO_ALL, ANSWERED, AISSART_DSC_END},
    [AISSART_DSC_RELAY_ACK] = {AISSART_DSC_TO_STATION, RELAYED, AISSART_DSC_END_ANSWERING},
    [AISSART_DSC_GROUP_RELAY_ACK] = {AISSART_DSC_TO_GROUP, RELAYED, AISSART_DSC_END_ANSWERING},
    [AISSART_DSC_TEST_ACK] = {AISSART_DSC_TO_STATION, TESTED, AISSART_DSC_END_ANSWERING},
};

void aissart_dsc_put_digits(uint8_t *at, uint32_t value, unsigned count)
{
    for (; count > 0; value /= 100) {
        at[--count] = (uint8_t)(value % 100);
    }
}

uint32_t aissart_dsc_get_digits(const uint8_t *at, unsigned count)
{
    uint32_t value = 0;

    for (unsigned i = 0; i < count; i++) {
        if (at[i] >= AISSART_DSC_FIRST_COMMAND) {
            return AISSART_DSC_NO_NUMBER;
        }
        value = value * 100 + at[i];
    }
    return value;
}

/* Returns the end of the copy. memcpy() would take 142 bytes of a small chip. */
static uint8_t *copy(uint8_t *to, const uint8_t *from, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        to[i] = from[i];
    }
    return to + count;
}

/* Adds the ECC, and returns the count without it. */
static uint8_t seal(uint8_t *first, uint8_t *end)
{
    *end = aissart_dsc_sum(first, (unsigned)(end - first));
    return (uint8_t)(end - first);
}

void aissart_dsc_parts_join(const aissart_dsc_parts_t *parts, aissart_dsc_symbols_t *symbols)
{
    const uint8_t *layout = layouts[parts->kind];
    uint8_t *at = symbols->symbols;
    unsigned item;

    do {
        item = *layout++;
        if (item < STORY) {
            const uint32_t mmsi = parts->mmsis[item];

            aissart_dsc_put_digits(at, mmsi / 10, IDENTITY_SYMBOLS - 1);
            at += IDENTITY_SYMBOLS - 1;
            *at++ = (uint8_t)(mmsi % 10 * 10);
        } else if (item == STORY) {
            at = copy(at, parts->story, AISSART_DSC_AT_FRACTIONS);
        } else {
            *at++ = (uint8_t)item;
        }
    } while (!aissart_dsc_is_end(item));
    symbols->count = seal(symbols->symbols, at++);
    symbols->expansion_count = 0;
    if (parts->has_fractions) {
        uint8_t *end =
            copy(&at[1], &parts->story[AISSART_DSC_AT_FRACTIONS], 2 * AISSART_DSC_FRACTION_SYMBOLS);

        at[0] = AISSART_DSC_POSITION_EXPANSION;
        *end++ = (uint8_t)item;
        symbols->expansion_count = seal(at, end);
    }
}

bool aissart_dsc_is_story(const uint8_t *story)
{
    const unsigned nature = story[AISSART_DSC_AT_NATURE];
    const unsigned communication = story[AISSART_DSC_AT_COMMUNICATION];
    const bool is_nature =
        (nature >= AISSART_DSC_FIRST_COMMAND && nature <= AISSART_DSC_MAN_OVERBOARD) ||
        nature == EPIRB_EMISSION;

    for (unsigned i = AISSART_DSC_AT_POSITION; i < AISSART_DSC_AT_COMMUNICATION; i++) {
        if (story[i] >= AISSART_DSC_FIRST_COMMAND) {
            return false;
        }
    }
    return is_nature && (communication == TELEPHONY || communication == NONE);
}

/* No layout is longer than the room for symbols, so the count can be checked last. */
static bool fits_layout(const aissart_dsc_symbols_t *symbols, const uint8_t *layout,
                        aissart_dsc_parts_t *parts)
{
    const uint8_t *at = symbols->symbols;

    for (;; layout++) {
        if (*layout < STORY) {
            const uint32_t start = aissart_dsc_get_digits(at, IDENTITY_SYMBOLS - 1);

            at += IDENTITY_SYMBOLS - 1;
            if (start == AISSART_DSC_NO_NUMBER || *at >= AISSART_DSC_FIRST_COMMAND) {
                return false;
            }
            parts->mmsis[*layout] = start * 10 + *at++ / 10U;
        } else if (*layout == STORY) {
            if (!aissart_dsc_is_story(at)) {
                return false;
            }
            at += AISSART_DSC_AT_FRACTIONS;
        } else if (*at++ != *layout) {
            return false;
        } else if (aissart_dsc_is_end(*layout)) {
            return at == &symbols->symbols[symbols->count];
        }
    }
}

bool aissart_dsc_parts_split(const aissart_dsc_symbols_t *symbols, aissart_dsc_parts_t *parts)
{
    for (unsigned kind = AISSART_DSC_KINDS; kind-- > 0;) {
        if (fits_layout(symbols, layouts[kind], parts)) {
            parts->kind = (uint8_t)kind;
            return true;
        }
    }
    return false;
}
