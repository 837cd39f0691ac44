/* Where Message 14 goes in a distress: 4.3.4 and 8.2.7. */
#include "functions.h"

#define TEXTS_IN_BURST 2U
#define FIRST_TEXT_PLACE 4U /* Counted from 0. */
#define REPORTS_BESIDE_TEXTS (BURST_MESSAGES - TEXTS_IN_BURST)
#define TEXTLESS_BURSTS 4         /* Chance does not lose just the texts so often. */
#define WHOLE_FOR_EACH_TEXTLESS 2 /* Of the three bursts in between, which have no text. */

static bool has_timeout(const sight_t *at)
{
    return has_times(at) && at->burst->timeout != NO_TIMEOUT;
}

static size_t reports_in(const burst_t *burst)
{
    return burst->count - burst->texts;
}

void judge_text_due(const sight_t *at)
{
    const burst_t *burst = at->burst;

    if (has_timeout(at) && (is_due_text(burst->timeout) || burst->texts > 0)) {
        const bool may_be_lost = burst->texts == 0 && reports_in(burst) <= REPORTS_BESIDE_TEXTS;
        expect(at, may_be_lost ? excuse_for_shortfall(at) : excuse_for_order(at),
               is_due_text(burst->timeout) && burst->texts > 0,
               "%zu of Message 14 at time-out %d, due 2 at time-outs 7 and 3", burst->texts,
               burst->timeout);
    }
}

/* A recorder that gets most other bursts whole does not lose every text. */
void judge_text_period(const sight_t *at)
{
    size_t textless = 0;
    size_t whole = 0;

    sight_each(at, EACH_BURST_BEFORE_LOSS, judge_text_due);
    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        if (step->burst->texts > 0) {
            return;
        }
        textless += is_due_text(step->burst->timeout) ? 1 : 0;
        whole += is_whole_burst(step->burst) ? 1 : 0;
    }
    if (textless >= TEXTLESS_BURSTS && whole >= WHOLE_FOR_EACH_TEXTLESS * textless &&
        at->beacon->clean.loose.count == 0) {
        expect(at, NO_EXCUSE, false, "no Message 14 in %zu bursts that were due one", textless);
    }
}

void judge_text_channels(const sight_t *at)
{
    size_t on_channel[CHANNEL_KINDS] = {0};

    for (const heard_t *heard = at->burst->first; heard < at->burst->end; heard++) {
        on_channel[heard->channel] += heard->is_text ? 1 : 0;
    }
    const size_t on_a = on_channel[AISSART_CHANNEL_A];
    const size_t on_b = on_channel[AISSART_CHANNEL_B];
    const bool has_no_room = at->burst->texts == 1 && reports_in(at->burst) > REPORTS_BESIDE_TEXTS;
    if (has_timeout(at) && (on_a + on_b >= TEXTS_IN_BURST || has_no_room)) {
        expect(at, excuse_for_order(at), on_a == 1 && on_b == 1,
               "%zu of Message 14 on AIS 1 and %zu on AIS 2, due one on each", on_a, on_b);
    }
}

/* Texts with no reports are a burst's remains, unless the bursts round them leave no room. */
static bool is_between_bursts(const sight_t *at)
{
    const step_t *next = at->step + 1;

    return at->burst->first_report == NULL && next < at->run->end && next->previous != NULL &&
           apart_s(next->previous->burst, next->burst) < NEXT_MINUTE_S - BURST_S;
}

void judge_text_slot(const sight_t *at)
{
    if (at->burst->texts == 0 || !has_times(at) || note_off_grid(at, true)) {
        return;
    }
    if (is_between_bursts(at)) {
        expect(at, excuse_for_order(at), false, "Message 14 between two bursts, due within one");
    } else if (at->burst->first_report != NULL) {
        expect(at, excuse_for_order(at), at->burst->count <= BURST_MESSAGES,
               "Message 14 beside %zu of Message 1, due in place of two", reports_in(at->burst));
    }
}

void judge_text_timeout(const sight_t *at)
{
    if (at->burst->texts > 0 && has_timeout(at)) {
        expect(at, excuse_for_order(at), at->burst->timeout != 0,
               "Message 14 in a burst with time-out 0, due none");
    }
}

/* How many places of the burst a stretch of its messages shows to be taken, less one. */
static size_t places_between(const sight_t *at, const heard_t *from, const heard_t *to)
{
    const double span_s = to->time_s - from->time_s;
    const double least_s = span_s - interval_tolerance_s(at->recorder, span_s);
    const size_t by_time =
        is_precise(at->recorder) ? (size_t)fmax(least_s / SPACING_S + 0.5, 0) : 0;

    return by_time > (size_t)(to - from) ? by_time : (size_t)(to - from);
}

/* Lost messages can only make a text seem nearer to either end than it was. */
static bool is_misplaced(const sight_t *at, const heard_t *text)
{
    const burst_t *burst = at->burst;
    const bool is_first_of_two = text + 1 < burst->end && text[1].is_text;
    const bool is_second_of_two = text > burst->first && text[-1].is_text;
    const size_t latest = is_first_of_two ? FIRST_TEXT_PLACE : FIRST_TEXT_PLACE + 1;
    const size_t earliest = is_second_of_two ? FIRST_TEXT_PLACE + 1 : FIRST_TEXT_PLACE;

    return (burst->texts > 1 && !is_first_of_two && !is_second_of_two) ||
           places_between(at, burst->first, text) > latest ||
           places_between(at, text, burst->end - 1) > BURST_MESSAGES - 1 - earliest;
}

void judge_text_places(const sight_t *at)
{
    const burst_t *burst = at->burst;

    if (burst->timeout == NO_TIMEOUT) {
        return;
    }
    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        if (heard->is_text && is_misplaced(at, heard)) {
            const sight_t there = sight_at(at, at->step, heard);
            expect(&there,
                   burst->is_regular || !has_times(at) ? excuse_for_order(at)
                                                       : excuse_for_spacing(at),
                   false, "Message 14 as number %td of the %zu heard, due 5th and 6th of 8",
                   heard - burst->first + 1, burst->count);
            return;
        }
    }
    const size_t due = is_due_text(burst->timeout) ? TEXTS_IN_BURST : 0;
    const bool has_no_room = reports_in(burst) > BURST_MESSAGES - due;
    if (burst->texts > due || (due > 0 && (has_no_room || is_whole_burst(burst)))) {
        expect(at, excuse_for_order(at), burst->texts == due,
               "%zu of Message 14 at time-out %d, due %zu", burst->texts, burst->timeout, due);
    }
}
