/* Switches the GNSS receiver as the mode, and in a distress the duty, asks. */
#include "unit.h"

void aissart_unit_reset_receiver(aissart_unit_t *unit, aissart_receiver_power_t power)
{
    unit->receiver.due = (uint8_t)power;
    aissart_duty_start(&unit->duty);
}

static aissart_receiver_power_t decide_power(aissart_unit_t *unit)
{
    aissart_power_t *receiver = &unit->receiver;
    const aissart_receiver_power_t due = (aissart_receiver_power_t)receiver->due;

    if (due == AISSART_RECEIVER_COLD_START) {
        receiver->due = AISSART_RECEIVER_ON;
        return due;
    }
    if (unit->modes.mode != AISSART_MODE_ACTIVE) {
        return due;
    }
    const aissart_receiver_power_t power =
        aissart_duty_decide(&unit->duty, &unit->clock, aissart_schedule_burst_slot(&unit->schedule),
                            unit->position.fresh_until,
                            (unit->settings.options & AISSART_BEACON_RECEIVER_ALWAYS_ON) != 0);
    if (power == AISSART_RECEIVER_COLD_START && receiver->restarts < UINT8_MAX) {
        receiver->restarts++;
    }
    return power;
}

void aissart_unit_run_receiver(aissart_unit_t *unit)
{
    const aissart_receiver_power_t power = decide_power(unit);
    const bool is_on = power != AISSART_RECEIVER_OFF;

    if (unit->receiver.is_told && is_on == unit->receiver.is_on &&
        power != AISSART_RECEIVER_COLD_START) {
        return;
    }
    unit->receiver.is_told = true;
    unit->receiver.is_on = is_on;
    if (unit->board.set_receiver != NULL) {
        aissart_nmea_note_break(&unit->parser);
        unit->board.set_receiver(unit->board.context, power);
    }
}

aissart_status_t aissart_beacon_report_receiver_alive(aissart_beacon_t *beacon)
{
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status == AISSART_OK) {
        aissart_duty_note_life(&((aissart_unit_t *)beacon)->duty);
    }
    return status;
}
