/* Factory and service jobs on the stored record. */
#include "unit.h"

#define MOST_LEAP_SECONDS 32U
#define LEARNING_DEADLINE AISSART_MINUTES(30) /* A cold start, and two chances at the count. */

aissart_status_t aissart_beacon_store_identity(aissart_beacon_t *beacon, uint32_t mmsi)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_unit_is_identity(mmsi, unit->settings.device)) {
        return AISSART_ERROR_IDENTITY;
    }
    aissart_record_t record = unit->storage.record;
    if (record.mmsi != 0) {
        return record.mmsi == mmsi ? AISSART_OK : AISSART_ERROR_WRITE_ONCE;
    }
    record.mmsi = mmsi;
    if (!aissart_unit_replace_record(unit, &record)) {
        return AISSART_ERROR_STORAGE;
    }
    aissart_unit_take_identity(unit, mmsi);
    return AISSART_OK;
}

aissart_status_t aissart_beacon_store_leap_seconds(aissart_beacon_t *beacon, uint8_t leap_seconds)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (leap_seconds > MOST_LEAP_SECONDS) {
        return AISSART_ERROR_RANGE;
    }
    aissart_record_t record = unit->storage.record;
    record.leap_seconds = leap_seconds;
    return aissart_unit_replace_record(unit, &record) ? AISSART_OK : AISSART_ERROR_STORAGE;
}

aissart_status_t aissart_beacon_store_new_battery(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    aissart_record_t record = unit->storage.record;
    record.test_count = 0;
    record.active_minutes = 0;
    return aissart_unit_replace_record(unit, &record) ? AISSART_OK : AISSART_ERROR_STORAGE;
}

static void run_learning(aissart_unit_t *unit)
{
    if (unit->position.fresh_until != 0 &&
        (unit->position.flags & AISSART_FIX_LEAP_CONFIRMED) != 0) {
        aissart_unit_save(unit, AISSART_WRITE_BOTH);
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
    } else if (aissart_unit_has_reached(unit, LEARNING_DEADLINE)) {
        aissart_modes_note_fault(&unit->modes, AISSART_FAULT_NO_LEAP_COUNT);
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
    }
}

aissart_status_t aissart_beacon_learn_leap_seconds(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (unit->storage.store.write == NULL || unit->storage.store.unread_copies != 0) {
        return AISSART_ERROR_STORAGE;
    }
    aissart_unit_begin_service(unit, run_learning, AISSART_RECEIVER_COLD_START);
    return AISSART_OK;
}
