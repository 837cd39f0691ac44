/* From the options of aissart simulate to a world with a beacon at rest. */
#ifndef TOOL_SIMULATE_SETUP_H
#define TOOL_SIMULATE_SETUP_H

#include "../cli/cli.h"
#include "receiver.h"
#include "replay.h"
#include "sea.h"

/* The world's source is one of these. */
typedef struct {
    receiver_t receiver;
    replay_t replay;
    sea_t sea;
} sources_t;

uint64_t read_seed(const arguments_t *arguments);

/* Call it after world_init(). Returns how long the run is by default. */
double set_up_world(world_t *world, sources_t *sources, const arguments_t *arguments);

#endif
