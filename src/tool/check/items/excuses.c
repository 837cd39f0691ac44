#include "excuses.h"

excuse_t excuse_as_told(const sight_t *at)
{
    return at->run->told.is_sure ? NO_EXCUSE : CLOCK_UNCONFIRMED;
}

excuse_t excuse_with_gnss(const sight_t *at)
{
    if (is_test(at->run)) {
        return NO_EXCUSE;
    }
    if (at->sky->age_s < deadline_s(at->beacon)) {
        const bool is_run_young = at->step->at_s - at->run->first->at_s < deadline_s(at->beacon);
        return is_run_young ? STILL_STARTING : MAY_BE_RESET;
    }
    return at->sky->is_steady ? NO_EXCUSE : GNSS_CHANGING;
}

excuse_t excuse_by_outage(const sight_t *at)
{
    const excuse_t excuse = excuse_with_gnss(at);

    return excuse == NO_EXCUSE && !at->sky->is_vouched ? HIDDEN_OUTAGE : excuse;
}

excuse_t excuse_without_gnss(const sight_t *at)
{
    const bool is_fading = !is_test(at->run) && at->sky->phase == LOST && !at->sky->is_steady;

    return is_fading ? GNSS_CHANGING : NO_EXCUSE;
}

excuse_t excuse_for_leap(const sight_t *at)
{
    if (has_settled_utc(at)) {
        return NO_EXCUSE;
    }
    return is_mob(at->beacon) ? LEAP_COUNT_UNKNOWN : STILL_STARTING;
}

excuse_t excuse_for_silence(const sight_t *at)
{
    if (at->beacon->clean.loses_nothing) {
        return NO_EXCUSE;
    }
    return at->beacon->setting->is_complete ? MAY_BE_SWITCHED_OFF : MAY_BE_LOST;
}

static bool outlasts_recording(const sight_t *at)
{
    const uptime_t *uptime = &at->beacon->setting->tally.uptime;

    return uptime->is_end_sure &&
           uptime->end_s < at->step->burst->first->time_s + BURST_S + SPACING_S;
}

/* A distress ends when it is switched off, and a test when the beacon is activated. */
static bool may_be_cut_short(const sight_t *at)
{
    if (is_test(at->run)) {
        const bool is_ended_by_distress =
            has_next_run(at) && at->run[1].kind == DISTRESS && at->step->is_beside_restart;
        return is_ended_by_distress || outlasts_recording(at);
    }
    const bool opens_recording =
        at->step == at->beacon->history.steps && !is_known(at->run->told.activated);
    return at->step + 1 == at->run->end || at->step->is_beside_restart || opens_recording;
}

excuse_t excuse_for_shortfall(const sight_t *at)
{
    if (at->recorder->is_merged) {
        return OUT_OF_ORDER;
    }
    return may_be_cut_short(at) ? CUT_SHORT : excuse_for_silence(at);
}

/* A reset in a cycle's first burst, or a MOB's early burst, puts two with one time-out together. */
static bool may_hide_reset(const sight_t *at, const burst_t *burst)
{
    const bool may_be_early = is_mob(at->beacon) && burst == at->run->first->burst;
    const bool is_seamless = (is_precise(at->recorder) && !may_be_early) || is_whole_burst(burst);

    return !is_test(at->run) && burst->timeout == FIRST_TIMEOUT &&
           !(burst->is_regular && is_seamless);
}

excuse_t excuse_for_order(const sight_t *at)
{
    if (at->recorder->is_merged) {
        return OUT_OF_ORDER;
    }
    if (at->step->is_beside_restart) {
        return CUT_SHORT;
    }
    if (may_hide_reset(at, at->burst)) {
        return has_settled_utc(at) ? HIDDEN_RESET : SLOTS_SETTLING;
    }
    if (!has_times(at)) {
        return HIDDEN_RESET;
    }
    const bool is_plain = at->burst->is_regular && at->burst->count >= BURST_MESSAGES &&
                          span_s(at->burst) >= BURST_S - at->recorder->jitter_s;
    return is_precise(at->recorder) || is_plain ? NO_EXCUSE : HOST_MAY_BE_LATE;
}

static excuse_t excuse_for_times(const sight_t *at, const burst_t *from)
{
    const sky_t *sky = sky_of(at->run, at->burst->end - 1);
    const bool is_adrift = sky->phase == LOST && !is_synchronised(at->burst->end - 1);
    const bool has_final_slots =
        has_settled_utc(at) ? is_adrift || sky->is_steady : is_adrift && sky->is_steady;

    if (gains_utc(from, at->burst)) {
        return UTC_ARRIVING;
    }
    if (!has_final_slots && !is_test(at->run)) {
        return SLOTS_SETTLING;
    }
    if (may_hide_reset(at, from)) {
        return HIDDEN_RESET;
    }
    return is_precise(at->recorder) ? NO_EXCUSE : HOST_MAY_BE_LATE;
}

excuse_t excuse_for_spacing(const sight_t *at)
{
    const excuse_t excuse = excuse_for_order(at);

    return excuse == OUT_OF_ORDER || excuse == CUT_SHORT ? excuse : excuse_for_times(at, at->burst);
}

excuse_t excuse_for_interval(const sight_t *at)
{
    return excuse_for_times(at, at->step->previous->burst);
}
