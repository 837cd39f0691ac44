/* Synchronisation, and what the communication state says of it: 4.3.3, 8.1.2 and 8.2.6. */
#include "functions.h"

#define OLD_FIX_S 25.0 /* A receiver that still had the sky would have given a newer one. */
/* Whole seconds fall on slots, or half way between. */
#define WHOLE_SECONDS_WITHIN_S (SLOT_S / 4)
#define ITDMA_REPORT 3
#define BUILT_EARLY_S (BURST_S + SPACING_S) /* A burst's messages may all be built before it. */

static bool can_time_slots(const sight_t *at)
{
    return at->recorder->keeps_utc && evidence_missing(at, NEEDS(REFERENCE)) == 0;
}

/* An odd second is half a slot, so a wrong count of leap seconds puts a beacon between two. */
static void expect_on_slot(const sight_t *at, excuse_t excuse)
{
    const double error_s = grid_miss_s(at->heard, SLOT_S);
    const double doubt_s = clock_tolerance_s(at->recorder, at->heard->time_s);
    const bool is_half_slot = fabs(grid_miss_s(at->heard, SLOT_S / 2)) <= TIMING_LIMIT_S + doubt_s;
    const bool is_unclear =
        fabs(fabs(error_s) - TIMING_LIMIT_S) < doubt_s || doubt_s > TIMING_LIMIT_S;
    const bool holds = fabs(error_s) <= TIMING_LIMIT_S && !is_unclear;

    if (excuse == NO_EXCUSE && !holds) {
        excuse = is_unclear ? CLOCK_TOO_ROUGH : is_half_slot ? excuse_for_leap(at) : NO_EXCUSE;
    }
    expect(at, excuse, holds, "%+.0f us from its slot, due 312 us at most", error_s * 1e6);
}

/* A text has no sync state, and takes that of the reports round it. */
static bool claims_utc(const sight_t *at)
{
    const burst_t *burst = at->burst;

    if (at->heard->is_report) {
        return is_synchronised(at->heard);
    }
    return burst->first_report != NULL && is_synchronised(burst->first_report) &&
           is_synchronised(burst->last_report) && !at->step->is_beside_restart;
}

/* EN 303 098 holds every valid position to its slot, also in a test. */
void judge_timing(const sight_t *at)
{
    const bool is_position_of_mob = is_mob(at->beacon) && at->heard->is_report;
    const bool is_due =
        claims_utc(at) || is_position_of_mob || (at->heard->is_report && at->sky->is_vouched);

    if (is_due && at->sky->phase == TRACKING && can_time_slots(at) &&
        (is_mob(at->beacon) || !is_test(at->run))) {
        const bool is_steady = at->sky->is_steady || is_test(at->run);
        expect_on_slot(at, is_steady ? NO_EXCUSE : GNSS_CHANGING);
    }
}

/* A receiver may have UTC before it has a position. */
void judge_early_sync(const sight_t *at)
{
    const unsigned state = at->heard->state.sync_state;

    if (!is_synchronised(at->heard)) {
        expect(at, NO_EXCUSE, state == AISSART_SYNC_NONE, "sync state %u with no fix, due 3",
               state);
    } else if (can_time_slots(at)) {
        expect_on_slot(at, NO_EXCUSE);
    } else {
        expect(at, CLOCK_TOO_ROUGH, false, "sync state 0 with no fix, due only on the slots");
    }
}

void judge_sync(const sight_t *at)
{
    const bool is_fresh =
        at->recorder->has_date && fix_age_s(at->heard, at->run->offset.seconds) < OLD_FIX_S;

    expect(at, is_fresh ? excuse_with_gnss(at) : excuse_by_outage(at), is_synchronised(at->heard),
           "sync state %u, due 0", at->heard->state.sync_state);
}

static bool is_time_of_day(const aissart_sotdma_state_t *state)
{
    return state->utc_hour < 24 && state->utc_minute < 60;
}

void judge_sotdma(const sight_t *at)
{
    const aissart_sotdma_state_t *state = &at->heard->state;

    if (at->heard->header.type == ITDMA_REPORT) {
        expect(at, NO_EXCUSE, false, "Message 3, which has the ITDMA state; due Message 1");
    } else if (is_synchronised(at->heard)) {
        expect(at, NO_EXCUSE, state->slot_number < SLOTS_PER_MINUTE && is_time_of_day(state),
               "sub-message %u, due one that SOTDMA allows with time-out %u",
               sub_message_of(at->heard), state->timeout);
    }
}

