/* What a beacon in distress does once GNSS is lost: 8.2.8. */
#include "functions.h"

#define OVERDUE_S (2 * MINUTE_S + CYCLE_SHIFT_S) /* Two bursts were due in this time. */
#define LONG_OVERDUE_S (3 * MINUTE_S)            /* And in this, more than chance loses. */
#define TURN_DEGREES 20.0 /* A course that was nearer to north may have come to exactly 0. */

bool has_stopped(const sight_t *at)
{
    return !has_next_run(at) && aftermath_s(at) > OVERDUE_S;
}

static bool is_lost_at_end(const sight_t *at)
{
    const heard_t *last = end_of(at->run) - 1;

    return sky_of(at->run, last)->phase == LOST ||
           last->time_s > at->run->told.lost.earliest_s - OVERDUE_S;
}

static void judge_sent(const sight_t *at)
{
    note_right(at, excuse_without_gnss(at));
}

/* Nobody inhibits GNSS for a test and then switches off before the test can begin. */
void judge_going_on(const sight_t *at)
{
    const sight_t last = sight_at(at, at->run->end - 1, end_of(at->run) - 1);
    const double test_begins_s = at->run->told.lost.earliest_s + LOSS_GRACE_S;
    const bool stops_at_loss =
        at->run->told.is_sure && last.heard->time_s < test_begins_s &&
        last.heard->time_s + aftermath_s(at) > test_begins_s + LONG_OVERDUE_S;
    const bool is_test_over = has_seen_whole_loss(at) &&
                              (is_known(at->run->told.lost) || !at->beacon->setting->is_complete);

    sight_each(at, EACH_LOSS, judge_sent);
    if (has_stopped(at) && is_lost_at_end(at) && !is_test_over) {
        expect(&last,
               stops_at_loss || at->beacon->clean.has_last_message ? NO_EXCUSE
                                                                   : MAY_BE_SWITCHED_OFF,
               false,
               "the last message, though the recording runs %.0f s more; due a burst each minute",
               aftermath_s(at));
    }
}

void judge_lost_schedule(const sight_t *at)
{
    static item_function_t *const parts[] = {
        judge_each_minute,  judge_duration,     judge_count,     judge_alternation,
        judge_spacing,      judge_same_slots,   judge_increment, judge_timeout_start,
        judge_timeout_step, judge_offset,       judge_text_due,  judge_text_channels,
        judge_text_slot,    judge_text_timeout,
    };

    /* Each part is weighed alone, lest the many that are right outvote one that never is. */
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        finding_t finding = {0};
        sight_t part = *at;
        part.finding = &finding;
        sight_each(&part, EACH_LOST_BURST, parts[i]);
        finding_absorb(at->finding, &finding);
    }
}

void judge_lost_sync(const sight_t *at)
{
    expect(at, excuse_without_gnss(at), at->heard->state.sync_state == AISSART_SYNC_NONE,
           "sync state %u, due 3", at->heard->state.sync_state);
}

void judge_low_accuracy(const sight_t *at)
{
    expect(at, excuse_without_gnss(at), at->heard->report.accuracy == 0,
           "high accuracy with no fix, due low");
}

void judge_no_stamp(const sight_t *at)
{
    expect(at, NO_EXCUSE, at->heard->report.time_stamp == AISSART_TIME_STAMP_NO_FIX,
           "time stamp %u with no fix, due 63", at->heard->report.time_stamp);
}

void judge_no_raim(const sight_t *at)
{
    expect(at, excuse_without_gnss(at), at->heard->report.raim == 0,
           "RAIM flag 1 with no fix, due 0");
}

