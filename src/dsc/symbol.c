#include "symbol.h"

#define SYMBOL_BITS 7U

unsigned aissart_dsc_phasing_at(unsigned place)
{
    const bool is_rx = place % 2 == 1;

    if (place / 2 >= (is_rx ? AISSART_DSC_RX_PHASINGS : AISSART_DSC_DX_PHASINGS)) {
        return AISSART_DSC_NO_PHASING;
    }
    return is_rx ? AISSART_DSC_FIRST_RX_PHASING - place / 2 : AISSART_DSC_DX_PHASING;
}

bool aissart_dsc_is_end(unsigned symbol)
{
    return symbol == AISSART_DSC_END || symbol == AISSART_DSC_END_ASKING ||
           symbol == AISSART_DSC_END_ANSWERING;
}

unsigned aissart_dsc_count_ones(unsigned bits)
{
    unsigned count = 0;

    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

unsigned aissart_dsc_word_of(unsigned symbol)
{
    const unsigned zeros = aissart_dsc_count_ones(~symbol & AISSART_DSC_SYMBOL_MASK);
    /* The count goes highest bit first, unlike the symbol. */
    const unsigned reversed = zeros >> 2 | (zeros & 2U) | (zeros & 1U) << 2;

    return (symbol & AISSART_DSC_SYMBOL_MASK) | reversed << SYMBOL_BITS;
}

unsigned aissart_dsc_symbol_in(unsigned word)
{
    return aissart_dsc_word_of(word) == word ? word & AISSART_DSC_SYMBOL_MASK
                                             : AISSART_DSC_UNREADABLE;
}

uint8_t aissart_dsc_sum(const uint8_t *symbols, unsigned count)
{
    uint8_t sum = 0;

    while (count > 0) {
        sum ^= symbols[--count];
    }
    return sum;
}
