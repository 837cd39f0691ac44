/* What only a test burst is judged by: 8.3.2.2 with GNSS, and 8.3.3.2 without. */
#include "functions.h"

#define SOON_AFTER_S (20 * MINUTE_S) /* A test without GNSS would repeat within this. */
/* Nobody presses a button so often at one interval, as near as each kind of clock can tell. */
#define STEADY_TESTS_BY_SLOT 4
#define STEADY_TESTS_BY_HOST 5
#define FEWEST_STEADY_TESTS 3 /* It takes two intervals to see that they are alike. */

/* A SART that has waited its time out begins without a fix, and may get one in mid-burst. */
void judge_wait_for_gnss(const sight_t *at)
{
    const bool gets_fix = phase_of(at->run, at->run->end - 1) == TRACKING;
    const bool is_early =
        at->heard->time_s - at->run->told.activated.earliest_s < SART_DEADLINE_S - MINUTE_S;
    const bool may_have_waited = gets_fix && at->sky->phase == SEARCHING && !is_mob(at->beacon) &&
                                 !(is_early && at->run->told.is_sure);

    expect(at, may_have_waited ? MAY_BE_DEADLINE : NO_EXCUSE, at->sky->has_place,
           "a test message with no position, due only once there is one");
}

void judge_blind_start(const sight_t *at)
{
    if (is_mob(at->beacon)) {
        expect(at, NO_EXCUSE, false, "a test message without GNSS, due none");
    } else {
        judge_test_deadline(at);
    }
}

void judge_no_sog(const sight_t *at)
{
    expect(at, NO_EXCUSE, !has_sog(at->heard), "SOG %.1f with no fix, due 102.3",
           knots_of(at->heard));
}

void judge_no_cog(const sight_t *at)
{
    expect(at, NO_EXCUSE, !has_cog(at->heard), "COG %.1f with no fix, due 360",
           at->heard->report.cog_decidegrees / 10.0);
}

void judge_no_position(const sight_t *at)
{
    const aissart_message1_t *report = &at->heard->report;

    expect(at, NO_EXCUSE,
           report->latitude == AISSART_LATITUDE_UNKNOWN &&
               report->longitude == AISSART_LONGITUDE_UNKNOWN,
           "position %.5f, %.5f with no fix, due 91, 181", degrees_of(report->latitude),
           degrees_of(report->longitude));
}

void judge_test_state(const sight_t *at)
{
    expect(at, NO_EXCUSE, has_empty_state(at->heard), "time-out %u and sub-message %u, due 0 and 0",
           at->heard->state.timeout, sub_message_of(at->heard));
}

static void judge_place(const sight_t *at)
{
    const burst_t *burst = at->burst;
    const bool is_end = at->heard == burst->first || at->heard + 1 == burst->end;
    const bool has_both_ends =
        burst->count >= BURST_MESSAGES ||
        (is_precise(at->recorder) && span_s(burst) > BURST_S - SPACING_S / 2);
    const bool is_report = at->heard->is_report && at->heard->header.type == 1;

    if (is_end ? has_both_ends && !at->heard->is_text : !is_report) {
        expect(at, excuse_for_order(at), false, "Message %u, due %s", at->heard->header.type,
               is_end ? "14 at either end" : "1 between the ends");
    }
}

void judge_test_order(const sight_t *at)
{
    sight_each(at, EACH_MESSAGE, judge_repeat);
    sight_each(at, EACH_REPORT, judge_heading);
    sight_each(at, EACH_REPORT, judge_turn);
    if (!at->run->is_loose && has_times(at)) {
        sight_each(at, EACH_MESSAGE, judge_place);
        judge_count(at);
        judge_alternation(at);
        judge_spacing(at);
    }
}

/* When a test began: exactly, or NAN if lost messages hide that; or else roughly. */
static double test_began_s(const run_t *run, bool exactly)
{
    const burst_t *burst = run->first->burst;

    if (!exactly || (burst->count > 1 && burst->first->is_text)) {
        return burst->first->time_s;
    }
    return burst->count > 1 && burst->end[-1].is_text ? burst->end[-1].time_s - BURST_S : NAN;
}

/* Whether so many tests, from this one on, come at the interval of the first two. */
static bool are_steady(const sight_t *at, size_t count, bool exactly)
{
    const history_t *history = &at->beacon->history;

    if (count > (size_t)(history->runs + history->timed_count - at->run)) {
        return false;
    }
    const double first_s = test_began_s(at->run + 1, exactly) - test_began_s(at->run, exactly);
    const double tolerance_s =
        2 * interval_tolerance_s(at->recorder, first_s) + (exactly ? 0 : 2 * BURST_S);
    for (const run_t *run = at->run + 1; run < at->run + count; run++) {
        const double interval_s = test_began_s(run, exactly) - test_began_s(run - 1, exactly);
        if (!is_test(run) || !(fabs(interval_s - first_s) <= tolerance_s)) {
            return false;
        }
    }
    return true;
}

void judge_test_stop(const sight_t *at)
{
    const double after_s = has_next_run(at) && is_test(at->run + 1) ? until_next_run_s(at) : NAN;
    const size_t too_many = is_precise(at->recorder) ? STEADY_TESTS_BY_SLOT : STEADY_TESTS_BY_HOST;
    const double longest_s = BURST_S + interval_tolerance_s(at->recorder, BURST_S);

    if (at->burst->count > BURST_MESSAGES && span_s(at->burst) > longest_s) {
        expect(at, is_precise(at->recorder) ? NO_EXCUSE : excuse_for_order(at), false,
               "a burst of %zu messages, due 8", at->burst->count);
    } else if (are_steady(at, too_many, true) && !at->recorder->is_merged) {
        expect(at, NO_EXCUSE, false, "%zu or more tests, one every %.0f s; due one", too_many,
               after_s);
    } else {
        expect(at, MAY_BE_ANOTHER_TEST,
               !(after_s < SOON_AFTER_S) && !are_steady(at, FEWEST_STEADY_TESTS, false),
               "another test %.0f s later, due none", after_s);
    }
}
