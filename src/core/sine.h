/* A sine with no table. */
#ifndef AISSART_CORE_SINE_H
#define AISSART_CORE_SINE_H

#include <stdint.h>

#define AISSART_QUARTER_TURN UINT32_C(0x40000000)
#define AISSART_SINE_PEAK 24576

/* 0.75 sin(pi x / 2) is x (A - x^2 (B - C x^2)) to 1 in 14,000, by the minimax fit. */
#define AISSART_SINE_A UINT32_C(77184) /* 0.75 * 1.5703200 * 2^16 */
#define AISSART_SINE_B UINT32_C(31561) /* 0.75 * 0.6421131 * 2^16 */
#define AISSART_SINE_C UINT32_C(3532)  /* 0.75 * 0.0718608 * 2^16 */

/* A turn is 2^32. */
static inline int16_t aissart_sine(uint32_t phase)
{
    const uint32_t within = phase << 1;
    const uint32_t x = (within > INT32_MAX ? 0 - within : within) >> 16;
    const uint32_t square = x * x >> 15;
    const uint32_t inner = AISSART_SINE_B - (square * AISSART_SINE_C >> 15);
    const int16_t size = (int16_t)(x * (AISSART_SINE_A - (square * inner >> 15)) >> 16);

    return (int16_t)(phase > INT32_MAX ? -size : size);
}

#endif
