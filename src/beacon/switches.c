/* From the user's switches to modes, IEC 61097-14 4.1.7 and EN 303 098 4.2. */
#include "unit.h"

/* Disarming ends a distress, and a second press of the button ends a test. */
static bool is_ended_by(unsigned events, unsigned mode)
{
    return (mode == AISSART_MODE_ACTIVE && (events & 1U << AISSART_DISARMED) != 0) ||
           (mode == AISSART_MODE_TEST && (events & 1U << AISSART_BY_TEST) != 0);
}

uint32_t aissart_unit_run_controls(aissart_unit_t *unit)
{
    aissart_beacon_t *beacon = (aissart_beacon_t *)unit;
    uint32_t wait_ticks;
    const unsigned events =
        aissart_controls_update_at_sea(&unit->controls, aissart_unit_read_ticks(unit), &wait_ticks);

    if ((events & AISSART_ACTIVATIONS) != 0) {
        (void)aissart_beacon_activate(beacon);
    }
    if (is_ended_by(events, unit->modes.mode)) {
        aissart_unit_end(unit, AISSART_SHOW_DEACTIVATED);
    } else if ((events & 1U << AISSART_BY_TEST) != 0) {
        (void)aissart_beacon_start_test(beacon);
    }
    /* A unit that cannot transmit must at least say so. */
    if ((events & ~(1U << AISSART_DISARMED)) != 0 && unit->settings.mmsi == 0) {
        aissart_modes_note_fault(&unit->modes, AISSART_FAULT_IDENTITY);
        aissart_unit_end(unit, AISSART_SHOW_RESULT);
    }
    return wait_ticks;
}

aissart_status_t aissart_beacon_set_switches(aissart_beacon_t *beacon, unsigned switches)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (switches > AISSART_ALL_SWITCHES) {
        return AISSART_ERROR_RANGE;
    }
    (void)aissart_unit_run_controls(unit);
    unit->controls.raw = aissart_controls_conditions(switches);
    return AISSART_OK;
}
