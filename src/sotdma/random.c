/* The generator behind every random choice. doc/behaviour.md describes it for the lab. */
#include "schedule.h"

#define GOLDEN_RATIO UINT32_C(0x9E3779B9) /* Odd, so adding it visits all 2^32 states. */

/* Steps the counter, and hashes it one-to-one so that each input bit changes half of the output:
 * MurmurHash3's finaliser. */
uint32_t aissart_schedule_next_random(aissart_schedule_t *schedule, uint32_t entropy)
{
    uint32_t value = schedule->random += GOLDEN_RATIO + entropy;

    value = (value ^ value >> 16) * UINT32_C(0x85EBCA6B);
    value = (value ^ value >> 13) * UINT32_C(0xC2B2AE35);
    return value ^ value >> 16;
}
