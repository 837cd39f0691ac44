/*
 * The upkeep of a record, for the controllers that count whole seconds. The owner has the record:
 *
 *     while (aissart_keeper_is_due(keeper, uptime)) {
 *         pack the record into bytes;
 *         if (aissart_keeper_try(keeper, board, bytes, now_s)) take the stored record from them;
 *     }
 */
#ifndef AISSART_DEVICE_KEEPER_H
#define AISSART_DEVICE_KEEPER_H

#include "upkeep.h"
#include "uptime.h"

/* Nothing is written so soon after a reset, which a write may have caused. */
#define AISSART_SHORTEST_SAVE_PERIOD_S 10U
#define AISSART_LONGEST_SAVE_PERIOD_S 3600U

/* The owner sets the store's format, size and callbacks, and `holds_distress`. */
typedef struct {
    aissart_store_t store;
    bool (*holds_distress)(const uint8_t *bytes);
    uint32_t try_at_s;
    uint32_t errors;
    bool is_distress_stored;
} aissart_keeper_t;

/* Makes the first read. Returns whether `bytes` now hold the stored record. */
bool aissart_keeper_open(aissart_keeper_t *keeper, void *board, uint8_t *bytes);

/* Adds to the work, and tries at once. AISSART_WRITE_NOTHING only starts the tries afresh. */
void aissart_keeper_ask(aissart_keeper_t *keeper, uint8_t writes);

/* For an owner that never sleeps, before each look at the work: the tries then have no end, and
 * are about a minute apart at most. */
void aissart_keeper_insist(aissart_keeper_t *keeper);

/* If there is work for later, the uptime's sleep ends for it. */
bool aissart_keeper_is_due(const aissart_keeper_t *keeper, aissart_uptime_t *uptime);

/* Writes `bytes`, unless the record must be read first. Returns whether that has just found it. */
bool aissart_keeper_try(aissart_keeper_t *keeper, void *board, uint8_t *bytes, uint32_t now_s);

/* The time to the next write of a running count, `run_s` after a reset. A reset hides how much of
 * that time had passed, so it is kept to a small share of the run. */
uint32_t aissart_keeper_period_after_s(uint32_t run_s);

static inline bool aissart_keeper_has_work(const aissart_keeper_t *keeper)
{
    return aissart_upkeep_has_work(&keeper->store);
}

static inline bool aissart_keeper_is_unread(const aissart_keeper_t *keeper)
{
    return keeper->store.unread_copies != 0;
}

#endif
