/* When a self-test sends its burst, and what it holds against the unit. */
#include "unit.h"

#define SART_TEST_DEADLINE AISSART_SECONDS(14 * 60 + 40) /* The burst ends within 15 minutes. */
#define MOB_TEST_DEADLINE AISSART_MINUTES(5)             /* EN 303 098 5.2.2.2. */
/* The receiver's cold start takes about as much as this many minutes of distress. */
#define MINUTES_PER_TEST UINT32_C(5)

/* A lithium cell holds its voltage until it is nearly empty, so its use is counted too. */
void aissart_unit_judge_battery(aissart_unit_t *unit)
{
    const aissart_record_t *record = &unit->storage.record;
    const uint16_t spare_minutes = unit->settings.battery_spare_minutes;

    if (spare_minutes != 0 &&
        record->active_minutes + record->test_count * MINUTES_PER_TEST >= spare_minutes) {
        aissart_unit_note_fault(unit, AISSART_FAULT_BATTERY);
    }
}

/*
 * Both standards wait for UTC and SOG. A MOB may send its test only on UTC slots, and so does not
 * give up on its pulses before the deadline. A SART must send it in any case.
 */
static bool is_wait_over(aissart_unit_t *unit, bool has_fix, bool is_synced)
{
    const bool is_mob = aissart_unit_is_mob(unit);
    uint32_t end = is_mob ? MOB_TEST_DEADLINE : SART_TEST_DEADLINE;

    if (is_synced && unit->position.place.sog_deciknots != AISSART_SOG_UNKNOWN) {
        return true;
    }
    const uint32_t patience_end = unit->position.first_fix_slot + AISSART_PULSE_PATIENCE;
    const bool can_send = is_mob ? is_synced : has_fix;
    if (can_send && patience_end < end) {
        end = patience_end;
    }
    return aissart_clock_has_reached(&unit->clock, end);
}

void aissart_unit_run_test(aissart_unit_t *unit)
{
    const bool has_fix = aissart_unit_has_fix_at(unit, unit->clock.slot);
    const bool is_synced = aissart_unit_is_synced_at(unit, unit->clock.slot);

    if (unit->schedule.running || !unit->radio.is_off) {
        return;
    }
    if (!unit->radio.has_transmitted) {
        if (!is_wait_over(unit, has_fix, is_synced)) {
            return;
        }
        if (!is_synced) {
            aissart_unit_note_fault(unit, has_fix ? AISSART_FAULT_NO_PULSE : AISSART_FAULT_NO_FIX);
        }
        if (is_synced || !aissart_unit_is_mob(unit)) {
            aissart_unit_plan(unit, aissart_unit_draw_soon(unit, AISSART_PROMPT_SLOTS));
            return;
        }
    }
    aissart_unit_end(unit, AISSART_SHOW_RESULT);
}
