/*
 * Debounces up to four conditions. Each counts the time for which it differs from its settled
 * state, and unlearns four times as fast: bounce and splashes never add up, but a sensor that a
 * wave uncovers for a moment does not start again from nothing.
 */
#ifndef AISSART_DEVICE_CONTROLS_H
#define AISSART_DEVICE_CONTROLS_H

#include <aissart/device.h>

#include <stdbool.h>

#define AISSART_CONTROL_COUNT 4U
#define AISSART_ALL_SWITCHES                                                                       \
    (AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE | AISSART_SWITCH_WATER | AISSART_SWITCH_TEST)

/* The conditions of a beacon or a radar SART. */
enum { AISSART_BY_HAND, AISSART_BY_WATER, AISSART_BY_TEST, AISSART_DISARMED };
#define AISSART_ACTIVATIONS (1U << AISSART_BY_HAND | 1U << AISSART_BY_WATER)
/* In `raw`, until the board has reported its switches. */
#define AISSART_UNREPORTED (1U << AISSART_CONTROL_COUNT | 1U << AISSART_DISARMED)

typedef struct {
    uint8_t raw; /* A bit for each condition. Update before changing it, and again after. */
    uint8_t settled;
    uint8_t delayed; /* The conditions that must hold for `delay_ms`, rather than a press's time. */
    uint16_t delay_ms;
    uint16_t ticks_per_ms;
    uint32_t tick;
    uint32_t soak_ticks; /* Time in the waves that have covered the water sensor lately. */
    uint32_t progress_ticks[AISSART_CONTROL_COUNT];
} aissart_controls_t;

static inline bool aissart_is_tick_rate(uint32_t tick_hz)
{
    return tick_hz >= UINT32_C(32768) && tick_hz <= UINT32_C(16000000);
}

/* Rounds up, so that no delay is shorter than stated. */
static inline uint16_t aissart_controls_ticks_per_ms(uint32_t tick_hz)
{
    return (uint16_t)((tick_hz + 999) / 1000);
}

/* Sets zeroed controls up for those four conditions. A delay of 0 is the default. */
void aissart_controls_init(aissart_controls_t *controls, uint32_t tick_hz, uint16_t water_delay_ms);
uint8_t aissart_controls_conditions(unsigned switches);

static inline bool aissart_controls_are_armed(const aissart_controls_t *controls)
{
    return (controls->settled & 1U << AISSART_DISARMED) == 0;
}

/* After a reset, so that an arming switch which was opened meanwhile still ends the distress. */
static inline void aissart_controls_resume_armed(aissart_controls_t *controls)
{
    controls->settled = 0;
    if (controls->raw == AISSART_UNREPORTED) {
        controls->raw = 0;
    }
}

/*
 * Returns the conditions that have just come on. `wait_ticks` is set to the time from `tick` until
 * the next update is due, or UINT32_MAX.
 */
unsigned aissart_controls_update(aissart_controls_t *controls, uint32_t tick, uint32_t *wait_ticks);

/* The same for a beacon or a radar SART, whose water sensor also comes on in chop. */
unsigned aissart_controls_update_at_sea(aissart_controls_t *controls, uint32_t tick,
                                        uint32_t *wait_ticks);

#endif
