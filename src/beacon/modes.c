/* How distress and test begin and end. */
#include "unit.h"

#include "../core/layout.h"

#define ENDING_SHOWN AISSART_SECONDS(10)

static void change_mode(aissart_unit_t *unit, aissart_mode_t mode)
{
    unit->modes.mode = (uint8_t)mode;
    unit->modes.start = AISSART_SWITCHED_ON;
    aissart_schedule_stop(&unit->schedule);
    aissart_transmitter_change_mode(&unit->radio);
    aissart_storage_change_mode(&unit->storage);
    aissart_position_change_mode(&unit->position);
    aissart_unit_reset_receiver(unit, mode != AISSART_MODE_OFF ? AISSART_RECEIVER_COLD_START
                                                               : AISSART_RECEIVER_OFF);
    aissart_clock_start(&unit->clock, unit->clock.tick_hz, aissart_unit_read_ticks(unit));
    /* The faults and counts of the last mode stay to be read. */
    if (mode != AISSART_MODE_OFF) {
        unit->modes.faults = 0;
        aissart_position_restart_count(&unit->position);
        aissart_nmea_start(&unit->parser, true);
        aissart_unit_seed_schedule(unit);
    }
}

void aissart_unit_begin_service(aissart_unit_t *unit, void (*service)(aissart_unit_t *unit),
                                aissart_receiver_power_t power)
{
    change_mode(unit, AISSART_MODE_SERVICE);
    unit->modes.service = service;
    aissart_unit_reset_receiver(unit, power);
}

void aissart_unit_end(aissart_unit_t *unit, uint8_t ending)
{
    change_mode(unit, AISSART_MODE_OFF);
    unit->modes.ending = ending;
}

/* Storage that did not answer at start-up, perhaps years ago, gets another chance. */
static aissart_status_t check_identity(aissart_beacon_t *beacon, aissart_status_t status)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;

    if (status != AISSART_OK) {
        return status;
    }
    if (unit->modes.mode == AISSART_MODE_OFF) {
        aissart_unit_read_if_unread(unit);
    }
    return unit->settings.mmsi == 0 ? AISSART_ERROR_IDENTITY : AISSART_OK;
}

aissart_status_t aissart_beacon_activate(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = check_identity(beacon, aissart_unit_check(beacon));

    if (status == AISSART_OK && unit->modes.mode != AISSART_MODE_ACTIVE) {
        /* A switch that was held through a reset: it may be the write below that caused it. */
        const bool holds_writes =
            unit->modes.start != AISSART_SWITCHED_ON && aissart_unit_distrusts_writes(unit, false);

        change_mode(unit, AISSART_MODE_ACTIVE);
        aissart_storage_hold_writes(&unit->storage, holds_writes ? 1 : 0);
        aissart_position_forget(&unit->position);
        aissart_unit_record_distress(unit);
        aissart_unit_plan_opening(unit);
    }
    return status;
}

static aissart_status_t try_resume(aissart_unit_t *unit)
{
    const aissart_store_t *store = &unit->storage.store;
    const bool is_pending = store->unread_copies != 0 && aissart_upkeep_has_work(store);

    unit->modes.start = is_pending ? AISSART_RESUME_PENDING : AISSART_WAS_RESET;
    if (store->unread_copies != 0) {
        return AISSART_ERROR_STORAGE;
    }
    if (unit->settings.mmsi == 0) {
        return AISSART_ERROR_IDENTITY;
    }
    if ((unit->storage.record.flags & AISSART_RECORD_IS_ACTIVE) == 0) {
        return AISSART_NONE;
    }
    change_mode(unit, AISSART_MODE_ACTIVE);
    /* The same distress goes on, and a hot fix comes sooner. */
    aissart_unit_reset_receiver(unit, AISSART_RECEIVER_ON);
    if ((unit->storage.record.flags & AISSART_RECORD_IS_ARMED) != 0) {
        aissart_controls_resume_armed(&unit->controls);
    }
    aissart_storage_hold_writes(&unit->storage, 1); /* Until the first burst is planned. */
    aissart_resets_count(&unit->storage.record.resets);
    return AISSART_OK;
}

aissart_status_t aissart_beacon_resume(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check_at_rest(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (unit->lamp.is_told) {
        return AISSART_ERROR_BUSY;
    }
    aissart_unit_read_if_unread(unit);
    return try_resume(unit);
}

void aissart_unit_run_rest(aissart_unit_t *unit)
{
    if (unit->modes.ending != AISSART_SHOW_NOTHING &&
        aissart_unit_has_reached(unit, ENDING_SHOWN)) {
        unit->modes.ending = AISSART_SHOW_NOTHING;
    }
    if (unit->modes.start == AISSART_RESUME_PENDING) {
        (void)try_resume(unit);
    } else if ((unit->controls.raw & AISSART_ACTIVATIONS) == 0) {
        unit->modes.start = AISSART_SWITCHED_ON; /* What comes later has nothing to do with it. */
    }
}

aissart_status_t aissart_beacon_deactivate(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status == AISSART_OK &&
        (unit->modes.mode != AISSART_MODE_OFF || unit->modes.start == AISSART_RESUME_PENDING)) {
        aissart_unit_end(unit, AISSART_SHOW_DEACTIVATED);
    }
    return status;
}

aissart_status_t aissart_beacon_start_test(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = check_identity(beacon, aissart_unit_check_at_rest(beacon));

    if (status == AISSART_OK) {
        change_mode(unit, AISSART_MODE_TEST);
        aissart_position_forget(&unit->position);
        aissart_unit_record_test(unit);
        aissart_unit_judge_battery(unit);
    }
    return status;
}
