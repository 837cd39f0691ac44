#include "tally.h"

#include "packets.h"

#include <string.h>

#define DAY AISSART_INMARSAT_FRAMES_PER_DAY
#define BOARD_SIZE AISSART_INMARSAT_BOARD_SIZE
#define AT_NUMBER 2U
#define ANY_NUMBER DAY
/* A step back this small is a frame that comes again, and not a day without a signal. */
#define LONGEST_STEP_BACK 100U

static unsigned stated_number(const uint8_t *board)
{
    return (unsigned)board[AT_NUMBER] << 8 | board[AT_NUMBER + 1];
}

static bool is_intact(const uint8_t *board)
{
    return board[0] == AISSART_INMARSAT_BULLETIN_BOARD && stated_number(board) < DAY &&
           aissart_inmarsat_passes_check(board, BOARD_SIZE);
}

/* Whether the board is intact but for one byte at most, and then has this number, or ANY_NUMBER. */
static bool mends_to(const uint8_t *board, unsigned number)
{
    uint8_t mended[BOARD_SIZE];
    uint8_t error = 0; /* The bytes of an intact board add up to 0. */

    for (size_t i = 0; i < BOARD_SIZE; i++) {
        error = (uint8_t)(error + board[i]);
    }
    for (size_t i = 0; i < BOARD_SIZE; i++) {
        memcpy(mended, board, sizeof mended);
        mended[i] = (uint8_t)(mended[i] - error);
        if (is_intact(mended) && (number == ANY_NUMBER || stated_number(mended) == number)) {
            return true;
        }
    }
    return false;
}

static bool is_legible(const uint8_t *board)
{
    return mends_to(board, ANY_NUMBER);
}

static bool has_number(const uint8_t *board, unsigned number)
{
    return is_legible(board) ? mends_to(board, number) : stated_number(board) == number;
}

static aissart_egc_order_t order_of(const aissart_egc_tally_t *tally, const uint8_t *board)
{
    const bool follows_count = tally->has_number && has_number(board, (tally->number + 1U) % DAY);
    const bool follows_board =
        is_intact(board) && has_number(tally->board, (stated_number(board) + DAY - 1) % DAY);

    if (follows_count || follows_board) {
        return AISSART_EGC_FOLLOWS;
    }
    return tally->has_number && is_legible(board) ? AISSART_EGC_AFTER_GAP : AISSART_EGC_MAY_FOLLOW;
}

aissart_egc_step_t aissart_egc_tally_frame(aissart_egc_tally_t *tally, const uint8_t *frame)
{
    const unsigned expected = (tally->number + 1U) % DAY;
    const unsigned number = is_intact(frame) ? stated_number(frame) : expected;
    const unsigned missed = (number + DAY - expected) % DAY;
    const bool has_missed = tally->has_number && missed < DAY - LONGEST_STEP_BACK;
    const aissart_egc_step_t step = {(uint16_t)(has_missed ? missed + 1 : 1),
                                     order_of(tally, frame)};

    tally->has_number = tally->has_number || is_intact(frame);
    tally->number = (uint16_t)number;
    memcpy(tally->board, frame, sizeof tally->board);
    return step;
}
