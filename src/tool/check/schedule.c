/* When an active beacon transmits: 8.2.5, the time-outs of 8.2.6, 8.2.7 and 8.2.8 b. */
#include "beacon.h"

#define FREE_CRYSTAL 120e-6
#define SAME_SHORTFALLS 8 /* So many bursts with the same count are not chance. */

/* What has been seen so far of the whole run. */
typedef struct {
    const burst_t *previous;
    const burst_t *last_with_text;
    unsigned increments;
    unsigned first_increment;
    bool increments_differ;
    size_t whole_bursts;
    size_t short_bursts[8]; /* By their count. */
    const burst_t *a_short_one;
    bool has_channel[3];
    bool has_text;
    unsigned textless; /* Bursts at time-outs 7 and 3 that came nearly whole. */
} run_t;

static bool is_lost(const burst_t *burst)
{
    return burst->first->phase == LOST;
}

/* Until a beacon has UTC, it may still choose its slots anew. */
static bool is_bound(const beacon_t *beacon, const burst_t *burst)
{
    return burst->is_timed && !burst->is_test &&
           (is_settled(beacon, burst->end - 1) || is_lost(burst) ||
            (burst->report != NULL && burst->report->state.sync_state == 0));
}

/* Without GNSS, the whole schedule is one item. */
static item_t item_in(const burst_t *burst, item_t item)
{
    return is_lost(burst) ? LOST_SCHEDULE : item;
}

void judge_neighbours(beacon_t *beacon, const heard_t *heard, item_t spacing, item_t alternation)
{
    const double gap_s = heard->time_s - heard[-1].time_s;
    const double tolerance_s = interval_tolerance_s(beacon, gap_s);
    const bool has_channels =
        heard->channel != AISSART_CHANNEL_UNKNOWN && heard[-1].channel != AISSART_CHANNEL_UNKNOWN;
    const bool has_changed = heard->channel != heard[-1].channel;
    /* A host's stamps cannot count the steps, but an odd number of them changes the channel. */
    const double steps = fmax(is_precise(beacon) || !has_channels
                                  ? round(gap_s / SPACING_S)
                                  : 2 * round((gap_s / SPACING_S - has_changed) / 2) + has_changed,
                              1);
    const bool is_on_grid = fabs(gap_s - steps * SPACING_S) <= tolerance_s;
    const bool alternates =
        (fmod(steps, 2) == 1) == has_changed && (is_on_grid || is_precise(beacon));

    if (has_channels && (has_changed || !alternates)) {
        expect_timed(beacon, alternation, alternates, heard,
                     "on %s channel after %.3f s, due the other one every 2 s",
                     has_changed ? "the other" : "the same", gap_s);
    }
    if (!is_on_grid || (steps == 1 && (has_channels || tolerance_s < 1))) {
        expect_timed(beacon, spacing, is_on_grid, heard,
                     "%.1f slots after the message before, due 75 or a multiple", gap_s / SLOT_S);
    }
}

static void judge_texts(beacon_t *beacon, const burst_t *burst, run_t *run)
{
    const heard_t *last_text = NULL;

    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        if (heard > burst->first && (heard->is_text || heard[-1].is_text)) {
            judge_neighbours(beacon, heard, item_in(burst, TEXT_SLOT), item_in(burst, TEXT_SLOT));
        }
        if (heard->is_text && last_text != NULL && heard->channel != AISSART_CHANNEL_UNKNOWN) {
            expect_timed(beacon, item_in(burst, TEXT_CHANNELS),
                         heard->channel != last_text->channel, heard,
                         "Message 14 twice on one channel, due once on each");
        }
        last_text = heard->is_text ? heard : last_text;
    }
    if (burst->timeout % 4 == 3 && burst->count - burst->texts > 6) {
        expect_timed(beacon, item_in(burst, burst->texts > 0 ? TEXT_CHANNELS : TEXT_PERIOD), false,
                     burst->first, "%zu of Message 14 at time-out %d, due 2", burst->texts,
                     burst->timeout);
    }
    run->has_text = run->has_text || last_text != NULL;
    if (last_text == NULL && burst->timeout % 4 == 3 && burst->count >= 5 && !run->has_text &&
        ++run->textless >= SAME_SHORTFALLS / 2 && run->whole_bursts >= 2 * run->textless) {
        expect(beacon, TEXT_PERIOD, false, burst->first,
               "no Message 14 in %u bursts that were due one", run->textless);
    }
    if (last_text == NULL) {
        return;
    }
    if (burst->timeout >= 0) {
        expect(beacon, item_in(burst, TEXT_TIMEOUT), burst->timeout != 0, last_text,
               "Message 14 in a burst with time-out 0, due none");
    }
    const long minutes =
        run->last_with_text != NULL
            ? lround((burst->first->time_s - run->last_with_text->first->time_s) / 60)
            : 0;
    if (minutes > 0 && minutes < 8) {
        expect(beacon, item_in(burst, TEXT_PERIOD), minutes == 4, last_text,
               "Message 14 after %ld min, due every 4", minutes);
    }
    run->last_with_text = burst;
}

