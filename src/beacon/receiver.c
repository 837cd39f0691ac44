/* Switches the GNSS receiver as the mode, and in a distress the duty, asks. */
#include "unit.h"

void aissart_unit_reset_receiver(aissart_unit_t *unit, aissart_receiver_power_t power)
{
    unit->receiver.due = (uint8_t)power;
    aissart_duty_start(&unit->duty);
}

static aissart_receiver_power_t decide_power(aissart_unit_t *unit)
{
    const aissart_receiver_power_t due = (aissart_receiver_power_t)unit->receiver.due;

    if (due == AISSART_RECEIVER_COLD_START) {
        unit->receiver.due = AISSART_RECEIVER_ON;
    } else if (unit->modes.mode == AISSART_MODE_ACTIVE) {
        return aissart_duty_decide(
            &unit->duty, &unit->clock, aissart_schedule_burst_slot(&unit->schedule),
            unit->position.fresh_until,
            (unit->settings.options & AISSART_BEACON_RECEIVER_ALWAYS_ON) != 0);
    }
    return due;
}

void aissart_unit_run_receiver(aissart_unit_t *unit)
{
    const aissart_receiver_power_t power = decide_power(unit);
    const bool is_on = power != AISSART_RECEIVER_OFF;
    const bool is_news = is_on != unit->receiver.is_on || power == AISSART_RECEIVER_COLD_START ||
                         !unit->receiver.is_told;

    unit->receiver.is_told = true;
    unit->receiver.is_on = is_on;
    if (is_news && unit->board.set_receiver != NULL) {
        unit->board.set_receiver(unit->board.context, power);
    }
}
