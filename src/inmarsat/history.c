#include "history.h"

#include <string.h>

#define LIFE_HOURS 72U /* After that, a station may use the number again. */

/* AISSART_EGC_HISTORY if it is not there. */
static size_t index_of(const aissart_egc_history_t *history, const uint8_t *identity)
{
    size_t index = 0;

    while (index < AISSART_EGC_HISTORY &&
           (history->heard[index].hours_left == 0 ||
            memcmp(history->heard[index].identity, identity, AISSART_EGC_IDENTITY_SIZE) != 0)) {
        index++;
    }
    return index;
}

bool aissart_egc_history_has(const aissart_egc_history_t *history, const uint8_t *identity)
{
    return index_of(history, identity) < AISSART_EGC_HISTORY;
}

void aissart_egc_history_note(aissart_egc_history_t *history, const uint8_t *identity)
{
    const size_t index = AISSART_EGC_HISTORY - 1;

    memmove(&history->heard[1], &history->heard[0], index * sizeof history->heard[0]);
    memcpy(history->heard[0].identity, identity, AISSART_EGC_IDENTITY_SIZE);
    history->heard[0].hours_left = LIFE_HOURS;
}

void aissart_egc_history_forget(aissart_egc_history_t *history, const uint8_t *identity)
{
    const size_t index = index_of(history, identity);

    if (index < AISSART_EGC_HISTORY) {
        history->heard[index].hours_left = 0;
    }
}

void aissart_egc_history_age(aissart_egc_history_t *history, unsigned hours)
{
    for (size_t i = 0; i < AISSART_EGC_HISTORY; i++) {
        const unsigned left = history->heard[i].hours_left;

        history->heard[i].hours_left = (uint8_t)(left > hours ? left - hours : 0);
    }
}
