/* The public face of the schedule: checks arguments, and hides the state. */
#include "../core/layout.h"
#include "schedule.h"

#include <string.h>

AISSART_ASSERT_FITS(aissart_schedule_t, aissart_sotdma_t);

static aissart_status_t check_running(const aissart_sotdma_t *schedule)
{
    if (schedule == NULL) {
        return AISSART_ERROR_NULL;
    }
    return ((const aissart_schedule_t *)schedule)->running ? AISSART_OK : AISSART_NONE;
}

aissart_status_t aissart_sotdma_init(aissart_sotdma_t *schedule, uint32_t mmsi)
{
    if (schedule != NULL) {
        memset(schedule, 0, sizeof *schedule);
    }
    return aissart_sotdma_stir(schedule, mmsi);
}

aissart_status_t aissart_sotdma_stir(aissart_sotdma_t *schedule, uint32_t entropy)
{
    if (schedule == NULL) {
        return AISSART_ERROR_NULL;
    }
    aissart_schedule_stir((aissart_schedule_t *)schedule, entropy);
    return AISSART_OK;
}

aissart_status_t aissart_sotdma_start(aissart_sotdma_t *schedule, uint32_t earliest_slot,
                                      uint16_t slot_count, unsigned options)
{
    aissart_schedule_t *own = (aissart_schedule_t *)schedule;

    if (schedule == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (slot_count == 0 || (options & ~(AISSART_SOTDMA_TEST | AISSART_SOTDMA_START_ON_B)) != 0) {
        return AISSART_ERROR_RANGE;
    }
    aissart_schedule_start(own, earliest_slot + aissart_schedule_draw(own, slot_count), options);
    return AISSART_OK;
}

aissart_status_t aissart_sotdma_peek(const aissart_sotdma_t *schedule,
                                     aissart_sotdma_entry_t *entry)
{
    const aissart_schedule_t *own = (const aissart_schedule_t *)schedule;
    const aissart_status_t status = entry == NULL ? AISSART_ERROR_NULL : check_running(schedule);

    if (status == AISSART_OK) {
        entry->slot = own->slot;
        entry->channel = aissart_schedule_channel(own);
        entry->message_type = aissart_schedule_wants_text(own) ? 14 : 1;
        entry->index = own->index;
        entry->timeout = own->timeout;
    }
    return status;
}

aissart_status_t aissart_sotdma_announce(const aissart_sotdma_t *schedule, uint32_t utc_slot,
                                         bool synchronised, uint32_t *bits)
{
    const aissart_status_t status = bits == NULL ? AISSART_ERROR_NULL : check_running(schedule);

    if (status != AISSART_OK) {
        return status;
    }
    if (utc_slot >= AISSART_SLOTS_PER_DAY &&
        (utc_slot != AISSART_SOTDMA_UTC_UNKNOWN || synchronised)) {
        return AISSART_ERROR_RANGE;
    }
    *bits = aissart_schedule_announce((const aissart_schedule_t *)schedule, utc_slot, synchronised);
    return AISSART_OK;
}

aissart_status_t aissart_sotdma_advance(aissart_sotdma_t *schedule)
{
    const aissart_status_t status = check_running(schedule);

    if (status == AISSART_OK) {
        aissart_schedule_advance((aissart_schedule_t *)schedule);
    }
    return status;
}