static void judge_burst(beacon_t *beacon, const burst_t *burst, run_t *run)
{
    const double span_s = burst->end[-1].time_s - burst->first->time_s;
    const double tolerance_s = interval_tolerance_s(beacon, span_s);

    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        run->has_channel[heard->channel] = true;
        if (heard > burst->first) {
            judge_neighbours(beacon, heard, item_in(burst, SPACING), item_in(burst, ALTERNATION));
        }
        if (heard->is_report && heard->state.timeout != burst->timeout) {
            expect(beacon, item_in(burst, burst->timeout == 7 ? TIMEOUT_START : TIMEOUT_STEP),
                   false, heard, "time-out %u, due %d as in the rest of its burst",
                   heard->state.timeout, burst->timeout);
        }
    }
    if (burst->count >= 8 || span_s > BURST_S - tolerance_s) {
        expect_timed(beacon, item_in(burst, DURATION), fabs(span_s - BURST_S) <= tolerance_s,
                     burst->first, "a burst of %.3f s, due 14 s", span_s);
    }
    if (burst->count >= 8) {
        expect_timed(beacon, item_in(burst, COUNT), burst->count == 8, burst->first,
                     "a burst of %zu messages, due 8", burst->count);
        run->whole_bursts++;
    } else {
        if (beacon->setting->is_complete && burst > beacon->bursts &&
            burst + 1 < &beacon->bursts[beacon->burst_count]) {
            expect(beacon, item_in(burst, COUNT), false, burst->first,
                   "a burst of %zu messages, due 8", burst->count);
        }
        run->short_bursts[burst->count]++;
        run->a_short_one = run->a_short_one != NULL ? run->a_short_one : burst;
    }
    judge_texts(beacon, burst, run);
}

/* Lost messages hide where a burst began, but not its place on the grid of 2 s. */
static bool may_be_apart(const beacon_t *beacon, const burst_t *before, const burst_t *burst,
                         double least_s, double most_s)
{
    const double first_to_first_s = burst->first->time_s - before->first->time_s;
    const double tolerance_s = interval_tolerance_s(beacon, first_to_first_s) +
                               (burst->first->phase != TRACKING ? FREE_CRYSTAL * most_s : 0);
    const double hidden_before_s =
        fmax(BURST_S - (before->end[-1].time_s - before->first->time_s), 0);
    const double hidden_s = fmax(BURST_S - (burst->end[-1].time_s - burst->first->time_s), 0);
    const double slack_s = is_precise(beacon) ? tolerance_s : 2 * tolerance_s;

    if (first_to_first_s - hidden_s > most_s + slack_s ||
        first_to_first_s + hidden_before_s < least_s - slack_s) {
        return false;
    }
    return least_s != most_s || !is_precise(beacon) ||
           fabs(remainder(first_to_first_s - least_s, SPACING_S)) <= tolerance_s;
}

static void judge_change_of_slots(beacon_t *beacon, const burst_t *before, const burst_t *burst)
{
    const double apart_s = burst->first->time_s - before->first->time_s;
    const unsigned offset = before->report->state.slot_offset;

    expect(beacon, item_in(burst, TIMEOUT_START), burst->timeout == 7, burst->first,
           "time-out %d in new slots, due 7", burst->timeout);
    expect(beacon, item_in(burst, TIMEOUT_RESET), burst->timeout == 7, burst->first,
           "time-out %d after 0, due 7", burst->timeout);
    expect_timed(beacon, item_in(burst, INCREMENT), may_be_apart(beacon, before, burst, 54, 66),
                 burst->first, "%.0f slots after the burst before, due 2025 to 2475",
                 apart_s / SLOT_S);
    expect_timed(beacon, item_in(burst, OFFSET),
                 may_be_apart(beacon, before, burst, offset * SLOT_S, offset * SLOT_S),
                 burst->first, "%.0f slots after the burst before, due the %u that it announced",
                 apart_s / SLOT_S, offset);
}

