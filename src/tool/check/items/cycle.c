/* From burst to burst: 8.2.5 b and g to i, and the time-outs and the offset of 8.2.6. */
#include "functions.h"

#define LEAST_INCREMENT 2025U
#define MOST_INCREMENT 2475U
#define NEAR_MISS_S (3.5 * SLOT_S) /* So close to the announced slot, it was no reset. */
#define SAME_INCREMENTS 3          /* Two are alike once in 451 times. */
#define MOST_MINUTES 3             /* Over more, a crystal's drift hides a slot. */
#define LAB_RUN_S (39 * MINUTE_S)  /* The last burst of the 40 min of 8.2.1. */

static const burst_t *previous(const sight_t *at)
{
    return at->step->previous != NULL ? at->step->previous->burst : NULL;
}

static bool is_timed_pair(const sight_t *at)
{
    return previous(at) != NULL && has_times(at);
}

/* 0 if it follows no burst, or the recording has no times. */
static long minutes_since_previous(const sight_t *at)
{
    return is_timed_pair(at) ? minutes_apart(previous(at), at->burst) : 0;
}

static bool is_in_same_cycle(const sight_t *at)
{
    const long minutes = minutes_since_previous(at);

    return minutes >= 1 && minutes <= MOST_MINUTES && minutes <= previous(at)->timeout;
}

static bool begins_cycle(const sight_t *at)
{
    return is_timed_pair(at) && previous(at)->timeout == 0 &&
           (is_next_burst(at) || (timeout_steps(previous(at), at->burst) == 1 &&
                                  minutes_since_previous(at) < CYCLE_BURSTS));
}

/* A run that began for no visible reason, where the one before was due to go on, is no pass. */
static void doubt_break(const sight_t *at, bool is_at_end_of_cycle)
{
    const burst_t *before = at->step == at->run->first ? at->run->broke_from : NULL;

    if (before != NULL && (before->timeout == 0) == is_at_end_of_cycle &&
        apart_s(before, at->burst) < NEXT_MINUTE_S) {
        expect(at, MAY_BE_RESET, false,
               "a new cycle %.1f s after time-out %d, due the old one's next burst",
               apart_s(before, at->burst), before->timeout);
    }
}

static excuse_t excuse_for_new_slots(const sight_t *at)
{
    const double due_s = announced_offset(previous(at)) * SLOT_S;
    const bool is_near =
        may_be_apart(at->recorder, previous(at), at->burst, due_s - NEAR_MISS_S,
                     due_s + NEAR_MISS_S) &&
        fabs(remainder(apart_s(previous(at), at->burst) - due_s, SPACING_S)) < NEAR_MISS_S;
    const excuse_t excuse = excuse_for_interval(at);

    return excuse == NO_EXCUSE && !is_near && at->burst->timeout == FIRST_TIMEOUT ? HIDDEN_RESET
                                                                                  : excuse;
}

/* Slots that are chosen anew upset the count of minutes, but a host's jitter does not. */
static excuse_t excuse_for_timeout(const sight_t *at)
{
    const excuse_t excuse = excuse_for_interval(at);

    return excuse == UTC_ARRIVING || minutes_since_previous(at) > 1 ? excuse : NO_EXCUSE;
}

static void expect_next_minute(const sight_t *at)
{
    expect(at, begins_cycle(at) ? excuse_for_new_slots(at) : excuse_for_interval(at),
           may_be_apart(at->recorder, previous(at), at->burst, MINUTE_S - CYCLE_SHIFT_S,
                        MINUTE_S + CYCLE_SHIFT_S),
           "a burst after %.1f s, due 54 to 66 s", apart_s(previous(at), at->burst));
}

