/* The time stamp of a fix is its UTC second: 8.2.3 l and 8.3.2.2 i. */
#include "../series.h"
#include "functions.h"

#define FRESH_S 10.0 /* An older fix cannot be told from a wrong stamp. */
/* A stamp may rightly stay for a cycle, and by chance for two; in a long run, even for three. */
#define CHANCE_STAY_S ((2 * CYCLE_BURSTS + 0.5) * MINUTE_S)
#define RARE_STAY_S ((3 * CYCLE_BURSTS + 0.5) * MINUTE_S)
#define MOVED_S 1.5 /* Bursts that move by more than this take their fixes in another second. */

/* Bursts in a row with one time stamp, and where in the minute they began. */
typedef struct {
    const heard_t *first;
    const heard_t *last;
    double earliest_s;
    double latest_s;
} stay_t;

static bool is_stamped_fix(const sight_t *at, const heard_t *heard)
{
    return has_second(heard) && sky_of(at->run, heard)->phase == TRACKING;
}

static void judge_range(const sight_t *at)
{
    expect(at, NO_EXCUSE, has_second(at->heard), "time stamp %u, due 0 to 59",
           at->heard->report.time_stamp);
}

/* One new position may be the next minute's fix, from the same second. */
static void judge_stay_in_burst(const sight_t *at)
{
    const heard_t *earlier = NULL;
    unsigned moves = 0;

    for (const heard_t *heard = at->burst->first; heard < at->burst->end; heard++) {
        if (is_stamped_fix(at, heard)) {
            if (earlier != NULL && earlier->report.time_stamp == heard->report.time_stamp &&
                !is_same_place(earlier, heard)) {
                moves++;
            }
            earlier = heard;
        }
    }
    if (moves > 1 && !at->recorder->is_merged && (has_times(at) || !is_test(at->run))) {
        expect(at, NO_EXCUSE, false, "one time stamp for %u positions, due that of each",
               moves + 1);
    }
}

static void judge_stay(const sight_t *at, stay_t *stay, double longest_s)
{
    const heard_t *fix = at->burst->first_report;

    if (fix == NULL || !is_stamped_fix(at, fix)) {
        stay->first = NULL;
        return;
    }
    if (stay->first == NULL || stay->first->report.time_stamp != fix->report.time_stamp) {
        *stay = (stay_t){fix, NULL, INFINITY, -INFINITY};
    }
    if (stay->last != NULL && is_same_place(stay->last, fix)) {
        return; /* It may be the same fix. */
    }
    stay->last = fix;
    const double second_s = remainder(at->heard->time_s - stay->first->time_s, MINUTE_S);
    stay->earliest_s = fmin(stay->earliest_s, second_s);
    stay->latest_s = fmax(stay->latest_s, second_s - unheard_s(at->burst));
    const bool has_moved = stay->latest_s - stay->earliest_s > MOVED_S + 2 * at->recorder->jitter_s;
    const double stay_s = fix->time_s - stay->first->time_s;
    if (has_moved && stay_s > longest_s) {
        expect(at, NO_EXCUSE, false,
               "time stamp %u for %.0f min, while position and slots changed; due the fix's second",
               fix->report.time_stamp, stay_s / MINUTE_S);
    }
}

/* How old the burst's newest fix was when it was first sent. NAN if it has none. */
static double freshest_s(const sight_t *at)
{
    const heard_t *earlier = NULL;
    double age_s = NAN;

    for (const heard_t *heard = at->burst->first; heard < at->burst->end; heard++) {
        if (is_stamped_fix(at, heard) &&
            (earlier == NULL || earlier->report.time_stamp != heard->report.time_stamp)) {
            age_s = fmin(age_s, fix_age_s(heard, at->run->offset.seconds));
            earlier = heard;
        }
    }
    return age_s;
}

/* Until UTC has settled it may be whole seconds wrong, so later bursts count if there are any. */
static void judge_age(const sight_t *at)
{
    series_t early = {0};
    series_t settled = {0};

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        const sight_t there = sight_at(at, step, step->burst->first);
        series_add(has_settled_utc(&there) ? &settled : &early, freshest_s(&there));
    }
    const double early_s = series_finish(&early, MOST_OF);
    const double settled_s = series_finish(&settled, MOST_OF);
    const double age_s = isnan(settled_s) ? early_s : settled_s;
    if (age_s >= FRESH_S) {
        expect(at, MAY_BE_OLD_FIX, false,
               "time stamps %.0f s behind UTC, or %.0f s ahead; due within %.0f s", age_s,
               MINUTE_S - age_s, FRESH_S);
    }
}

void judge_stamp(const sight_t *at)
{
    const bool ever_changes = evidence_missing(at, NEEDS(NEW_STAMP)) == 0;
    stay_t stay = {0};

    sight_each(at, EACH_FIX, judge_range);
    sight_each(at, EACH_BURST, judge_stay_in_burst);
    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        const sight_t there = sight_at(at, step, step->burst->first);
        judge_stay(&there, &stay, ever_changes ? RARE_STAY_S : CHANCE_STAY_S);
    }
    if (at->recorder->has_date) {
        judge_age(at);
    }
}
