#include "upkeep.h"

#define READ_TRIES 60U /* One a second: reading wears nothing, and a resume may wait for it. */
/* The second is at once. The pause then doubles from 1 s, to over an hour. */
#define WRITE_TRIES 15U

bool aissart_upkeep_has_work(const aissart_store_t *store)
{
    if (store->unread_copies != 0) {
        return store->failures < READ_TRIES;
    }
    return store->write != NULL && store->writes_due != AISSART_WRITE_NOTHING &&
           store->failures < WRITE_TRIES;
}

aissart_upkeep_result_t aissart_upkeep_work(aissart_store_t *store, void *board, uint8_t *bytes,
                                            bool is_expendable)
{
    const uint8_t failures = store->failures;
    const bool may_risk = is_expendable && store->writes_due == AISSART_WRITE_BOTH;
    const bool is_over_newest = may_risk && failures % 2 == 1 && store->has_good_copy;

    store->failures = 0;
    /* Unless neither copy answers, there is one that holds nothing and can be used. */
    if (may_risk && store->unread_copies != AISSART_BOTH_COPIES) {
        store->unread_copies = 0;
    }
    if (store->unread_copies != 0) {
        if (aissart_store_load(store, board, bytes)) {
            return AISSART_UPKEEP_FOUND;
        }
        if (store->unread_copies == 0) {
            return AISSART_UPKEEP_DONE;
        }
    } else if (aissart_store_write(store, board, bytes, is_over_newest)) {
        store->writes_due =
            store->writes_due > AISSART_WRITE_ONE ? AISSART_WRITE_SPARE : AISSART_WRITE_NOTHING;
        return AISSART_UPKEEP_DONE;
    }
    store->failures = (uint8_t)(failures + 1);
    return AISSART_UPKEEP_FAILED;
}

uint32_t aissart_upkeep_pause_s(const aissart_store_t *store)
{
    if (store->unread_copies != 0 || store->failures > WRITE_TRIES) {
        return 1;
    }
    return UINT32_C(1) << store->failures >> 2;
}
