/*
 * From audio to bits. The audio is averaged into eight chips a bit, whose length follows the
 * sender's clock, and each bit's chips are matched against both tones.
 *
 * The tones are too close to tell apart well in one bit. But their phase runs on from bit to bit,
 * so two paths are kept, one ending in each tone, each with the phase that it expects next.
 */
#include "../core/layout.h"
#include "modem.h"

#define CHIPS 8U
#define HALF (CHIPS / 2)
#define CHIP_LENGTH UINT32_C(0x8000)
#define CHIP_SHIFT 16U           /* Leaves room for a chip that is longer. */
#define NUDGE (CHIP_LENGTH / 32) /* The clock locks in 16 changes, and rides out 33 ms. */
#define DELAY_BITS 2U            /* By then the paths have mostly merged. */
#define SUM_SHIFT 10U            /* So that the sum of a path can be kept in 16 bits. */

typedef struct {
    int32_t i;
    int32_t q;
} phasor_t;

typedef struct {
    uint8_t job;
    uint8_t chip_count; /* In the present bit. */
    uint8_t last_tone;  /* By one bit's chips alone, */
    uint8_t edge_tone;  /* and by those around the latest edge. */
    uint8_t paths[2];   /* Their bits, the newest lowest. Each array of two is by the last bit. */
    uint16_t sample_length;
    uint16_t chip_length;
    uint16_t chip_left;
    int32_t chip_sum;
    int32_t lead;         /* In score, of the path that ends in 1. */
    int16_t sums[2][2];   /* I and Q. */
    int16_t chips[CHIPS]; /* The later half is being filled. */
} demodulator_t;

AISSART_ASSERT_SPARE(demodulator_t, aissart_dsc_modem_t, 4);

/* 112 cos and 112 sin, outwards from a bit's middle. The cosines sum to 0, to ignore an offset. */
static const int8_t waves[2][HALF][2] = {
    {{102, 71}, {-37, 99}, {-92, -33}, {27, -111}},
    {{111, 46}, {41, 107}, {-50, 95}, {-102, 18}},
};

/*
 * From one bit's middle to the next, the phase turns by 270, 150 or 30 degrees, as none, one or
 * both of them are 1. These are half of 2^SUM_SHIFT long, so that a path forgets what is older.
 */
static const int16_t turns[3][2] = {{0, -512}, {-443, 256}, {443, 256}};

aissart_status_t aissart_dsc_start_listening(aissart_dsc_modem_t *modem, uint32_t sample_rate_hz)
{
    demodulator_t *own = (demodulator_t *)modem;

    if (modem == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_dsc_is_sample_rate(sample_rate_hz)) {
        return AISSART_ERROR_RANGE;
    }
    aissart_layout_clear(own, sizeof *own);
    own->job = AISSART_DSC_JOB_LISTEN;
    own->sample_length = (uint16_t)(CHIP_LENGTH * CHIPS * AISSART_DSC_BIT_RATE_HZ / sample_rate_hz);
    own->chip_length = CHIP_LENGTH;
    return AISSART_OK;
}

static int16_t narrow(int32_t value, unsigned shift)
{
    return (int16_t)((uint32_t)value >> shift);
}

/* To within 7 %. */
static int32_t size_of(int32_t i, int32_t q)
{
    const uint32_t across = (uint32_t)(i < 0 ? -i : i);
    const uint32_t up = (uint32_t)(q < 0 ? -q : q);

    return (int32_t)(across > up ? across + up * 3 / 8 : up + across * 3 / 8);
}

/* Returns its size. */
static int32_t match_tone(const phasor_t *folded, unsigned tone, phasor_t *match)
{
    int32_t i = 0;
    int32_t q = 0;

    for (unsigned n = 0; n < HALF; n++) {
        i += folded[n].i * waves[tone][n][0];
        q += folded[n].q * waves[tone][n][1];
    }
    *match = (phasor_t){i, q};
    return size_of(i, q);
}

