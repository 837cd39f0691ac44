#include "links.h"

#define FREE_CRYSTAL 120e-6            /* A watch crystal in the cold, with no UTC to steer it. */
#define LONGEST_FADE_S (30 * MINUTE_S) /* After a longer silence, nothing ties two bursts. */
#define NEAR_THE_MINUTE_S 20.0         /* An increment that is wrong, or a step in UTC. */
#define UNTIMED_GAP_S (10 * MINUTE_S)  /* A cycle, and a little more, may be lost unnoticed. */
#define POSITION_NOISE_M 100.0         /* Between two poor fixes of one place. */
#define SPEED_MARGIN 1.5               /* The speed may have risen since the last report, */
#define SPEED_FROM_REST_KN 2.0         /* even from nothing. */

unsigned announced_offset(const burst_t *burst)
{
    const heard_t *heard = burst->first_report;

    while (heard < burst->last_report && !(heard->is_report && heard->state.timeout == 0)) {
        heard++;
    }
    return heard->state.slot_offset;
}

/* Lost messages hide where a burst began, but not its place on the grid of 2 s. */
bool may_be_apart(const recorder_t *recorder, const burst_t *before, const burst_t *burst,
                  double least_s, double most_s)
{
    const double seen_s = apart_s(before, burst);
    const bool is_steered =
        is_synchronised(before->first_report) && is_synchronised(burst->first_report);
    const double tolerance_s =
        interval_tolerance_s(recorder, seen_s) + (is_steered ? 0 : FREE_CRYSTAL * most_s);
    const double slack_s = is_precise(recorder) ? tolerance_s : 2 * tolerance_s;

    if (seen_s - unheard_s(burst) > most_s + slack_s ||
        seen_s + unheard_s(before) < least_s - slack_s) {
        return false;
    }
    return least_s < most_s || !is_precise(recorder) ||
           fabs(remainder(seen_s - least_s, SPACING_S)) <= tolerance_s;
}

double reach_m(const heard_t *earlier, const heard_t *later)
{
    const double gap_s = isnan(later->time_s) ? UNTIMED_GAP_S : later->time_s - earlier->time_s;
    const double knots = SPEED_MARGIN * knots_of(earlier) + SPEED_FROM_REST_KN;

    return POSITION_NOISE_M + knots * KNOT_M_S * (gap_s + MINUTE_S);
}

static bool has_same_motion(const heard_t *first, const heard_t *second)
{
    return first->report.sog_deciknots == second->report.sog_deciknots &&
           first->report.cog_decidegrees == second->report.cog_decidegrees;
}

/* Whether the later report is not what a beacon that had kept running would send. */
static bool has_forgotten(const heard_t *earlier, const heard_t *later)
{
    const bool claims_fix =
        has_position(later) && later->report.time_stamp != AISSART_TIME_STAMP_NO_FIX;

    if (has_second(later) || claims_fix || !has_position(earlier)) {
        return false;
    }
    if (!has_position(later) || (has_sog(earlier) && !has_sog(later))) {
        return true;
    }
    if (!has_second(earlier)) {
        return !is_same_place(earlier, later) || !has_same_motion(earlier, later);
    }
    return metres_between(&earlier->report, &later->report, NULL) > reach_m(earlier, later);
}

static bool shows_restart(const burst_t *before, const burst_t *burst)
{
    const heard_t *earlier = before->last_report;
    const heard_t *later = burst->first_report;

    return has_fallen_back(earlier, later) || has_forgotten(earlier, later);
}

/* A beacon may choose its slots anew when it gets UTC, and a MOB after its early burst. */
static bool is_still_starting(const burst_t *before, const burst_t *burst)
{
    const bool may_be_early_burst = before->timeout == FIRST_TIMEOUT &&
                                    !has_second(before->first_report) &&
                                    apart_s(before, burst) < MINUTE_S - CYCLE_SHIFT_S;

    return !has_position(before->first_report) || may_be_early_burst || gains_utc(before, burst);
}

