/*
 * When the GNSS receiver runs in a distress. It is told what the receiver has done, learns from
 * that how early to wake it, and answers on, off or cold start. It does no I/O.
 */
#ifndef AISSART_DUTY_DUTY_H
#define AISSART_DUTY_DUTY_H

#include "../clock/clock.h"
#include "orbits.h"
#include "search.h"

#include <aissart/gnss.h>
#include <aissart/hal.h>

#define AISSART_FRESH_SLOTS AISSART_SECONDS(59) /* From its report, which is up to 1 s late. */

typedef struct {
    uint8_t stage;            /* Of the present waking. */
    uint8_t cadence_s;        /* The least time that has been seen between two fixes. */
    uint8_t unsynced_minutes; /* In a row, with a fix. */
    bool is_served;           /* There is a fix for the present burst. */
    bool is_restart_due;
    bool is_over_share;
    aissart_search_t search;
    uint16_t notice; /* Slots from waking to the burst. */
    uint16_t on_s;   /* In the present waking. */
    uint16_t second; /* Of the latest decision. It wraps. */
    uint16_t debt;   /* Time on beyond the share, in fifths of a second. */
    aissart_orbits_t orbits;
} aissart_duty_t;

/* Begins with a receiver that has just been switched on, at the clock's start. */
void aissart_duty_start(aissart_duty_t *duty);

/* A fix for this second of the UTC day, `gap_s` after the one before it, with its AISSART_FIX_
 * flags. */
void aissart_duty_note_fix(aissart_duty_t *duty, uint32_t second, uint32_t gap_s, unsigned flags);

static inline void aissart_duty_note_life(aissart_duty_t *duty)
{
    aissart_search_note_life(&duty->search);
}

/* The last message of a burst is out. The receiver may have so much of each minute, or all with 0.
 */
void aissart_duty_note_burst(aissart_duty_t *duty, unsigned share_percent);

/*
 * What the receiver is to do now. `burst` is the first slot of the present or next burst, and
 * `fresh_until` is 0 before the first fix. It sets the clock's alarm for its next change of mind.
 */
aissart_receiver_power_t aissart_duty_decide(aissart_duty_t *duty, aissart_clock_t *clock,
                                             uint32_t burst, uint32_t fresh_until,
                                             bool is_always_on);

#endif
