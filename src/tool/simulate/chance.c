#include "chance.h"

#include "../samples/random.h"

#include <math.h>

/* From 0 up to, but never, 1. */
static double draw_fraction(uint64_t *state)
{
    return ldexp(draw_random(state), -32);
}

uint64_t chance_split(uint64_t *state)
{
    const uint64_t high = draw_random(state);

    return high << 32 | draw_random(state);
}

double chance_uniform(uint64_t *state, range_t range)
{
    return range.least + (range.most - range.least) * draw_fraction(state);
}

double chance_exponential(uint64_t *state, double mean)
{
    return -mean * log(1 - draw_fraction(state));
}
