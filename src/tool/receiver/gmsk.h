/*
 * GMSK as the coherent detector sees it. A step runs from the middle of one bit to the middle of
 * the next, and has two samples. With a BT of 0.4, only those two bits change the phase within it.
 */
#ifndef TOOL_RECEIVER_GMSK_H
#define TOOL_RECEIVER_GMSK_H

#include <stddef.h>

#define STEP_SAMPLES 2
#define NOMINAL_INDEX 0.5

/* In bits, from the start of the step's second bit. */
static inline double sample_time(size_t sample)
{
    return sample == 0 ? -0.25 : 0.25;
}

/*
 * How much of their whole turn the two bits have made by a sample. A whole turn is pi times the
 * index. The figures are the integral of a bit's Gaussian pulse, 0.25 and 0.75 from its middle.
 */
static inline double turn_made(int before, int level, size_t sample)
{
    return sample == 0 ? 0.7082 * before + 0.0431 * level : 0.9569 * before + 0.2918 * level;
}

/* How fast they are turning there, for each bit of time: the pulse itself. */
static inline double turn_speed(int before, int level, size_t sample)
{
    return sample == 0 ? 0.7630 * before + 0.2251 * level : 0.2251 * before + 0.7630 * level;
}

#endif
