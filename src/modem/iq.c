/*
 * I/Q samples. In general each is the sine and cosine of a running phase. But with no offset and
 * a few whole samples a bit, every bit is one of four waves, mirrored and turned by quarters, and
 * those are computed once.
 */
#include "../core/sine.h"
#include "modulator.h"

static void put_phasor(aissart_iq_t *sample, uint32_t phase)
{
    sample->i = aissart_sine(phase + AISSART_QUARTER_TURN);
    sample->q = aissart_sine(phase);
}

/* Returns the phase that it ends on. */
static uint32_t compute_wave(aissart_modulator_t *modulator, unsigned shape, uint32_t phase)
{
    uint32_t fraction = modulator->step / 2;

    for (unsigned n = 0; n < modulator->whole_samples; n++, fraction += modulator->step) {
        put_phasor(&modulator->waves[shape][n], phase);
        phase += modulator->unit_step * aissart_modulator_deviation(shape, fraction);
    }
    return phase;
}

/* The filter rounds the corner of the phase at a change, by as much before it as after. */
static void compute_waves(aissart_modulator_t *modulator)
{
    const uint32_t rounding =
        AISSART_QUARTER_TURN - compute_wave(modulator, AISSART_CHANGE_AFTER, 0);

    (void)compute_wave(modulator, 0, 0);
    (void)compute_wave(modulator, AISSART_CHANGE_BEFORE, rounding);
    (void)compute_wave(modulator, AISSART_CHANGE_BEFORE | AISSART_CHANGE_AFTER, rounding);
    /* The carrier before the bits has to meet their first wave. */
    modulator->phase = aissart_modem_level(modulator->bits, 0) != 0 ? rounding : 0 - rounding;
    modulator->rounding = rounding;
    modulator->has_waves = true;
}

/* Mirrors a wave if the deviation is negative, and turns it by whole quarters. */
static void turn_wave(aissart_iq_t *samples, const aissart_iq_t *wave, size_t count, int sign,
                      unsigned quarters)
{
    const int along = 1 - (int)(quarters & 2U);
    const int across = along * sign;

    if (quarters % 2 == 0) {
        for (size_t n = 0; n < count; n++) {
            samples[n].i = (int16_t)(along * wave[n].i);
            samples[n].q = (int16_t)(across * wave[n].q);
        }
    } else {
        for (size_t n = 0; n < count; n++) {
            samples[n].q = (int16_t)(along * wave[n].i);
            samples[n].i = (int16_t)(-across * wave[n].q);
        }
    }
}

/* Runs through the modulated bits for as long as there is room. Returns the samples written. */
static size_t copy_waves(aissart_modulator_t *modulator, aissart_iq_t *samples, size_t capacity)
{
    const size_t whole = modulator->whole_samples;
    aissart_symbol_t symbol = modulator->symbol;
    unsigned quarters = (unsigned)((modulator->phase + AISSART_QUARTER_TURN / 2) >> 30);
    size_t skipped = whole - modulator->left;
    size_t room = capacity;

    while (symbol.sign != 0) {
        const size_t count = whole - skipped < room ? whole - skipped : room;

        turn_wave(samples, &modulator->waves[symbol.shape][skipped], count, symbol.sign, quarters);
        samples += count;
        room -= count;
        skipped += count;
        if (skipped < whole) {
            break;
        }
        skipped = 0;
        quarters += (unsigned)symbol.sign;
        aissart_modulator_next_symbol(modulator, &symbol);
    }
    /* The carrier after the bits has to meet their last wave. */
    const bool ends_high = aissart_modem_level(modulator->bits, modulator->bit_count - 1U) != 0;
    modulator->phase = quarters * AISSART_QUARTER_TURN +
                       (ends_high ? 0 - modulator->rounding : modulator->rounding);
    modulator->left = (uint16_t)(whole - skipped);
    modulator->symbol = symbol;
    return capacity - room;
}

static void compute_samples(aissart_modulator_t *modulator, aissart_iq_t *samples, size_t count)
{
    uint32_t fraction = modulator->fraction;
    uint32_t turn = 0;
    aissart_iq_t phasor = {0, 0};

    for (size_t n = 0; n < count; n++, fraction += modulator->step) {
        const int32_t amplitude = (int32_t)aissart_modulator_amplitude(modulator, fraction);

        /* A bare carrier with no offset stands still. */
        if (n == 0 || modulator->symbol.sign != 0 || turn != 0) {
            put_phasor(&phasor, modulator->phase);
            turn = modulator->carrier_step +
                   (uint32_t)modulator->symbol.sign * modulator->unit_step *
                       aissart_modulator_deviation(modulator->symbol.shape, fraction);
        }
        samples[n].i = (int16_t)(phasor.i * amplitude >> 15);
        samples[n].q = (int16_t)(phasor.q * amplitude >> 15);
        modulator->phase += turn;
    }
}

size_t aissart_modem_write_iq(aissart_modem_t *modem, aissart_iq_t *samples, size_t capacity)
{
    aissart_modulator_t *modulator = (aissart_modulator_t *)modem;
    size_t room = capacity;

    if (modem == NULL || samples == NULL) {
        return 0;
    }
    if (modulator->can_use_waves && !modulator->has_waves) {
        compute_waves(modulator);
    }
    while (room > 0 && modulator->symbol.bit < modulator->power_end) {
        size_t count = modulator->left < room ? modulator->left : room;

        if (modulator->has_waves && modulator->symbol.sign != 0) {
            count = copy_waves(modulator, samples, room);
        } else {
            compute_samples(modulator, samples, count);
            aissart_modulator_advance(modulator, (unsigned)count);
        }
        samples += count;
        room -= count;
    }
    return capacity - room;
}