static void judge_stop(const sight_t *at)
{
    const bool has_done_enough = at->sky->age_s >= LAB_RUN_S && !at->beacon->setting->is_complete;
    const bool is_last_of_all = at->step + 1 == at->run->end && has_stopped(at);

    if (is_last_of_all && at->sky->phase != LOST && !has_done_enough) {
        expect(at, at->beacon->clean.has_last_message ? NO_EXCUSE : MAY_BE_SWITCHED_OFF, false,
               "the last burst, though the recording runs %.0f s more; due one each minute",
               aftermath_s(at));
    }
}

void judge_each_minute(const sight_t *at)
{
    const long minutes = minutes_since_previous(at);
    const double gap_s = at->step > at->run->first ? apart_s(at->step[-1].burst, at->burst) : NAN;

    if (is_timed_pair(at) &&
        (minutes <= 1 || (timeout_steps(previous(at), at->burst) == 1 && minutes < CYCLE_BURSTS))) {
        expect_next_minute(at);
    } else if (gap_s > NEXT_MINUTE_S - BURST_S) {
        expect(at, previous(at) != NULL ? excuse_for_silence(at) : MAY_BE_SWITCHED_OFF, false,
               "a burst after %.1f s, due 54 to 66 s", gap_s);
    }
    judge_stop(at);
}

/* The burst two minutes back in the same cycle, if both name their slots. */
static const burst_t *last_numbered(const sight_t *at)
{
    const step_t *step = at->step;

    for (int back = 0; back <= 2 && step != NULL; back++, step = step->previous) {
        const burst_t *burst = step->burst;
        if (burst->first_report == NULL || !is_synchronised(burst->first_report) ||
            !is_synchronised(burst->last_report)) {
            return NULL;
        }
        if (burst->timeout == at->burst->timeout + 2) {
            return names_its_slot(burst->first_report) && names_its_slot(at->burst->first_report)
                       ? burst
                       : NULL;
        }
    }
    return NULL;
}

/* This needs no clock. */
static void judge_same_numbers(const sight_t *at)
{
    const burst_t *before = last_numbered(at);

    if (before == NULL) {
        return;
    }
    const int then = before->first_report->state.slot_number;
    const int now = at->burst->first_report->state.slot_number;
    const long moved = lround(remainder(now - then, SLOTS_PER_MINUTE));
    const bool are_whole =
        is_whole_burst(before) && is_whole_burst(at->burst) && !at->recorder->is_merged;
    const long most = are_whole ? 0 : (long)(BURST_MESSAGES - 1) * SPACING_SLOTS;
    const excuse_t excuse = !has_times(at) ? HIDDEN_RESET : NO_EXCUSE;
    const bool is_final =
        sky_of(at->run, before->first)->age_s >= UTC_SETTLED_S && at->sky->is_steady;
    expect(at, is_final ? excuse : SLOTS_SETTLING,
           moved % SPACING_SLOTS == 0 && labs(moved) <= most,
           "slot number %d, due one of the set that had %d", now, then);
}

void judge_same_slots(const sight_t *at)
{
    judge_same_numbers(at);
    doubt_break(at, false);
    if (!is_in_same_cycle(at)) {
        return;
    }
    const burst_t *before = previous(at);
    const double due_s = (double)minutes_since_previous(at) * MINUTE_S;
    const bool are_whole = is_whole_burst(before) && is_whole_burst(at->burst);
    if (are_whole && !at->recorder->is_merged && before->first->channel != at->heard->channel) {
        expect(at, excuse_for_interval(at), false,
               "a burst that begins on %s, due as the one before",
               channel_name(at->heard->channel));
        return;
    }
    expect(at, excuse_for_interval(at), may_be_apart(at->recorder, before, at->burst, due_s, due_s),
           "%.0f slots after the burst before, due %.0f", apart_s(before, at->burst) / SLOT_S,
           due_s / SLOT_S);
}

