/* Hands packets to the radio in time, stops it after them, and counts what became of them. */
#include "unit.h"

#define RADIO_OFF_AFTER 2U /* Slots: a much-stuffed packet overruns its own. */

static void count_failure(aissart_unit_t *unit, uint32_t *counter)
{
    ++*counter;
    aissart_modes_note_fault(&unit->modes, AISSART_FAULT_TRANSMITTER);
    unit->radio.last_failed = true;
    if (unit->radio.failures_in_a_row < UINT8_MAX) {
        unit->radio.failures_in_a_row++;
    }
}

void aissart_unit_send(aissart_unit_t *unit, uint32_t slot, aissart_transmission_t *transmission)
{
    if (!unit->radio.last_failed) {
        unit->radio.failures_in_a_row = 0;
    }
    unit->radio.last_failed = false;
    unit->radio.has_transmitted = true;
    transmission->size = sizeof *transmission;
    transmission->start_tick = aissart_clock_tick_of(&unit->clock, slot);
    /* The counter is read again because encoding takes a slow chip some milliseconds. */
    const int32_t notice = (int32_t)(transmission->start_tick - aissart_unit_read_ticks(unit));
    if (slot <= unit->clock.slot ||
        notice < (int32_t)aissart_unit_ticks_in_lead(unit, unit->settings.min_lead)) {
        count_failure(unit, &unit->radio.skipped);
        return;
    }
    unit->radio.is_off = false;
    if (unit->board.transmit(unit->board.context, transmission)) {
        unit->radio.sent++;
        unit->radio.off_slot = slot + transmission->bit_count / AISSART_SLOT_BITS + RADIO_OFF_AFTER;
    } else {
        count_failure(unit, &unit->radio.refused);
    }
}

uint32_t aissart_unit_armed_slot(const aissart_unit_t *unit)
{
    const bool is_armed = !unit->radio.is_off && unit->radio.off_slot != 0 &&
                          unit->modes.mode != AISSART_MODE_SERVICE;

    return is_armed ? unit->radio.off_slot - RADIO_OFF_AFTER : 0;
}

void aissart_unit_run_radio_off(aissart_unit_t *unit)
{
    if (unit->radio.is_off || !aissart_unit_has_reached(unit, unit->radio.off_slot)) {
        return;
    }
    unit->radio.is_off = true;
    if (unit->board.radio_off != NULL) {
        unit->board.radio_off(unit->board.context);
    }
    /* Straight after a packet, a weak cell has not yet recovered. */
    if (unit->board.read_battery_mv != NULL) {
        unit->radio.battery_mv = unit->board.read_battery_mv(unit->board.context);
        if (unit->radio.battery_mv < unit->settings.battery_low_mv) {
            aissart_modes_note_fault(&unit->modes, AISSART_FAULT_BATTERY);
        }
    }
}

aissart_status_t aissart_beacon_report_failure(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status == AISSART_OK) {
        count_failure(unit, &unit->radio.failed);
    }
    return status;
}
