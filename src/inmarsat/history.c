#include "history.h"

#include <string.h>

#define LIFE_HOURS 72U   /* After that, a station may use the number again. */
#define STALE_HOURS 25U  /* Most warnings are repeated at least daily. */
#define SAFE_ENTRIES 60U /* The latest are never given up, since echoes follow within minutes. */

/* AISSART_EGC_HISTORY if it is not there. */
static size_t index_of(const aissart_egc_history_t *history, const uint8_t *identity)
{
    size_t index = 0;

    while (index < AISSART_EGC_HISTORY &&
           (history->heard[index].hours_left == 0 ||
            !aissart_egc_is_same(history->heard[index].identity, identity))) {
        index++;
    }
    return index;
}

bool aissart_egc_history_has(const aissart_egc_history_t *history, const uint8_t *identity)
{
    return index_of(history, identity) < AISSART_EGC_HISTORY;
}

/* As good as random, and needs no state. */
static size_t hash_of(const uint8_t *identity)
{
    uint32_t hash = aissart_store_get(identity, AISSART_EGC_IDENTITY_SIZE);

    for (unsigned round = 0; round < 2; round++) {
        hash = (hash ^ hash >> 15) * UINT32_C(0x9E3779B1);
    }
    return (size_t)(hash >> 16);
}

/* Always to give up the oldest would forget each message of a long rotation just before its repeat.
 * So it is any of the stale entries, or failing those, any but the latest. */
static size_t index_to_give_up(const aissart_egc_history_t *history, const uint8_t *newcomer)
{
    size_t first = SAFE_ENTRIES;

    for (size_t i = AISSART_EGC_HISTORY; i > 0; i--) {
        const unsigned hours_left = history->heard[i - 1].hours_left;

        if (hours_left == 0) {
            return i - 1;
        }
        if (hours_left < LIFE_HOURS - STALE_HOURS) {
            first = i - 1;
        }
    }
    return first + hash_of(newcomer) % (AISSART_EGC_HISTORY - first);
}

void aissart_egc_history_note(aissart_egc_history_t *history, const uint8_t *identity)
{
    const size_t own = index_of(history, identity);
    const size_t index = own < AISSART_EGC_HISTORY ? own : index_to_give_up(history, identity);

    memmove(&history->heard[1], &history->heard[0], index * sizeof history->heard[0]);
    memcpy(history->heard[0].identity, identity, AISSART_EGC_IDENTITY_SIZE);
    history->heard[0].hours_left = LIFE_HOURS;
}

void aissart_egc_history_join(aissart_egc_history_t *history, const aissart_egc_history_t *newer)
{
    for (size_t i = AISSART_EGC_HISTORY; i > 0; i--) {
        if (newer->heard[i - 1].hours_left > 0) {
            aissart_egc_history_note(history, newer->heard[i - 1].identity);
        }
    }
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
