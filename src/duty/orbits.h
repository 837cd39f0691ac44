/*
 * Whether the receiver has seen the sky for long enough to hold fresh orbits and the leap count.
 * Most receivers do not say, so this goes by their fixes: where those came without a break, the
 * satellites were heard. All zero is a receiver that knows nothing.
 */
#ifndef AISSART_DUTY_ORBITS_H
#define AISSART_DUTY_ORBITS_H

#include <stdbool.h>
#include <stdint.h>

/* In waves the leap count's page is often missed, so it gets nearly five chances. */
#define AISSART_LEAP_PATIENCE_MINUTES 60U
/* Even with the count, the first minutes need every pulse: the crystal is cooling in the water. */
#define AISSART_COOLING_MINUTES 12U

typedef struct {
    uint32_t heard; /* A bit for each second of the frame at which a whole subframe has ended. */
    uint16_t unbroken_s;
    uint8_t fresh_minutes; /* Until the orbits are due again. */
    uint8_t leap_minutes;  /* With a fix, spent waiting for the leap count. */
} aissart_orbits_t;

/* The sky was seen for the `length_s` seconds up to this one of the UTC day. */
void aissart_orbits_note_sky(aissart_orbits_t *orbits, uint32_t second, uint32_t length_s);

static inline void aissart_orbits_note_break(aissart_orbits_t *orbits)
{
    orbits->unbroken_s = 0;
    /* Scraps from the short wakings would be old by the time that they added up. */
    if (orbits->fresh_minutes > 0) {
        orbits->heard = 0;
    }
}

static inline void aissart_orbits_note_minute(aissart_orbits_t *orbits, bool had_fix)
{
    if (orbits->fresh_minutes > 0) {
        orbits->fresh_minutes--;
    }
    if (had_fix && orbits->leap_minutes < AISSART_LEAP_PATIENCE_MINUTES) {
        orbits->leap_minutes++;
    }
}

static inline void aissart_orbits_note_leap_count(aissart_orbits_t *orbits)
{
    if (orbits->leap_minutes >= AISSART_COOLING_MINUTES) {
        orbits->leap_minutes = AISSART_LEAP_PATIENCE_MINUTES;
    }
}

static inline bool aissart_orbits_need_sky(const aissart_orbits_t *orbits)
{
    return orbits->fresh_minutes == 0 || orbits->leap_minutes < AISSART_LEAP_PATIENCE_MINUTES;
}

#endif
