/* What a beacon tells about itself. */
#include "../core/layout.h"
#include "unit.h"

static uint32_t fix_age_s(const aissart_unit_t *unit)
{
    const uint32_t fix_slot = unit->position.fresh_until - AISSART_FRESH_SLOTS;

    if (unit->position.fresh_until == 0) {
        return AISSART_NO_FIX_AGE;
    }
    return unit->clock.slot > fix_slot ? (unit->clock.slot - fix_slot) * 2 / AISSART_SECONDS(2) : 0;
}

static uint8_t count_resets(const aissart_unit_t *unit)
{
    return unit->modes.mode == AISSART_MODE_ACTIVE ? unit->storage.record.resets.in_a_row : 0;
}

static void tell_next_packet(const aissart_unit_t *unit, aissart_beacon_info_t *info)
{
    const uint32_t armed_slot = aissart_unit_armed_slot(unit);
    const bool is_armed = armed_slot > unit->clock.slot;

    info->has_next_packet = is_armed || unit->schedule.running;
    if (info->has_next_packet) {
        info->next_packet_tick =
            aissart_clock_tick_of(&unit->clock, is_armed ? armed_slot : unit->schedule.slot);
    }
}

aissart_status_t aissart_beacon_get_info(const aissart_beacon_t *beacon,
                                         aissart_beacon_info_t *info)
{
    const aissart_unit_t *unit = (const aissart_unit_t *)beacon;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL : aissart_unit_check(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (info->size < offsetof(aissart_beacon_info_t, mmsi)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    aissart_beacon_info_t own = {
        .mode = unit->modes.mode,
        .indicator = unit->lamp.shown,
        .mmsi = unit->settings.mmsi,
        .sent = unit->radio.sent,
        .refused = unit->radio.refused,
        .failed = unit->radio.failed,
        .skipped = unit->radio.skipped,
        .storage_errors = unit->storage.errors,
        .test_count = unit->storage.record.test_count,
        .active_minutes = unit->storage.record.active_minutes,
        .battery_mv = unit->radio.battery_mv,
        .faults = unit->modes.faults,
        .leap_seconds = unit->storage.record.leap_seconds,
        .has_been_activated = (unit->storage.record.flags & AISSART_RECORD_WAS_ACTIVATED) != 0,
        .has_fix = aissart_unit_has_fix_at(unit, unit->clock.slot),
        .synchronised = aissart_unit_is_synced_at(unit, unit->clock.slot),
        .identity_stored =
            unit->settings.mmsi != 0 && unit->settings.mmsi == unit->storage.record.mmsi,
        .good_sentences = aissart_nmea_count_whole(&unit->parser),
        .damaged_sentences = unit->parser.counts.damaged,
        .fix_age_s = fix_age_s(unit),
        .pulses = unit->position.pulses,
        .clock_ppm = aissart_clock_ppm(&unit->clock),
        .receiver_restarts = unit->receiver.restarts,
        .resets_in_a_row = count_resets(unit),
        .record_written = aissart_unit_is_record_written(unit),
    };
    tell_next_packet(unit, &own);
    aissart_layout_export(info, &own, sizeof own);
    return AISSART_OK;
}

/* After a reset, or in a service job, it may take the radio at any moment. */
static bool has_radio(const aissart_unit_t *unit)
{
    if (!unit->radio.is_off) {
        return true;
    }
    if (unit->schedule.running) {
        return unit->schedule.slot <= unit->clock.slot;
    }
    return unit->modes.mode == AISSART_MODE_ACTIVE || unit->modes.mode == AISSART_MODE_SERVICE;
}

static uint32_t radio_tick(const aissart_unit_t *unit)
{
    if (has_radio(unit) || !unit->schedule.running) {
        return unit->clock.tick;
    }
    return aissart_clock_tick_of(&unit->clock, unit->schedule.slot) -
           aissart_unit_ticks_in_lead(unit, unit->settings.lead);
}

static bool is_undecided(const aissart_unit_t *unit)
{
    const bool is_being_activated =
        (unit->controls.raw & ~unit->controls.settled & AISSART_ACTIVATIONS) != 0;

    return unit->modes.mode == AISSART_MODE_OFF &&
           (unit->storage.store.unread_copies != 0 || is_being_activated);
}

aissart_status_t aissart_beacon_get_situation(const aissart_beacon_t *beacon,
                                              aissart_beacon_situation_t *situation)
{
    const aissart_unit_t *unit = (const aissart_unit_t *)beacon;
    const aissart_status_t status =
        situation == NULL ? AISSART_ERROR_NULL : aissart_unit_check(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (situation->size < sizeof *situation) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    aissart_layout_export(situation, NULL, 0);
    situation->mode = unit->modes.mode;
    situation->is_undecided = is_undecided(unit);
    situation->has_just_resumed = count_resets(unit) > 0;
    situation->holds_writes = unit->storage.held_bursts > 0;
    situation->wants_radio = has_radio(unit) || unit->schedule.running;
    situation->has_position = unit->position.fresh_until != 0;
    situation->distress_number = aissart_record_distress_number(unit->storage.record.flags);
    situation->mmsi = unit->settings.mmsi;
    situation->radio_tick = radio_tick(unit);
    situation->latitude = unit->position.place.latitude;
    situation->longitude = unit->position.place.longitude;
    situation->utc_ms = unit->position.utc_ms;
    situation->fix_age_s = fix_age_s(unit);
    situation->noise = unit->schedule.random;
    return AISSART_OK;
}
