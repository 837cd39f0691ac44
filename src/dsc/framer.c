/* Finds calls in bits. air.c shows the two rows, and ITU-R M.493-16 3.3 and 4.2 give the rules. */
#include "framer.h"

#include "../core/layout.h"

#define LEAST_PHASING 3U /* Symbols, of which at least one is in RX. */

/*
 * Places in the history. A symbol is taken when the next has both of its copies too, since that may
 * be the ECC. If so, DX has just repeated the end symbol twice.
 */
enum { DX_COPY = 8, NEXT_DX_COPY = 10, FIRST_REPEAT = 12, RX_COPY, SECOND_REPEAT, NEXT_RX_COPY };

#define NEWEST NEXT_RX_COPY
#define LEAST_PHASING_SYMBOL (AISSART_DSC_FIRST_RX_PHASING + 1 - AISSART_DSC_RX_PHASINGS)

#define FORMAT_PLACE 19U      /* On the air, of the format specifier's last copy. */
#define PAIRS_TO_FIELDS 2U    /* From there. */
#define PAIRS_TO_EXPANSION 4U /* From the ECC. */

AISSART_ASSERT_SPARE(aissart_dsc_framer_t, aissart_dsc_decoder_t, 16);

static void remember(aissart_dsc_framer_t *framer, bool bit)
{
    uint32_t carry = bit ? 1U : 0U;

    for (size_t i = AISSART_DSC_HISTORY_LONGS; i > 0; i--) {
        const uint32_t bits = framer->history[i - 1];

        framer->history[i - 1] = bits >> 1 | carry << 31;
        carry = bits;
    }
}

static unsigned word_at(const aissart_dsc_framer_t *framer, unsigned place)
{
    const unsigned first = place * AISSART_DSC_WORD_BITS;
    const uint32_t *history = framer->history;
    const uint32_t low = history[first / 32] >> first % 32;
    const uint32_t high = history[(first + AISSART_DSC_WORD_BITS - 1) / 32] << 1;

    return (unsigned)((low | high << (31 - first % 32)) & ((1U << AISSART_DSC_WORD_BITS) - 1));
}

static unsigned symbol_at(const aissart_dsc_framer_t *framer, unsigned place)
{
    return aissart_dsc_symbol_in(word_at(framer, place));
}

static bool is_at(const aissart_dsc_framer_t *framer, unsigned place, unsigned symbol)
{
    return symbol_at(framer, place) == symbol;
}

/* If the newest symbol is at that place. DX alone cannot tell its places apart, and so counts for
 * nothing. */
static unsigned count_phasing(const aissart_dsc_framer_t *framer, unsigned newest)
{
    unsigned count = 0;
    unsigned has_rx = 0;

    for (unsigned age = 0; age <= newest; age++) {
        if (is_at(framer, NEWEST - age, aissart_dsc_phasing_at(newest - age))) {
            count++;
            has_rx |= (newest - age) % 2;
        }
    }
    return has_rx != 0 ? count : 0;
}

/* At a place in DX, and where RX repeats it. */
static unsigned count_copies(const aissart_dsc_framer_t *framer, unsigned dx_place, unsigned symbol)
{
    return (is_at(framer, dx_place, symbol) ? 1U : 0U) +
           (is_at(framer, dx_place + RX_COPY - DX_COPY, symbol) ? 1U : 0U);
}

static void wait_for_pairs(aissart_dsc_framer_t *framer, unsigned count)
{
    framer->bits_to_go = (uint8_t)(count * AISSART_DSC_PAIR_BITS);
}

/* Those of a call to all ships must be read in both of their places, against false alarms. */
static bool is_format(unsigned symbol, bool is_twice)
{
    if (symbol == AISSART_DSC_IN_DISTRESS || symbol == AISSART_DSC_TO_ALL) {
        return is_twice;
    }
    return symbol == AISSART_DSC_TO_STATION || symbol == AISSART_DSC_TO_GROUP ||
           symbol == AISSART_DSC_TO_AREA || symbol == AISSART_DSC_TO_SERVICE;
}

/* The one that most of the four copies show. */
static void take_format(aissart_dsc_framer_t *framer)
{
    static const uint8_t places[] = {DX_COPY, NEXT_DX_COPY, RX_COPY, NEXT_RX_COPY};
    unsigned most_votes = 0;

    for (unsigned i = 0; i < sizeof places; i++) {
        const unsigned symbol = symbol_at(framer, places[i]);
        const unsigned first = count_copies(framer, DX_COPY, symbol);
        const unsigned second = count_copies(framer, NEXT_DX_COPY, symbol);

        if (first + second > most_votes && is_format(symbol, first > 0 && second > 0)) {
            most_votes = first + second;
            framer->call.symbols[0] = (uint8_t)symbol;
        }
    }
    if (most_votes > 0) {
        framer->doubts.lone_count = (uint8_t)(sizeof places - most_votes);
        framer->length = 1;
        wait_for_pairs(framer, PAIRS_TO_FIELDS);
    }
}

/* An ECC that equals the end symbol makes it seem to repeat early, after the last two fields. */
static bool can_end_with(const aissart_dsc_framer_t *framer, unsigned end)
{
    const unsigned ecc = aissart_dsc_sum(framer->call.symbols, framer->length) ^ end;

    return (framer->doubts.rival_count | framer->doubts.hole_index) != 0 ||
           count_copies(framer, NEXT_DX_COPY, ecc) > 0;
}

