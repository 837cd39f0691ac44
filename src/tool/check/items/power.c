/* Power against time on one channel, and what follows the end flag: 7.7. */
#include "../series.h"
#include "functions.h"

/* Table 8. */
#define OFF_DB (-50.0)
#define RISING_BIT 6
#define RISING_DB (-3.0)
#define LEAST_DB (-1.0)
#define MOST_DB 1.5
#define RELEASE_BITS 8

#define WATCHED_BITS 6      /* Outside the packet. The measuring filter spreads an edge by one. */
#define ABOVE_NOISE_DB 10.0 /* Less than this may be the noise alone. */
#define STRONG_DB (-10.0)   /* Below this, or near the noise, a ramp's frequency cannot be read. */
#define READABLE_DB 25.0
#define TAIL_SETTLED_BITS 1.5 /* The last change of level has then passed the filters. */
#define TRACE_STEP_BITS (1.0 / TRACE_PER_BIT)
#define CHANGE_HZ 1200.0 /* Half way from the carrier to either level. */

/* At a time in bits from the start of the slot or, if `from_end`, from the end of the flag. */
static series_t powers_at(const sight_t *at, double bit, bool from_end)
{
    series_t powers = {0};

    for (size_t i = 0; i < at->transmitter->count; i++) {
        const waveform_t *waveform = &at->transmitter->waveforms[i];
        if (from_end || bit <= end_bit(waveform)) {
            series_add(&powers,
                       waveform->power_db[trace_point(from_end ? end_bit(waveform) + bit : bit)]);
        }
    }
    return powers;
}

static double power_at_db(const sight_t *at, double bit, bool from_end)
{
    series_t powers = powers_at(at, bit, from_end);

    return series_finish(&powers, 0.5);
}

static void expect_on(const sight_t *at, double noise_db, int bit, double least_db)
{
    series_t powers = powers_at(at, bit, false);
    const double noise = STANDARD_ERRORS * pow(10, noise_db / 20) / sqrt((double)powers.count);
    const double power_db = series_finish(&powers, 0.5);
    const double doubt_db = is_drowned(at->transmitter) ? HUGE_VAL : 20 * log10(1 + noise);
    const excuse_t excuse = excuse_by_noise(power_db, doubt_db, least_db, MOST_DB);

    if (!isnan(power_db)) {
        expect(at, excuse, excuse == NO_EXCUSE && power_db >= least_db && power_db <= MOST_DB,
               "%+.1f dB at bit %d of the slot, due %+.0f to %+.1f", power_db, bit, least_db,
               MOST_DB);
    }
}

static void expect_off(const sight_t *at, double noise_db, int bit, bool from_end)
{
    const double power_db = power_at_db(at, bit, from_end);

    expect(at, power_db < noise_db + ABOVE_NOISE_DB ? TOO_NOISY : NO_EXCUSE, power_db <= OFF_DB,
           "%.1f dB at bit %d from the %s, due -50 at most", power_db, bit,
           from_end ? "end flag" : "slot start");
}

/* The longest move away from the carrier. A modulator that stops moves only towards it. */
static double swing_hz(const waveform_t *waveform, size_t first, size_t last)
{
    double least_hz = INFINITY;
    double most_hz = -INFINITY;
    double swing = 0;

    for (size_t point = first; point <= last; point++) {
        const double hz = waveform->deviation_hz[point];
        least_hz = fmin(least_hz, hz);
        most_hz = fmax(most_hz, hz);
        swing = fmax(swing, hz > 0 ? hz - fmax(least_hz, 0) : fmin(most_hz, 0) - hz);
    }
    return swing;
}

/* Modulation is a change of frequency. A tone that rests, even off the carrier, is none. */
static void judge_tail(const sight_t *at, double noise_db)
{
    const double weakest_db = fmax(STRONG_DB, noise_db + READABLE_DB);
    double last_bit = TAIL_SETTLED_BITS;
    series_t changes = {0};
    series_t offsets = {0};

    if (!(power_at_db(at, last_bit, true) > weakest_db)) {
        return;
    }
    while (last_bit < RELEASE_BITS &&
           power_at_db(at, last_bit + TRACE_STEP_BITS, true) > weakest_db) {
        last_bit += TRACE_STEP_BITS;
    }
    for (size_t i = 0; i < at->transmitter->count; i++) {
        const waveform_t *waveform = &at->transmitter->waveforms[i];
        const size_t first = trace_point(end_bit(waveform) + TAIL_SETTLED_BITS);
        series_add(&changes, swing_hz(waveform, first, trace_point(end_bit(waveform) + last_bit)));
        series_add(&offsets, fabsf(waveform->deviation_hz[first]));
    }
    const double change_hz = series_finish(&changes, 0.5);
    const double offset_hz = series_finish(&offsets, 0.5);
    if (change_hz < CHANGE_HZ) {
        expect(at, NO_EXCUSE, true, "after the end flag, the tone rests %.0f Hz from the carrier",
               offset_hz);
    } else {
        expect(at, NO_EXCUSE, false,
               "the frequency swings by %.0f Hz after the end flag, due no modulation", change_hz);
    }
}

void judge_power(const sight_t *at)
{
    const double noise_db = typical_noise_db(at->transmitter);

    if (at->transmitter->count == 0 || at->beacon->setting->tally.is_clipped) {
        return;
    }
    judge_tail(at, noise_db);
    for (int bit = RAMP_BITS; bit < RAMP_BITS + WAVEFORM_MAX_BITS; bit++) {
        expect_on(at, noise_db, bit, LEAST_DB);
    }
    expect_on(at, noise_db, RISING_BIT, RISING_DB);
    for (int bit = 1; bit <= WATCHED_BITS; bit++) {
        expect_off(at, noise_db, -bit, false);
        expect_off(at, noise_db, RELEASE_BITS + bit, true);
    }
}
