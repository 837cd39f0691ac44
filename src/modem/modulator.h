/*
 * The modulator's state. Time is a bit number and a 32-bit fraction of that bit, so any sample
 * rate works. Within a bit, the deviation depends only on which of its neighbours differ from it.
 */
#ifndef AISSART_MODEM_MODULATOR_H
#define AISSART_MODEM_MODULATOR_H

#include <aissart/modem.h>

#include <stdbool.h>

#define AISSART_DEVIATION_UNIT_HZ 10
#define AISSART_FULL_DEVIATION 240U
#define AISSART_RAMP_BITS 6U /* Full power by then, IEC 61097-14 table 8. */

/* A bit's shape is a set of these. */
#define AISSART_CHANGE_BEFORE 1U
#define AISSART_CHANGE_AFTER 2U
#define AISSART_SHAPES 4U
#define AISSART_WAVE_SAMPLES 16U

/* One bit time. */
typedef struct {
    unsigned bit; /* Counted from the start of the slot. */
    unsigned shape;
    int sign; /* Of the deviation; 0 for none. */
} aissart_symbol_t;

typedef struct {
    aissart_symbol_t symbol;
    bool can_use_waves;
    bool has_waves;
    uint16_t bit_count; /* Those that are modulated. */
    uint16_t flag_end;  /* In bit times from the start of the slot, as is the next. */
    uint16_t power_end;
    uint16_t left; /* Samples of this bit that are still to come. */
    uint16_t whole_samples;
    const uint8_t *bits;
    uint32_t fraction; /* Of the middle of the next sample. */
    uint32_t step;
    uint32_t remainder; /* A bit whose first fraction is below this has one more sample. */
    uint32_t fall_scale;
    uint32_t phase; /* A turn is 2^32, here and in the next three. */
    uint32_t carrier_step;
    uint32_t unit_step;
    uint32_t rounding; /* What the filter takes off the corner of the phase at a change. */
    aissart_iq_t waves[AISSART_SHAPES][AISSART_WAVE_SAMPLES];
} aissart_modulator_t;

/* The size of the deviation, up to AISSART_FULL_DEVIATION, at a fraction of a bit. */
unsigned aissart_modulator_deviation(unsigned shape, uint32_t fraction);

/* The envelope at a fraction of the present bit. */
uint32_t aissart_modulator_amplitude(const aissart_modulator_t *modulator, uint32_t fraction);

static inline unsigned aissart_modem_level(const uint8_t *bits, unsigned index)
{
    return (unsigned)bits[index / 8] >> index % 8 & 1U;
}

/* The level is taken to change beyond either end, which brings the deviation to 0 just there. */
static inline void aissart_modulator_next_symbol(const aissart_modulator_t *modulator,
                                                 aissart_symbol_t *symbol)
{
    const unsigned index = ++symbol->bit - AISSART_PACKET_RAMP_BITS;
    const unsigned count = modulator->bit_count;

    if (index >= count) {
        symbol->sign = 0;
        return;
    }
    const unsigned level = index == 0 ? aissart_modem_level(modulator->bits, 0)
                                      : (symbol->sign > 0) ^ symbol->shape >> 1;
    const unsigned change =
        index + 1 < count ? level ^ aissart_modem_level(modulator->bits, index + 1) : 1U;
    symbol->shape = symbol->shape >> 1 | change << 1;
    symbol->sign = 2 * (int)level - 1;
}

/* Moves past samples, none of them beyond the present bit. */
static inline void aissart_modulator_advance(aissart_modulator_t *modulator, unsigned count)
{
    modulator->fraction += count * modulator->step;
    modulator->left = (uint16_t)(modulator->left - count);
    if (modulator->left == 0) {
        modulator->left =
            (uint16_t)(modulator->whole_samples + (modulator->fraction < modulator->remainder));
        aissart_modulator_next_symbol(modulator, &modulator->symbol);
    }
}

#endif
