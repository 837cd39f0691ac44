#include "world.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define DEFAULT_START_UNIX_S 1780315200.0 /* 2026-06-01T12:00:00Z. */
#define DRIFT_START_S 1200.0
#define DRIFT_LENGTH_S 600.0
#define TICK_RANGE 4294967296.0

/* Ticks since the start, with their fraction and without the wrap. */
static double cycles_at(const world_t *world, double time_s)
{
    const crystal_t *crystal = &world->crystal;
    const double since_s = fmax(time_s - DRIFT_START_S, 0);
    const double sliding_s = fmin(since_s, DRIFT_LENGTH_S);
    const double gain_us =
        crystal->ppm * time_s + crystal->drift / 60 * sliding_s * (since_s - sliding_s / 2);
    const double loss_us = cooling_loss_us(&world->cooling, time_s);

    return crystal->tick_hz * (time_s + (gain_us - loss_us) * 1e-6);
}

/* A time that was computed from a tick must give that tick back, in spite of rounding. */
static double whole_cycles_at(const world_t *world, double time_s)
{
    return floor(cycles_at(world, time_s) + 0.05);
}

uint32_t world_tick_at(const world_t *world, double time_s)
{
    return world->crystal.tick_start + (uint32_t)fmod(whole_cycles_at(world, time_s), TICK_RANGE);
}

static double time_after_ticks(const world_t *world, double ticks)
{
    const crystal_t *crystal = &world->crystal;
    const double cycles = whole_cycles_at(world, world->now_s) + ticks;
    double time_s = world->now_s;

    /* The rate is so near the nominal one that each round gains three digits. */
    for (int round = 0; round < 5; round++) {
        const double better_s = time_s + (cycles - cycles_at(world, time_s)) / crystal->tick_hz;

        if (better_s == time_s) {
            break;
        }
        time_s = better_s;
    }
    return time_s;
}

/* SplitMix64. */
static uint32_t read_ticks(void *board)
{
    return world_tick_at(board, ((world_t *)board)->now_s);
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    world_t *world = board;
    emission_t *armed = &world->armed;

    armed->time_s =
        time_after_ticks(world, (int32_t)(transmission->start_tick - read_ticks(board)));
    armed->frequency_hz = transmission->frequency_hz;
    armed->channel = transmission->channel;
    armed->message_size = transmission->message_size;
    armed->bit_count = transmission->bit_count;
    if (transmission->message_size > 0) {
        memcpy(armed->message, transmission->message, transmission->message_size);
    }
    if (transmission->bits != NULL) {
        memcpy(armed->bits, transmission->bits, (transmission->bit_count + 7U) / 8);
    }
    world->is_armed = true;
    return true;
}

static void radio_off(void *board)
{
    ((world_t *)board)->is_armed = false;
}

static void set_receiver(void *board, aissart_receiver_power_t power)
{
    world_t *world = board;

    if (power == AISSART_RECEIVER_COLD_START) {
        world->cold_start_s = world->now_s;
        world->usage.cold_starts++;
    }
    if (power == AISSART_RECEIVER_COLD_START || !world->is_receiver_on) {
        world->receiver_on_since_s = world->now_s;
    }
    world->is_receiver_on = power != AISSART_RECEIVER_OFF;
    if (!world->is_receiver_on) {
        world->event_count = 0;
    }
}

static void set_indicator(void *board, aissart_indicator_t state)
{
    ((world_t *)board)->indicator = state;
}

static uint32_t read_entropy(void *board)
{
    return draw_random(&((world_t *)board)->entropy);
}

static uint16_t read_battery_mv(void *board)
{
    return ((world_t *)board)->battery_mv;
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    memcpy(bytes, ((world_t *)board)->records[copy], AISSART_RECORD_SIZE);
    return true;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    world_t *world = board;

    world->usage.record_writes++;
    memcpy(world->records[copy], bytes, AISSART_RECORD_SIZE);
    return true;
}