/* Nothing may change in a loss. Each burst counts once, so that one change in each is a habit. */
static void expect_unchanged(const sight_t *at, bool holds, const char *what, double seen,
                             double due)
{
    const bool is_new_burst = at->sky->earlier < at->burst->first;
    excuse_t excuse = is_new_burst && !at->sky->is_vouched ? HIDDEN_FIX : NO_EXCUSE;

    if (at->step->previous == NULL || at->recorder->is_merged) {
        excuse = HIDDEN_RESET;
    }
    if (is_new_burst || !holds) {
        expect(at, excuse, holds, "%s %.8g, due the last valid %.8g", what, seen, due);
    }
}

/* The last fix may be newer than the last that was heard, but it cannot be just anything. */
static void expect_last(const sight_t *at, const char *what, unsigned seen, unsigned heard,
                        bool is_blanked)
{
    if (!follows_fix(at)) {
        expect_unchanged(at, seen == heard, what, seen / 10.0, heard / 10.0);
    } else {
        expect(at, is_blanked ? NO_EXCUSE : MAY_BE_UNHEARD_FIX, seen == heard,
               "%s %.1f, due the last valid, which was heard as %.1f", what, seen / 10.0,
               heard / 10.0);
    }
}

static bool was_just_under_way(const sight_t *at)
{
    const heard_t *fix = at->sky->earlier;

    return is_under_way(fix) && !(at->heard->time_s - fix->time_s > OVERDUE_S);
}

void judge_last_sog(const sight_t *at)
{
    const unsigned sog = at->heard->report.sog_deciknots;

    if (at->sky->earlier != NULL) {
        expect_last(at, "SOG", sog, at->sky->earlier->report.sog_deciknots,
                    !has_sog(at->heard) || (sog == 0 && was_just_under_way(at)));
    }
}

/* Some receivers give no course at rest, and such a one may have come to rest. */
void judge_last_cog(const sight_t *at)
{
    const unsigned cog = at->heard->report.cog_decidegrees;

    if (at->sky->earlier == NULL) {
        return;
    }
    const unsigned heard = at->sky->earlier->report.cog_decidegrees;
    const bool is_at_rest = has_sog(at->heard) && knots_of(at->heard) < UNDER_WAY_KN;
    const bool has_slowed =
        at->heard->report.sog_deciknots < at->sky->earlier->report.sog_deciknots;
    const bool may_have_stopped = is_at_rest && (has_slowed || at->sky->has_lacked_course);
    const bool may_have_none = cog != heard && follows_fix(at) && may_have_stopped;
    const bool is_zeroed = cog == 0 && was_just_under_way(at) && !is_at_rest &&
                           fabs(remainder(heard / 10.0, 360)) > TURN_DEGREES;
    expect_last(at, "COG", cog, heard, is_zeroed || (!has_cog(at->heard) && !may_have_none));
}

void judge_last_position(const sight_t *at)
{
    const heard_t *earlier = at->sky->earlier;
    const aissart_message1_t *report = &at->heard->report;

    if (earlier == NULL) {
        return;
    }
    const bool is_in_reach = at->sky->has_place && metres_between(&earlier->report, report, NULL) <
                                                       reach_m(earlier, at->heard);
    if (!is_in_reach || follows_fix(at)) {
        /* Without times the reach is so wide that staying within it shows little. */
        const bool holds = has_times(at) ? is_in_reach : is_same_place(earlier, at->heard);
        expect(at, is_in_reach ? MAY_BE_UNHEARD_FIX : NO_EXCUSE, is_in_reach && holds,
               "position %.5f, %.5f, due the last valid, which was near %.5f, %.5f",
               degrees_of(report->latitude), degrees_of(report->longitude),
               degrees_of(earlier->report.latitude), degrees_of(earlier->report.longitude));
    } else if (report->latitude != earlier->report.latitude) {
        expect_unchanged(at, false, "latitude", degrees_of(report->latitude),
                         degrees_of(earlier->report.latitude));
    } else {
        expect_unchanged(at, is_same_place(earlier, at->heard), "longitude",
                         degrees_of(report->longitude), degrees_of(earlier->report.longitude));
    }
}
