#include "chance.h"

#include "world.h"

#include <math.h>

/* From 0 up to, but never, 1. */
static double draw_fraction(uint64_t *state)
{
    return ldexp(world_random(state), -32);
}

uint64_t chance_split(uint64_t *state)
{
    const uint64_t high = world_random(state);

    return high << 32 | world_random(state);
}

double chance_uniform(uint64_t *state, range_t range)
{
    return range.least + (range.most - range.least) * draw_fraction(state);
}

double chance_exponential(uint64_t *state, double mean)
{
    return -mean * log(1 - draw_fraction(state));
}
