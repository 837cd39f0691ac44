/*
 * Ticks to slots. The clock is a grid of slots, counted from its start, that 1PPS pulses pull onto
 * UTC. Only the grid's edges and its UTC labels ever move, never the count, so no time that a
 * receiver reports can stall or hurry the schedule.
 */
#ifndef AISSART_CLOCK_CLOCK_H
#define AISSART_CLOCK_CLOCK_H

#include <aissart/sotdma.h>

#define AISSART_SECONDS(seconds) ((uint32_t)(seconds)*75U / 2U) /* In slots. */
#define AISSART_MINUTES(minutes) ((uint32_t)(minutes)*AISSART_SLOTS_PER_MINUTE)
#define AISSART_CLOCK_PULSES 8U
#define AISSART_CLOCK_LOOKBACK_SLOTS 256U /* How old a tick may be: 6.8 s. */

typedef struct {
    uint8_t pulse_count;
    bool is_locked;    /* The grid has been put on a pulse. */
    bool is_in_doubt;  /* The latest named pulse did not confirm it. */
    uint16_t baseline; /* Slots over which `period` has been averaged. */
    int16_t shift;     /* Sum of the steps since aissart_clock_allow_shift(), in 1/65536 slot. */
    uint32_t tick_hz;
    uint32_t tick; /* At the latest aissart_clock_advance(), and the slot that it fell in. */
    uint32_t slot;
    uint32_t alarm_slot;   /* The earliest that aissart_clock_has_reached() was denied. */
    uint32_t alarm_ticks;  /* Likewise for aissart_clock_is_within(), counted from `tick`. */
    uint32_t utc_offset;   /* From `slot` to the slot of the day, or AISSART_SOTDMA_UTC_UNKNOWN. */
    uint32_t synced_until; /* Slots before this one start within 312 us of UTC's. */
    uint32_t pulse_slot;   /* Of the pulse that the grid was last put on. */
    uint64_t edge;         /* Start of `slot`, in ticks with 32 binary places. */
    uint64_t period;       /* Length of a slot, likewise. */
    uint32_t pulses[AISSART_CLOCK_PULSES]; /* Newest first. */
} aissart_clock_t;

/* Makes `tick` the start of slot 0, and forgets everything else. */
void aissart_clock_start(aissart_clock_t *clock, uint32_t tick_hz, uint32_t tick);

/* Must be called before the counter has run through all but the lookback of its range. */
void aissart_clock_advance(aissart_clock_t *clock, uint32_t tick);

/* Whether a slot has begun. If not, the alarm is brought forward to it. */
bool aissart_clock_has_reached(aissart_clock_t *clock, uint32_t slot);

/* Likewise for so many slots before it. */
bool aissart_clock_is_near(aissart_clock_t *clock, uint32_t slot, uint32_t notice);

/* Whether a slot is no more than so many ticks away. If it is further, there is an alarm for then.
 */
bool aissart_clock_is_within(aissart_clock_t *clock, uint32_t ticks, uint32_t slot);

/* Forgets both alarms, and sets one so many ticks ahead; UINT32_MAX is none. */
static inline void aissart_clock_set_alarm(aissart_clock_t *clock, uint32_t ticks)
{
    clock->alarm_slot = UINT32_MAX;
    clock->alarm_ticks = ticks;
}

/* Lets steps in time move the grid by up to half a slot again. */
static inline void aissart_clock_allow_shift(aissart_clock_t *clock)
{
    clock->shift = 0;
}

/* The tick nearest to the start of a slot that is not in the past. */
uint32_t aissart_clock_tick_of(const aissart_clock_t *clock, uint32_t slot);

uint32_t aissart_clock_slot_at(const aissart_clock_t *clock, uint32_t tick);

/* The slot of the UTC day, or AISSART_SOTDMA_UTC_UNKNOWN. */
uint32_t aissart_clock_utc_of(const aissart_clock_t *clock, uint32_t slot);

/* How fast the counter runs, as learnt. */
int16_t aissart_clock_ppm(const aissart_clock_t *clock);

void aissart_clock_add_pulse(aissart_clock_t *clock, uint32_t tick);

/* Takes the time of a valid fix whose report began at `tick`, and which may follow another without
 * a break. */
void aissart_clock_add_time(aissart_clock_t *clock, uint32_t utc_ms, uint32_t tick,
                            bool follows_fix);

#endif