static void judge_pair(beacon_t *beacon, const burst_t *before, const burst_t *burst)
{
    const double apart_s = burst->first->time_s - before->first->time_s;
    const int minutes = (int)lround(apart_s / 60);
    const int steps = (before->timeout - burst->timeout + 8) % 8;

    /* Whole bursts may go unheard, and then the time-out has fallen by as many. */
    if (minutes > 1 && beacon->setting->is_complete) {
        expect(beacon, item_in(burst, EACH_MINUTE), false, burst->first,
               "a burst after %.1f s, due 54 to 66 s", apart_s);
    } else if (minutes > 3) {
        beacon->findings[item_in(burst, EACH_MINUTE)].is_unsure = true;
        explain(beacon, item_in(burst, EACH_MINUTE), item_in(burst, EACH_MINUTE),
                "nothing was heard for minutes; if the recorder loses nothing, give --complete");
    } else if (minutes <= 1 || steps == 1) {
        expect_timed(beacon, item_in(burst, EACH_MINUTE),
                     may_be_apart(beacon, before, burst, 54, 66), burst->first,
                     "a burst after %.1f s, due 54 to 66 s", apart_s);
    }
    if (minutes < 1 || minutes > 3 || before->timeout < 0 || burst->timeout < 0) {
        return;
    }
    if (before->timeout >= minutes) {
        expect(beacon, item_in(burst, TIMEOUT_STEP), steps == minutes, burst->first,
               "time-out %d, due %d", burst->timeout, before->timeout - minutes);
        expect_timed(beacon, item_in(burst, SAME_SLOTS),
                     may_be_apart(beacon, before, burst, 60.0 * minutes, 60.0 * minutes),
                     burst->first, "%.0f slots after the burst before, due %d", apart_s / SLOT_S,
                     2250 * minutes);
    } else if (minutes == 1) {
        judge_change_of_slots(beacon, before, burst);
    }
}

/* This needs no times. */
static void judge_announcement(beacon_t *beacon, const burst_t *burst, run_t *run)
{
    const unsigned offset = burst->report->state.slot_offset;

    expect(beacon, item_in(burst, INCREMENT), offset >= 2025 && offset <= 2475, burst->report,
           "increment %u, due 2025 to 2475", offset);
    for (const heard_t *heard = burst->report; heard < burst->end && burst->is_timed; heard++) {
        if (heard->is_report && heard->state.timeout == 0 && heard->state.slot_offset != offset) {
            expect(beacon, item_in(burst, OFFSET), false, heard,
                   "slot offset %u, due %u as in the rest of its burst", heard->state.slot_offset,
                   offset);
        }
    }
    run->first_increment = run->increments++ == 0 ? offset : run->first_increment;
    run->increments_differ = run->increments_differ || offset != run->first_increment;
    if (run->increments_differ || run->increments >= 3) {
        expect(beacon, NEW_SLOTS, run->increments_differ, burst->report,
               "increment %u in %u cycles, due a random one", offset, run->increments);
    }
}

/* Chance loses different numbers of messages. A receiver on one channel always loses four. */
static void judge_shortfall(beacon_t *beacon, const run_t *run)
{
    size_t total = 0;

    for (size_t count = 1; count < 8; count++) {
        total += run->short_bursts[count];
    }
    for (size_t count = 2;
         count < 8 && run->whole_bursts == 0 && run->has_channel[AISSART_CHANNEL_A] &&
         run->has_channel[AISSART_CHANNEL_B];
         count++) {
        if (run->short_bursts[count] >= SAME_SHORTFALLS && run->short_bursts[count] + 1 >= total) {
            expect(beacon, COUNT, false, run->a_short_one->first,
                   "%zu bursts of %zu messages and none of 8, due 8", run->short_bursts[count],
                   count);
        }
    }
}

void judge_schedule(beacon_t *beacon)
{
    run_t run = {0};

    for (const burst_t *burst = beacon->bursts; burst < &beacon->bursts[beacon->burst_count];
         burst++) {
        if (!burst->is_test && burst->timeout == 0 && burst->report->state.timeout == 0) {
            judge_announcement(beacon, burst, &run);
        }
        if (!is_bound(beacon, burst)) {
            run.previous = run.last_with_text = NULL;
            continue;
        }
        judge_burst(beacon, burst, &run);
        if (run.previous != NULL) {
            judge_pair(beacon, run.previous, burst);
        }
        run.previous = burst;
    }
    judge_shortfall(beacon, &run);
}
