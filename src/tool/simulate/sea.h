/* The harder world: a real sky, over a real receiver, on a board that can fail. */
#ifndef TOOL_SIMULATE_SEA_H
#define TOOL_SIMULATE_SEA_H

#include "board.h"
#include "sky.h"

typedef struct {
    board_t board; /* First, since it begins with the world's source. */
    sky_t sky;
    void (*tamper)(world_t *world, epoch_t *epoch); /* Optional: makes the receiver misbehave. */

    double first_second_s;
    unsigned long seconds;
} sea_t;

/* A calm sea and a sound board. Call it once the world's start and callbacks are set. */
void sea_attach(sea_t *sea, world_t *world, uint64_t seed);

#endif