void judge_new_slots(const sight_t *at)
{
    const step_t *first = NULL;
    unsigned cycles = 0;
    bool is_announcing = false;

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        const bool is_new = step->burst->timeout == 0 && !is_announcing;
        is_announcing = step->burst->timeout == 0;
        if (is_new) {
            first = first != NULL ? first : step;
            if (announced_offset(step->burst) != announced_offset(first->burst)) {
                note_right(at, NO_EXCUSE);
                return;
            }
            cycles++;
        }
    }
    if (cycles > 1) {
        const sight_t there = sight_at(at, first, first->burst->first);
        expect(&there, cycles >= SAME_INCREMENTS ? NO_EXCUSE : MAY_BE_CHANCE, false,
               "increment %u in %u cycles, due a random one", announced_offset(first->burst),
               cycles);
    }
}

void judge_increment(const sight_t *at)
{
    doubt_break(at, true);
    if (at->burst->timeout == 0) {
        const unsigned offset = announced_offset(at->burst);
        if (offset < LEAST_INCREMENT || offset > MOST_INCREMENT) {
            expect(at, NO_EXCUSE, false, "increment %u, due 2025 to 2475", offset);
        }
    }
    if (begins_cycle(at)) {
        expect_next_minute(at);
    }
}

static void judge_one_timeout(const sight_t *at)
{
    for (const heard_t *heard = at->burst->first; heard < at->burst->end; heard++) {
        if (heard->is_report && heard->state.timeout != at->burst->timeout) {
            const sight_t there = sight_at(at, at->step, heard);
            expect(&there, excuse_for_order(at), false,
                   "time-out %u, due %d as in the rest of its burst", heard->state.timeout,
                   at->burst->timeout);
            return;
        }
    }
}

void judge_timeout_reset(const sight_t *at)
{
    if (begins_cycle(at)) {
        expect(at, excuse_for_timeout(at), at->burst->timeout == FIRST_TIMEOUT,
               "time-out %d after 0, due 7", at->burst->timeout);
    }
}

void judge_timeout_start(const sight_t *at)
{
    if (at->burst->timeout == FIRST_TIMEOUT) {
        judge_one_timeout(at);
    }
    judge_timeout_reset(at);
}

void judge_timeout_step(const sight_t *at)
{
    const bool is_untimed_step = !has_times(at) && previous(at) != NULL &&
                                 previous(at)->timeout > 0 && at->beacon->clean.loses_nothing;

    doubt_break(at, false);
    if (at->burst->timeout != FIRST_TIMEOUT) {
        judge_one_timeout(at);
    }
    if (is_in_same_cycle(at) || is_untimed_step) {
        const int steps = timeout_steps(previous(at), at->burst);
        const int minutes = is_untimed_step ? 1 : (int)minutes_since_previous(at);
        expect(at, excuse_for_timeout(at), steps == minutes, "time-out %d, due %d",
               at->burst->timeout, previous(at)->timeout - minutes);
    }
}

static void judge_one_offset(const sight_t *at)
{
    const unsigned offset = announced_offset(at->burst);

    for (const heard_t *heard = at->burst->first; heard < at->burst->end; heard++) {
        if (heard->is_report && heard->state.timeout == 0 && heard->state.slot_offset != offset) {
            const sight_t there = sight_at(at, at->step, heard);
            expect(&there, excuse_for_spacing(at), false,
                   "slot offset %u, due %u as in the rest of its burst", heard->state.slot_offset,
                   offset);
            return;
        }
    }
}

void judge_offset(const sight_t *at)
{
    doubt_break(at, true);
    if (at->burst->timeout == 0) {
        judge_one_offset(at);
    }
    if (begins_cycle(at)) {
        const unsigned offset = announced_offset(previous(at));
        expect(
            at, excuse_for_new_slots(at),
            may_be_apart(at->recorder, previous(at), at->burst, offset * SLOT_S, offset * SLOT_S),
            "%.0f slots after the burst before, due the %u that it announced",
            apart_s(previous(at), at->burst) / SLOT_S, offset);
    }
}
