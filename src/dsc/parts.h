/*
 * A call between its fields and its symbols: ITU-R M.493-16 Annex 1, clauses 5 to 8 and Table A1-4.
 * The controller works at this level, and so links neither encode.c nor decode.c.
 */
#ifndef AISSART_DSC_PARTS_H
#define AISSART_DSC_PARTS_H

#include "symbol.h"

#define AISSART_DSC_KINDS (AISSART_DSC_TEST_ACK + 1U)
#define AISSART_DSC_LARGEST_MMSI UINT32_C(999999999)
/* The first symbol of the expansion of ITU-R M.821. */
#define AISSART_DSC_POSITION_EXPANSION 100U

enum { AISSART_DSC_FROM, AISSART_DSC_TO, AISSART_DSC_WHO, AISSART_DSC_PARTIES };

/* Places in a distress's story. The fractions of its position go into the expansion. */
enum {
    AISSART_DSC_AT_NATURE = 0,
    AISSART_DSC_AT_POSITION = 1,
    AISSART_DSC_AT_TIME = 6,
    AISSART_DSC_AT_COMMUNICATION = 8,
    AISSART_DSC_AT_FRACTIONS = 9,
    AISSART_DSC_STORY_SIZE = 13
};
#define AISSART_DSC_POSITION_SYMBOLS 5U
#define AISSART_DSC_TIME_SYMBOLS 2U
#define AISSART_DSC_FRACTION_SYMBOLS 2U

typedef struct {
    uint8_t kind;
    bool has_fractions;
    uint8_t story[AISSART_DSC_STORY_SIZE];
    uint32_t mmsis[AISSART_DSC_PARTIES]; /* The last is who is in distress. */
} aissart_dsc_parts_t;

static inline bool aissart_dsc_has_story(unsigned kind)
{
    return kind != AISSART_DSC_TEST && kind != AISSART_DSC_TEST_ACK;
}

/* The parts must be in range. */
void aissart_dsc_parts_join(const aissart_dsc_parts_t *parts, aissart_dsc_symbols_t *symbols);

/*
 * Returns whether the symbols are of some kind, and sets that and the identities that it has. A
 * self-cancel is laid out as an alert's acknowledgement, and comes out as that. Any story is just
 * before the end symbol.
 */
bool aissart_dsc_parts_split(const aissart_dsc_symbols_t *symbols, aissart_dsc_parts_t *parts);

/* Whether each symbol of a story is one that a distress call on VHF may have there. */
bool aissart_dsc_is_story(const uint8_t *story);

/* Puts a number's last digits, two in each symbol. */
void aissart_dsc_put_digits(uint8_t *at, uint32_t value, unsigned count);

#define AISSART_DSC_NO_NUMBER UINT32_MAX
/* Gives AISSART_DSC_NO_NUMBER if a symbol is a command. `count` is at most 4. */
uint32_t aissart_dsc_get_digits(const uint8_t *at, unsigned count);

#endif
