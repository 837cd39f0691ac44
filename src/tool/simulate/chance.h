/* Seeded draws. Each part of the world has a state of its own, so that none disturbs another. */
#ifndef TOOL_SIMULATE_CHANCE_H
#define TOOL_SIMULATE_CHANCE_H

#include <stdint.h>

typedef struct {
    double least;
    double most;
} range_t;

/* A state for another part, unrelated to what `state` goes on to give. */
uint64_t chance_split(uint64_t *state);
double chance_uniform(uint64_t *state, range_t range);
double chance_exponential(uint64_t *state, double mean);

#endif
