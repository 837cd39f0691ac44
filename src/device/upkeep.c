#include "upkeep.h"

#define READ_TRIES 60U  /* One a second: reading wears nothing, and a resume may wait for it. */
#define WRITE_TRIES 14U /* The pause doubles from 1 s, so they take over two hours. */

void aissart_upkeep_ask(aissart_store_t *store, uint8_t writes)
{
    if (writes > store->writes_due) {
        store->writes_due = writes;
    }
    store->failures = 0;
}

bool aissart_upkeep_has_work(const aissart_store_t *store)
{
    if (store->is_unreadable) {
        return store->failures < READ_TRIES;
    }
    return store->write != NULL && store->writes_due != AISSART_WRITE_NOTHING &&
           store->failures < WRITE_TRIES;
}

aissart_upkeep_result_t aissart_upkeep_work(aissart_store_t *store, void *board, uint8_t *bytes)
{
    const uint8_t failures = store->failures;

    store->failures = 0;
    if (store->is_unreadable) {
        if (aissart_store_load(store, board, bytes)) {
            return AISSART_UPKEEP_FOUND;
        }
        if (!store->is_unreadable) {
            return AISSART_UPKEEP_DONE;
        }
    } else if (aissart_store_save(store, board, bytes)) {
        store->writes_due =
            store->writes_due > AISSART_WRITE_ONE ? AISSART_WRITE_SPARE : AISSART_WRITE_NOTHING;
        return AISSART_UPKEEP_DONE;
    }
    store->failures = (uint8_t)(failures + 1);
    return AISSART_UPKEEP_FAILED;
}

uint32_t aissart_upkeep_pause_s(const aissart_store_t *store)
{
    if (store->is_unreadable || store->failures > WRITE_TRIES) {
        return 1;
    }
    return UINT32_C(1) << store->failures >> 1;
}
