/* The grid of slots over the board's wrapping counter. */
#include "grid.h"

#include "../core/layout.h"

#define PULSE_LIFE_S 4U

uint32_t aissart_grid_divide(uint64_t dividend, uint64_t divisor)
{
    uint32_t quotient = 0;
    uint32_t bit = 1;

    for (; divisor <= dividend >> 1 && bit != 0; bit <<= 1) {
        divisor <<= 1;
    }
    for (; bit != 0; bit >>= 1, divisor >>= 1) {
        if (dividend >= divisor) {
            dividend -= divisor;
            quotient |= bit;
        }
    }
    return quotient;
}

uint64_t aissart_grid_distance(const aissart_clock_t *clock, uint32_t tick)
{
    return ((uint64_t)tick << 32 | AISSART_HALF_TICK) - clock->edge +
           clock->period * AISSART_CLOCK_LOOKBACK_SLOTS;
}

uint32_t aissart_grid_offset(uint32_t slot, uint32_t second)
{
    const uint32_t day = AISSART_SLOTS_PER_DAY;
    return (AISSART_SECONDS(second) + day - (slot + day) % day) % day;
}

void aissart_clock_start(aissart_clock_t *clock, uint32_t tick_hz, uint32_t tick)
{
    aissart_layout_clear(clock, sizeof *clock);
    clock->tick_hz = tick_hz;
    clock->tick = tick;
    clock->utc_offset = AISSART_SOTDMA_UTC_UNKNOWN;
    clock->edge = (uint64_t)tick << 32;
    clock->period = aissart_grid_nominal_period(tick_hz);
}

uint32_t aissart_clock_slot_at(const aissart_clock_t *clock, uint32_t tick)
{
    return clock->slot - AISSART_CLOCK_LOOKBACK_SLOTS +
           aissart_grid_divide(aissart_grid_distance(clock, tick), clock->period);
}

void aissart_clock_advance(aissart_clock_t *clock, uint32_t tick)
{
    const uint32_t elapsed = aissart_clock_slot_at(clock, tick) - clock->slot;

    /* A step may have put the present slot's start in the future. The count still holds. */
    if (elapsed <= INT32_MAX) {
        clock->slot += elapsed;
        clock->edge += clock->period * elapsed;
    }
    clock->tick = tick;
    /* Old pulses would look new again once the counter has wrapped. */
    if (tick - clock->pulses[0] > clock->tick_hz * PULSE_LIFE_S) {
        clock->pulse_count = 0;
    }
}

bool aissart_clock_has_reached(aissart_clock_t *clock, uint32_t slot)
{
    if (clock->slot >= slot) {
        return true;
    }
    if (slot < clock->alarm_slot) {
        clock->alarm_slot = slot;
    }
    return false;
}

bool aissart_clock_is_near(aissart_clock_t *clock, uint32_t slot, uint32_t notice)
{
    return slot <= notice || aissart_clock_has_reached(clock, slot - notice);
}

bool aissart_clock_is_within(aissart_clock_t *clock, uint32_t ticks, uint32_t slot)
{
    if (slot <= clock->slot) {
        return true;
    }
    const int32_t wait = (int32_t)(aissart_clock_tick_of(clock, slot) - ticks - clock->tick);
    if (wait > 0 && (uint32_t)wait < clock->alarm_ticks) {
        clock->alarm_ticks = (uint32_t)wait;
    }
    return wait <= 0;
}

uint32_t aissart_clock_tick_of(const aissart_clock_t *clock, uint32_t slot)
{
    return (
        uint32_t)((clock->edge + clock->period * (slot - clock->slot) + (AISSART_HALF_TICK - 1)) >>
                  32);
}

uint32_t aissart_clock_utc_of(const aissart_clock_t *clock, uint32_t slot)
{
    if (clock->utc_offset == AISSART_SOTDMA_UTC_UNKNOWN) {
        return AISSART_SOTDMA_UTC_UNKNOWN;
    }
    return (slot + clock->utc_offset) % AISSART_SLOTS_PER_DAY;
}

int16_t aissart_clock_ppm(const aissart_clock_t *clock)
{
    const uint64_t nominal = aissart_grid_nominal_period(clock->tick_hz);
    const uint32_t million = 1000000;
    /* Shifted so that the product fits at 16 MHz. */
    const uint32_t ratio =
        aissart_grid_divide((clock->period >> 8) * million + (nominal >> 9), nominal >> 8);

    return (int16_t)(ratio - million);
}
