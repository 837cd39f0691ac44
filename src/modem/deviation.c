/* Samples for a DAC or a two-point PLL. */
#include "modulator.h"

size_t aissart_modem_write_deviation(aissart_modem_t *modem, int16_t *deviations_hz,
                                     uint16_t *amplitudes, size_t capacity)
{
    aissart_modulator_t *modulator = (aissart_modulator_t *)modem;
    size_t done = 0;

    if (modem == NULL || deviations_hz == NULL) {
        return 0;
    }
    for (; done < capacity && modulator->symbol.bit < modulator->power_end; done++) {
        const int size =
            (int)aissart_modulator_deviation(modulator->symbol.shape, modulator->fraction);

        deviations_hz[done] = (int16_t)(modulator->symbol.sign * AISSART_DEVIATION_UNIT_HZ * size);
        if (amplitudes != NULL) {
            amplitudes[done] =
                (uint16_t)aissart_modulator_amplitude(modulator, modulator->fraction);
        }
        aissart_modulator_advance(modulator, 1);
    }
    return done;
}
