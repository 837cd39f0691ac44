/* The transmitter, from its measured packets: 7.2 and 7.5 to 7.7. Noise is never the beacon's
 * fault. */
#include "beacon.h"

#define FREQUENCY_LIMIT_HZ 500.0
#define OFF_DB (-50.0)
#define DATA_PARTS 4

/* A figure of each packet, and how well their median is known. */
typedef struct {
    size_t count;
    double values[MAX_WAVEFORMS];
    double median;
    double doubt;
} spread_t;

static int compare_values(const void *first, const void *second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static void add_value(spread_t *spread, double value)
{
    if (!isnan(value)) {
        spread->values[spread->count++] = value;
    }
}

/* The median keeps other stations' packets out of the result. The doubt is three standard errors.
 */
static bool settle(spread_t *spread)
{
    if (spread->count == 0) {
        return false;
    }
    qsort(spread->values, spread->count, sizeof(double), compare_values);
    spread->median = spread->values[spread->count / 2];
    spread->doubt = 3 *
                    (spread->values[spread->count * 3 / 4] - spread->values[spread->count / 4]) /
                    sqrt((double)spread->count);
    return true;
}

static void withhold(beacon_t *beacon, item_t item, const char *reason)
{
    beacon->findings[item].is_unsure = true;
    beacon->findings[item].missing = reason;
}

/* Whether a figure that is known to within `doubt` is clearly inside or outside its limits. */
static bool can_tell(beacon_t *beacon, item_t item, double value, double doubt, double least,
                     double most)
{
    if (fabs(value - least) < doubt || fabs(value - most) < doubt) {
        withhold(beacon, item, "the recording's noise is too high to tell");
        return false;
    }
    return true;
}

static double typical_noise_db(const beacon_t *beacon)
{
    spread_t noise = {0};

    for (size_t i = 0; i < beacon->waveform_count; i++) {
        add_value(&noise, beacon->waveforms[i].noise_db);
    }
    return settle(&noise) ? noise.median : 0;
}

static void judge_frequency(beacon_t *beacon)
{
    const setting_t *setting = beacon->setting;
    spread_t errors = {0};

    for (size_t i = 0; i < beacon->waveform_count; i++) {
        add_value(&errors, beacon->waveforms[i].frequency_error_hz);
    }
    if (setting->signal == AISSART_SIGNAL_CARRIER) {
        add_value(&errors, setting->tally.carrier_hz);
    }
    const double reference_hz = 162 * setting->reference_ppm;
    if (!settle(&errors) || isnan(reference_hz)) {
        withhold(beacon, FREQUENCY, "it needs --reference-ppm, the recorder's own accuracy");
    } else if (reference_hz >= FREQUENCY_LIMIT_HZ ||
               fabs(fabs(errors.median) - FREQUENCY_LIMIT_HZ) < reference_hz + errors.doubt) {
        withhold(beacon, FREQUENCY, "the recorder's reference is not good enough to tell 500 Hz");
    } else {
        expect(beacon, FREQUENCY, fabs(errors.median) <= FREQUENCY_LIMIT_HZ, NULL,
               "%+.0f Hz, due 500 Hz at most", errors.median);
    }
}

double mask_db(double offset_hz)
{
    return fabs(offset_hz) < 10000 ? 0 : fmax(-40, -20 - (fabs(offset_hz) - 10000) * 20 / 15000);
}

/* A test signal has the air to itself, so its peaks are held over all packets, as in the lab. */
double typical_spectrum_db(const beacon_t *beacon, size_t point, bool of_floor)
{
    spread_t levels = {0};

    for (size_t i = 0; i < beacon->waveform_count; i++) {
        add_value(&levels, (of_floor ? beacon->waveforms[i].floor_db
                                     : beacon->waveforms[i].spectrum_db)[point]);
    }
    return !settle(&levels)                       ? NAN
           : beacon->setting->signal == NO_SIGNAL ? levels.median
                                                  : levels.values[levels.count - 1];
}

static void judge_mask(beacon_t *beacon)
{
    double margin_db = INFINITY;
    double margin_hz = 0;
    double reach_hz = 0;

    for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
        const double hz = ((double)point - (SPECTRUM_POINTS - 1) / 2.0) * SPECTRUM_STEP_HZ;
        const double level_db = typical_spectrum_db(beacon, point, false);
        const double own =
            pow(10, level_db / 20) - 1.5 * pow(10, typical_spectrum_db(beacon, point, true) / 20);

        if (isnan(level_db) || fabs(hz) < 10000) {
            continue;
        }
        if (level_db > mask_db(hz) && own <= pow(10, mask_db(hz) / 20)) {
            /* A dongle has a spike at its centre, 25 kHz from either channel. */
            if (fabs(fabs(hz) - 25000) > 7000 || beacon->setting->signal != NO_SIGNAL) {
                withhold(beacon, MASK, "the recording's noise is above the mask");
            }
        } else if (mask_db(hz) - level_db < margin_db) {
            margin_db = mask_db(hz) - level_db;
            margin_hz = hz;
        }
        reach_hz = fmax(reach_hz, fabs(hz));
    }
    if (isinf(margin_db)) {
        withhold(beacon, MASK, "the recording's noise is above the mask, or its band too narrow");
        return;
    }
    expect(beacon, MASK, margin_db >= 0, NULL,
           "%.1f dBc at %+.1f kHz, due %.1f at most; seen to %.1f kHz",
           mask_db(margin_hz) - margin_db, margin_hz / 1000, mask_db(margin_hz), reach_hz / 1000);
}

