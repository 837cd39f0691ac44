/* Scrambler, convolutional code, interleaver and unique word, both ways. */
#include "../core/layout.h"
#include "parity.h"

#include <aissart/inmarsat.h>

#define UNIQUE_WORD UINT64_C(0x07EACDDA4E2F28C2)
#define ROWS 64U
#define ROW_SYMBOLS 162U
#define FRAME_BITS (AISSART_INMARSAT_FRAME_SIZE * 8)
#define MOST_MISSES 16U /* Of the unique word's 128 symbols. */
#define SLIP_GAIN 2U    /* A slip must explain so many of those misses: a whole row's. */
#define UNSURE 128U
#define STATES 64U
#define SYNC_LIFE (AISSART_INMARSAT_FRAME_SYMBOLS * 3 / 2)
/* Taps on the last seven bits, the newest lowest. */
#define FIRST_TAPS 0x6DU
#define SECOND_TAPS 0x4FU
#define SETTLED_BITS 56U /* Survivors agree this far back, and a byte more fills a path. */

typedef struct {
    uint16_t oldest; /* In the ring of the last frame's worth of symbols. */
    uint16_t sync_left;
    uint8_t ring[AISSART_INMARSAT_FRAME_SYMBOLS];
    uint16_t costs[2][STATES];
    uint64_t paths[2][STATES];
} decoder_t;

AISSART_ASSERT_FITS(decoder_t, aissart_inmarsat_t);

/* Which way up a frame is. The carrier may slip by 180 degrees once, somewhere in the unsure rows.
 */
typedef struct {
    bool starts_inverted;
    unsigned first_unsure_row; /* ROWS if it has not slipped. */
    unsigned last_unsure_row;
} phase_t;

static unsigned unique_bit(unsigned row)
{
    return (unsigned)(UNIQUE_WORD >> (63 - row)) & 1U;
}

/* Coded symbol 64 k + 39 j mod 64 is in row j. 23 undoes 39, modulo 64. */
static unsigned row_of(unsigned coded)
{
    return coded % ROWS * 23 % ROWS;
}

static unsigned place_of(unsigned coded)
{
    return row_of(coded) * ROW_SYMBOLS + 2 + coded / ROWS;
}

/* Whether the next group of four bytes is inverted. The state starts at 0x80. */
static unsigned next_scrambling(unsigned *coming)
{
    const unsigned bit = *coming & 1U;

    *coming = *coming >> 1 | aissart_parity_of(*coming & 0x1DU) << 7;
    return bit;
}

aissart_status_t aissart_inmarsat_encode(const uint8_t *frame, uint8_t *symbols)
{
    unsigned scrambler = 0x80;
    unsigned inverted = 0;
    unsigned recent = 0;

    if (frame == NULL || symbols == NULL) {
        return AISSART_ERROR_NULL;
    }
    for (size_t row = 0; row < ROWS; row++) {
        symbols[row * ROW_SYMBOLS] = symbols[row * ROW_SYMBOLS + 1] =
            (uint8_t)unique_bit((unsigned)row);
    }
    for (unsigned n = 0; n < FRAME_BITS; n++) {
        inverted = n % 32 == 0 ? next_scrambling(&scrambler) : inverted;
        recent = (recent << 1 | (((unsigned)frame[n / 8] >> n % 8 & 1U) ^ inverted)) & 0x7FU;
        symbols[place_of(2 * n)] = (uint8_t)aissart_parity_of(recent & FIRST_TAPS);
        symbols[place_of(2 * n + 1)] = (uint8_t)aissart_parity_of(recent & SECOND_TAPS);
    }
    return AISSART_OK;
}

static unsigned symbol_at(const decoder_t *decoder, unsigned place)
{
    place += decoder->oldest;
    return decoder
        ->ring[place < AISSART_INMARSAT_FRAME_SYMBOLS ? place
                                                      : place - AISSART_INMARSAT_FRAME_SYMBOLS];
}

/* Of the two symbols of the unique word that begin a row, if it is the right way up. */
static unsigned misses_in(const decoder_t *decoder, unsigned row)
{
    return (symbol_at(decoder, row * ROW_SYMBOLS) >> 7 ^ unique_bit(row)) +
           (symbol_at(decoder, row * ROW_SYMBOLS + 1) >> 7 ^ unique_bit(row));
}

