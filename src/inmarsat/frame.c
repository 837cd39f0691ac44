/* Scrambler, convolutional code, interleaver and unique word, both ways. */
#include "../core/layout.h"

#include <aissart/inmarsat.h>

#define UNIQUE_WORD UINT64_C(0x07EACDDA4E2F28C2)
#define ROWS 64U
#define ROW_SYMBOLS 162U
#define FRAME_BITS (AISSART_INMARSAT_FRAME_SIZE * 8)
#define MOST_MISSES 16U /* Of the unique word's 128 symbols. */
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

static unsigned parity_of(unsigned bits)
{
    bits ^= bits >> 4;
    return 0x6996U >> (bits & 15U) & 1U;
}

static unsigned unique_bit(unsigned row)
{
    return (unsigned)(UNIQUE_WORD >> (63 - row)) & 1U;
}

/* Coded symbol 64 k + 39 j mod 64 is in row j. 23 undoes 39, modulo 64. */
static unsigned place_of(unsigned coded)
{
    return coded % ROWS * 23 % ROWS * ROW_SYMBOLS + 2 + coded / ROWS;
}

/* Whether the next group of four bytes is inverted. The state starts at 0x80. */
static unsigned next_scrambling(unsigned *coming)
{
    const unsigned bit = *coming & 1U;

    *coming = *coming >> 1 | parity_of(*coming & 0x1DU) << 7;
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
        symbols[place_of(2 * n)] = (uint8_t)parity_of(recent & FIRST_TAPS);
        symbols[place_of(2 * n + 1)] = (uint8_t)parity_of(recent & SECOND_TAPS);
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

/* Whether the ring holds just one frame, and then whether it is upside down. */
static bool holds_frame(const decoder_t *decoder, bool *is_inverted)
{
    unsigned misses = 0;

    for (unsigned seen = 0; seen < 2 * ROWS; seen++) {
        misses += symbol_at(decoder, seen / 2 * ROW_SYMBOLS + seen % 2) >> 7 ^ unique_bit(seen / 2);
        if (misses > MOST_MISSES && seen + 1 - misses > MOST_MISSES) {
            return false;
        }
    }
    *is_inverted = misses > MOST_MISSES;
    return true;
}

/* One bit of Viterbi's search. Costs wrap, and are compared by their difference. */
static void extend_paths(decoder_t *decoder, unsigned from, unsigned first, unsigned second)
{
    const uint16_t *costs = decoder->costs[from];

    for (unsigned state = 0; state < STATES; state++) {
        const unsigned miss = (parity_of(state & FIRST_TAPS) != 0 ? 255 - first : first) +
                              (parity_of(state & SECOND_TAPS) != 0 ? 255 - second : second);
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

static void decode_frame(decoder_t *decoder, unsigned flip, uint8_t *frame)
{
    unsigned scrambler = 0x80;
    unsigned inverted = 0;
    uint64_t path = 0;

    for (unsigned state = 0; state < STATES; state++) {
        decoder->costs[0][state] = state == 0 ? 0 : 4000;
    }
    for (unsigned n = 0; n < FRAME_BITS + SETTLED_BITS; n += 8) {
        for (unsigned bit = n; bit < n + 8 && n < FRAME_BITS; bit++) {
            extend_paths(decoder, bit % 2, symbol_at(decoder, place_of(2 * bit)) ^ flip,
                         symbol_at(decoder, place_of(2 * bit + 1)) ^ flip);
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
    bool is_inverted = false;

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
        if (holds_frame(own, &is_inverted)) {
            decode_frame(own, is_inverted ? UINT8_MAX : 0, frame);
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
