/* Whole seconds over the board's wrapping counter, for the controllers that need no more. */
#ifndef AISSART_DEVICE_UPTIME_H
#define AISSART_DEVICE_UPTIME_H

#include <stdbool.h>
#include <stdint.h>

#define AISSART_LONGEST_SLEEP_S 60U

typedef struct {
    uint32_t tick_hz;
    uint32_t tick; /* At which the present second began. */
    uint32_t seconds;
    uint32_t sleep_s; /* From then to the earliest time that has been waited for. */
} aissart_uptime_t;

/* Returns the seconds that have passed. */
static inline uint32_t aissart_uptime_advance(aissart_uptime_t *uptime, uint32_t tick)
{
    const uint32_t elapsed = (tick - uptime->tick) / uptime->tick_hz;

    uptime->tick += elapsed * uptime->tick_hz;
    uptime->seconds += elapsed;
    uptime->sleep_s = AISSART_LONGEST_SLEEP_S;
    return elapsed;
}

static inline bool aissart_uptime_has_reached(aissart_uptime_t *uptime, uint32_t second)
{
    if (second > uptime->seconds && second - uptime->seconds < uptime->sleep_s) {
        uptime->sleep_s = second - uptime->seconds;
    }
    return second <= uptime->seconds;
}

/* Ticks to sleep from `tick` on, or the other wait if that is shorter. */
static inline uint32_t aissart_uptime_wait(const aissart_uptime_t *uptime, uint32_t tick,
                                           uint32_t other_wait)
{
    const uint32_t span = uptime->sleep_s * uptime->tick_hz;
    const uint32_t wait = tick - uptime->tick < span ? span - (tick - uptime->tick) : 0;

    return wait < other_wait ? wait : other_wait;
}

#endif
