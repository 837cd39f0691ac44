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
        aissart_modes_note_fault(&unit->modes, AISSART_FAULT_BATTERY);
    }
}

/*
 * Both standards wait for UTC and SOG. A MOB may send its test only on UTC slots, and so does not
 * give up on its pulses before the deadline. A SART must send it in any case.
 */
static bool is_wait_over(aissart_unit_t *unit, bool can_send)
{
    const uint32_t deadline = aissart_unit_is_mob(unit) ? MOB_TEST_DEADLINE : SART_TEST_DEADLINE;

    return aissart_unit_has_reached(unit, deadline) ||
           (can_send &&
            aissart_unit_has_reached(unit, unit->position.first_fix_slot + AISSART_PULSE_PATIENCE));
}

/* What the receiver has failed to give so far, if anything. */
static unsigned receiver_fault(const aissart_unit_t *unit)
{
    if (aissart_unit_is_synced_at(unit, unit->clock.slot)) {
        return 0;
    }
    return aissart_unit_has_fix_at(unit, unit->clock.slot) ? AISSART_FAULT_NO_PULSE
                                                           : AISSART_FAULT_NO_FIX;
}

void aissart_unit_run_test(aissart_unit_t *unit)
{
    if (unit->schedule.running || !unit->radio.is_off) {
        return;
    }
    if (!unit->radio.has_transmitted) {
        const unsigned fault = receiver_fault(unit);
        const bool is_barred = fault != 0 && aissart_unit_is_mob(unit);
        const bool is_ready =
            fault == 0 && unit->position.place.sog_deciknots != AISSART_SOG_UNKNOWN;

        if (!is_ready && !is_wait_over(unit, !is_barred && fault != AISSART_FAULT_NO_FIX)) {
            return;
        }
        aissart_modes_note_fault(&unit->modes, fault);
        if (!is_barred) {
            aissart_unit_plan(unit, unit->clock.slot + AISSART_PROMPT_EARLIEST,
                              AISSART_PROMPT_SLOTS);
            return;
        }
    }
    aissart_unit_end(unit, AISSART_SHOW_RESULT);
}
