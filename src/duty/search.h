/*
 * The search while there is no fix: spells that grow rarer, and cold starts for a receiver that is
 * silent or finds nothing. Each fruitless cold start makes the next wait longer, so that none can
 * starve a slow receiver. A minute runs from the end of one burst to the end of the next.
 */
#ifndef AISSART_DUTY_SEARCH_H
#define AISSART_DUTY_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

#define AISSART_SHORTEST_SPELL 5U /* Minutes. */

typedef struct {
    uint16_t lost_minutes; /* Since the last fix or cold start; 0 while there are fixes. */
    uint16_t silent_s;     /* For which the receiver has been on without a sign of life. */
    uint8_t minutes_left;  /* Of the present spell. */
    uint8_t spell_minutes; /* The length of a long one. */
    uint8_t patience;      /* The wait for a fix before a cold start, in units of 36 minutes. */
    uint8_t silences; /* Cold starts for silence since the last fix, with that of activation. */
    bool is_recent;   /* The last fix is so recent that the sky is likely to come back soon. */
} aissart_search_t;

/* Begins a zeroed search, along with the first cold start. */
void aissart_search_start(aissart_search_t *search);

static inline void aissart_search_note_fix(aissart_search_t *search)
{
    search->lost_minutes = 0;
    search->silent_s = 0;
    search->minutes_left = AISSART_SHORTEST_SPELL;
    search->patience = 1;
    search->silences = 0;
    search->is_recent = true;
}

/* The receiver took so long from a cold start to its first fix. */
void aissart_search_learn(aissart_search_t *search, uint32_t cold_s);

static inline void aissart_search_note_life(aissart_search_t *search)
{
    search->silent_s = 0;
}

/* These two return whether the receiver is to be started cold now. */
bool aissart_search_note_time_on(aissart_search_t *search, uint16_t seconds);
bool aissart_search_note_lost_minute(aissart_search_t *search);

#endif
