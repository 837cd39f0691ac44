/* Follows the frames' numbers, which are the EGC receiver's only clock, through damage and gaps. */
#ifndef AISSART_INMARSAT_TALLY_H
#define AISSART_INMARSAT_TALLY_H

#include <stdbool.h>
#include <stdint.h>

#define AISSART_INMARSAT_FRAMES_PER_DAY 10000U

/* All zero is a new one. */
typedef struct {
    bool has_number;
    uint16_t number; /* Of the last frame, counted on from the last intact bulletin board. */
    uint16_t stated; /* By the last frame, whether its board was intact or not. */
} aissart_egc_tally_t;

typedef struct {
    uint16_t frames; /* That have surely passed, less any whole days. */
    bool follows;    /* Nothing shows that a frame was missed. */
} aissart_egc_step_t;

aissart_egc_step_t aissart_egc_tally_frame(aissart_egc_tally_t *tally, const uint8_t *frame);

#endif
