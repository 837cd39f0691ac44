/* Which state the user is shown. */
#include "unit.h"

/* Fixes come up to 66 s apart, and the lamp should not call that a loss. */
#define LAMP_PATIENCE AISSART_SECONDS(16)

static aissart_indicator_t result_of(unsigned faults)
{
    if ((faults & AISSART_FAULT_BATTERY) != 0) {
        return AISSART_INDICATOR_TEST_FAILED_BATTERY;
    }
    if ((faults & AISSART_FAULT_TRANSMITTER) != 0) {
        return AISSART_INDICATOR_TEST_FAILED_TRANSMITTER;
    }
    if ((faults & (AISSART_FAULT_NO_FIX | AISSART_FAULT_NO_PULSE | AISSART_FAULT_NO_LEAP_COUNT)) !=
        0) {
        return AISSART_INDICATOR_TEST_FAILED_GNSS;
    }
    return faults != 0 ? AISSART_INDICATOR_TEST_FAILED_STORAGE : AISSART_INDICATOR_TEST_PASSED;
}

static aissart_indicator_t state_to_show(aissart_unit_t *unit)
{
    if (unit->modes.mode == AISSART_MODE_ACTIVE) {
        if (unit->radio.failures_in_a_row >= AISSART_BURST_MESSAGES) {
            return AISSART_INDICATOR_ACTIVE_FAULT;
        }
        return unit->position.fresh_until == 0 ||
                       aissart_unit_has_reached(unit, unit->position.fresh_until + LAMP_PATIENCE)
                   ? AISSART_INDICATOR_ACTIVE_NO_FIX
                   : AISSART_INDICATOR_ACTIVE_FIX;
    }
    if (unit->modes.mode != AISSART_MODE_OFF) {
        return unit->radio.has_transmitted ? AISSART_INDICATOR_TEST_TRANSMITTING
                                           : AISSART_INDICATOR_TESTING;
    }
    if (unit->modes.ending == AISSART_SHOW_NOTHING) {
        return AISSART_INDICATOR_OFF;
    }
    return unit->modes.ending == AISSART_SHOW_RESULT ? result_of(unit->modes.faults)
                                                     : AISSART_INDICATOR_DEACTIVATED;
}

void aissart_unit_run_indicator(aissart_unit_t *unit)
{
    const aissart_indicator_t state = state_to_show(unit);
    const bool is_news = state != unit->lamp.shown || !unit->lamp.is_told;

    if (is_news && unit->board.set_indicator != NULL) {
        unit->board.set_indicator(unit->board.context, state);
    }
    unit->lamp.shown = (uint8_t)state;
    unit->lamp.is_told = true;
}