static unsigned least_of(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* Whether the ring holds just one frame, either way up, and with one slip at most. */
static bool holds_frame(const decoder_t *decoder)
{
    unsigned upright = 0;
    unsigned inverted = 0;
    unsigned ends_upright = 0;
    unsigned ends_inverted = 0;

    for (unsigned row = 0; row < ROWS; row++) {
        const unsigned misses = misses_in(decoder, row);

        ends_upright = least_of(ends_upright, inverted) + misses;
        ends_inverted = least_of(ends_inverted, upright) + 2 - misses;
        upright += misses;
        inverted += 2 - misses;
        if (least_of(ends_upright, ends_inverted) > MOST_MISSES) {
            return false;
        }
    }
    return true;
}

/* In how many rows the two symbols from an offset on are the same, as the unique word's are. */
static unsigned count_twins(const decoder_t *decoder, int offset)
{
    unsigned twins = 0;

    for (unsigned row = 1; row < ROWS; row++) {
        const unsigned place = (unsigned)((int)(row * ROW_SYMBOLS) + offset);

        if (symbol_at(decoder, place) >> 7 == symbol_at(decoder, place + 1) >> 7) {
            twins++;
        }
    }
    return twins;
}

/* One symbol early or late, half of the word still matches, and about once a day the data does too.
 */
static bool is_aligned(const decoder_t *decoder)
{
    const unsigned twins = count_twins(decoder, 0);

    return twins > count_twins(decoder, -1) && twins >= count_twins(decoder, 1);
}

static phase_t phase_of(const decoder_t *decoder)
{
    unsigned misses = 0; /* If it starts upright, and slips where the search has come to. */

    for (unsigned row = 0; row < ROWS; row++) {
        misses += 2 - misses_in(decoder, row);
    }
    const unsigned steady = least_of(misses, 2 * ROWS - misses);
    phase_t phase = {steady == misses, ROWS, ROWS};
    unsigned fewest = steady;

    for (unsigned row = 0; row + 1 < ROWS; row++) {
        misses = misses + 2 * misses_in(decoder, row) - 2;
        const unsigned slipped = least_of(misses, 2 * ROWS - misses);
        if (slipped + SLIP_GAIN > steady || slipped > fewest) {
            continue;
        }
        if (slipped < fewest) {
            phase = (phase_t){slipped != misses, row, row};
            fewest = slipped;
        }
        phase.last_unsure_row = row;
    }
    return phase;
}

/* A row's symbols lie 64 apart in the code, which does well without them. */
static unsigned coded_symbol(const decoder_t *decoder, const phase_t *phase, unsigned coded)
{
    const unsigned row = row_of(coded);
    const bool has_slipped = row >= phase->first_unsure_row;

    if (has_slipped && row <= phase->last_unsure_row) {
        return UNSURE;
    }
    return symbol_at(decoder, place_of(coded)) ^
           (phase->starts_inverted != has_slipped ? 0xFFU : 0);
}

/* One bit of Viterbi's search. Costs wrap, and are compared by their difference. */
static void extend_paths(decoder_t *decoder, unsigned from, unsigned first, unsigned second)
{
    const uint16_t *costs = decoder->costs[from];

    for (unsigned state = 0; state < STATES; state++) {
        const unsigned miss = (aissart_parity_of(state & FIRST_TAPS) != 0 ? 255 - first : first) +
                              (aissart_parity_of(state & SECOND_TAPS) != 0 ? 255 - second : second);
        /* Both codes tap the oldest bit, so the other way in has both symbols inverted. */
        const uint16_t by_0 = (uint16_t)(costs[state / 2] + miss);
        const uint16_t by_1 = (uint16_t)(costs[state / 2 + STATES / 2] + 510 - miss);
        const bool takes_1 = (uint16_t)(by_1 - by_0) > INT16_MAX;

        decoder->costs[1 - from][state] = takes_1 ? by_1 : by_0;
        decoder->paths[1 - from][state] =
            decoder->paths[from][state / 2 + (takes_1 ? STATES / 2 : 0)] >> 1 |
            (uint64_t)(state & 1U) << 63;
    }
}

static uint64_t best_path(const decoder_t *decoder)
{
    unsigned best = 0;

    for (unsigned state = 1; state < STATES; state++) {
        best = (uint16_t)(decoder->costs[0][state] - decoder->costs[0][best]) > INT16_MAX ? state
                                                                                          : best;
    }
    return decoder->paths[0][best];
}

static void decode_frame(decoder_t *decoder, uint8_t *frame)
{
    const phase_t phase = phase_of(decoder);
    unsigned scrambler = 0x80;
    unsigned inverted = 0;
    uint64_t path = 0;

    for (unsigned state = 0; state < STATES; state++) {
        decoder->costs[0][state] = state == 0 ? 0 : 4000;
    }
    for (unsigned n = 0; n < FRAME_BITS + SETTLED_BITS; n += 8) {
        for (unsigned bit = n; bit < n + 8 && n < FRAME_BITS; bit++) {
            extend_paths(decoder, bit % 2, coded_symbol(decoder, &phase, 2 * bit),
                         coded_symbol(decoder, &phase, 2 * bit + 1));
        }
        path = n < FRAME_BITS ? best_path(decoder) : path >> 8;
        if (n >= SETTLED_BITS) {
            const unsigned index = (n - SETTLED_BITS) / 8;
            inverted = index % 4 == 0 ? next_scrambling(&scrambler) : inverted;
            frame[index] = (uint8_t)(inverted != 0 ? ~path : path);
        }
    }
    frame[AISSART_INMARSAT_FRAME_SIZE - 1] = 0;
}

aissart_status_t aissart_inmarsat_read(aissart_inmarsat_t *decoder, aissart_inmarsat_input_t *input,
                                       uint8_t *frame)
{
    decoder_t *own = (decoder_t *)decoder;

    if (decoder == NULL || input == NULL || frame == NULL ||
        (input->symbols == NULL && input->count > 0)) {
        return AISSART_ERROR_NULL;
    }
    while (input->count > 0) {
        const uint8_t symbol = *input->symbols++;

        input->count--;
        own->ring[own->oldest] = input->is_soft || symbol == 0 ? symbol : UINT8_MAX;
        own->oldest =
            (uint16_t)(own->oldest + 1U < AISSART_INMARSAT_FRAME_SYMBOLS ? own->oldest + 1U : 0U);
        own->sync_left = (uint16_t)(own->sync_left - (own->sync_left > 0));
        if (holds_frame(own) && is_aligned(own)) {
            decode_frame(own, frame);
            own->sync_left = SYNC_LIFE;
            return AISSART_OK;
        }
    }
    return AISSART_NONE;
}

bool aissart_inmarsat_is_synchronised(const aissart_inmarsat_t *decoder)
{
    return decoder != NULL && ((const decoder_t *)decoder)->sync_left > 0;
}
