/* From a call to samples. */
#include "../core/layout.h"
#include "../core/sine.h"
#include "modem.h"

#define ONE_HZ 1300U
#define ZERO_HZ 2100U
#define MOST_PPM 1000
/* Time is counted in such parts of a 1200th of a sample, so that a bit is exact to 0.2 ppm. */
#define PARTS UINT32_C(1000)
#define SAMPLE_LENGTH (AISSART_DSC_BIT_RATE_HZ * PARTS)
#define INDEX 2U
#define GAIN_UNIT INT32_C(0x10000)
/* From a sine to a tone's deviation. */
#define GAIN(tone_hz) (GAIN_UNIT * INDEX * (tone_hz) / AISSART_SINE_PEAK)

static const struct {
    uint16_t hz;
    uint16_t gain;
} tones[2] = {{ZERO_HZ, GAIN(ZERO_HZ)}, {ONE_HZ, GAIN(ONE_HZ)}};

typedef struct {
    uint8_t job;
    uint8_t bit;
    uint16_t next_bit;
    uint32_t bit_length;
    uint32_t bit_time;
    uint32_t phase;
    uint32_t phase_per_hz; /* In a sample. */
    const aissart_dsc_symbols_t *symbols;
} modulator_t;

AISSART_ASSERT_FITS(modulator_t, aissart_dsc_modem_t);

aissart_status_t aissart_dsc_start_sending(aissart_dsc_modem_t *modem,
                                           const aissart_dsc_symbols_t *symbols,
                                           uint32_t sample_rate_hz, int16_t clock_ppm)
{
    modulator_t *own = (modulator_t *)modem;

    if (modem == NULL || symbols == NULL) {
        return AISSART_ERROR_NULL;
    }
    const uint32_t ppm_above_least = (uint32_t)((int32_t)clock_ppm + MOST_PPM);

    if (!aissart_dsc_is_sample_rate(sample_rate_hz) || ppm_above_least > 2 * MOST_PPM) {
        return AISSART_ERROR_RANGE;
    }
    if (aissart_dsc_count_bits(symbols) == 0) {
        return AISSART_ERROR_LENGTH;
    }
    own->job = AISSART_DSC_JOB_SEND;
    own->next_bit = 0;
    /* The rate, in thousandths, times 1 + ppm / 1,000,000, with no negative number on the way. */
    own->bit_length = sample_rate_hz * (PARTS - 1) + sample_rate_hz * ppm_above_least / MOST_PPM;
    /* A bit then begins at the nearest sample, rather than at the next. */
    own->bit_time = own->bit_length + SAMPLE_LENGTH / 2;
    own->phase = 0;
    own->phase_per_hz = UINT32_MAX / sample_rate_hz;
    own->symbols = symbols;
    return AISSART_OK;
}

/* Returns whether there is one. */
static bool begin_bit(modulator_t *own)
{
    const int bit = aissart_dsc_get_bit(own->symbols, own->next_bit);

    if (bit == AISSART_DSC_NO_BIT) {
        return false;
    }
    own->next_bit++;
    own->bit_time -= own->bit_length;
    own->bit = (uint8_t)bit;
    return true;
}

static size_t write_samples(aissart_dsc_modem_t *modem, int16_t *samples, size_t capacity,
                            bool is_deviation)
{
    modulator_t *own = (modulator_t *)modem;
    size_t count = 0;

    if (!aissart_dsc_modem_is(modem, AISSART_DSC_JOB_SEND) || samples == NULL) {
        return 0;
    }
    for (; count < capacity && (own->bit_time < own->bit_length || begin_bit(own)); count++) {
        const uint32_t step = own->phase_per_hz * tones[own->bit].hz;
        /* The deviation is the slope of the tone, in the middle of the sample. */
        const uint32_t lead = is_deviation ? AISSART_QUARTER_TURN + step / 2 : 0;
        int32_t value = aissart_sine(own->phase + lead);

        if (is_deviation) {
            value = value * (int32_t)tones[own->bit].gain / GAIN_UNIT;
        }
        samples[count] = (int16_t)value;
        own->phase += step;
        own->bit_time += SAMPLE_LENGTH;
    }
    return count;
}

size_t aissart_dsc_write_tones(aissart_dsc_modem_t *modem, int16_t *samples, size_t capacity)
{
    return write_samples(modem, samples, capacity, false);
}

size_t aissart_dsc_write_deviation(aissart_dsc_modem_t *modem, int16_t *deviations_hz,
                                   size_t capacity)
{
    return write_samples(modem, deviations_hz, capacity, true);
}
