/* The shape of one burst: 8.2.5 c to f. */
#include "../series.h"
#include "functions.h"

#define SAME_SHORTFALLS 8       /* So many bursts with the same count are not chance. */
#define DURATION_ROUNDING_S 0.5 /* Item c is given in seconds, and item f in slots. */

static bool shows_duration(const sight_t *at, const burst_t *burst)
{
    const double seen_s = span_s(burst);

    return has_times(at) && (burst->count >= BURST_MESSAGES ||
                             seen_s > BURST_S - interval_tolerance_s(at->recorder, seen_s));
}

void judge_duration(const sight_t *at)
{
    const double seen_s = span_s(at->burst);
    const double tolerance_s = interval_tolerance_s(at->recorder, seen_s);

    if (shows_duration(at, at->burst)) {
        expect(at, excuse_for_spacing(at), fabs(seen_s - BURST_S) <= tolerance_s,
               "a burst of %.3f s, due 14 s", seen_s);
    }
}

/* A host's stamps allow each burst over a second, but their median shows a smaller error. */
void judge_durations(const sight_t *at)
{
    series_t spans = {0};

    sight_each(at, EACH_BURST_BEFORE_LOSS, judge_duration);
    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        series_add(&spans, shows_duration(at, step->burst) ? span_s(step->burst) : NAN);
    }
    const double usual_s = series_finish(&spans, 0.5);
    if (!is_precise(at->recorder) && fabs(usual_s - BURST_S) > DURATION_ROUNDING_S) {
        expect(at, CLOCK_TOO_ROUGH, false, "bursts of about %.1f s, due 14 s", usual_s);
    }
}

void judge_count(const sight_t *at)
{
    const size_t count = at->burst->count;

    if (has_times(at)) {
        expect(at, count < BURST_MESSAGES ? excuse_for_shortfall(at) : excuse_for_order(at),
               count == BURST_MESSAGES, "a burst of %zu messages, due 8", count);
    }
}

/* Chance loses different numbers of messages. A receiver on one channel always loses four. */
void judge_counts(const sight_t *at)
{
    const size_t total = (size_t)(at->run->end - at->run->first);
    const evidence_set_t needed = NEEDS(TIMES) | NEEDS(ORDER) | NEEDS(BOTH_CHANNELS);
    size_t bursts[BURST_MESSAGES + 1] = {0}; /* By their count. */

    sight_each(at, EACH_BURST_BEFORE_LOSS, judge_count);
    if (total < SAME_SHORTFALLS || at->beacon->clean.loose.count > 0 ||
        evidence_missing(at, needed) != 0) {
        return;
    }
    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        bursts[step->burst->count < BURST_MESSAGES ? step->burst->count : BURST_MESSAGES]++;
    }
    for (size_t count = 2; count < BURST_MESSAGES && bursts[BURST_MESSAGES] == 0; count++) {
        if (bursts[count] >= SAME_SHORTFALLS && bursts[count] + 1 >= total) {
            expect(at, NO_EXCUSE, false, "%zu bursts of %zu messages and none of 8, due 8",
                   bursts[count], count);
        }
    }
}

/* How many steps of 2 s lie between a message and the one before, or 0 if that cannot be told. */
static long steps_to(const sight_t *at, const heard_t *heard)
{
    if (at->burst->count >= BURST_MESSAGES) {
        return 1;
    }
    const bool can_count = is_precise(at->recorder) && is_on_grid(at->recorder, heard - 1, heard);
    return can_count ? steps_between(heard - 1, heard) : 0;
}

void judge_alternation(const sight_t *at)
{
    size_t on_channel[CHANNEL_KINDS] = {0};
    bool has_alternated = false;

    for (const heard_t *heard = at->burst->first; heard < at->burst->end && has_times(at);
         heard++) {
        const bool is_pair =
            heard > at->burst->first && has_channel(heard) && has_channel(heard - 1);
        const long steps = is_pair ? steps_to(at, heard) : 0;
        const bool has_changed = is_pair && heard->channel != heard[-1].channel;
        const bool is_fifth =
            ++on_channel[heard->channel] > BURST_MESSAGES / 2 && has_channel(heard);

        if ((steps > 0 && has_changed != (steps % 2 == 1)) || (is_fifth && steps == 0)) {
            const sight_t there = sight_at(at, at->step, heard);
            expect(&there, is_precise(at->recorder) ? excuse_for_spacing(at) : excuse_for_order(at),
                   false, "on %s after %.3f s, due the other channel every 2 s",
                   channel_name(heard->channel), heard->time_s - heard[-1].time_s);
            return;
        }
        has_alternated = has_alternated || (steps > 0 && has_changed);
    }
    if (has_alternated) {
        note_right(at, excuse_for_order(at));
    }
}

static const heard_t *find_off_grid(const sight_t *at, bool only_by_texts)
{
    const bool is_whole = at->burst->count >= BURST_MESSAGES;

    for (const heard_t *heard = at->burst->first + 1; heard < at->burst->end && has_times(at);
         heard++) {
        const double gap_s = heard->time_s - heard[-1].time_s;
        const bool skips_step = gap_s > SPACING_S + interval_tolerance_s(at->recorder, gap_s);
        const bool is_off = !is_on_grid(at->recorder, heard - 1, heard) || (is_whole && skips_step);
        if (is_off && (!only_by_texts || heard->is_text || heard[-1].is_text)) {
            return heard;
        }
    }
    return NULL;
}

bool note_off_grid(const sight_t *at, bool only_by_texts)
{
    const heard_t *off = find_off_grid(at, only_by_texts);

    if (off != NULL) {
        const sight_t there = sight_at(at, at->step, off);
        expect(&there, excuse_for_spacing(at), false, "%.1f slots after the message before, due 75",
               (off->time_s - off[-1].time_s) / SLOT_S);
    }
    return off != NULL;
}

static bool has_neighbours(const burst_t *burst)
{
    return (double)(burst->count - 1) * 2 * SPACING_S > span_s(burst) + SPACING_S / 2;
}

void judge_spacing(const sight_t *at)
{
    if (!note_off_grid(at, false) && has_neighbours(at->burst)) {
        note_right(at, excuse_for_spacing(at));
    }
}
