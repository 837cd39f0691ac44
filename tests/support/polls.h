/* Runs a controller on a counter of the test's own. */
#ifndef TESTS_SUPPORT_POLLS_H
#define TESTS_SUPPORT_POLLS_H

#include <aissart/device.h>

/* Polls only as often as it is asked to. */
static inline void poll_for_ticks(uint32_t (*poll)(void), uint64_t *counter, uint64_t ticks)
{
    const uint64_t end = *counter + ticks;

    for (uint32_t wait = poll(); wait != AISSART_WAIT_FOREVER && *counter + wait <= end;
         wait = poll()) {
        *counter += wait;
    }
    *counter = end;
}

#endif
