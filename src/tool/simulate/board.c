#include "board.h"

#include <math.h>
#include <string.h>

#define DEFAULT_RESTART_S 0.05 /* With the rest of the packet that caused it. */
#define STALE_RAM 0xA5

static board_t *board_of(void *world)
{
    return (board_t *)((world_t *)world)->source;
}

static void power_receiver(board_t *board, aissart_receiver_power_t power)
{
    board->sound_hal.set_receiver(board->world, power);
    gps_set_power(&board->gps, power, board->world->now_s);
    if (power != AISSART_RECEIVER_ON) {
        serial_cut(&board->serial);
        board->pulse_count = 0;
    }
}

/* A reset may come inside a call of the library. That runs on, but reaches nothing any more. */
void board_reset(board_t *board)
{
    world_t *world = board->world;

    board->resets++;
    board->is_down = true;
    board->up_s = world->now_s + board->restart_s;
    board->source.next_s = fmin(board->source.next_s, board->up_s);
    world->is_armed = false;
    power_receiver(board, AISSART_RECEIVER_OFF);
    if (board->battery.loses_backup) {
        gps_lose_backup(&board->gps);
    }
}

static bool transmit(void *world, const aissart_transmission_t *transmission)
{
    const board_t *board = board_of(world);

    return !board->is_down && board->sound_hal.transmit(world, transmission);
}

static void set_receiver(void *world, aissart_receiver_power_t power)
{
    if (!board_of(world)->is_down) {
        power_receiver(board_of(world), power);
    }
}

static bool read_record(void *world, uint8_t copy, uint8_t *bytes)
{
    const board_t *board = board_of(world);

    return board->flash.health[copy] != COPY_UNREADABLE &&
           board->sound_hal.read_record(world, copy, bytes);
}

static bool write_record(void *world, uint8_t copy, const uint8_t *bytes)
{
    board_t *board = board_of(world);

    if (board->is_down) {
        return false;
    }
    board->world->usage.record_writes++;
    world_stall(world, board->flash.write_s);
    const write_result_t result =
        flash_write(&board->flash, copy, board->world->records[copy], bytes);
    if (result == WRITE_CUT) {
        board_reset(board);
    }
    return result == WRITE_WORKED;
}

static void drain_battery(world_t *world, const emission_t *emission)
{
    board_t *board = board_of(world);
    const unsigned long every = board->battery.brown_out_every;

    if (board->on_air != NULL) {
        board->on_air(world, emission);
    }
    board->packets++;
    if (every > 0 && board->packets % every == 0) {
        board_reset(board);
    }
}

void board_attach(board_t *board, world_t *world, uint64_t seed)
{
    *board = (board_t){.restart_s = DEFAULT_RESTART_S,
                       .world = world,
                       .sound_hal = world->hal,
                       .on_air = world->on_air};
    gps_init(&board->gps, seed);
    serial_init(&board->serial);
    world->source = &board->source;
    world->on_air = drain_battery;
    world->hal.transmit = transmit;
    world->hal.set_receiver = set_receiver;
    world->hal.read_record = read_record;
    world->hal.write_record = write_record;
}

static aissart_status_t start_processor(board_t *board, bool was_reset)
{
    world_t *world = board->world;

    board->is_down = false;
    memset(&world->beacon, STALE_RAM, sizeof world->beacon);
    aissart_gnss_init(&board->parser, AISSART_GNSS_WHEN_COMPLETE);
    const aissart_status_t status = world_boot(world);
    if (was_reset) {
        aissart_beacon_resume(&world->beacon);
    }
    if (board->has_switches) {
        aissart_beacon_set_switches(&world->beacon, board->switches);
    }
    return status;
}

aissart_status_t board_switch_on(board_t *board)
{
    return start_processor(board, false);
}

void board_set_switches(board_t *board, unsigned switches)
{
    board->has_switches = true;
    board->switches = switches;
    aissart_beacon_set_switches(&board->world->beacon, switches);
}

static void capture_pulse(board_t *board, double time_s)
{
    size_t index = board->pulse_count;

    if (index == BOARD_PULSES) {
        return;
    }
    for (board->pulse_count++; index > 0 && board->pulses_s[index - 1] > time_s; index--) {
        board->pulses_s[index] = board->pulses_s[index - 1];
    }
    board->pulses_s[index] = time_s;
}

void board_take_epoch(board_t *board, const epoch_t *epoch)
{
    for (size_t i = 0; i < epoch->pulse_count; i++) {
        capture_pulse(board, epoch->time_s + epoch->pulse_delays_s[i]);
    }
    serial_send(&board->serial, epoch, board->world->start_unix_s);
}

static double next_pulse_s(const board_t *board)
{
    return board->pulse_count > 0 ? board->pulses_s[0] : INFINITY;
}

double board_next_s(const board_t *board)
{
    return board->is_down ? board->up_s : fmin(next_pulse_s(board), serial_next_s(&board->serial));
}

static void hand_over_bytes(board_t *board, const char *bytes, size_t size)
{
    world_t *world = board->world;
    aissart_fix_t fix = {.size = sizeof fix};

    if (!board->hands_over_fixes) {
        aissart_beacon_feed_nmea(&world->beacon, bytes, size);
        return;
    }
    aissart_gnss_input_t input = {(const uint8_t *)bytes, size, world_tick_at(world, world->now_s)};
    while (aissart_gnss_read(&board->parser, &input, &fix) == AISSART_OK) {
        aissart_beacon_feed_fix(&world->beacon, &fix);
    }
}

/* As the manual's main loop: pulses, then bytes. */
static void hand_over(board_t *board)
{
    world_t *world = board->world;
    const char *bytes = NULL;

    while (next_pulse_s(board) <= world->now_s) {
        const uint32_t tick = world_tick_at(world, board->pulses_s[0]);
        memmove(board->pulses_s, &board->pulses_s[1], --board->pulse_count * sizeof(double));
        aissart_beacon_feed_pulse(&world->beacon, tick);
    }
    for (size_t size; (size = serial_collect(&board->serial, world->now_s, &bytes)) > 0;) {
        hand_over_bytes(board, bytes, size);
    }
}

void board_run(board_t *board)
{
    world_t *world = board->world;

    if (board_next_s(board) > world->now_s) {
        return;
    }
    if (board->is_down) {
        world->crystal.tick_start -= world_tick_at(world, world->now_s); /* It restarts at 0. */
        (void)start_processor(board, true);
    } else {
        hand_over(board);
    }
    world_poll(world);
}
