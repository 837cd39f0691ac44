#include "doubts.h"

#define MOST_WRONG_BITS_IN_A_HOLE 3U /* In its two copies together. */

unsigned aissart_dsc_doubts_merge(aissart_dsc_doubts_t *doubts, unsigned index, unsigned dx_word,
                                  unsigned rx_word)
{
    const unsigned dx = aissart_dsc_symbol_in(dx_word);
    const unsigned rx = aissart_dsc_symbol_in(rx_word);

    if (dx == AISSART_DSC_UNREADABLE && rx == AISSART_DSC_UNREADABLE) {
        if (doubts->hole_index != 0) {
            return AISSART_DSC_UNREADABLE;
        }
        doubts->hole_index = (uint8_t)index;
        doubts->hole_words[0] = (uint16_t)dx_word;
        doubts->hole_words[1] = (uint16_t)rx_word;
        return 0;
    }
    if (dx != rx) {
        doubts->lone_count++;
    }
    if (dx == AISSART_DSC_UNREADABLE) {
        return rx;
    }
    if (dx != rx && rx != AISSART_DSC_UNREADABLE && doubts->rival_count < AISSART_DSC_MOST_RIVALS) {
        doubts->rival_indexes[doubts->rival_count] = (uint8_t)index;
        doubts->rival_changes[doubts->rival_count++] = (uint8_t)(dx ^ rx);
    }
    return dx;
}

/*
 * A hole takes whatever the ECC is short of, so the ECC would pass any other error. If there may be
 * one, the symbol must at least look like what was received.
 */
static bool can_explain(const aissart_dsc_doubts_t *doubts, unsigned sum)
{
    if (doubts->hole_index == 0) {
        return sum == 0;
    }
    const unsigned word = aissart_dsc_word_of(sum);

    return doubts->lone_count == 0 ||
           aissart_dsc_count_ones(word ^ doubts->hole_words[0]) +
                   aissart_dsc_count_ones(word ^ doubts->hole_words[1]) <=
               MOST_WRONG_BITS_IN_A_HOLE;
}

/* Takes the other copy of each rival whose bit is set. Returns how that changes the sum. */
static unsigned swap_rivals(const aissart_dsc_doubts_t *doubts, unsigned choice, uint8_t *symbols)
{
    unsigned change = 0;

    for (unsigned i = 0; i < doubts->rival_count; i++) {
        if ((choice >> i & 1U) != 0) {
            symbols[doubts->rival_indexes[i]] ^= doubts->rival_changes[i];
            change ^= doubts->rival_changes[i];
        }
    }
    return change;
}

bool aissart_dsc_doubts_settle(const aissart_dsc_doubts_t *doubts, unsigned sum,
                               aissart_dsc_symbols_t *call)
{
    unsigned good_count = 0;
    unsigned good_choice = 0;

    for (unsigned choice = 0; choice < 1U << doubts->rival_count; choice++) {
        if (can_explain(doubts, sum ^ swap_rivals(doubts, choice, call->symbols))) {
            good_count++;
            good_choice = choice;
        }
        (void)swap_rivals(doubts, choice, call->symbols);
    }
    sum ^= swap_rivals(doubts, good_choice, call->symbols);
    if (doubts->hole_index != 0) {
        call->symbols[doubts->hole_index] = (uint8_t)sum;
        call->damage = AISSART_DSC_REBUILT;
    } else if (doubts->lone_count > 0 && call->damage == AISSART_DSC_CLEAN) {
        call->damage = AISSART_DSC_MENDED;
    }
    return good_count == 1;
}
