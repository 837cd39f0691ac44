/* Sets a packet up, and shapes its frequency and its power. */
#include "modulator.h"

#include "../core/layout.h"

AISSART_ASSERT_FITS(aissart_modulator_t, aissart_modem_t);

#define SLOWEST_RATE_HZ (UINT32_C(4) * AISSART_BIT_RATE_HZ)
#define FASTEST_RATE_HZ UINT32_C(10000000)
#define RISE_SCALE (UINT32_C(65536) / AISSART_RAMP_BITS)

/*
 * What a change of level takes from the deviation at a distance of x = k / 128 bits:
 * round(240 erfc(x / (sigma sqrt 2))), where sigma = sqrt(ln 2) / (2 pi BT). Changes further off
 * would take less than 7 Hz.
 */
static const uint8_t gaussian_tail[129] = {
    240, 235, 231, 226, 222, 217, 213, 209, 204, 200, 195, 191, 187, 182, 178, 174, 169, 165, 161,
    157, 153, 149, 145, 141, 137, 133, 130, 126, 122, 119, 115, 112, 108, 105, 101, 98,  95,  92,
    89,  86,  83,  80,  77,  75,  72,  69,  67,  64,  62,  59,  57,  55,  53,  51,  49,  47,  45,
    43,  41,  39,  38,  36,  34,  33,  31,  30,  29,  27,  26,  25,  24,  23,  21,  20,  19,  18,
    18,  17,  16,  15,  14,  13,  13,  12,  11,  11,  10,  10,  9,   9,   8,   8,   7,   7,   6,
    6,   6,   5,   5,   5,   4,   4,   4,   4,   3,   3,   3,   3,   3,   2,   2,   2,   2,   2,
    2,   2,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1,   1};

/* A fraction below 1 with 32 binary places, by long division, so that none is linked in. */
static uint32_t ratio_of(uint32_t numerator, uint32_t denominator)
{
    uint32_t ratio = 0;

    for (unsigned place = 0; place < 32; place++) {
        numerator <<= 1;
        ratio <<= 1;
        if (numerator >= denominator) {
            numerator -= denominator;
            ratio |= 1U;
        }
    }
    return ratio;
}

static unsigned fall_bits_after(unsigned flag_end)
{
    if (flag_end >= AISSART_SLOT_BITS) {
        /* Stuffing has overrun the slot, or this is a long carrier and there is no slot. */
        return flag_end < 2 * AISSART_SLOT_BITS ? 1 : AISSART_RAMP_BITS;
    }
    return AISSART_SLOT_BITS - flag_end < AISSART_RAMP_BITS ? AISSART_SLOT_BITS - flag_end
                                                            : AISSART_RAMP_BITS;
}

aissart_status_t aissart_modem_start(aissart_modem_t *modem, const aissart_modem_config_t *config,
                                     const uint8_t *bits, size_t bit_count)
{
    aissart_modulator_t *modulator = (aissart_modulator_t *)modem;
    aissart_modem_config_t own;

    if (modem == NULL || config == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_import(&own, sizeof own, config,
                               offsetof(aissart_modem_config_t, offset_hz))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    const uint32_t rate = own.sample_rate_hz;
    const uint32_t distance =
        own.offset_hz < 0 ? 0 - (uint32_t)own.offset_hz : (uint32_t)own.offset_hz;
    if (rate < SLOWEST_RATE_HZ || rate > FASTEST_RATE_HZ || distance >= rate / 2) {
        return AISSART_ERROR_RANGE;
    }
    if (bit_count == 0 || bit_count > AISSART_MODEM_MAX_BITS) {
        return AISSART_ERROR_LENGTH;
    }
    const unsigned flag_end = AISSART_PACKET_RAMP_BITS + (unsigned)bit_count;
    const unsigned fall_bits = fall_bits_after(flag_end);
    modulator->bits = bits;
    modulator->bit_count = bits != NULL ? (uint16_t)bit_count : 0;
    modulator->symbol.bit = 0;
    modulator->symbol.sign = 0;
    modulator->symbol.shape = AISSART_CHANGE_AFTER;
    modulator->has_waves = false;
    modulator->flag_end = (uint16_t)flag_end;
    modulator->power_end = (uint16_t)(flag_end + fall_bits);
    modulator->fall_scale = ratio_of(1, (uint32_t)fall_bits << 16);
    modulator->step = ratio_of(AISSART_BIT_RATE_HZ, rate);
    modulator->whole_samples =
        (uint16_t)(ratio_of(rate, (uint32_t)AISSART_BIT_RATE_HZ << 16) >> 16);
    modulator->remainder = 0 - modulator->whole_samples * modulator->step;
    modulator->fraction = (modulator->step >> 16) * (uint32_t)(own.skew + INT32_C(32768));
    modulator->left =
        (uint16_t)(modulator->whole_samples + (modulator->fraction < modulator->remainder));
    modulator->phase = 0;
    modulator->can_use_waves = bits != NULL && distance == 0 && own.skew == 0 &&
                               modulator->whole_samples <= AISSART_WAVE_SAMPLES &&
                               modulator->whole_samples * (uint32_t)AISSART_BIT_RATE_HZ == rate;
    modulator->unit_step = ratio_of(AISSART_DEVIATION_UNIT_HZ, rate);
    modulator->carrier_step =
        own.offset_hz < 0 ? 0 - ratio_of(distance, rate) : ratio_of(distance, rate);
    return AISSART_OK;
}

/* Rounding to the nearest entry keeps a change symmetrical, so that the phase does not wander. */
unsigned aissart_modulator_deviation(unsigned shape, uint32_t fraction)
{
    const unsigned step = ((unsigned)(fraction >> 24) + 1) / 2;

    return AISSART_FULL_DEVIATION -
           ((shape & AISSART_CHANGE_BEFORE) != 0 ? gaussian_tail[step] : 0U) -
           ((shape & AISSART_CHANGE_AFTER) != 0 ? gaussian_tail[sizeof gaussian_tail - 1 - step]
                                                : 0U);
}

/* 3x^2 - 2x^3, whose flat ends keep the ramps' spectrum narrow. */
uint32_t aissart_modulator_amplitude(const aissart_modulator_t *modulator, uint32_t fraction)
{
    const uint32_t place = (uint32_t)modulator->symbol.bit << 15 | fraction >> 17;
    uint32_t x;

    if (modulator->symbol.bit < AISSART_RAMP_BITS) {
        x = place * RISE_SCALE >> 16;
    } else if (modulator->symbol.bit >= modulator->flag_end) {
        x = (((uint32_t)modulator->power_end << 15) - place) * modulator->fall_scale >> 16;
    } else {
        return AISSART_MODEM_FULL_AMPLITUDE;
    }
    return (x * x >> 15) * (UINT32_C(3) * AISSART_MODEM_FULL_AMPLITUDE - 2 * x) >> 15;
}
