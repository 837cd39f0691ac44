#include "sky.h"

#define NEAR_ORIGIN_M (10 * NAUTICAL_MILE_M) /* Close enough to drift over 0 N 0 E. */
#define HEARING_GAP_S 130.0                  /* A short outage may hide in a longer silence. */

typedef struct {
    const run_t *run;
    double deadline_s;
    bool is_origin_real;
    const heard_t *earlier;
    const heard_t *old_position; /* The first report, if it has one from before the activation. */
    const burst_t *first_fix;    /* The burst in which the search ended. */
    double told_since_s; /* The last possible start before the loss that the user told of. */
    double heard_s;
    double lost_s;     /* Since when GNSS has been lost. NAN if it is not. */
    double returned_s; /* When it was last seen lost. */
    bool has_lacked_course;
    bool may_return; /* From the loss that the user told of. */
} follower_t;

bool is_at_origin(const heard_t *heard)
{
    return heard->is_report && heard->report.latitude == 0 && heard->report.longitude == 0;
}

bool lies_at_origin(const heard_list_t *messages, const setting_t *setting)
{
    bool has_fix_there = false;

    if (!isnan(setting->latitude)) {
        return hypot(setting->latitude, setting->longitude) * 60 * NAUTICAL_MILE_M < NEAR_ORIGIN_M;
    }
    for (size_t i = 0; i < messages->count; i++) {
        const heard_t *heard = &messages->items[i];
        if (has_position(heard) && has_second(heard) && !is_at_origin(heard)) {
            return metres_from(0, 0, heard) < NEAR_ORIGIN_M;
        }
        has_fix_there =
            has_fix_there || (is_at_origin(heard) && is_synchronised(heard) && has_second(heard));
    }
    return has_fix_there;
}

/* The first burst is too soon to have had a fix and lost it. */
static bool is_old_position(const follower_t *follower, const heard_t *heard)
{
    const told_t *told = &follower->run->told;

    if (follower->old_position != NULL) {
        return is_same_place(follower->old_position, heard);
    }
    const bool is_lost_since_start =
        told->lost.earliest_s < heard->time_s && told->lost.latest_s > told->activated.latest_s;
    return heard == follower->run->first->burst->first_report &&
           heard->time_s < told->activated.latest_s + FIRST_BURST_S && !is_lost_since_start;
}

/* Time stamps of 60 to 62 are wrong, but real beacons send them with a live position. */
static bool shows_fix(const follower_t *follower, const heard_t *heard, bool has_place)
{
    if (has_second(heard)) {
        const bool has_rest_of_fix =
            !has_position(heard) && has_sog(heard) && is_synchronised(heard);
        return has_place || has_rest_of_fix || follower->first_fix != NULL;
    }
    return has_place && heard->report.time_stamp != AISSART_TIME_STAMP_NO_FIX &&
           (is_synchronised(heard) || follower->earlier == NULL ||
            (!has_second(follower->earlier) && isnan(follower->lost_s)));
}

static phase_t phase_by_content(follower_t *follower, const step_t *step, const heard_t *heard,
                                bool has_place)
{
    const bool has_fix = shows_fix(follower, heard, has_place);
    const bool is_searching = !has_fix && follower->first_fix == NULL;
    /* Merged receivers may put a default after the fix that replaced it. */
    const bool is_late_default = !has_fix && follower->first_fix == step->burst;

    if (!has_place && (is_searching || is_late_default)) {
        return SEARCHING;
    }
    if (is_searching && is_old_position(follower, heard)) {
        follower->old_position = heard;
        return SEARCHING;
    }
    follower->first_fix = follower->first_fix != NULL ? follower->first_fix : step->burst;
    return has_fix ? TRACKING : LOST;
}

static double age_s(const run_t *run, const step_t *step, double time_s)
{
    const bool is_from_start = step->since_s == run->first->since_s;
    const double start_s = is_from_start && run->told.is_sure
                               ? fmin(step->since_s, run->told.activated.latest_s)
                               : step->since_s;

    return time_s - start_s;
}

