/* The fixed-point arithmetic that the grid and its discipline share. */
#ifndef AISSART_CLOCK_GRID_H
#define AISSART_CLOCK_GRID_H

#include "clock.h"

#define AISSART_HALF_TICK UINT32_C(0x80000000)

/* For a quotient of at most 32 bits. The compiler's own 64-bit division would cost 700 bytes. */
uint32_t aissart_grid_divide(uint64_t dividend, uint64_t divisor);

/* From the start of the lookback to the middle of a tick, with 32 binary places. */
uint64_t aissart_grid_distance(const aissart_clock_t *clock, uint32_t tick);

/* The `utc_offset` that makes a slot the first of this second of the day. */
uint32_t aissart_grid_offset(uint32_t slot, uint32_t second);

static inline uint64_t aissart_grid_nominal_period(uint32_t tick_hz)
{
    return (uint64_t)tick_hz * UINT32_C(114532461); /* 2^32 / 37.5 slots a second. */
}

#endif
