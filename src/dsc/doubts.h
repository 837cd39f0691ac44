/* What the two copies of a block's symbols leave open, for its ECC to settle. */
#ifndef AISSART_DSC_DOUBTS_H
#define AISSART_DSC_DOUBTS_H

#include "symbol.h"

#define AISSART_DSC_MOST_RIVALS 3U

/* All zero is no doubt. An index is among the call's symbols, and the first is never in doubt. */
typedef struct {
    uint8_t lone_count; /* Symbols that only one copy vouches for. */
    uint8_t rival_count;
    uint8_t rival_indexes[AISSART_DSC_MOST_RIVALS]; /* Both copies are readable, but differ... */
    uint8_t rival_changes[AISSART_DSC_MOST_RIVALS]; /* ...in these bits. */
    uint8_t hole_index;                             /* Neither copy is readable, or 0. */
    uint16_t hole_words[2];
} aissart_dsc_doubts_t;

/* Returns the symbol to keep for now, or AISSART_DSC_UNREADABLE if the block is past mending. */
unsigned aissart_dsc_doubts_merge(aissart_dsc_doubts_t *doubts, unsigned index, unsigned dx_word,
                                  unsigned rx_word);

/* Mends the symbols, if just one way makes the ECC right. `sum` is of the block with its ECC. */
bool aissart_dsc_doubts_settle(const aissart_dsc_doubts_t *doubts, unsigned sum,
                               aissart_dsc_symbols_t *call);

#endif
