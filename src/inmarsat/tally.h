/* Follows the frames' numbers, which are the EGC receiver's only clock, through damage and gaps. */
#ifndef AISSART_INMARSAT_TALLY_H
#define AISSART_INMARSAT_TALLY_H

#include <stdbool.h>
#include <stdint.h>

#define AISSART_INMARSAT_FRAMES_PER_DAY 10000U
#define AISSART_INMARSAT_BOARD_SIZE 14U

/* All zero is a new one. */
typedef struct {
    bool has_number;
    uint16_t number; /* Of the last frame, counted on from the last intact bulletin board. */
    uint8_t board[AISSART_INMARSAT_BOARD_SIZE]; /* The last frame's. */
} aissart_egc_tally_t;

/* Whether a frame is the one after the last. */
typedef enum {
    AISSART_EGC_FOLLOWS,
    AISSART_EGC_MAY_FOLLOW,
    AISSART_EGC_AFTER_GAP
} aissart_egc_order_t;

typedef struct {
    uint16_t frames; /* That have surely passed, less any whole days. */
    aissart_egc_order_t order;
} aissart_egc_step_t;

aissart_egc_step_t aissart_egc_tally_frame(aissart_egc_tally_t *tally, const uint8_t *frame);

#endif