/* The mean deviation in the middle of the bits of one level that stand alone, or inside a run. */
static double data_peak_hz(const waveform_t *waveform, size_t part, int level, bool is_alone)
{
    const size_t first = 33 + part * 42;
    const int neighbour = is_alone ? -level : level;
    double sum = 0;
    double count = 0;

    for (size_t bit = first; bit < first + 42 && bit < 199 && bit + 2 < waveform->bit_count;
         bit++) {
        if (waveform->levels[bit] == level && waveform->levels[bit - 1] == neighbour &&
            waveform->levels[bit + 1] == neighbour) {
            sum += (double)level * waveform->deviation_hz[trace_point((double)bit + 8.5)];
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

static void judge_peaks(beacon_t *beacon, spread_t *peaks, size_t bit, double least_hz,
                        double most_hz)
{
    /* What the noise alone does to a peak, for when there are too few packets to show it. */
    const double noise_hz = 12000 * pow(10, typical_noise_db(beacon) / 20);

    if (settle(peaks) &&
        can_tell(beacon, DEVIATION, peaks->median,
                 fmax(peaks->doubt, noise_hz / sqrt((double)peaks->count)), least_hz, most_hz)) {
        expect(beacon, DEVIATION, peaks->median >= least_hz && peaks->median <= most_hz, NULL,
               "a peak of %.0f Hz from bit %zu on, due %.0f to %.0f", peaks->median, bit, least_hz,
               most_hz);
    }
}

static void judge_deviation(beacon_t *beacon)
{
    const waveform_t *waveforms = beacon->waveforms;

    /* Before NRZI in any packet, and on the air too in a test signal. */
    if (waveforms[0].levels[22] != waveforms[0].levels[23] ||
        (beacon->setting->signal != NO_SIGNAL && waveforms[0].levels[4] > 0)) {
        expect(beacon, DEVIATION, false, NULL, "the training sequence begins with 1, due 0");
    }
    for (size_t variant = 0; variant < 4 * DATA_PARTS; variant++) {
        const bool is_alone = variant / 2 % 2 == 0;
        spread_t peaks = {0};
        for (size_t i = 0; i < beacon->waveform_count; i++) {
            add_value(&peaks, data_peak_hz(&waveforms[i], variant / 4, variant % 2 == 0 ? 1 : -1,
                                           is_alone));
        }
        judge_peaks(beacon, &peaks, 32 + variant / 4 * 42, is_alone ? 1740 - 175 : 2400 - 240,
                    is_alone ? 1740 + 175 : 2400 + 240);
    }
    for (size_t bit = 0; bit < 30; bit += 2) {
        spread_t peaks = {0};
        for (size_t i = 0; i < beacon->waveform_count; i++) {
            add_value(&peaks, (double)waveforms[i].levels[bit + 1] *
                                  waveforms[i].deviation_hz[trace_point((double)bit + 9)]);
        }
        judge_peaks(beacon, &peaks, bit,
                    bit == 0   ? -3400
                    : bit == 2 ? 2400 - 480
                               : 2400 - 240,
                    bit == 0   ? 3400
                    : bit == 2 ? 2400 + 480
                               : 2400 + 240);
    }
}

/* A time in bits from the start of the slot or, if `from_end`, from the end of the flag. */
static spread_t trace_at(const beacon_t *beacon, double bit, bool from_end, bool of_power)
{
    spread_t spread = {0};

    for (const waveform_t *waveform = beacon->waveforms;
         waveform < &beacon->waveforms[beacon->waveform_count]; waveform++) {
        const double end = 8 + (double)waveform->bit_count;
        if (from_end || bit <= end) {
            add_value(&spread,
                      (of_power ? waveform->power_db
                                : waveform->deviation_hz)[trace_point(from_end ? end + bit : bit)]);
        }
    }
    settle(&spread);
    return spread;
}

static void judge_power_at(beacon_t *beacon, double bit, bool from_end, double least_db,
                           double most_db)
{
    const spread_t power = trace_at(beacon, bit, from_end, true);
    const double noise_db = typical_noise_db(beacon);
    const double noise = 3 * pow(10, noise_db / 20) / sqrt((double)power.count);

    if (power.count == 0) {
        return;
    }
    if (most_db == OFF_DB && power.median > OFF_DB && power.median < noise_db + 10) {
        withhold(beacon, POWER, "the recording's noise is above -50 dB");
    } else if (most_db == OFF_DB) {
        expect(beacon, POWER, power.median <= OFF_DB, NULL,
               "%.1f dB at bit %.0f from the %s, due -50 at most", power.median, bit,
               from_end ? "end flag" : "slot start");
    } else if (can_tell(beacon, POWER, power.median, 20 * log10(1 + noise), least_db, most_db)) {
        expect(beacon, POWER, power.median >= least_db && power.median <= most_db, NULL,
               "%+.1f dB at bit %.0f of the slot, due %+.0f to %+.1f", power.median, bit, least_db,
               most_db);
    }
}

static void judge_power(beacon_t *beacon)
{
    for (int bit = 8; bit < 8 + WAVEFORM_MAX_BITS; bit++) {
        judge_power_at(beacon, bit, false, -1, 1.5);
    }
    judge_power_at(beacon, 6, false, -3, 1.5);
    /* The measuring filter itself spreads an edge by a bit time. */
    for (int bit = 1; bit <= 6; bit++) {
        judge_power_at(beacon, -bit, false, -INFINITY, OFF_DB);
        judge_power_at(beacon, 8 + bit, true, -INFINITY, OFF_DB);
    }
    for (int bit = 2; bit <= 6 && trace_at(beacon, bit, true, true).median >
                                      fmax(-10, typical_noise_db(beacon) + 25);
         bit++) {
        spread_t sizes = trace_at(beacon, bit + 0.5, true, false);
        for (size_t i = 0; i < sizes.count; i++) {
            sizes.values[i] = fabs(sizes.values[i]);
        }
        settle(&sizes);
        expect(beacon, POWER, sizes.median < 1200, NULL,
               "%.0f Hz of deviation %d bits after the end flag, due none", sizes.median, bit);
    }
}

void judge_radio(beacon_t *beacon)
{
    if (!beacon->setting->tally.is_iq) {
        return;
    }
    judge_frequency(beacon);
    if (beacon->waveform_count == 0) {
        explain(beacon, MASK, POWER, "it needs modulated packets");
        return;
    }
    judge_deviation(beacon);
    if (beacon->setting->tally.is_clipped) {
        explain(beacon, MASK, POWER, "the recording is clipped; lower the recorder's gain");
        return;
    }
    judge_mask(beacon);
    judge_power(beacon);
}
