/* When the GNSS receiver runs: in a spell at the start of each half hour, and before each burst. */
#include "unit.h"

#define SPELL_PERIOD AISSART_MINUTES(30)
/* IEC 61097-14 3.7.1 asks for 30 minutes of search in the first hour, and 5 in each later one. */
#define UNBROKEN_SEARCH AISSART_MINUTES(60)
#define SEARCH_SPELL AISSART_MINUTES(6)
#define LONG_LOST AISSART_MINUTES(5) /* The receiver may now need more than a short spell. */
/* GPS repeats its leap seconds every 12.5 minutes, and each satellite's orbit every 30 s. */
#define LEAP_HEARD AISSART_SECONDS(760)
#define LEAP_SPELL AISSART_MINUTES(13)
#define LEAP_GIVEN_UP AISSART_MINUTES(120)
#define EPHEMERIS_SPELL AISSART_SECONDS(36)

#define HOT_START AISSART_SECONDS(6)
#define WARM_START AISSART_SECONDS(42) /* Before every fourth burst while the fix is lost. */
#define LATE_FIX AISSART_SECONDS(6)
#define BURST_SLOTS (AISSART_LAST_INDEX * AISSART_BURST_SPACING_SLOTS)

/* From the first fix, or before it from activation. */
static uint32_t slots_running(const aissart_unit_t *unit)
{
    return unit->clock.slot - unit->position.first_fix_slot;
}

void aissart_unit_note_leap_progress(aissart_unit_t *unit)
{
    const uint32_t phase = slots_running(unit) % SPELL_PERIOD;

    if ((unit->position.flags & AISSART_FIX_LEAP_CONFIRMED) != 0 ||
        (phase >= LEAP_HEARD && phase < LEAP_SPELL)) {
        unit->receiver.is_leap_settled = true;
    }
}

static bool is_in_spell(aissart_unit_t *unit)
{
    const uint32_t running = slots_running(unit);
    const uint32_t start = unit->clock.slot - running % SPELL_PERIOD;
    uint32_t length = EPHEMERIS_SPELL;

    if (unit->position.fresh_until == 0) {
        length = running < UNBROKEN_SEARCH ? SPELL_PERIOD : SEARCH_SPELL;
    } else if (!unit->receiver.is_leap_settled && running < LEAP_GIVEN_UP) {
        length = LEAP_SPELL;
    } else if (unit->clock.slot > unit->position.fresh_until + LONG_LOST) {
        length = SEARCH_SPELL;
    }
    (void)aissart_clock_has_reached(&unit->clock, start + SPELL_PERIOD);
    return !aissart_clock_has_reached(&unit->clock, start + length);
}

static bool is_needed_for_burst(aissart_unit_t *unit)
{
    aissart_clock_t *clock = &unit->clock;
    const uint32_t burst = aissart_schedule_burst_slot(&unit->schedule);
    const bool missed_last = unit->position.fresh_until + AISSART_SECONDS(30) < burst;
    const uint32_t notice = missed_last && unit->schedule.timeout % 4 == 0 ? WARM_START : HOT_START;

    if (burst > notice && !aissart_clock_has_reached(clock, burst - notice)) {
        return false;
    }
    if (unit->position.fresh_until + HOT_START < burst + AISSART_FRESH_SLOTS) {
        return !aissart_clock_has_reached(clock, burst + LATE_FIX);
    }
    /* The fix is in. The pulses have to vouch for the whole burst too, if there are any. */
    return clock->synced_until <= burst + BURST_SLOTS &&
           (clock->pulse_count > 0 ||
            !aissart_clock_has_reached(clock, clock->is_locked ? burst + LATE_FIX : burst));
}

static bool is_receiver_wanted(aissart_unit_t *unit)
{
    if (unit->modes.mode != AISSART_MODE_ACTIVE ||
        (unit->settings.options & AISSART_BEACON_RECEIVER_ALWAYS_ON) != 0) {
        return unit->receiver.is_needed;
    }
    return is_in_spell(unit) || (unit->position.fresh_until != 0 && is_needed_for_burst(unit));
}

void aissart_unit_reset_receiver(aissart_unit_t *unit, bool is_needed, bool is_cold)
{
    unit->receiver.is_needed = is_needed;
    unit->receiver.needs_cold_start = is_cold;
    unit->receiver.is_leap_settled = false;
}

void aissart_unit_run_receiver(aissart_unit_t *unit)
{
    aissart_power_t *receiver = &unit->receiver;
    const bool is_wanted = is_receiver_wanted(unit);
    const bool is_cold = is_wanted && receiver->needs_cold_start;
    const bool is_news = is_cold || is_wanted != receiver->is_on || !receiver->is_told;

    if (is_news && unit->board.set_receiver != NULL) {
        const aissart_receiver_power_t power =
            is_wanted ? AISSART_RECEIVER_ON : AISSART_RECEIVER_OFF;
        unit->board.set_receiver(unit->board.context,
                                 is_cold ? AISSART_RECEIVER_COLD_START : power);
    }
    receiver->is_told = true;
    receiver->is_on = is_wanted;
    receiver->needs_cold_start = false;
}
