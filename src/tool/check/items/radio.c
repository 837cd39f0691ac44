/* The transmitter on one channel: 7.2, 7.5 and 7.6. Noise is never the beacon's fault. */
#include "../series.h"
#include "functions.h"

#define FREQUENCY_LIMIT_HZ 500.0
#define HZ_PER_PPM 162.0

/* Figure 4. */
#define MASK_NEAR_HZ 10000.0
#define MASK_NEAR_DB (-20.0)
#define MASK_FAR_HZ 25000.0
#define MASK_FAR_DB (-40.0)
/* How far the noise's amplitude may exceed that of a quiet slot: always, and more in one packet. */
#define NOISE_PEAKS 1.5
#define NOISE_PEAKS_BY_CHANCE 1.0
#define SPIKE_WIDTH_HZ 7000.0 /* Round a dongle's centre, 25 kHz from either channel. */

/* Table 7. */
#define FULL_PEAK_HZ 2400.0
#define FULL_PEAK_TOLERANCE_HZ 240.0
#define LONE_PEAK_HZ 1740.0
#define LONE_PEAK_TOLERANCE_HZ 175.0
#define FIRST_PEAK_HZ 3400.0
#define FIRST_DATA_BIT 32
#define LAST_DATA_BIT 199
#define DATA_PART_BITS 42 /* The data is judged in quarters, so that a droop shows. */

/* What noise as strong as the packet would do to the deviation of one bit, and to the carrier. */
#define NOISE_IN_BIT_HZ 12000.0
#define NOISE_IN_CARRIER_HZ 2400.0
/* An item has dozens of figures, and one fails it. So that one must be further out. */
#define DOUBTS_TO_FAIL 1.8

/* How far noise may have moved the median: by its spread or, with few packets, by its level. */
static double doubt_of(const sight_t *at, series_t *series, double full_noise_hz)
{
    const double spread_hz = series_quantile(series, 0.75) - series_quantile(series, 0.25);
    const double noise_hz = full_noise_hz * pow(10, typical_noise_db(at->transmitter) / 20);

    return fmax(STANDARD_ERRORS * spread_hz, noise_hz) / sqrt((double)series->count);
}

excuse_t excuse_by_noise(double value, double doubt, double least, double most)
{
    return fabs(value - least) < doubt || fabs(value - most) < doubt ? TOO_NOISY : NO_EXCUSE;
}

void judge_frequency(const sight_t *at)
{
    const setting_t *setting = at->beacon->setting;
    const double reference_hz = HZ_PER_PPM * setting->reference_ppm;
    const bool is_bare = setting->signal == AISSART_SIGNAL_CARRIER;
    series_t errors = {0};

    for (size_t i = 0; i < at->transmitter->count; i++) {
        series_add(&errors, at->transmitter->waveforms[i].frequency_error_hz);
    }
    if (is_bare) {
        series_add(&errors, setting->tally.carrier_hz);
    }
    const double noise_hz = doubt_of(at, &errors, is_bare ? 0 : NOISE_IN_CARRIER_HZ);
    const double error_hz = series_finish(&errors, 0.5);
    if (!isnan(error_hz) && !isnan(reference_hz)) {
        const bool is_unclear = reference_hz >= FREQUENCY_LIMIT_HZ ||
                                fabs(fabs(error_hz) - FREQUENCY_LIMIT_HZ) < reference_hz + noise_hz;
        const excuse_t cause = noise_hz > reference_hz ? TOO_NOISY : CLOCK_TOO_ROUGH;
        expect(at, is_unclear ? cause : NO_EXCUSE,
               fabs(error_hz) <= FREQUENCY_LIMIT_HZ && !is_unclear, "%+ld Hz, due 500 Hz at most",
               lround(error_hz));
    }
}

static double mask_db(double hz)
{
    const double share = (fabs(hz) - MASK_NEAR_HZ) / (MASK_FAR_HZ - MASK_NEAR_HZ);

    return MASK_NEAR_DB + (MASK_FAR_DB - MASK_NEAR_DB) * fmin(share, 1);
}

static bool is_noise_above_mask(const sight_t *at, size_t point, double level_db)
{
    const double floor_db = typical_floor_db(at->transmitter, point, is_signal(at->beacon));
    const double peaks = NOISE_PEAKS + NOISE_PEAKS_BY_CHANCE / sqrt((double)at->transmitter->count);
    const double own = pow(10, level_db / 20) - peaks * pow(10, floor_db / 20);
    const double limit_db = mask_db(spectrum_hz(point));

    return level_db > limit_db && (own <= pow(10, limit_db / 20) || is_drowned(at->transmitter));
}

void judge_mask(const sight_t *at)
{
    double margin_db = INFINITY;
    double margin_hz = 0;
    double reach_hz = 0;

    if (at->beacon->setting->tally.is_clipped) {
        return;
    }
    for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
        const double hz = spectrum_hz(point);
        const double level_db = typical_spectrum_db(at->transmitter, point, is_signal(at->beacon));
        const bool is_spike =
            fabs(fabs(hz) - MASK_FAR_HZ) <= SPIKE_WIDTH_HZ && !is_signal(at->beacon);

        if (isnan(level_db) || fabs(hz) < MASK_NEAR_HZ) {
            continue;
        }
        if (!is_noise_above_mask(at, point, level_db)) {
            margin_hz = mask_db(hz) - level_db < margin_db ? hz : margin_hz;
            margin_db = fmin(margin_db, mask_db(hz) - level_db);
        } else if (!is_spike) {
            expect(at, TOO_NOISY, false, "%.1f dBc at %+.1f kHz, due %.1f at most", level_db,
                   hz / 1000, mask_db(hz));
        }
        reach_hz = fmax(reach_hz, fabs(hz));
    }
    if (!isinf(margin_db)) {
        expect(at, NO_EXCUSE, margin_db >= 0,
               "%.1f dBc at %+.1f kHz, due %.1f at most; seen to %.1f kHz",
               mask_db(margin_hz) - margin_db, margin_hz / 1000, mask_db(margin_hz),
               reach_hz / 1000);
    }
}

