/* How a run begins: 3.7, 4.1.6 and 8.2.2. */
#include "functions.h"

#define FIRST_MESSAGE_S 60.0
/* Only the first burst has time-out 7 before this. */
#define FIRST_CYCLE_S (CYCLE_BURSTS * MINUTE_S - 2 * BURST_S)
/* A SART may wait the whole 15 min and then choose its slot. BSH passed one that took 15:02. */
#define TEST_DEADLINE_GRACE_S 15.0
#define ROUGH_FIRST_FIX_M NAUTICAL_MILE_M /* A fix from few satellites may be so far out. */

/* `began_s` is the earliest that it can have come, if it was not `at` that message. */
static void expect_in_time(const sight_t *at, const char *what, double began_s, double due_s,
                           double grace_s)
{
    const moment_t activated = at->run->told.activated;
    const double seen_s = at->heard->time_s - activated.likeliest_s;
    excuse_t excuse = excuse_as_told(at);

    if (at->heard->time_s - activated.latest_s <= due_s + grace_s) {
        excuse = CLOCK_TOO_ROUGH;
    } else if (began_s - activated.latest_s <= due_s + grace_s) {
        excuse = MAY_BE_LOST;
    }
    if (is_known(activated)) {
        expect(at, excuse, at->heard->time_s - activated.earliest_s <= due_s + grace_s,
               "%s after %.1f s, due within %.0f s", what, seen_s, due_s);
    }
}

static double burst_began_s(const sight_t *at)
{
    const bool is_whole = at->beacon->clean.loses_nothing;

    return at->burst->first->time_s - (is_whole ? 0 : unheard_s(at->burst));
}

static bool shows_lost_messages(const sight_t *at)
{
    const bool is_after_gap =
        at->step > at->run->first && apart_s(at->step[-1].burst, at->burst) > NEXT_MINUTE_S;

    return is_after_gap || (at->burst->count < BURST_MESSAGES && at->step + 1 < at->run->end);
}

/* A beacon may begin its cycle again when it gets UTC, and all before that may have been lost. */
void judge_first_message(const sight_t *at)
{
    const bool may_be_second_start = at->burst->timeout == FIRST_TIMEOUT &&
                                     is_synchronised(at->burst->last_report) &&
                                     sight_any(at, EACH_BURST, shows_lost_messages);
    const bool is_first_burst =
        at->burst->timeout == FIRST_TIMEOUT && !may_be_second_start &&
        at->heard->time_s - at->run->told.activated.earliest_s < FIRST_CYCLE_S;
    const bool is_first = is_first_burst || at->beacon->clean.loses_nothing;

    expect_in_time(at, "first message", is_first ? burst_began_s(at) : -INFINITY, FIRST_MESSAGE_S,
                   0);
}

void judge_test_deadline(const sight_t *at)
{
    expect_in_time(at, "a test burst", burst_began_s(at), deadline_s(at->beacon),
                   is_mob(at->beacon) ? 0 : TEST_DEADLINE_GRACE_S);
}

static const heard_t *first_synchronised_fix(const run_t *run)
{
    for (const heard_t *heard = first_of(run); heard < end_of(run); heard++) {
        if (is_synchronised(heard) && has_second(heard) && sky_of(run, heard)->has_place) {
            return heard;
        }
    }
    return NULL;
}

/* An old position that claims to be a fix shows by the leap to the first true one. */
static bool leaps_to(const heard_t *heard, const heard_t *fix)
{
    return fix != NULL && heard < fix &&
           metres_between(&heard->report, &fix->report, NULL) >
               reach_m(heard, fix) + ROUGH_FIRST_FIX_M;
}

/* The earliest that the first position can have gone out, after a report that had none. */
static double position_began_s(const sight_t *at, const heard_t *last_without)
{
    const bool missed_nothing = is_whole_burst(at->burst) && is_next_burst(at) &&
                                is_whole_burst(at->step->previous->burst) &&
                                !at->recorder->is_merged;

    if (missed_nothing || at->beacon->clean.loses_nothing) {
        return at->heard->time_s;
    }
    return last_without != NULL ? last_without->time_s : -INFINITY;
}

