#include "keeper.h"

#define LONGEST_INSISTENT_PAUSE_S 60U
#define PERIODS_IN_A_RUN 8U

bool aissart_keeper_open(aissart_keeper_t *keeper, void *board, uint8_t *bytes)
{
    if (keeper->store.read == NULL) {
        return false;
    }
    keeper->store.unread_copies = AISSART_BOTH_COPIES;
    const bool is_found = aissart_keeper_try(keeper, board, bytes, 0);
    aissart_keeper_ask(keeper, AISSART_WRITE_NOTHING); /* The owner's time has not begun. */
    return is_found;
}

void aissart_keeper_ask(aissart_keeper_t *keeper, uint8_t writes)
{
    aissart_upkeep_ask(&keeper->store, writes);
    keeper->try_at_s = 0;
}

void aissart_keeper_insist(aissart_keeper_t *keeper)
{
    aissart_store_t *store = &keeper->store;
    const bool is_tiring = !aissart_upkeep_has_work(store) ||
                           aissart_upkeep_pause_s(store) > LONGEST_INSISTENT_PAUSE_S;

    if (is_tiring && !aissart_upkeep_is_written(store)) {
        aissart_upkeep_ask(store, AISSART_WRITE_NOTHING);
    }
}

bool aissart_keeper_is_due(const aissart_keeper_t *keeper, aissart_uptime_t *uptime)
{
    return aissart_keeper_has_work(keeper) && aissart_uptime_has_reached(uptime, keeper->try_at_s);
}

static uint32_t next_try_s(const aissart_keeper_t *keeper, uint32_t now_s)
{
    const uint32_t pause_s = aissart_upkeep_pause_s(&keeper->store);
    /* The present second may be nearly over, and a write must get its whole pause. */
    const bool is_rounded_up = pause_s > 0 && !aissart_keeper_is_unread(keeper);

    return now_s + pause_s + (is_rounded_up ? 1U : 0U);
}

bool aissart_keeper_try(aissart_keeper_t *keeper, void *board, uint8_t *bytes, uint32_t now_s)
{
    const uint8_t writes_due = keeper->store.writes_due;
    /* For a read alone, the bytes need not have been packed. */
    const bool holds_distress =
        writes_due != AISSART_WRITE_NOTHING && keeper->holds_distress(bytes);
    /* A stored distress that still holds is never put at risk, nor a copy that may answer now. */
    const bool is_first_read = aissart_keeper_is_unread(keeper) && keeper->store.failures == 0;
    const bool is_expendable = !is_first_read && !(holds_distress && keeper->is_distress_stored);
    const aissart_upkeep_result_t result =
        aissart_upkeep_work(&keeper->store, board, bytes, is_expendable);

    if (result == AISSART_UPKEEP_FAILED) {
        keeper->errors++;
    } else if (result == AISSART_UPKEEP_FOUND) {
        keeper->is_distress_stored = keeper->holds_distress(bytes);
    } else if (keeper->store.writes_due != writes_due) {
        keeper->is_distress_stored = holds_distress;
    }
    const bool is_write_waiting = is_first_read && writes_due == AISSART_WRITE_BOTH;
    keeper->try_at_s = is_write_waiting ? now_s : next_try_s(keeper, now_s);
    return result == AISSART_UPKEEP_FOUND;
}

uint32_t aissart_keeper_period_after_s(uint32_t run_s)
{
    const uint32_t period_s = run_s / PERIODS_IN_A_RUN;

    if (period_s < AISSART_SHORTEST_SAVE_PERIOD_S) {
        return AISSART_SHORTEST_SAVE_PERIOD_S;
    }
    return period_s < AISSART_LONGEST_SAVE_PERIOD_S ? period_s : AISSART_LONGEST_SAVE_PERIOD_S;
}