void world_init(world_t *world)
{
    *world = (world_t){
        .start_unix_s = DEFAULT_START_UNIX_S,
        .crystal = {.tick_hz = 32768},
        .config = {.size = sizeof world->config, .mmsi = 970001234},
        .hal = {sizeof world->hal, read_ticks, transmit, radio_off, set_receiver, set_indicator,
                read_entropy, read_battery_mv, read_record, write_record},
        .battery_mv = 6000,
    };
    memset(world->records, 0xFF, sizeof world->records);
}

aissart_status_t world_boot(world_t *world)
{
    world->config.tick_hz = world->crystal.tick_hz;
    world->is_armed = false;
    if (world->companion != NULL) {
        world->companion->boot(world->companion);
    }
    return aissart_beacon_init(&world->beacon, &world->config, &world->hal, world);
}

static void queue_event(world_t *world, event_t event)
{
    size_t index = world->event_count++;

    assert(index < WORLD_EVENTS);
    for (; index > 0 && world->events[index - 1].time_s > event.time_s; index--) {
        world->events[index] = world->events[index - 1];
    }
    world->events[index] = event;
}

void world_queue(world_t *world, double time_s, const char *bytes, size_t size)
{
    queue_event(world, (event_t){time_s, bytes, size, NULL});
}

void world_queue_report(world_t *world, double time_s, feeder_t *feed, const void *report)
{
    queue_event(world, (event_t){time_s, report, 0, feed});
}

static double time_after_wait(const world_t *world, uint32_t wait)
{
    return wait == AISSART_WAIT_FOREVER ? INFINITY : time_after_ticks(world, wait);
}

void world_poll(world_t *world)
{
    companion_t *companion = world->companion;

    world->wake_s = time_after_wait(world, aissart_beacon_poll(&world->beacon));
    if (companion != NULL) {
        const double companion_s = time_after_wait(world, companion->poll(companion));

        world->wake_s = fmin(world->wake_s, fmin(companion_s, companion->next_s));
    }
}

static void deliver_event(world_t *world)
{
    const event_t event = world->events[0];

    memmove(world->events, &world->events[1], --world->event_count * sizeof event);
    if (event.feed != NULL) {
        event.feed(&world->beacon, event.bytes);
    } else if (event.bytes == NULL) {
        aissart_beacon_feed_pulse(&world->beacon, world_tick_at(world, event.time_s));
    } else {
        aissart_beacon_feed_nmea(&world->beacon, event.bytes, event.size);
    }
    /* A board that has fallen behind hands over its backlog first. */
    if (world->event_count == 0 || world->events[0].time_s > world->now_s) {
        world_poll(world);
    } else {
        world->wake_s = fmin(world->wake_s, world->now_s);
    }
}

static void radiate(world_t *world)
{
    world->is_armed = false;
    world->usage.transmitter_on_s +=
        (double)(world->armed.bit_count + 2 * (size_t)AISSART_PACKET_RAMP_BITS) /
        AISSART_BIT_RATE_HZ;
    if (world->on_air != NULL) {
        world->on_air(world, &world->armed);
    }
}

static void pass_time(world_t *world, double time_s)
{
    if (time_s > world->now_s) {
        world->usage.receiver_on_s += world->is_receiver_on ? time_s - world->now_s : 0;
        world->now_s = time_s;
    }
}

void world_stall(world_t *world, double length_s)
{
    pass_time(world, world->now_s + length_s);
}

void world_run(world_t *world, double until_s)
{
    if (world->is_armed && world->armed.time_s <= world->now_s) {
        radiate(world);
    }
    world_poll(world);
    while (isfinite(until_s) || isfinite(world->wake_s)) {
        const double air_s = world->is_armed ? world->armed.time_s : INFINITY;
        const double event_s = world->event_count > 0 ? world->events[0].time_s : INFINITY;
        const double source_s = world->source != NULL ? world->source->next_s : INFINITY;
        const double next_s = fmin(fmin(air_s, event_s), fmin(source_s, world->wake_s));

        pass_time(world, fmin(next_s, until_s));
        if (next_s >= until_s) {
            return;
        }
        if (next_s == air_s) {
            radiate(world);
        } else if (next_s == event_s) {
            deliver_event(world);
        } else if (next_s == source_s && world->source != NULL) {
            world->source->emit(world->source, world);
        } else {
            world->usage.wake_ups++;
            world_poll(world);
        }
    }
}
