/* When the record is read and written. Nothing here can stop a transmission. */
#include "unit.h"

/* Two writes of 0.4 s and the longest lead time, with some to spare. */
#define QUIET_SLOTS 56U
#define WRITE_ATTEMPTS 8U
#define RETRY_SLOTS AISSART_SECONDS(8)

static void count_storage_error(aissart_unit_t *unit)
{
    unit->storage_errors++;
    unit->faults |= AISSART_FAULT_STORAGE;
}

void aissart_unit_load(aissart_unit_t *unit)
{
    aissart_store_t *store = &unit->store;
    uint8_t bytes[AISSART_RECORD_SIZE];

    store->format = AISSART_RECORD_FORMAT;
    store->size = AISSART_RECORD_SIZE;
    aissart_record_forget_position(&unit->record);
    if (store->read != NULL && aissart_store_load(store, unit->board.context, bytes)) {
        aissart_record_unpack(&unit->record, bytes);
        if (aissart_unit_is_identity(unit->record.mmsi, unit->settings.device)) {
            aissart_unit_take_identity(unit, unit->record.mmsi);
        }
    } else if (store->is_unreadable) {
        count_storage_error(unit);
    }
}

bool aissart_unit_save(aissart_unit_t *unit)
{
    uint8_t bytes[AISSART_RECORD_SIZE];

    if (unit->store.write == NULL) {
        return false;
    }
    aissart_record_pack(&unit->record, bytes);
    if (!aissart_store_save(&unit->store, unit->board.context, bytes)) {
        count_storage_error(unit);
        return false;
    }
    return true;
}

void aissart_unit_run_storage(aissart_unit_t *unit)
{
    /* Deactivated, or switched on after the battery was cut in distress. */
    if (unit->mode != AISSART_MODE_ACTIVE && (unit->record.flags & AISSART_RECORD_IS_ACTIVE) != 0) {
        unit->record.flags &= (uint8_t)~AISSART_RECORD_IS_ACTIVE;
        unit->writes_due = AISSART_BOTH_COPIES;
    }
    if (!unit->radio.is_off ||
        (unit->schedule.running && unit->schedule.slot < unit->clock.slot + QUIET_SLOTS)) {
        return;
    }
    while (unit->writes_due > 0 && aissart_clock_has_reached(&unit->clock, unit->retry_slot)) {
        if (aissart_unit_save(unit) || unit->store.write == NULL ||
            ++unit->failed_writes == WRITE_ATTEMPTS) {
            unit->writes_due--;
            unit->failed_writes = 0;
        } else {
            unit->retry_slot = unit->clock.slot + RETRY_SLOTS;
        }
    }
}
