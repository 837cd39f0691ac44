#include "recorder.h"

#include "../series.h"

#define ASSUMED_PPM 50.0   /* A cheap crystal. */
#define FINEST_HOST_S 1e-4 /* A stamp that is coarser than this cannot be a slot's. */
#define STEADY_S 1.5e-3    /* A host's stamps wander by more, and even a bad beacon's by less. */
#define LATE_PACKET_S 0.02 /* A host stamps a packet once it has ended, after 24 ms. */
#define SLOT_MOVE 0.55     /* A beacon moves by up to half a slot when UTC arrives or steps. */
#define FRESH_FIX_S 20.0   /* A fix from just before a burst is this old at its end. */
#define NEARLY_ALL 0.98    /* A rare stall of the host is not its usual scatter. */

/* The median of misses that wrap round, taken about the last of them. */
static double median_about_last(series_t *misses, double period)
{
    const double last = misses->count > 0 ? misses->values[misses->count - 1] : 0;

    for (size_t i = 0; i < misses->count; i++) {
        misses->values[i] = remainder(misses->values[i] - last, period);
    }
    return remainder(series_finish(misses, 0.5) + last, period);
}

/* Only a beacon with a fix can be believed. */
static offset_t measure_offset(const heard_t *first, const heard_t *end)
{
    series_t slots = {0};
    series_t minutes = {0};

    for (const heard_t *heard = first; heard < end; heard++) {
        if (names_its_slot(heard) && has_second(heard)) {
            series_add(&slots, slot_number_miss_s(heard));
        }
    }
    const double seconds = median_about_last(&slots, MINUTE_S);
    for (const heard_t *heard = first; heard < end; heard++) {
        if (names_its_minute(heard) && has_second(heard)) {
            series_add(&minutes, MINUTE_S * round((minute_miss_s(heard) - seconds) / MINUTE_S));
        }
    }
    const double minutes_s = median_about_last(&minutes, SECONDS_PER_DAY);
    if (isnan(seconds)) {
        return (offset_t){0};
    }
    if (isnan(minutes_s)) {
        return (offset_t){seconds, true, false};
    }
    return (offset_t){remainder(seconds + minutes_s, SECONDS_PER_DAY), true, true};
}

offset_t recorder_offset(const recorder_t *recorder, const heard_t *first, const heard_t *end)
{
    if (recorder->keeps_utc) {
        return recorder->offset;
    }
    const offset_t own = measure_offset(first, end);
    return own.is_whole || (own.is_measured && !recorder->offset.is_whole) ? own : recorder->offset;
}

/* A beacon's gaps are whole slots, or at least all alike. */
static bool is_steady(const heard_t *first, const heard_t *end)
{
    size_t gaps = 0;
    size_t steady = 0;
    double gap_before_s = NAN;

    for (const heard_t *heard = first + 1; heard < end; heard++) {
        const double gap_s = heard->time_s - heard[-1].time_s;
        if (gap_s > SPACING_S / 2 && gap_s < BURST_S) {
            gaps++;
            if (fabs(remainder(gap_s, SLOT_S)) < STEADY_S ||
                fabs(gap_s - gap_before_s) < TIMING_LIMIT_S) {
                steady++;
            }
            gap_before_s = gap_s;
        }
    }
    return (double)steady > MOST_OF * (double)gaps;
}

/* Whether the time stamps of the fixes bear out the offset that the slot numbers show. */
static bool stamps_agree(const heard_t *first, const heard_t *end, double offset_s)
{
    series_t by_recorder = {0};
    series_t by_beacon = {0};

    for (const heard_t *heard = first; heard < end; heard++) {
        if (is_synchronised(heard) && has_second(heard)) {
            series_add(&by_recorder, fix_age_s(heard, 0));
            series_add(&by_beacon, fix_age_s(heard, offset_s));
        }
    }
    const double recorder_age_s = series_finish(&by_recorder, 0.5);
    const double beacon_age_s = series_finish(&by_beacon, 0.5);
    return beacon_age_s < recorder_age_s || recorder_age_s > FRESH_FIX_S;
}

/*
 * Whether an offset is one that a faulty beacon makes: a late start, a miscounted slot or the wrong
 * count of leap seconds. Any other is the recorder's.
 */
static bool is_beacons_offset(const heard_t *first, const heard_t *end, offset_t offset)
{
    const double within_minute_s = remainder(offset.seconds, MINUTE_S);
    const bool is_whole_seconds = fabs(remainder(within_minute_s, 1)) < LATE_PACKET_S;
    const bool is_whole_slots = fabs(remainder(within_minute_s, SLOT_S)) < TIMING_LIMIT_S;

    if (fabs(within_minute_s) < LEAP_ALLOWANCE_S) {
        return is_whole_seconds || is_whole_slots;
    }
    return is_whole_slots && !stamps_agree(first, end, offset.seconds);
}

