/*
 * A call's bits. After the dot pattern, two rows take turns, and RX repeats DX two places later:
 *
 *     DX: six phasing symbols    F F fields E ECC  E   E   expansion E ECC E E
 *     RX: eight phasing symbols  F F fields E ECC 126 126  expansion E ECC
 */
#include "symbol.h"

#define DOT_BITS 20U
#define END_REPEATS 2U
#define SHORTEST_CALL 2U /* A format specifier and an end symbol. */

uint16_t aissart_dsc_count_bits(const aissart_dsc_symbols_t *symbols)
{
    if (symbols == NULL || symbols->count < SHORTEST_CALL) {
        return 0;
    }
    unsigned stored = symbols->count + 1U;
    unsigned unstored = AISSART_DSC_RX_PHASINGS + 1U; /* With the second format specifier. */

    if (symbols->expansion_count > 0) {
        stored += symbols->expansion_count + 1U;
        unstored += END_REPEATS;
    }
    if (stored > AISSART_DSC_MAX_SYMBOLS) {
        return 0;
    }
    return (uint16_t)(DOT_BITS + AISSART_DSC_PAIR_BITS * (stored + unstored));
}

/* `place` counts from the end of a row's phasing. */
static unsigned symbol_after_phasing(const aissart_dsc_symbols_t *symbols, unsigned place,
                                     bool is_rx)
{
    const unsigned index = place > 0 ? place - 1 : 0;
    const unsigned expansion = symbols->count + 1U + END_REPEATS;

    if (index <= symbols->count) {
        return symbols->symbols[index];
    }
    if (index >= expansion && index <= expansion + symbols->expansion_count) {
        return symbols->symbols[index - END_REPEATS];
    }
    return is_rx ? AISSART_DSC_NO_INFORMATION : symbols->symbols[symbols->count - 1];
}

static unsigned symbol_on_air(const aissart_dsc_symbols_t *symbols, unsigned place)
{
    const bool is_rx = place % 2 == 1;
    const unsigned phasings = is_rx ? AISSART_DSC_RX_PHASINGS : AISSART_DSC_DX_PHASINGS;
    const unsigned pair = place / 2;

    return pair < phasings ? aissart_dsc_phasing_at(place)
                           : symbol_after_phasing(symbols, pair - phasings, is_rx);
}

int aissart_dsc_get_bit(const aissart_dsc_symbols_t *symbols, uint16_t index)
{
    if (index >= aissart_dsc_count_bits(symbols)) {
        return AISSART_DSC_NO_BIT;
    }
    if (index < DOT_BITS) {
        return (int)(index % 2U);
    }
    const unsigned place = (index - DOT_BITS) / AISSART_DSC_WORD_BITS;
    const unsigned bit = (index - DOT_BITS) % AISSART_DSC_WORD_BITS;

    return (int)(aissart_dsc_word_of(symbol_on_air(symbols, place)) >> bit & 1U);
}
