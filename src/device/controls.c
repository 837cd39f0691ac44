#include "controls.h"

#define RELEASE_MS 50U
#define UNLEARN_FACTOR 4U
#define PRESS_MS 100U
#define DEFAULT_WATER_DELAY_MS 3000U
#define DISARM_MS 1000U
#define SHORTEST_WAVE_MS 990U /* Less is a splash. */
/* So the soak grows if waves cover the sensor for over a quarter of the time. */
#define DRYING_FACTOR 3U

void aissart_controls_init(aissart_controls_t *controls, uint32_t tick_hz, uint16_t water_delay_ms)
{
    controls->ticks_per_ms = aissart_controls_ticks_per_ms(tick_hz);
    controls->delayed = 1U << AISSART_BY_WATER;
    controls->delay_ms = water_delay_ms != 0 ? water_delay_ms : DEFAULT_WATER_DELAY_MS;
    /* Only a change disarms, so a board without an arming switch is never switched off by it. */
    controls->raw = controls->settled = AISSART_UNREPORTED;
}

uint8_t aissart_controls_conditions(unsigned switches)
{
    const unsigned test = (switches & AISSART_SWITCH_TEST) != 0 ? 1U << AISSART_BY_TEST : 0;
    const unsigned hand = (switches & AISSART_SWITCH_ACTIVATE) != 0 ? 1U << AISSART_BY_HAND : 0;
    const unsigned water = (switches & AISSART_SWITCH_WATER) != 0 ? 1U << AISSART_BY_WATER : 0;

    return (uint8_t)(test | ((switches & AISSART_SWITCH_ARM) != 0 ? hand | water
                                                                  : 1U << AISSART_DISARMED));
}

/* How long a condition must differ from its settled state. */
static uint32_t hold_ms(const aissart_controls_t *controls, unsigned bit)
{
    if ((controls->settled & bit) != 0) {
        return RELEASE_MS;
    }
    if ((controls->delayed & bit) != 0) {
        return controls->delay_ms;
    }
    return bit == 1U << AISSART_DISARMED ? DISARM_MS : PRESS_MS;
}

unsigned aissart_controls_update(aissart_controls_t *controls, uint32_t tick, uint32_t *wait_ticks)
{
    const uint32_t elapsed = tick - controls->tick;
    const unsigned before = controls->settled;

    controls->tick = tick;
    *wait_ticks = UINT32_MAX;
    for (unsigned index = 0; index < AISSART_CONTROL_COUNT; index++) {
        const unsigned bit = 1U << index;
        const uint32_t progress = controls->progress_ticks[index];
        const uint32_t goal = controls->ticks_per_ms * hold_ms(controls, bit);
        const unsigned changing = (controls->raw ^ before) & bit;
        const uint32_t left = changing != 0 ? goal - progress : progress / UNLEARN_FACTOR;

        if (elapsed >= left) {
            controls->progress_ticks[index] = 0;
            controls->settled ^= (uint8_t)changing;
            continue;
        }
        controls->progress_ticks[index] =
            changing != 0 ? progress + elapsed : progress - elapsed * UNLEARN_FACTOR;
        if (left - elapsed < *wait_ticks) {
            *wait_ticks = left - elapsed;
        }
    }
    return controls->settled & ~before;
}

unsigned aissart_controls_update_at_sea(aissart_controls_t *controls, uint32_t tick,
                                        uint32_t *wait_ticks)
{
    const unsigned water = 1U << AISSART_BY_WATER;
    const uint32_t wave_ticks = (uint32_t)controls->ticks_per_ms * SHORTEST_WAVE_MS;
    const uint32_t dried = (tick - controls->tick) / DRYING_FACTOR;
    const uint32_t before = controls->progress_ticks[AISSART_BY_WATER];
    unsigned events = aissart_controls_update(controls, tick, wait_ticks);
    const uint32_t wet = controls->progress_ticks[AISSART_BY_WATER];
    uint32_t soak = controls->soak_ticks;

    if (wet > before && wet >= wave_ticks) {
        soak += before >= wave_ticks ? wet - before : wet;
    } else if (wet <= before) {
        soak = soak > dried ? soak - dried : 0;
    }
    /* Half as long again as the delay, so that it never hurries a plain immersion. */
    if (soak > (uint32_t)controls->ticks_per_ms * controls->delay_ms / 2 * 3) {
        events |= water;
        soak = 0;
    }
    /* It must have dried before the counter wraps. */
    if (soak > 0 && *wait_ticks > wave_ticks) {
        *wait_ticks = wave_ticks;
    }
    controls->soak_ticks = soak;
    return events;
}
