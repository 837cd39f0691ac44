/* When a self-test sends its burst, and what it holds against the unit. */
#include "unit.h"

#define SART_TEST_DEADLINE AISSART_SECONDS(14 * 60 + 40) /* The burst ends within 15 minutes. */
#define MOB_TEST_DEADLINE AISSART_MINUTES(5)             /* EN 303 098 5.2.2.2. */
#define PULSE_PATIENCE AISSART_SECONDS(5)

/* A MOB may send its test only on UTC slots. A SART must send it in any case. */
static bool is_test_wait_over(aissart_unit_t *unit)
{
    aissart_clock_t *clock = &unit->clock;

    if (aissart_unit_is_mob(unit)) {
        return aissart_clock_has_reached(clock, MOB_TEST_DEADLINE);
    }
    return aissart_clock_has_reached(clock, SART_TEST_DEADLINE) ||
           (aissart_unit_has_fix_at(unit, clock->slot) &&
            aissart_clock_has_reached(clock, unit->position.first_fix_slot + PULSE_PATIENCE));
}

void aissart_unit_run_test(aissart_unit_t *unit)
{
    if (unit->schedule.running || !unit->radio.is_off) {
        return;
    }
    if (unit->radio.has_transmitted) {
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
        return;
    }
    if (!aissart_unit_is_synced_at(unit, unit->clock.slot)) {
        if (!is_test_wait_over(unit)) {
            return;
        }
        aissart_unit_note_fault(unit, aissart_unit_has_fix_at(unit, unit->clock.slot)
                                          ? AISSART_FAULT_NO_PULSE
                                          : AISSART_FAULT_NO_FIX);
        if (aissart_unit_is_mob(unit)) {
            aissart_unit_end(unit, AISSART_SHOW_RESULT);
            return;
        }
    }
    aissart_unit_plan(unit, aissart_unit_draw_soon(unit, AISSART_PROMPT_SLOTS));
}
