/* When the record is read and written. Nothing here can stop a transmission. */
#include "unit.h"

/* Two writes of 0.4 s and the longest lead time, with some to spare. */
#define QUIET_SLOTS 56U
#define BOTH_COPIES 2U
#define BURSTS_PER_WRITE 32U /* 180 writes in 96 hours. */
#define WRITE_ATTEMPTS 8U
#define RETRY_SLOTS AISSART_SECONDS(8)

static void count_storage_error(aissart_unit_t *unit)
{
    unit->storage.errors++;
    aissart_unit_note_fault(unit, AISSART_FAULT_STORAGE);
}

void aissart_unit_load(aissart_unit_t *unit)
{
    aissart_store_t *store = &unit->storage.store;
    uint8_t bytes[AISSART_RECORD_SIZE];

    aissart_unit_forget_place(unit);
    if (store->read != NULL && aissart_store_load(store, unit->board.context, bytes)) {
        aissart_record_unpack(&unit->storage.record, bytes);
        aissart_unit_restore_place(unit, bytes);
        if (aissart_unit_is_identity(unit->storage.record.mmsi, unit->settings.device)) {
            aissart_unit_take_identity(unit, unit->storage.record.mmsi);
        }
    } else if (store->is_unreadable) {
        count_storage_error(unit);
    }
}

void aissart_unit_open_storage(aissart_unit_t *unit, const aissart_hal_t *hal)
{
    aissart_store_t *store = &unit->storage.store;

    store->format = AISSART_RECORD_FORMAT;
    store->size = AISSART_RECORD_SIZE;
    store->read = hal->read_record;
    store->write = hal->write_record;
    aissart_unit_load(unit);
}

void aissart_unit_reset_storage(aissart_unit_t *unit)
{
    unit->storage.retry_slot = 0;
    unit->storage.bursts = 0;
}

static bool save_record(aissart_unit_t *unit)
{
    uint8_t bytes[AISSART_RECORD_SIZE];

    if (unit->storage.store.write == NULL) {
        return false;
    }
    aissart_record_pack(&unit->storage.record, &unit->position.place, bytes);
    if (!aissart_store_save(&unit->storage.store, unit->board.context, bytes)) {
        count_storage_error(unit);
        return false;
    }
    return true;
}

/* One good copy is a stored record. */
bool aissart_unit_replace_record(aissart_unit_t *unit, const aissart_record_t *record)
{
    const aissart_record_t before = unit->storage.record;

    unit->storage.record = *record;
    if (!save_record(unit)) {
        unit->storage.record = before;
        return false;
    }
    (void)save_record(unit);
    return true;
}

void aissart_unit_save_soon(aissart_unit_t *unit)
{
    if (unit->storage.writes_due == 0) {
        unit->storage.writes_due = 1;
    }
}

void aissart_unit_save_both_soon(aissart_unit_t *unit)
{
    unit->storage.writes_due = BOTH_COPIES;
}

void aissart_unit_record_distress(aissart_unit_t *unit)
{
    unit->storage.record.flags =
        AISSART_RECORD_WAS_ACTIVATED | AISSART_RECORD_IS_ACTIVE |
        (aissart_controls_are_armed(&unit->controls) ? AISSART_RECORD_IS_ARMED : 0);
    aissart_unit_save_both_soon(unit);
}

void aissart_unit_record_test(aissart_unit_t *unit)
{
    if (unit->storage.record.test_count < UINT16_MAX) {
        unit->storage.record.test_count++;
    }
    aissart_unit_save_soon(unit);
}

/* Bursts come once a minute on average, so they also count the time spent active. */
void aissart_unit_record_burst(aissart_unit_t *unit)
{
    if (unit->storage.record.active_minutes < UINT16_MAX) {
        unit->storage.record.active_minutes++;
    }
    if (++unit->storage.bursts % BURSTS_PER_WRITE == 0) {
        aissart_unit_save_soon(unit);
    }
}

void aissart_unit_record_leap_seconds(aissart_unit_t *unit, uint8_t count)
{
    unit->storage.record.leap_seconds = count;
}

void aissart_unit_run_storage(aissart_unit_t *unit)
{
    /* Deactivated, or switched on after the battery was cut in distress. */
    if (unit->modes.mode != AISSART_MODE_ACTIVE &&
        (unit->storage.record.flags & AISSART_RECORD_IS_ACTIVE) != 0) {
        unit->storage.record.flags &= (uint8_t)~AISSART_RECORD_IS_ACTIVE;
        unit->storage.writes_due = BOTH_COPIES;
    }
    if (!unit->radio.is_off ||
        (unit->schedule.running && unit->schedule.slot < unit->clock.slot + QUIET_SLOTS)) {
        return;
    }
    while (unit->storage.writes_due > 0 &&
           aissart_clock_has_reached(&unit->clock, unit->storage.retry_slot)) {
        if (save_record(unit) || unit->storage.store.write == NULL ||
            ++unit->storage.failed_writes == WRITE_ATTEMPTS) {
            unit->storage.writes_due--;
            unit->storage.failed_writes = 0;
        } else {
            unit->storage.retry_slot = unit->clock.slot + RETRY_SLOTS;
        }
    }
}
