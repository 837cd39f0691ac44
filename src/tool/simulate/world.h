/*
 * The real library on a virtual board, in virtual time. Times are true seconds since the start.
 * The library's own tests run in this world too.
 */
#ifndef TOOL_SIMULATE_WORLD_H
#define TOOL_SIMULATE_WORLD_H

#include "cooling.h"

#include "../samples/random.h"

#include <aissart/beacon.h>
#include <aissart/packet.h>

#define WORLD_EVENTS 24
#define WORLD_LEAP_SECONDS 18     /* GPS time minus UTC. */
#define WORLD_REPORT_DELAY_S 0.15 /* From a pulse to its first sentence, as on u-blox. */

typedef struct world world_t;

/* A crystal that is off by `ppm`, and slides by `drift` ppm a minute from minute 20 to 30. */
typedef struct {
    uint32_t tick_hz;
    uint32_t tick_start;
    double ppm;
    double drift;
} crystal_t;

/* A GNSS receiver. `emit` queues the output of the epoch at `next_s`, and moves that on. */
typedef struct source {
    double next_s;
    void (*emit)(struct source *source, world_t *world);
} source_t;

/* More firmware on the same board, which starts with the beacon and is polled after it. */
typedef struct companion {
    void (*boot)(struct companion *companion);
    uint32_t (*poll)(struct companion *companion); /* Returns ticks, as the beacon's does. */
    double next_s; /* When something outside next wakes the board for it. */
} companion_t;

typedef struct {
    double time_s; /* The start of its slot. */
    uint32_t frequency_hz;
    uint8_t channel;
    size_t message_size;
    size_t bit_count;
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    uint8_t bits[AISSART_PACKET_SIZE(AISSART_MESSAGE_SLOT_SIZE)];
} emission_t;

/* Hands the beacon what a receiver has sent, if that is not NMEA. */
typedef void feeder_t(aissart_beacon_t *beacon, const void *report);

typedef struct {
    double time_s;
    const void *bytes; /* NULL for a pulse. */
    size_t size;
    feeder_t *feed; /* NULL for a pulse or NMEA. */
} event_t;

typedef struct {
    unsigned long wake_ups; /* That the library asked for. */
    unsigned long record_writes;
    double receiver_on_s;
    double transmitter_on_s;
    unsigned long cold_starts;
} usage_t;

struct world {
    /* Set these after world_init(), which gives each a default. */
    double start_unix_s;
    crystal_t crystal;
    cooling_t cooling;
    uint64_t entropy;
    aissart_beacon_config_t config;
    aissart_hal_t hal;
    uint16_t battery_mv;
    source_t *source;
    companion_t *companion;
    void (*on_air)(world_t *world, const emission_t *emission);
    void *owner;

    aissart_beacon_t beacon;
    double now_s;
    double wake_s;
    aissart_indicator_t indicator;
    bool is_receiver_on;
    double receiver_on_since_s;
    double cold_start_s;
    bool is_armed;
    emission_t armed;
    uint8_t records[2][AISSART_RECORD_SIZE];
    usage_t usage;
    size_t event_count;
    event_t events[WORLD_EVENTS]; /* Earliest first. */
};

void world_init(world_t *world);

/* Starts the processor: at first, or after a reset. */
aissart_status_t world_boot(world_t *world);

/* Polls at once, and runs until a time or, with INFINITY, until the beacon comes to rest. */
void world_run(world_t *world, double until_s);

/* For a source that calls the beacon by itself. */
void world_poll(world_t *world);

/* For a callback that takes its time. */
void world_stall(world_t *world, double length_s);

/* The bytes must last until they are delivered. */
void world_queue(world_t *world, double time_s, const char *bytes, size_t size);
/* So must a report. */
void world_queue_report(world_t *world, double time_s, feeder_t *feed, const void *report);

uint32_t world_tick_at(const world_t *world, double time_s);

#endif
