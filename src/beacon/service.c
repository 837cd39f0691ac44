/* Factory and service jobs on the stored record. */
#include "unit.h"

#define MOST_LEAP_SECONDS 32U
#define LEARNING_DEADLINE AISSART_MINUTES(30) /* A cold start, and two chances at the count. */

/* Writes both copies, or puts back what the beacon knew. One good copy is a stored record. */
static aissart_status_t commit_record(aissart_unit_t *unit, const aissart_record_t *before)
{
    if (!aissart_unit_save(unit)) {
        unit->record = *before;
        return AISSART_ERROR_STORAGE;
    }
    (void)aissart_unit_save(unit);
    return AISSART_OK;
}

aissart_status_t aissart_beacon_store_identity(aissart_beacon_t *beacon, uint32_t mmsi)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_unit_is_identity(mmsi, unit->settings.device)) {
        return AISSART_ERROR_IDENTITY;
    }
    const aissart_record_t before = unit->record;
    if (before.mmsi != 0) {
        return before.mmsi == mmsi ? AISSART_OK : AISSART_ERROR_WRITE_ONCE;
    }
    unit->record.mmsi = mmsi;
    status = commit_record(unit, &before);
    if (status == AISSART_OK) {
        aissart_unit_take_identity(unit, mmsi);
    }
    return status;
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
    const aissart_record_t before = unit->record;
    unit->record.leap_seconds = leap_seconds;
    return commit_record(unit, &before);
}

static void run_learning(aissart_unit_t *unit)
{
    if (unit->fresh_until != 0 && (unit->fix_flags & AISSART_FIX_LEAP_CONFIRMED) != 0) {
        unit->writes_due = AISSART_BOTH_COPIES;
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
    } else if (aissart_clock_has_reached(&unit->clock, LEARNING_DEADLINE)) {
        unit->faults |= AISSART_FAULT_NO_LEAP_COUNT;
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
    if (unit->store.write == NULL || unit->store.is_unreadable) {
        return AISSART_ERROR_STORAGE;
    }
    aissart_unit_begin(unit, AISSART_MODE_SERVICE);
    unit->service = run_learning;
    return AISSART_OK;
}
