/* Any bits, without end, into a zeroed decoder; and any symbols into the calls that read them. */
#include "any.h"

#include <aissart/dsc.h>

#define ECC_COUNT 2

static void read_bits(void)
{
    static aissart_dsc_decoder_t decoder;
    aissart_dsc_symbols_t symbols;

    /* Bounds for Eva to try, not to trust: the most pairs that differ, and the last index. */
    /*@ widen_hints decoder, 3, 39; */
    while (anything != 0) {
        aissart_dsc_read_bit(&decoder, anything != 0, &symbols);
    }
}

static int read_symbols(const aissart_dsc_symbols_t *symbols)
{
    aissart_dsc_call_t call = {.size = sizeof call};

    aissart_dsc_decode(symbols, &call);
    return aissart_dsc_get_bit(symbols, (uint16_t)anything);
}

int main(void)
{
    aissart_dsc_symbols_t symbols;

    read_bits();
    fill_with_anything(&symbols, sizeof symbols);
    /* Intervals cannot bound the sum of two counts, so Eva takes every case of them apart. */
    /*@ split symbols.count; */
    if (symbols.expansion_count > (int)AISSART_DSC_MAX_SYMBOLS - ECC_COUNT - symbols.count) {
        return read_symbols(&symbols);
    }
    return read_symbols(&symbols);
}
