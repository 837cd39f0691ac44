#include "tally.h"

#include "packets.h"

#include <string.h>

#define DAY AISSART_INMARSAT_FRAMES_PER_DAY
#define BOARD_SIZE 14U
#define AT_NUMBER 2U
/* A wrong number seldom lands so near the right one, and a day's fade seldom ends so near its
 * start. */
#define NEAR_FRAMES 100U

static bool is_board_of(const uint8_t *frame, unsigned number)
{
    uint8_t board[BOARD_SIZE];

    memcpy(board, frame, sizeof board);
    board[AT_NUMBER] = (uint8_t)(number >> 8);
    board[AT_NUMBER + 1] = (uint8_t)number;
    return board[0] == AISSART_INMARSAT_BULLETIN_BOARD && number < DAY &&
           aissart_inmarsat_passes_check(board, sizeof board);
}

/* DAY if either is no frame's number. */
static unsigned frames_between(unsigned earlier, unsigned later)
{
    return earlier < DAY && later < DAY ? (later + DAY - earlier - 1) % DAY : DAY;
}

aissart_egc_step_t aissart_egc_tally_frame(aissart_egc_tally_t *tally, const uint8_t *frame)
{
    const unsigned stated = (unsigned)frame[AT_NUMBER] << 8 | frame[AT_NUMBER + 1];
    const unsigned expected = (tally->number + 1U) % DAY;
    const unsigned missed = tally->has_number ? frames_between(tally->number, stated) : 0;
    const bool is_intact = is_board_of(frame, stated);
    aissart_egc_step_t step = {1, missed == 0 || frames_between(tally->stated, stated) == 0};

    if (!is_intact) {
        step.follows = step.follows || missed > NEAR_FRAMES || is_board_of(frame, expected);
    } else if (missed < DAY - NEAR_FRAMES) {
        step.frames = (uint16_t)(missed + 1);
    }
    *tally = (aissart_egc_tally_t){tally->has_number || is_intact,
                                   (uint16_t)(is_intact ? stated : expected), (uint16_t)stated};
    return step;
}