/* Where the schedule of the earlier burst puts one so many minutes later, and how surely. */
static double due_apart_s(const burst_t *before, long minutes, double *shift_s)
{
    const long changes = (minutes + FIRST_TIMEOUT - before->timeout) / CYCLE_BURSTS;
    const bool is_announced = before->timeout == 0 && changes > 0;

    *shift_s = CYCLE_SHIFT_S * (double)(is_announced ? changes - 1 : changes);
    return is_announced ? announced_offset(before) * SLOT_S + (double)(minutes - 1) * MINUTE_S
                        : (double)minutes * MINUTE_S;
}

/* A new cycle is possible if there was time for the bursts that would have begun it. */
static bool can_restart(const clean_t *clean, const burst_t *before, const burst_t *burst)
{
    const double silence_s = silence_between_s(before, burst);
    const int unheard = FIRST_TIMEOUT - burst->timeout;

    return unheard == 0 ||
           (!clean->loses_nothing && silence_s + clean->recorder.jitter_s >= unheard * MINUTE_S);
}

static link_t link_after_misfit(const burst_t *before, const burst_t *burst)
{
    const double seen_s = apart_s(before, burst);
    const bool is_next = seen_s < NEXT_MINUTE_S;
    const bool is_next_timeout = timeout_steps(before, burst) == 1;

    if (is_next && is_still_starting(before, burst)) {
        return MAY_RESTART;
    }
    if (shows_restart(before, burst)) {
        return RESTARTS;
    }
    if (is_next_timeout && before->timeout == 0) {
        return fabs(seen_s - MINUTE_S) < NEAR_THE_MINUTE_S ? FOLLOWS : ONLY_BREAKS;
    }
    return is_next && is_next_timeout ? MAY_RESTART : ONLY_BREAKS;
}

/* What changes just after GNSS is inhibited is the beacon's answer to that. */
static bool follows_told_loss(const recorder_t *recorder, double lost_s, const burst_t *burst)
{
    const double since_s = burst->first->time_s - recorder->offset.seconds - lost_s;

    return since_s > -BURST_S && since_s < LOSS_GRACE_S;
}

static link_t link_by_time(const clean_t *clean, double lost_s, const burst_t *before,
                           const burst_t *burst)
{
    const long minutes = minutes_apart(before, burst);
    double shift_s;
    const double due_s = due_apart_s(before, minutes, &shift_s);
    const bool fits_time = minutes > 0 && may_be_apart(&clean->recorder, before, burst,
                                                       due_s - shift_s, due_s + shift_s);
    const bool fits_timeout = timeout_steps(before, burst) == minutes % CYCLE_BURSTS;
    const bool are_whole = is_whole_burst(before) && is_whole_burst(burst);
    const bool is_in_same_slots = fits_time && shift_s == 0 && is_precise(&clean->recorder);

    if (apart_s(before, burst) > LONGEST_FADE_S) {
        return RESTARTS;
    }
    /* No reset comes back in the very slots that were due. */
    if ((is_in_same_slots && (fits_timeout || (are_whole && minutes == 1))) ||
        !can_restart(clean, before, burst)) {
        return FOLLOWS;
    }
    const bool is_announced = fits_time && fits_timeout && minutes == 1 && before->timeout == 0;
    if (is_announced &&
        (!shows_restart(before, burst) || follows_told_loss(&clean->recorder, lost_s, burst))) {
        return FOLLOWS;
    }
    if (has_forgotten(before->last_report, burst->first_report)) {
        return RESTARTS;
    }
    return fits_time && fits_timeout ? MAY_RESTART : link_after_misfit(before, burst);
}

static link_t link_by_timeout(const burst_t *before, const burst_t *burst)
{
    const bool is_next = timeout_steps(before, burst) == 1;

    if (is_next && burst->timeout != FIRST_TIMEOUT) {
        return FOLLOWS;
    }
    if (has_forgotten(before->last_report, burst->first_report)) {
        return RESTARTS;
    }
    if (is_next || is_still_starting(before, burst)) {
        return is_next && !shows_restart(before, burst) ? FOLLOWS : MAY_RESTART;
    }
    return burst->timeout == FIRST_TIMEOUT ? RESTARTS : MAY_RESTART;
}

link_t link_between(const clean_t *clean, double lost_s, const burst_t *before,
                    const burst_t *burst)
{
    return clean->recorder.stamps == UNTIMED ? link_by_timeout(before, burst)
                                             : link_by_time(clean, lost_s, before, burst);
}
