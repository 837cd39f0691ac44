/* One pass over all that may be due, and the time until the next. */
#include "unit.h"

#define LONGEST_SLEEP AISSART_SECONDS(59) /* Under a quarter of the fastest counter's range. */

bool aissart_unit_has_reached(aissart_unit_t *unit, uint32_t slot)
{
    return aissart_clock_has_reached(&unit->clock, slot);
}

/* The part of a wait that is left, now that callbacks have taken their time. */
static uint32_t rest_of(uint32_t wait, uint32_t spent)
{
    if (wait == AISSART_WAIT_FOREVER) {
        return wait;
    }
    return wait > spent ? wait - spent : 0;
}

static uint32_t time_to_sleep(aissart_unit_t *unit)
{
    aissart_clock_t *clock = &unit->clock;

    if (unit->lamp.shown != AISSART_INDICATOR_OFF || clock->alarm_slot != UINT32_MAX) {
        (void)aissart_clock_has_reached(clock, clock->slot + LONGEST_SLEEP);
        if (aissart_clock_is_within(clock, 0, clock->alarm_slot)) {
            return 0;
        }
    }
    return rest_of(clock->alarm_ticks, aissart_unit_read_ticks(unit) - clock->tick);
}

uint32_t aissart_beacon_poll(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    uint8_t mode;

    if (aissart_unit_check(beacon) != AISSART_OK) {
        return AISSART_WAIT_FOREVER;
    }
    const uint32_t controls_wait = aissart_unit_run_controls(unit);
    do {
        mode = unit->modes.mode;
        aissart_clock_advance(&unit->clock, aissart_unit_read_ticks(unit));
        aissart_clock_set_alarm(&unit->clock, controls_wait);
        aissart_unit_run_schedule(unit);
        if (mode == AISSART_MODE_TEST) {
            aissart_unit_run_test(unit);
        } else if (mode == AISSART_MODE_ACTIVE) {
            aissart_unit_run_opening(unit);
            aissart_unit_run_resets(unit);
        } else if (mode == AISSART_MODE_SERVICE) {
            unit->modes.service(unit);
        } else {
            aissart_unit_run_storage(unit); /* A resume may wait for the record. */
            aissart_unit_run_rest(unit);
        }
        aissart_unit_run_schedule(unit);
    } while (mode != unit->modes.mode);
    aissart_unit_run_indicator(unit);
    aissart_unit_run_storage(unit);
    aissart_unit_run_receiver(unit);
    return time_to_sleep(unit);
}