/* What the user says overrules the beacon, until the beacon has shown the loss and got over it. */
static void heed_user(follower_t *follower, const step_t *step, double time_s, sky_t *sky)
{
    const told_t *told = &follower->run->told;

    if (time_s < told->lost.earliest_s) {
        sky->is_vouched = told->is_sure && sky->age_s >= follower->deadline_s &&
                          step->since_s >= follower->told_since_s;
        sky->phase = sky->is_vouched ? TRACKING : sky->phase;
    } else if (is_known(told->lost)) {
        follower->may_return = follower->may_return || sky->phase != TRACKING ||
                               time_s - follower->heard_s > HEARING_GAP_S;
        if (!follower->may_return && told->is_sure && time_s > told->lost.latest_s + LOSS_GRACE_S) {
            sky->phase = LOST;
        }
        sky->is_vouched = sky->phase == LOST && !(follower->returned_s > told->lost.latest_s);
    }
}

static bool is_steady(follower_t *follower, double time_s, const sky_t *sky)
{
    const moment_t told = follower->run->told.lost;

    if (sky->phase == LOST) {
        const double since_s = sky->is_vouched ? fmin(time_s, told.latest_s) : time_s;
        follower->lost_s = fmin(follower->lost_s, since_s);
        return time_s - follower->lost_s > LOSS_GRACE_S;
    }
    const bool is_late_first_fix =
        sky->phase == TRACKING && follower->earlier == NULL && sky->age_s >= follower->deadline_s;
    if (!isnan(follower->lost_s) || is_late_first_fix) {
        follower->lost_s = NAN;
        follower->returned_s = time_s;
    }
    const bool is_fading = time_s >= told.earliest_s && time_s <= told.latest_s + LOSS_GRACE_S;
    return sky->is_vouched || !(is_fading || time_s - follower->returned_s < LOSS_GRACE_S);
}

static sky_t sky_of_report(follower_t *follower, const step_t *step, const heard_t *heard)
{
    const double time_s = time_in(step, heard);
    sky_t sky = {.earlier = follower->earlier,
                 .has_place =
                     has_position(heard) && (follower->is_origin_real || !is_at_origin(heard)),
                 .age_s = (float)age_s(follower->run, step, time_s)};

    sky.phase = (uint8_t)phase_by_content(follower, step, heard, sky.has_place);
    heed_user(follower, step, time_s, &sky);
    sky.is_steady = is_steady(follower, time_s, &sky);
    follower->earlier = sky.phase != SEARCHING ? heard : follower->earlier;
    follower->heard_s = time_s;
    if (sky.phase == TRACKING && !has_cog(heard)) {
        follower->has_lacked_course = true;
    }
    sky.has_lacked_course = follower->has_lacked_course;
    return sky;
}

static bool has_stopped_updating(const step_t *step)
{
    const heard_t *last = step->burst->last_report;

    return last == NULL || step->previous == NULL || !is_synchronised(last) ||
           is_same_place(step->previous->burst->last_report, last);
}

/* A loss shows only later, and one just before the end of the run may not show at all. */
static void mark_fading(const run_t *run)
{
    double loss_s = time_in(run->end - 1, end_of(run) - 1);
    bool is_at_end = true;

    for (size_t i = (size_t)(run->end - run->first); i > 0; i--) {
        const step_t *step = &run->first[i - 1];
        for (size_t back = 1; back <= step->burst->count; back++) {
            const heard_t *heard = step->burst->end - back;
            sky_t *sky = &run->sky[heard - first_of(run)];
            if (sky->phase == LOST) {
                loss_s = time_in(step, heard);
                is_at_end = false;
            } else if (!sky->is_vouched && loss_s - time_in(step, heard) < LOSS_GRACE_S) {
                sky->is_steady = sky->is_steady && is_at_end && !has_stopped_updating(step);
            }
        }
    }
}

/* In a crowded burst, a report with another time-out is left over from the run before. */
static bool is_left_over(const step_t *step, const heard_t *heard)
{
    return step->is_beside_restart && heard->state.timeout != step->burst->timeout;
}

void sky_follow(const run_t *run, double deadline_s, bool is_origin_real)
{
    follower_t follower = {run,           deadline_s,       is_origin_real, .heard_s = NAN,
                           .lost_s = NAN, .returned_s = NAN};
    sky_t sky = {.phase = SEARCHING};

    for (const step_t *step = run->first; step < run->end && step->at_s < run->told.lost.earliest_s;
         step++) {
        follower.told_since_s = step->since_s;
    }
    for (const step_t *step = run->first; step < run->end; step++) {
        for (const heard_t *heard = step->burst->first; heard < step->burst->end; heard++) {
            if (heard->is_report && !is_left_over(step, heard)) {
                sky = sky_of_report(&follower, step, heard);
            }
            run->sky[heard - first_of(run)] = sky;
        }
    }
    mark_fading(run);
}
