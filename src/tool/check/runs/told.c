#include "told.h"

#define LONGEST_WAIT_S (60 * MINUTE_S)     /* A run that begins later than this is another's. */
#define SAME_CLOCK_S (10 * MINUTE_S)       /* A larger offset is a time zone's. */
#define SAME_DATE_S (9.75 * 60 * MINUTE_S) /* The zone 10 h behind looks like that 14 h ahead. */
#define SURE_WITHIN_S (MINUTE_S + 10)      /* No two runs that could be confused begin so close. */
#define LOSS_AFTER_BURST_S 130.0           /* Two bursts may go unheard before the loss. */

static const moment_t never = {NAN, NAN, NAN};

static double last_time_s(const run_t *run)
{
    return end_of(run)[-1].time_s;
}

/* The user may have read UTC or the recorder's clock. Where they differ, both must be allowed. */
static moment_t moment_of(double told_s, const run_t *runs, size_t count,
                          const recorder_t *recorder)
{
    const double offset_s = recorder->offset.seconds;
    const double tolerance_s = clock_tolerance_s(recorder, told_s);
    const double first_s = first_of(runs)->time_s - SART_DEADLINE_S - MINUTE_S;
    const double last_s = last_time_s(&runs[count - 1]);

    if (fabs(offset_s) <= SAME_CLOCK_S) {
        return (moment_t){told_s + fmin(offset_s, 0) - tolerance_s,
                          told_s + fmax(offset_s, 0) + tolerance_s,
                          told_s + (fabs(offset_s) > tolerance_s ? offset_s : 0)};
    }
    const bool is_utc = told_s + offset_s >= first_s && told_s + offset_s <= last_s;
    const double time_s = is_utc ? told_s + offset_s : told_s;
    return (moment_t){time_s - tolerance_s, time_s + tolerance_s, time_s};
}

/* The first run to begin after it, but not a test that the activation may have cut short. */
static run_t *run_begun_by(run_t *runs, size_t count, moment_t activated, double longest_wait_s)
{
    for (run_t *run = runs; run < runs + count; run++) {
        const double first_s = first_of(run)->time_s;
        const bool is_cut_short = is_test(run) && run + 1 < runs + count &&
                                  run[1].kind == DISTRESS &&
                                  first_s - unheard_s(run->first->burst) < activated.latest_s &&
                                  first_of(run + 1)->time_s < activated.latest_s + FIRST_BURST_S;

        if (first_s >= activated.earliest_s && !is_cut_short && run->kind != SWITCH_OFF) {
            return first_s < activated.latest_s + longest_wait_s ? run : NULL;
        }
        if (run->kind == DISTRESS && last_time_s(run) > activated.latest_s) {
            return NULL; /* It was already running. */
        }
    }
    return NULL;
}

static run_t *distress_during(run_t *runs, size_t count, moment_t lost)
{
    run_t *found = NULL;

    for (run_t *run = runs; run < runs + count; run++) {
        const double begun_s = fmin(first_of(run)->time_s, run->told.activated.earliest_s);
        if (run->kind == DISTRESS && begun_s <= lost.latest_s) {
            found = run;
        }
    }
    return found != NULL && last_time_s(found) > lost.earliest_s - LOSS_AFTER_BURST_S ? found
                                                                                      : NULL;
}

/* The loss may be of a distress whose start was not heard. */
static bool has_distress_after(const run_t *first, const run_t *end, moment_t lost)
{
    for (const run_t *run = first; run < end; run++) {
        if (run->kind == DISTRESS && last_time_s(run) > lost.latest_s) {
            return true;
        }
    }
    return false;
}

/* With no UTC from the beacon, a distress that begins on time is the only check on the clock. */
static bool bears_out_clock(const run_t *run, const recorder_t *recorder)
{
    return run->kind == DISTRESS && !recorder->offset.is_measured &&
           first_of(run)->time_s < run->told.activated.latest_s + SURE_WITHIN_S;
}

void told_assign(run_t *runs, size_t count, const recorder_t *recorder, const setting_t *setting)
{
    const double offset_s = fabs(recorder->offset.seconds);
    const bool is_time_zone = offset_s > SAME_CLOCK_S && offset_s < SAME_DATE_S;
    const bool is_sure = recorder->offset.is_whole && (offset_s < SURE_WITHIN_S || is_time_zone);

    for (size_t i = 0; i < count; i++) {
        runs[i].told = (told_t){never, never, is_sure};
    }
    if (count == 0 || recorder->stamps == UNTIMED || !recorder->has_date) {
        return;
    }
    const moment_t activated = moment_of(setting->activated_s, runs, count, recorder);
    const moment_t lost = moment_of(setting->lost_s, runs, count, recorder);
    const bool is_all_heard = recorder->keeps_utc && setting->is_complete;
    run_t *begun = run_begun_by(runs, count, activated, is_all_heard ? INFINITY : LONGEST_WAIT_S);
    if (begun != NULL) {
        begun->told.activated = activated;
    }
    run_t *losing = distress_during(runs, count, lost);
    const bool was_inhibited_first = begun != NULL && setting->lost_s <= setting->activated_s;
    if (losing == NULL && was_inhibited_first && !has_distress_after(runs, begun, lost)) {
        losing = begun;
    }
    if (losing != NULL) {
        losing->told.lost = lost;
        losing->told.is_sure = is_sure || (losing == begun && bears_out_clock(begun, recorder));
    }
}
