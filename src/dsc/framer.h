/* The state behind aissart_dsc_decoder_t, which the controller embeds. */
#ifndef AISSART_DSC_FRAMER_H
#define AISSART_DSC_FRAMER_H

#include "doubts.h"

#define AISSART_DSC_HISTORY_LONGS (AISSART_DSC_RX_PHASINGS * AISSART_DSC_PAIR_BITS / 32)

/* All zero is waiting for a call. */
typedef struct {
    aissart_dsc_doubts_t doubts;
    uint8_t bits_to_go; /* Until the next symbol is taken; 0 outside a call. */
    uint8_t confidence; /* The phasing symbols that began it. */
    uint8_t length;     /* Of the symbols so far. */
    aissart_dsc_symbols_t call;
    uint32_t history[AISSART_DSC_HISTORY_LONGS]; /* The oldest bit is the lowest of the first. */
} aissart_dsc_framer_t;

aissart_dsc_heard_t aissart_dsc_framer_take(aissart_dsc_framer_t *framer, bool bit);

static inline bool aissart_dsc_framer_is_in_call(const aissart_dsc_framer_t *framer)
{
    return framer->bits_to_go != 0;
}

#endif
