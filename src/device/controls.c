#include "controls.h"

#define RELEASE_MS 50U
#define UNLEARN_FACTOR 4U

unsigned aissart_controls_update(aissart_controls_t *controls, uint32_t tick)
{
    const uint32_t elapsed = tick - controls->tick;
    const unsigned before = controls->settled;

    controls->tick = tick;
    controls->wait_ticks = UINT32_MAX;
    for (unsigned index = 0; index < AISSART_CONTROL_COUNT; index++) {
        const unsigned bit = 1U << index;
        const uint32_t progress = controls->progress_ticks[index];
        const uint32_t goal = (uint32_t)controls->ticks_per_ms *
                              ((before & bit) != 0 ? RELEASE_MS : controls->hold_ms[index]);
        const unsigned changing = (controls->raw ^ before) & bit;
        const uint32_t left = changing != 0 ? goal - progress : progress / UNLEARN_FACTOR;

        if (elapsed >= left) {
            controls->progress_ticks[index] = 0;
            controls->settled ^= (uint8_t)changing;
            continue;
        }
        controls->progress_ticks[index] =
            changing != 0 ? progress + elapsed : progress - elapsed * UNLEARN_FACTOR;
        if (left - elapsed < controls->wait_ticks) {
            controls->wait_ticks = left - elapsed;
        }
    }
    return controls->settled & ~before;
}
