/* One pass over all that may be due, and the time until the next. */
#include "unit.h"

#define LONGEST_SLEEP AISSART_SECONDS(59) /* Under a quarter of the fastest counter's range. */
#define ENDING_SHOWN AISSART_SECONDS(10)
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
    if (unit->mode == AISSART_MODE_ACTIVE) {
        if (unit->radio.failures_in_a_row >= AISSART_BURST_MESSAGES) {
            return AISSART_INDICATOR_ACTIVE_FAULT;
        }
        return unit->fresh_until == 0 ||
                       aissart_clock_has_reached(&unit->clock, unit->fresh_until + LAMP_PATIENCE)
                   ? AISSART_INDICATOR_ACTIVE_NO_FIX
                   : AISSART_INDICATOR_ACTIVE_FIX;
    }
    if (unit->mode != AISSART_MODE_OFF) {
        return unit->radio.has_transmitted ? AISSART_INDICATOR_TEST_TRANSMITTING
                                           : AISSART_INDICATOR_TESTING;
    }
    if (unit->ending == AISSART_SHOW_NOTHING ||
        aissart_clock_has_reached(&unit->clock, ENDING_SHOWN)) {
        unit->ending = AISSART_SHOW_NOTHING;
        return AISSART_INDICATOR_OFF;
    }
    return unit->ending == AISSART_SHOW_RESULT ? result_of(unit->faults)
                                               : AISSART_INDICATOR_DEACTIVATED;
}

static void run_indicator(aissart_unit_t *unit)
{
    const aissart_indicator_t state = state_to_show(unit);

    if (state != unit->indicator && unit->board.set_indicator != NULL) {
        unit->board.set_indicator(unit->board.context, state);
    }
    unit->indicator = (uint8_t)state;
}

/* The part of a wait that is left, now that callbacks have taken their time. */
static uint32_t shorten_wait(uint32_t shortest, uint32_t wait, uint32_t spent)
{
    if (wait == AISSART_WAIT_FOREVER) {
        return shortest;
    }
    wait = wait > spent ? wait - spent : 0;
    return wait < shortest ? wait : shortest;
}

static uint32_t time_to_sleep(aissart_unit_t *unit)
{
    aissart_clock_t *clock = &unit->clock;
    uint32_t sleep = AISSART_WAIT_FOREVER;

    if (unit->indicator != AISSART_INDICATOR_OFF || clock->alarm_slot != UINT32_MAX) {
        (void)aissart_clock_has_reached(clock, clock->slot + LONGEST_SLEEP);
        sleep = aissart_clock_tick_of(clock, clock->alarm_slot) - clock->tick;
    }
    const uint32_t now = aissart_unit_read_ticks(unit);
    sleep = shorten_wait(AISSART_WAIT_FOREVER, sleep, now - clock->tick);
    sleep = shorten_wait(sleep, clock->alarm_ticks, now - clock->tick);
    return shorten_wait(sleep, unit->controls.wait_ticks, now - unit->controls.tick);
}

uint32_t aissart_beacon_poll(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    uint8_t mode;

    if (aissart_unit_check(beacon) != AISSART_OK) {
        return AISSART_WAIT_FOREVER;
    }
    aissart_unit_run_controls(unit);
    do {
        mode = unit->mode;
        aissart_clock_advance(&unit->clock, aissart_unit_read_ticks(unit));
        aissart_clock_clear_alarms(&unit->clock);
        aissart_unit_run_radio_off(unit);
        aissart_unit_run_schedule(unit);
        aissart_unit_run_radio_off(unit);
        if (mode == AISSART_MODE_TEST) {
            aissart_unit_run_test(unit);
            aissart_unit_run_schedule(unit);
        } else if (mode == AISSART_MODE_SERVICE) {
            unit->service(unit);
            aissart_unit_run_radio_off(unit);
        } else {
            aissart_unit_run_resume(unit);
        }
    } while (mode != unit->mode);
    run_indicator(unit);
    aissart_unit_run_storage(unit);
    aissart_unit_run_receiver(unit);
    return time_to_sleep(unit);
}
