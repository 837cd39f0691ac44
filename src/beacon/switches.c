/* From the user's switches to modes, IEC 61097-14 4.1.7 and EN 303 098 4.2. */
#include "unit.h"

#define ALL_SWITCHES                                                                               \
    (AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE | AISSART_SWITCH_WATER | AISSART_SWITCH_TEST)

void aissart_unit_run_controls(aissart_unit_t *unit)
{
    aissart_beacon_t *beacon = (aissart_beacon_t *)unit;
    const unsigned events = aissart_controls_update(&unit->controls, aissart_unit_read_ticks(unit));

    if ((events & (1U << AISSART_BY_HAND | 1U << AISSART_BY_WATER)) != 0) {
        (void)aissart_beacon_activate(beacon);
    }
    if ((events & 1U << AISSART_DISARMED) != 0 && unit->mode == AISSART_MODE_ACTIVE) {
        aissart_unit_end(unit, AISSART_SHOW_DEACTIVATED);
    }
    if ((events & 1U << AISSART_BY_TEST) != 0) {
        (void)aissart_beacon_start_test(beacon);
    }
}

static uint8_t conditions_of(unsigned switches)
{
    const unsigned test = (switches & AISSART_SWITCH_TEST) != 0 ? 1U << AISSART_BY_TEST : 0;
    const unsigned hand = (switches & AISSART_SWITCH_ACTIVATE) != 0 ? 1U << AISSART_BY_HAND : 0;
    const unsigned water = (switches & AISSART_SWITCH_WATER) != 0 ? 1U << AISSART_BY_WATER : 0;

    return (uint8_t)(test | ((switches & AISSART_SWITCH_ARM) != 0 ? hand | water
                                                                  : 1U << AISSART_DISARMED));
}

aissart_status_t aissart_beacon_set_switches(aissart_beacon_t *beacon, unsigned switches)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (switches > ALL_SWITCHES) {
        return AISSART_ERROR_RANGE;
    }
    aissart_unit_run_controls(unit);
    unit->controls.raw = conditions_of(switches);
    return AISSART_OK;
}
