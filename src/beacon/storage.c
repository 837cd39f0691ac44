/* When the record is read and written. Nothing here can stop a transmission. */
#include "unit.h"

#define QUIET_SLOTS 40U      /* A write of 0.4 s and the longest lead time, with some to spare. */
#define BURSTS_PER_WRITE 32U /* 180 writes in 96 hours. */
#define BURSTS_PER_MOVE 6U   /* 960 writes in 96 hours, and 370 m at 2 kn. */
#define CELL_BITS 10U        /* 190 m of latitude. */

static void count_storage_error(aissart_unit_t *unit)
{
    unit->storage.errors++;
    aissart_modes_note_fault(&unit->modes, AISSART_FAULT_STORAGE);
}

/* Which square of a grid the beacon is in. They repeat after 48 km. */
static uint16_t cell_of(const aissart_place_t *place)
{
    return (uint16_t)((uint32_t)place->latitude >> CELL_BITS << 8 ^
                      (uint32_t)place->longitude >> CELL_BITS);
}

/* The record may turn up late, and then a distress that has begun meanwhile is the newer. */
static void adopt_record(aissart_unit_t *unit, const uint8_t *bytes)
{
    aissart_record_t *record = &unit->storage.record;
    const uint8_t own_flags = record->flags;
    aissart_place_t place;
    const uint32_t utc_ms = aissart_record_unpack(record, &place, bytes);

    if (own_flags != 0) {
        record->flags = own_flags;
    }
    if (unit->modes.mode == AISSART_MODE_OFF) {
        aissart_unit_restore_place(unit, &place, utc_ms);
        if (aissart_unit_is_identity(record->mmsi, unit->settings.device)) {
            aissart_unit_take_identity(unit, record->mmsi);
        }
    }
}

static void try_storage(aissart_unit_t *unit)
{
    aissart_storage_t *storage = &unit->storage;
    /* Whether a distress is on matters more than the counts, but less than a stored identity. */
    const bool is_expendable = storage->record.mmsi == 0;
    uint8_t bytes[AISSART_RECORD_SIZE];

    aissart_record_pack(&storage->record, &unit->position.place, unit->position.utc_ms, bytes);
    const aissart_upkeep_result_t result =
        aissart_upkeep_work(&storage->store, unit->board.context, bytes, is_expendable);
    if (result == AISSART_UPKEEP_FOUND) {
        adopt_record(unit, bytes);
    } else if (result == AISSART_UPKEEP_FAILED) {
        count_storage_error(unit);
    }
    storage->bursts = 0;
    storage->cell = cell_of(&unit->position.place);
    storage->retry_slot =
        unit->clock.slot + AISSART_SECONDS(aissart_upkeep_pause_s(&storage->store));
}

void aissart_unit_read_if_unread(aissart_unit_t *unit)
{
    if (unit->storage.store.unread_copies != 0) {
        try_storage(unit);
    }
}

void aissart_unit_open_storage(aissart_unit_t *unit, const aissart_hal_t *hal)
{
    aissart_store_t *store = &unit->storage.store;

    store->format = AISSART_RECORD_FORMAT;
    store->size = AISSART_RECORD_SIZE;
    store->read = hal->read_record;
    store->write = hal->write_record;
    store->unread_copies = store->read != NULL ? AISSART_BOTH_COPIES : 0;
    aissart_position_forget(&unit->position);
    aissart_unit_read_if_unread(unit);
}

/* One good copy is a stored record. */
bool aissart_unit_replace_record(aissart_unit_t *unit, const aissart_record_t *record)
{
    aissart_store_t *store = &unit->storage.store;
    uint8_t bytes[AISSART_RECORD_SIZE];

    for (unsigned copies = 0; copies < 2 && store->write != NULL; copies++) {
        aissart_record_pack(record, &unit->position.place, unit->position.utc_ms, bytes);
        if (!aissart_store_save(store, unit->board.context, bytes)) {
            count_storage_error(unit);
            return copies > 0;
        }
        unit->storage.record = *record;
    }
    return store->write != NULL;
}

