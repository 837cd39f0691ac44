/* Takes in fixes and pulses. */
#include "../core/layout.h"
#include "../message/fields.h"
#include "unit.h"

#define OLDEST_REPORT_S 5U    /* With its pulse, that stays inside the clock's lookback. */
#define NEXT_WHOLE_SECOND 40U /* Slots in which a fast receiver has reported one. */
#define SNAP_MS 2U
#define KNOWN_FIX_FLAGS (AISSART_FIX_RAIM | AISSART_FIX_ACCURATE | AISSART_FIX_LEAP_CONFIRMED)

void aissart_unit_restore_place(aissart_unit_t *unit, const aissart_place_t *place, uint32_t utc_ms)
{
    /* A position that cannot be encoded would spoil a resumed beacon's reports. */
    if (aissart_is_position(place->latitude, place->longitude, place->sog_deciknots,
                            place->cog_decidegrees)) {
        unit->position.place = *place;
        unit->position.utc_ms = utc_ms;
    }
}

/* Stores a confirmed count of leap seconds, and corrects a receiver that is still guessing. */
static uint32_t true_utc_ms(aissart_unit_t *unit, const aissart_fix_t *fix)
{
    const uint8_t stored = unit->storage.record.leap_seconds;

    if (fix->leap_seconds == 0 || fix->leap_seconds == stored) {
        return fix->utc_ms;
    }
    if ((fix->flags & AISSART_FIX_LEAP_CONFIRMED) != 0) {
        /* A receiver that cannot make up its mind must not wear out the memory. */
        if ((unit->position.flags & AISSART_FIX_LEAP_CONFIRMED) == 0 ||
            unit->position.fresh_until == 0) {
            aissart_unit_save(unit, AISSART_WRITE_ONE);
        }
        aissart_storage_note_leap_seconds(&unit->storage, (uint8_t)fix->leap_seconds);
        return fix->utc_ms;
    }
    /* The count has only ever risen, so a higher one in the firmware is newer than the stored. */
    return stored < fix->leap_seconds
               ? fix->utc_ms
               : (fix->utc_ms + AISSART_MS_PER_DAY + (fix->leap_seconds - stored) * 1000) %
                     AISSART_MS_PER_DAY;
}

/* EN 303 098 8.7.3 allows a MOB no position off the slots. Any beacon waits for a fix that can name
 * a pulse. */
bool aissart_unit_withholds_position(aissart_unit_t *unit)
{
    const aissart_position_t *position = &unit->position;
    uint32_t patience = AISSART_PULSE_PATIENCE;

    if (!position->is_first || unit->clock.slot < unit->clock.synced_until) {
        return false;
    }
    if (!aissart_unit_is_mob(unit)) {
        patience = !unit->clock.is_locked && position->utc_ms % 1000 != 0 ? NEXT_WHOLE_SECOND : 0;
    }
    return !aissart_unit_has_reached(unit, position->first_fix_slot + patience);
}

bool aissart_unit_take_fix(aissart_unit_t *unit, const aissart_fix_t *fix, uint32_t arrival)
{
    aissart_clock_t *clock = &unit->clock;

    aissart_clock_advance(clock, aissart_unit_read_ticks(unit));
    const uint32_t tick = arrival - fix->age_ticks;
    const uint32_t slot = aissart_clock_slot_at(clock, tick);
    if (clock->tick - tick > clock->tick_hz * OLDEST_REPORT_S || slot > INT32_MAX) {
        return false;
    }
    const uint32_t utc_ms = true_utc_ms(unit, fix);
    const bool is_first_fix = unit->position.fresh_until == 0;
    if (is_first_fix) {
        unit->position.first_fix_slot = slot;
        unit->position.is_first = unit->position.place.latitude == AISSART_LATITUDE_UNKNOWN;
    }
    /* The same time again is more of the same epoch, or a receiver that has hung. */
    if (is_first_fix || utc_ms != unit->position.utc_ms) {
        unit->position.fresh_until = slot + AISSART_FRESH_SLOTS;
        aissart_duty_note_fix(&unit->duty, utc_ms / 1000,
                              utc_ms / 1000 - unit->position.utc_ms / 1000, fix->flags);
        unit->position.utc_ms = utc_ms;
        aissart_clock_add_time(clock, utc_ms, tick, unit->duty.orbits.unbroken_s != 0);
    }
    unit->position.flags = (uint8_t)fix->flags;
    unit->position.place.latitude = fix->latitude;
    unit->position.place.longitude = fix->longitude;
    unit->position.place.sog_deciknots = fix->sog_deciknots;
    unit->position.place.cog_decidegrees = fix->cog_decidegrees;
    /* Not after every reset: a failing battery may cause thousands. */
    if (is_first_fix && unit->modes.mode == AISSART_MODE_ACTIVE) {
        aissart_unit_save_if_moved(unit);
    }
    return true;
}

/* A binary receiver gives the instant of its measurement, which may just miss the second. */
static uint32_t snap_to_second(uint32_t utc_ms)
{
    const uint32_t past = (utc_ms + SNAP_MS) % 1000;
    const uint32_t second_ms = utc_ms + SNAP_MS - past;

    return past > 2 * SNAP_MS                                      ? utc_ms
           : second_ms > utc_ms && second_ms >= AISSART_MS_PER_DAY ? 0
                                                                   : second_ms;
}

aissart_status_t aissart_beacon_feed_fix(aissart_beacon_t *beacon, const aissart_fix_t *fix)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = fix == NULL ? AISSART_ERROR_NULL : aissart_unit_check(beacon);
    aissart_fix_t own;

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_layout_import(&own, sizeof own, fix, offsetof(aissart_fix_t, age_ticks))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (!aissart_is_position(own.latitude, own.longitude, own.sog_deciknots, own.cog_decidegrees) ||
        own.utc_ms >= AISSART_MS_PER_DAY + 1000 || own.leap_seconds > UINT8_MAX ||
        own.flags > KNOWN_FIX_FLAGS) {
        return AISSART_ERROR_RANGE;
    }
    own.utc_ms = snap_to_second(own.utc_ms);
    if (unit->modes.mode == AISSART_MODE_OFF) {
        return AISSART_NONE;
    }
    return aissart_unit_take_fix(unit, &own, aissart_unit_read_ticks(unit)) ? AISSART_OK
                                                                            : AISSART_NONE;
}

aissart_status_t aissart_beacon_feed_pulse(aissart_beacon_t *beacon, uint32_t tick)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status == AISSART_OK) {
        unit->position.pulses++;
        aissart_clock_add_pulse(&unit->clock, tick);
    }
    return status;
}