/* How much the stamps of one burst disagree about its slot numbers. */
static double measure_scatter_s(const heard_t *first, const heard_t *end)
{
    series_t differences = {0};

    for (const heard_t *heard = first + 1; heard < end; heard++) {
        const heard_t *before = heard - 1;
        const bool is_pair = names_its_slot(heard) && names_its_slot(before) &&
                             heard->state.timeout == before->state.timeout &&
                             heard->state.slot_number != before->state.slot_number &&
                             heard->time_s - before->time_s < BURST_S;
        if (is_pair) {
            const double miss_s = slot_number_miss_s(heard) - slot_number_miss_s(before);
            series_add(&differences, fabs(remainder(miss_s, MINUTE_S)));
        }
    }
    return fmax(series_finish(&differences, NEARLY_ALL), 0);
}

static stamps_t kind_of_stamps(const intake_t *intake, const setting_t *setting, offset_t offset)
{
    const heard_t *first = intake->messages.items;
    const heard_t *end = first + intake->messages.count;
    const time_source_t source =
        setting->stated_times != TIME_FROM_TAG ? setting->stated_times : intake->time_source;

    if (intake->resolution_s == 0) {
        return UNTIMED;
    }
    if (setting->tally.is_samples) {
        return SLOT_STARTS;
    }
    if (source == TIME_FROM_HOST || intake->resolution_s >= FINEST_HOST_S) {
        return HOST_STAMPS;
    }
    const bool keeps_to_slots = is_steady(first, end) && is_beacons_offset(first, end, offset);
    return source == TIME_OF_SLOT || keeps_to_slots ? SLOT_STARTS : HOST_STAMPS;
}

recorder_t recorder_assess(const intake_t *intake, const setting_t *setting, double copy_delay_s)
{
    const heard_t *first = intake->messages.items;
    const heard_t *end = first + intake->messages.count;
    const bool is_samples = setting->tally.is_samples;
    const bool has_reference = !isnan(setting->reference_ppm);
    const double ppm = has_reference ? setting->reference_ppm : ASSUMED_PPM;
    recorder_t recorder = {.has_date = intake->time_source != TIME_IN_RECORDING,
                           .rate_error = is_samples ? ppm * 1e-6 : 0,
                           .start_s = setting->tally.start_s,
                           .offset = measure_offset(first, end)};

    recorder.stamps = kind_of_stamps(intake, setting, recorder.offset);
    if (is_precise(&recorder) && !is_samples && copy_delay_s > TIMING_LIMIT_S) {
        recorder.stamps = HOST_STAMPS; /* Two clocks that differ cannot both mark the slots. */
    }
    if (is_precise(&recorder)) {
        /* A start that was read off a watch shows as an offset. A reference vouches for it. */
        const bool is_start_right = fabs(recorder.offset.seconds) < SLOT_S / 2;
        const bool is_date_exact =
            !is_samples || (!setting->tally.is_start_rough && (has_reference || is_start_right));
        recorder.keeps_utc = recorder.has_date && is_date_exact;
        recorder.offset = recorder.keeps_utc ? (offset_t){0, true, true} : recorder.offset;
        return recorder;
    }
    const double usual_s = intake->resolution_s + HOST_JITTER_S;
    const double seen_s = fmax(measure_scatter_s(first, end), copy_delay_s);
    /* With no channels, a copy that seems prompt may be of the message before. */
    const bool hides_copies = !isnan(copy_delay_s) && !has_channel(first);
    recorder.is_merged = seen_s > usual_s || copy_delay_s >= SPACING_S / 2 || hides_copies;
    recorder.jitter_s = usual_s + (recorder.is_merged ? seen_s : 0);
    return recorder;
}

double interval_tolerance_s(const recorder_t *recorder, double interval_s)
{
    return is_precise(recorder) ? SLOT_MOVE * SLOT_S + recorder->rate_error * fabs(interval_s)
                                : recorder->jitter_s;
}

double clock_tolerance_s(const recorder_t *recorder, double time_s)
{
    return recorder->jitter_s + recorder->rate_error * fabs(time_s - recorder->start_s);
}

bool is_on_grid(const recorder_t *recorder, const heard_t *first, const heard_t *second)
{
    const double gap_s = fabs(second->time_s - first->time_s);
    const double steps = fmax(round(gap_s / SPACING_S), 1);

    return fabs(gap_s - steps * SPACING_S) <= interval_tolerance_s(recorder, gap_s);
}
