/* Seeded random numbers, the same on every machine. */
#ifndef TOOL_SAMPLES_RANDOM_H
#define TOOL_SAMPLES_RANDOM_H

#include <stdint.h>

/* SplitMix64. */
static inline uint32_t draw_random(uint64_t *state)
{
    uint64_t value = *state += UINT64_C(0x9E3779B97F4A7C15);

    value = (value ^ value >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)(value >> 32);
}

#endif
