/*
 * A board whose every callback answers anything. Eva cannot follow pointers that are copied byte
 * by byte, so this does the work of aissart_beacon_init() itself.
 */
#ifndef TESTS_PROOF_BOARD_H
#define TESTS_PROOF_BOARD_H

#include "../../src/beacon/unit.h"
#include "any.h"

static uint32_t read_ticks(void *board)
{
    (void)board;
    return anything;
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    (void)board;
    return transmission->start_tick == anything;
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    fill_with_anything(bytes, AISSART_RECORD_SIZE);
    return copy == anything;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    return copy + bytes[AISSART_RECORD_SIZE - 1] == anything;
}

static aissart_beacon_t *set_up(void)
{
    static aissart_unit_t unit = {.board = {.read_ticks = read_ticks, .transmit = transmit}};
    const aissart_hal_t hal = {.read_record = read_record, .write_record = write_record};

    unit.settings.options = (uint8_t)anything;
    unit.settings.lead = (uint16_t)anything;
    unit.settings.min_lead = (uint16_t)anything;
    unit.settings.receiver_share_percent = (uint8_t)anything;
    unit.settings.battery_spare_minutes = (uint16_t)anything;
    unit.controls.ticks_per_ms = (uint16_t)anything;
    unit.controls.delayed = (uint8_t)anything;
    unit.controls.delay_ms = (uint16_t)anything;
    aissart_clock_start(&unit.clock, anything, anything);
    aissart_unit_open_storage(&unit, &hal);
    aissart_unit_take_identity(&unit, 970001234 + 2000000 * (anything % 3));
    return (aissart_beacon_t *)&unit;
}

#endif