typedef struct {
    series_t by_packet;
    size_t bit_count; /* That they are the means of, in all. */
} peaks_t;

static double doubt_of_peaks(const sight_t *at, peaks_t *peaks, bool would_fail)
{
    const double bits = (double)peaks->bit_count / (double)peaks->by_packet.count;
    const double noise_hz = (would_fail ? DOUBTS_TO_FAIL : 1) * NOISE_IN_BIT_HZ / sqrt(bits);

    return is_drowned(at->transmitter) ? HUGE_VAL : doubt_of(at, &peaks->by_packet, noise_hz);
}

static void judge_peaks(const sight_t *at, peaks_t *peaks, size_t bit, double due_hz,
                        double tolerance_hz)
{
    const bool would_fail = fabs(series_quantile(&peaks->by_packet, 0.5) - due_hz) > tolerance_hz;
    const double doubt_hz = doubt_of_peaks(at, peaks, would_fail);
    const double peak_hz = series_finish(&peaks->by_packet, 0.5);
    const double least_hz = due_hz - tolerance_hz;
    const double most_hz = due_hz + tolerance_hz;
    const excuse_t excuse = excuse_by_noise(peak_hz, doubt_hz, least_hz, most_hz);

    if (!isnan(peak_hz)) {
        expect(at, excuse, excuse == NO_EXCUSE && !would_fail,
               "a peak of %.0f Hz from bit %zu on, due %.0f to %.0f", peak_hz, bit, least_hz,
               most_hz);
    }
}

/* The mean deviation in the middle of the bits of one level that stand alone, or inside a run. */
static void add_data_peak(peaks_t *peaks, const waveform_t *waveform, size_t first, int level,
                          bool is_alone)
{
    const int neighbour = is_alone ? -level : level;
    double sum = 0;
    size_t count = 0;

    for (size_t bit = first + 1;
         bit <= first + DATA_PART_BITS && bit < LAST_DATA_BIT && bit + 2 < waveform->bit_count;
         bit++) {
        if (waveform->levels[bit] == level && waveform->levels[bit - 1] == neighbour &&
            waveform->levels[bit + 1] == neighbour) {
            sum +=
                (double)level * waveform->deviation_hz[trace_point((double)bit + RAMP_BITS + 0.5)];
            count++;
        }
    }
    series_add(&peaks->by_packet, count > 0 ? sum / (double)count : NAN);
    peaks->bit_count += count;
}

static void judge_data_peaks(const sight_t *at, size_t first, int level, bool is_alone)
{
    peaks_t peaks = {.bit_count = 0};

    for (size_t i = 0; i < at->transmitter->count; i++) {
        add_data_peak(&peaks, &at->transmitter->waveforms[i], first, level, is_alone);
    }
    judge_peaks(at, &peaks, first, is_alone ? LONE_PEAK_HZ : FULL_PEAK_HZ,
                is_alone ? LONE_PEAK_TOLERANCE_HZ : FULL_PEAK_TOLERANCE_HZ);
}

/* After NRZI, the training sequence has a peak between each two bits. */
static void judge_training_peaks(const sight_t *at, size_t bit)
{
    peaks_t peaks = {.bit_count = at->transmitter->count};

    for (size_t i = 0; i < at->transmitter->count; i++) {
        const waveform_t *waveform = &at->transmitter->waveforms[i];
        series_add(&peaks.by_packet,
                   (double)waveform->levels[bit + 1] *
                       waveform->deviation_hz[trace_point((double)bit + RAMP_BITS + 1)]);
    }
    if (bit == 0) {
        judge_peaks(at, &peaks, bit, 0, FIRST_PEAK_HZ);
    } else {
        judge_peaks(at, &peaks, bit, FULL_PEAK_HZ, (bit == 2 ? 2 : 1) * FULL_PEAK_TOLERANCE_HZ);
    }
}

/* Before NRZI in any packet, and on the air too in a test signal. */
static bool training_begins_with_0(const sight_t *at)
{
    const int8_t *levels = at->transmitter->waveforms[0].levels;

    return levels[22] == levels[23] && !(is_signal(at->beacon) && levels[4] > 0);
}

void judge_deviation(const sight_t *at)
{
    if (at->transmitter->count == 0) {
        return;
    }
    if (!training_begins_with_0(at)) {
        expect(at, NO_EXCUSE, false, "the training sequence begins with 1, due 0");
    }
    for (size_t first = FIRST_DATA_BIT; first < LAST_DATA_BIT; first += DATA_PART_BITS) {
        judge_data_peaks(at, first, 1, true);
        judge_data_peaks(at, first, -1, true);
        judge_data_peaks(at, first, 1, false);
        judge_data_peaks(at, first, -1, false);
    }
    for (size_t bit = 0; bit + 2 < FIRST_DATA_BIT; bit += 2) {
        judge_training_peaks(at, bit);
    }
}
