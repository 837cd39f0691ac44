/* A board that resets, from a weak battery or a write. It makes only the calls of release 1.0. */
#ifndef TOOL_SIMULATE_BOARD_H
#define TOOL_SIMULATE_BOARD_H

#include "flash.h"
#include "gps.h"
#include "serial.h"
#include "world.h"

#define BOARD_PULSES 8

typedef struct {
    unsigned long brown_out_every; /* So many packets, the last of which gets out; 0 for never. */
    bool loses_backup;             /* The receiver's, at each reset. */
} battery_t;

typedef struct {
    source_t source; /* First, since the callbacks find the board as the world's source. */

    /* Set these after board_attach(), which gives each a default. */
    gps_t gps;
    serial_t serial;
    flash_t flash;
    battery_t battery;
    double restart_s;      /* How long a reset takes; INFINITY if the power is gone. */
    bool hands_over_fixes; /* Only valid ones, and no bytes, as with a binary receiver. */

    world_t *world;
    aissart_hal_t sound_hal;
    void (*on_air)(world_t *world, const emission_t *emission);
    aissart_gnss_t parser;
    unsigned switches;
    bool has_switches;
    unsigned long packets;
    unsigned long resets;
    bool is_down;
    double up_s;
    size_t pulse_count;
    double pulses_s[BOARD_PULSES]; /* Earliest first. */
} board_t;

/* Wraps the world's callbacks and its `on_air`, so set those first. The source is the caller's. */
void board_attach(board_t *board, world_t *world, uint64_t seed);

/* Starts the processor as a switch-on does, without aissart_beacon_resume(). */
aissart_status_t board_switch_on(board_t *board);
void board_reset(board_t *board);
/* From the first call, the board also reports these levels at each start. */
void board_set_switches(board_t *board, unsigned switches);

void board_take_epoch(board_t *board, const epoch_t *epoch);
/* When board_run() next has something to do. */
double board_next_s(const board_t *board);
void board_run(board_t *board);

#endif