/* Of its four copies, the repeats can be believed only where the first two leave a doubt. */
static unsigned find_end(const aissart_dsc_framer_t *framer)
{
    const unsigned dx = symbol_at(framer, DX_COPY);
    const unsigned rx = symbol_at(framer, RX_COPY);
    const unsigned repeat = symbol_at(framer, FIRST_REPEAT);
    const unsigned shared = dx & rx; /* An unreadable copy is all ones, and so yields. */
    const bool is_certain =
        shared != AISSART_DSC_UNREADABLE && (dx == rx || (dx | rx) == AISSART_DSC_UNREADABLE);

    if (is_certain) {
        return shared;
    }
    return is_at(framer, SECOND_REPEAT, repeat) && can_end_with(framer, repeat)
               ? repeat
               : AISSART_DSC_UNREADABLE;
}

/* Returns whether the block can still be mended. */
static bool merge_copies(aissart_dsc_framer_t *framer, unsigned index, unsigned dx_place)
{
    const unsigned symbol =
        aissart_dsc_doubts_merge(&framer->doubts, index, word_at(framer, dx_place),
                                 word_at(framer, dx_place + RX_COPY - DX_COPY));

    framer->call.symbols[index] = (uint8_t)symbol;
    return symbol != AISSART_DSC_UNREADABLE;
}

static aissart_dsc_heard_t end_block(aissart_dsc_framer_t *framer, unsigned end)
{
    aissart_dsc_symbols_t *call = &framer->call;
    const unsigned ecc_index = framer->length + 1U;

    if (count_copies(framer, DX_COPY, end) < 2) {
        framer->doubts.lone_count++;
    }
    call->symbols[framer->length] = (uint8_t)end;
    /* A call sums to 0, and so adds nothing to the sum of its expansion. */
    if (!merge_copies(framer, ecc_index, NEXT_DX_COPY) || framer->doubts.hole_index == ecc_index ||
        !aissart_dsc_doubts_settle(&framer->doubts, aissart_dsc_sum(call->symbols, ecc_index + 1),
                                   call)) {
        return AISSART_DSC_HEARD_NOTHING;
    }
    if (call->count > 0) {
        call->expansion_count = (uint8_t)(framer->length - call->count);
        return AISSART_DSC_HEARD_EXPANSION;
    }
    call->count = (uint8_t)ecc_index;
    framer->length = (uint8_t)(ecc_index + 1);
    framer->confidence = 0;
    aissart_layout_clear(&framer->doubts, sizeof framer->doubts);
    wait_for_pairs(framer, PAIRS_TO_EXPANSION);
    return AISSART_DSC_HEARD_CALL;
}

static aissart_dsc_heard_t take_symbol(aissart_dsc_framer_t *framer)
{
    if (framer->length + 2U > AISSART_DSC_MAX_SYMBOLS) {
        return AISSART_DSC_HEARD_NOTHING;
    }
    const unsigned end = find_end(framer);

    if (aissart_dsc_is_end(end)) {
        return end_block(framer, end);
    }
    if (merge_copies(framer, framer->length, DX_COPY)) {
        framer->length++;
        wait_for_pairs(framer, 1);
    }
    return AISSART_DSC_HEARD_NOTHING;
}

static void look_for_phasing(aissart_dsc_framer_t *framer)
{
    /* This runs for every bit, so it turns most of them away by the seven bits of the symbol. */
    const unsigned symbol = word_at(framer, NEWEST) & AISSART_DSC_SYMBOL_MASK;
    const bool may_be_phasing = symbol >= LEAST_PHASING_SYMBOL && is_at(framer, NEWEST, symbol);

    for (unsigned place = 0; may_be_phasing && place <= NEWEST; place++) {
        const unsigned count =
            symbol == aissart_dsc_phasing_at(place) ? count_phasing(framer, place) : 0;
        /* A sound call's own symbols may look like a little phasing, and must not end it. */
        const bool may_begin = !aissart_dsc_framer_is_in_call(framer) ||
                               count + framer->doubts.lone_count >= framer->confidence;

        if (count >= LEAST_PHASING && may_begin) {
            aissart_layout_clear(framer, offsetof(aissart_dsc_framer_t, history));
            framer->confidence = (uint8_t)count;
            /* With the present bit, which has yet to be counted. */
            framer->bits_to_go = (uint8_t)((FORMAT_PLACE - place) * AISSART_DSC_WORD_BITS + 1);
        }
    }
}

aissart_dsc_heard_t aissart_dsc_framer_take(aissart_dsc_framer_t *framer, bool bit)
{
    remember(framer, bit);
    look_for_phasing(framer);
    if (aissart_dsc_framer_is_in_call(framer) && --framer->bits_to_go == 0) {
        if (framer->length > 0) {
            return take_symbol(framer);
        }
        take_format(framer);
    }
    return AISSART_DSC_HEARD_NOTHING;
}

aissart_dsc_heard_t aissart_dsc_read_bit(aissart_dsc_decoder_t *decoder, bool bit,
                                         aissart_dsc_symbols_t *symbols)
{
    aissart_dsc_framer_t *framer = (aissart_dsc_framer_t *)decoder;

    if (decoder == NULL || symbols == NULL) {
        return AISSART_DSC_HEARD_NOTHING;
    }
    const aissart_dsc_heard_t heard = aissart_dsc_framer_take(framer, bit);

    if (heard != AISSART_DSC_HEARD_NOTHING) {
        *symbols = framer->call;
    }
    return heard;
}