void judge_first_position(const sight_t *at)
{
    const moment_t activated = at->run->told.activated;
    const heard_t *true_fix = first_synchronised_fix(at->run);
    sight_t without = {0};

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        if (step > at->run->first && step->previous == NULL &&
            apart_s(step[-1].burst, step->burst) > NEXT_MINUTE_S) {
            break; /* It may have been switched off and on. */
        }
        for (const heard_t *heard = step->burst->first; heard < step->burst->end; heard++) {
            const sight_t there = sight_at(at, step, heard);
            if (!heard->is_report) {
                continue;
            }
            if (there.sky->phase == LOST) {
                return; /* Its first fix was never heard. */
            }
            if (there.sky->phase == TRACKING && there.sky->has_place &&
                heard->report.time_stamp != AISSART_TIME_STAMP_NO_FIX &&
                !leaps_to(heard, true_fix)) {
                expect_in_time(&there, "first position", position_began_s(&there, without.heard),
                               deadline_s(at->beacon), 0);
                return;
            }
            without = without.heard == NULL || !without.sky->is_vouched ? there : without;
        }
    }
    if (without.heard != NULL && is_known(activated)) {
        const double after_s = without.heard->time_s - activated.latest_s;
        const excuse_t excuse = after_s < deadline_s(at->beacon) ? CUT_SHORT : MAY_BE_NO_SKY;
        expect(&without, without.sky->is_vouched ? NO_EXCUSE : excuse, false,
               "no position after %.0f s, due within %.0f s", after_s, deadline_s(at->beacon));
    }
}

/* A lower time-out is right only if there was time for the bursts before it. */
void judge_first_timeout(const sight_t *at)
{
    const int unheard = FIRST_TIMEOUT - at->burst->timeout;
    const double after_s = at->heard->time_s - at->run->told.activated.earliest_s;
    const bool has_utc = at->burst->last_report != NULL && is_synchronised(at->burst->last_report);
    /* On getting UTC, a beacon may begin its next burst as soon as the last is over. */
    const double gained_s = has_utc ? MINUTE_S - BURST_S - SPACING_S : CYCLE_SHIFT_S;
    const bool had_time = after_s > unheard * MINUTE_S - gained_s;

    if (is_known(at->run->told.activated) && at->burst->timeout != NO_TIMEOUT) {
        expect(at, had_time && !at->beacon->clean.loses_nothing ? MAY_BE_LOST : excuse_as_told(at),
               unheard == 0, "time-out %d in the first burst, due 7", at->burst->timeout);
    }
}

void judge_cold_start(const sight_t *at)
{
    const heard_t *first = at->burst->first_report;

    if (first == NULL) {
        return;
    }
    const sight_t there = sight_at(at, at->step, first);
    const bool claims_fix = there.sky->phase == TRACKING;
    const bool leaps = claims_fix && leaps_to(first, first_synchronised_fix(at->run));

    if (leaps || is_known(at->run->told.activated)) {
        expect(&there, there.sky->phase == LOST ? MAY_BE_UNHEARD_FIX : excuse_as_told(at),
               claims_fix ? !leaps : !has_position(first),
               "position %.5f, %.5f before the first fix, due none",
               degrees_of(first->report.latitude), degrees_of(first->report.longitude));
    }
}

void judge_defaults(const sight_t *at)
{
    if (at->sky->has_place && !at->run->told.is_sure) {
        expect(at, MAY_BE_RESET, false, "a stored position, due 91, 181");
        return;
    }
    judge_no_position(at);
    judge_no_sog(at);
    judge_no_cog(at);
    judge_no_stamp(at);
    judge_low_accuracy(at);
    judge_no_raim(at);
}