void judge_stations(const sight_t *at)
{
    const aissart_sotdma_state_t *state = &at->heard->state;

    if (counts_stations(at->heard)) {
        expect(at, NO_EXCUSE, state->stations == 0, "%u stations heard, due 0", state->stations);
    }
}

static excuse_t excuse_for_utc(const sight_t *at, bool is_whole_seconds)
{
    if (!at->sky->is_steady || at->sky->phase == LOST) {
        return GNSS_CHANGING;
    }
    if (is_whole_seconds) {
        return excuse_for_leap(at);
    }
    return excuse_with_gnss(at) == NO_EXCUSE ? NO_EXCUSE : SLOTS_SETTLING;
}

/* Whatever the recorder's clock says, the numbers of a burst are whole steps of 75 apart. */
static void judge_slot_step(const sight_t *at)
{
    const heard_t *before = at->heard - 1;

    if (at->heard == at->burst->first || !names_its_slot(before) ||
        before->state.timeout != at->heard->state.timeout) {
        return;
    }
    const int slots = at->heard->state.slot_number - before->state.slot_number;
    if (slots % SPACING_SLOTS != 0 || (slots == 0 && at->heard->channel != before->channel)) {
        const excuse_t excuse = excuse_for_utc(at, !has_settled_utc(at));
        /* Without times, a fade of eight minutes joins two bursts. */
        expect(at, excuse == NO_EXCUSE && !has_times(at) ? HIDDEN_RESET : excuse, false,
               "slot number %u after %u, due steps of 75", at->heard->state.slot_number,
               before->state.slot_number);
    }
}

void judge_slot_number(const sight_t *at)
{
    const unsigned number = at->heard->state.slot_number;

    if (!names_its_slot(at->heard)) {
        return;
    }
    if (number >= SLOTS_PER_MINUTE) {
        expect(at, NO_EXCUSE, false, "slot number %u, due 0 to 2249", number);
        return;
    }
    judge_slot_step(at);
    const double miss_s = slot_number_miss_s(at->heard);
    const double doubt_s = clock_tolerance_s(at->recorder, at->heard->time_s);
    const bool holds = fabs(miss_s) < SLOT_S / 2 + doubt_s;
    const bool is_leap = !holds && fabs(miss_s) < LEAP_ALLOWANCE_S &&
                         fabs(remainder(miss_s, 1)) < WHOLE_SECONDS_WITHIN_S + doubt_s;
    if (at->recorder->keeps_utc && (!holds || doubt_s < SLOT_S / 2)) {
        expect(at, excuse_for_utc(at, is_leap), holds, "slot number %u, due %ld", number,
               lround(fmod(at->heard->time_s, MINUTE_S) / SLOT_S) % SLOTS_PER_MINUTE);
    }
}

void judge_utc(const sight_t *at)
{
    const aissart_sotdma_state_t *state = &at->heard->state;
    const double utc_s = at->heard->time_s - at->run->offset.seconds;
    const double miss_s =
        remainder(minute_miss_s(at->heard) - at->run->offset.seconds, SECONDS_PER_DAY);
    const double doubt_s = SLOT_S + clock_tolerance_s(at->recorder, at->heard->time_s);
    const double outside_s = fabs(miss_s) - MINUTE_S / 2;
    const bool is_near_turn =
        outside_s > -doubt_s && outside_s < doubt_s + (miss_s > 0 ? BUILT_EARLY_S : 0);

    if (!names_its_minute(at->heard)) {
        return;
    }
    if (!is_time_of_day(state)) {
        expect(at, NO_EXCUSE, false, "UTC %02u:%02u, due a time of day", state->utc_hour,
               state->utc_minute);
    } else if (at->run->offset.is_whole && !is_near_turn) {
        const bool is_leap = outside_s > 0 && outside_s < LEAP_ALLOWANCE_S + BUILT_EARLY_S;
        const excuse_t excuse = excuse_for_utc(at, is_leap);
        expect(at, excuse == NO_EXCUSE && !is_precise(at->recorder) ? HOST_MAY_BE_LATE : excuse,
               outside_s < 0, "UTC %02u:%02u, due %.5s", state->utc_hour, state->utc_minute,
               utc_clock(fmax(utc_s, 0)).text);
    }
}
