/*
 * Keeps a store up to date through failures: it tries a write again, reads again what could not be
 * read, and knows whether the newest record is written. The owner has the clock and the record:
 *
 *     while (aissart_upkeep_has_work(store) && the pause is over) {
 *         pack the record into bytes;
 *         if (aissart_upkeep_work(store, board, bytes, ...) == AISSART_UPKEEP_FOUND) unpack them;
 *         pause for aissart_upkeep_pause_s(store);
 *     }
 */
#ifndef AISSART_DEVICE_UPKEEP_H
#define AISSART_DEVICE_UPKEEP_H

#include "store.h"

/* What is left to write, least first. */
enum {
    AISSART_WRITE_NOTHING,
    AISSART_WRITE_SPARE, /* The record is written, but its second copy is not. */
    AISSART_WRITE_ONE,
    AISSART_WRITE_BOTH
};

typedef enum {
    AISSART_UPKEEP_DONE,
    AISSART_UPKEEP_FOUND, /* The bytes now hold the stored record, which is new to the owner. */
    AISSART_UPKEEP_FAILED
} aissart_upkeep_result_t;

/* Adds to the work, and starts the tries afresh: the owner ends its pause. */
static inline void aissart_upkeep_ask(aissart_store_t *store, uint8_t writes)
{
    if (writes > store->writes_due) {
        store->writes_due = writes;
    }
    store->failures = 0;
}

bool aissart_upkeep_has_work(const aissart_store_t *store);

/* Makes one try: a read if the record has not been read yet, and otherwise a write. If a copy is
 * dead, AISSART_WRITE_BOTH goes over the only good one, provided that the record is expendable:
 * losing it would be no worse than keeping the old. */
aissart_upkeep_result_t aissart_upkeep_work(aissart_store_t *store, void *board, uint8_t *bytes,
                                            bool is_expendable);

/* From the latest try to the next. */
uint32_t aissart_upkeep_pause_s(const aissart_store_t *store);

/* Whether a power cut now would lose nothing that was asked for. An unread record may be out of
 * date. */
static inline bool aissart_upkeep_is_written(const aissart_store_t *store)
{
    return store->writes_due <= AISSART_WRITE_SPARE && store->unread_copies == 0;
}

#endif