/* Each tone goes on from the path whose sum it adds the most to. Returns the bit that is due. */
static int extend_paths(demodulator_t *own, const phasor_t *matches)
{
    int16_t sums[2][2];
    uint8_t paths[2];
    int32_t scores[2];
    int32_t rests[2];

    for (unsigned step = 0; step < 4; step++) {
        const unsigned from = step / 2;
        const unsigned to = step % 2;
        const int16_t *sum = own->sums[from];
        const int16_t *turn = turns[from + to];
        const int32_t i = matches[to].i + (int32_t)sum[0] * turn[0] - (int32_t)sum[1] * turn[1];
        const int32_t q = matches[to].q + (int32_t)sum[0] * turn[1] + (int32_t)sum[1] * turn[0];
        const int32_t size = size_of(i, q);
        const int32_t score = (from == 1 ? own->lead : 0) + size;

        if (from == 0 || score > scores[to]) {
            scores[to] = score;
            /* Half of the sum will be counted again with the next bit. */
            rests[to] = score - (int32_t)((uint32_t)size / 2);
            sums[to][0] = narrow(i, SUM_SHIFT);
            sums[to][1] = narrow(q, SUM_SHIFT);
            paths[to] = (uint8_t)((unsigned)own->paths[from] << 1 | to);
        }
    }
    for (unsigned tone = 0; tone < 2; tone++) {
        own->sums[tone][0] = sums[tone][0];
        own->sums[tone][1] = sums[tone][1];
        own->paths[tone] = paths[tone];
    }
    own->lead = rests[1] - rests[0];
    return (int)((unsigned)paths[scores[1] > scores[0] ? 1 : 0] >> DELAY_BITS & 1U);
}

/* If the new tone already rules at the edge, the clock is late. */
static void follow_clock(demodulator_t *own, uint8_t tone)
{
    own->chip_length = CHIP_LENGTH;
    if (tone != own->last_tone) {
        own->chip_length = tone == own->edge_tone ? CHIP_LENGTH - NUDGE : CHIP_LENGTH + NUDGE;
    }
    own->last_tone = tone;
}

/* After each half of a bit. Folding the chips about their middle halves the products. */
static int match_tones(demodulator_t *own)
{
    phasor_t folded[HALF];
    phasor_t matches[2];

    for (unsigned n = 0; n < HALF; n++) {
        const int32_t earlier = own->chips[HALF - 1 - n];
        const int32_t later = own->chips[HALF + n];

        folded[n] = (phasor_t){earlier + later, earlier - later};
    }
    for (unsigned n = 0; n < HALF; n++) {
        own->chips[n] = own->chips[HALF + n];
    }
    const uint8_t tone =
        match_tone(folded, 1, &matches[1]) > match_tone(folded, 0, &matches[0]) ? 1 : 0;

    if (own->chip_count != 0) {
        own->edge_tone = tone;
        return AISSART_DSC_NO_BIT;
    }
    follow_clock(own, tone);
    return extend_paths(own, matches);
}

int aissart_dsc_demodulate(aissart_dsc_modem_t *modem, int16_t sample)
{
    demodulator_t *own = (demodulator_t *)modem;
    int bit = AISSART_DSC_NO_BIT;

    if (!aissart_dsc_modem_is(modem, AISSART_DSC_JOB_LISTEN)) {
        return AISSART_DSC_NO_BIT;
    }
    unsigned left = own->sample_length;
    while (left >= own->chip_left) {
        left -= own->chip_left;
        own->chips[HALF + own->chip_count % HALF] =
            narrow(own->chip_sum + (int32_t)sample * own->chip_left, CHIP_SHIFT);
        own->chip_count = (own->chip_count + 1U) % CHIPS;
        own->chip_sum = 0;
        if (own->chip_count % HALF == 0) {
            bit = match_tones(own);
        }
        own->chip_left = own->chip_length;
    }
    own->chip_sum += sample * (int32_t)left;
    own->chip_left = (uint16_t)(own->chip_left - left);
    return bit;
}