void aissart_unit_save(aissart_unit_t *unit, uint8_t writes)
{
    aissart_upkeep_ask(&unit->storage.store, writes);
    unit->storage.retry_slot = 0;
}

void aissart_unit_record_distress(aissart_unit_t *unit)
{
    const unsigned count = aissart_record_distress_number(unit->storage.record.flags);

    unit->storage.record.flags =
        (uint8_t)(count * AISSART_RECORD_ONE_DISTRESS | AISSART_RECORD_WAS_ACTIVATED |
                  AISSART_RECORD_IS_ACTIVE |
                  (aissart_controls_are_armed(&unit->controls) ? AISSART_RECORD_IS_ARMED : 0));
    unit->storage.record.resets = (aissart_resets_t){0, 0};
    aissart_unit_save(unit, AISSART_WRITE_BOTH);
}

/* It stops at the most that it can hold. */
static void count_up(uint16_t *count)
{
    const uint16_t next = (uint16_t)(*count + 1U);

    if (next != 0) {
        *count = next;
    }
}

void aissart_unit_record_test(aissart_unit_t *unit)
{
    count_up(&unit->storage.record.test_count);
    aissart_unit_save(unit, AISSART_WRITE_ONE);
}

void aissart_unit_count_minute(aissart_unit_t *unit)
{
    count_up(&unit->storage.record.active_minutes);
}

void aissart_unit_save_if_moved(aissart_unit_t *unit)
{
    if (cell_of(&unit->position.place) != unit->storage.cell) {
        aissart_unit_save(unit, AISSART_WRITE_ONE);
    }
}

/* Bursts come once a minute on average, so they also count the time spent active. */
void aissart_unit_record_burst(aissart_unit_t *unit)
{
    aissart_unit_count_minute(unit);
    if (unit->storage.held_bursts > 0) {
        unit->storage.held_bursts--;
    }
    if (++unit->storage.bursts >= BURSTS_PER_WRITE) {
        aissart_unit_save(unit, AISSART_WRITE_ONE);
    } else if (unit->storage.bursts >= BURSTS_PER_MOVE) {
        aissart_unit_save_if_moved(unit);
    }
}

/* Deactivated, or switched on after the battery was cut in distress. */
static bool is_distress_over(const aissart_unit_t *unit)
{
    return (unit->storage.record.flags & AISSART_RECORD_IS_ACTIVE) != 0 &&
           unit->modes.mode != AISSART_MODE_ACTIVE && unit->modes.start != AISSART_RESUME_PENDING;
}

bool aissart_unit_is_record_written(const aissart_unit_t *unit)
{
    const aissart_store_t *store = &unit->storage.store;

    return store->write == NULL || (aissart_upkeep_is_written(store) && !is_distress_over(unit));
}

static bool is_quiet(const aissart_unit_t *unit)
{
    /* Earlier writes of this poll have taken their time. */
    const uint32_t now = aissart_clock_slot_at(&unit->clock, aissart_unit_read_ticks(unit));

    return unit->radio.is_off && unit->storage.held_bursts == 0 &&
           (!unit->schedule.running || unit->schedule.slot >= now + QUIET_SLOTS);
}

void aissart_unit_run_storage(aissart_unit_t *unit)
{
    aissart_storage_t *storage = &unit->storage;

    for (;;) {
        if (is_distress_over(unit)) {
            storage->record.flags &= (uint8_t)~AISSART_RECORD_IS_ACTIVE;
            aissart_unit_save(unit, AISSART_WRITE_BOTH);
        }
        if (!aissart_upkeep_has_work(&storage->store) || !is_quiet(unit) ||
            !aissart_unit_has_reached(unit, storage->retry_slot)) {
            return;
        }
        try_storage(unit);
    }
}
