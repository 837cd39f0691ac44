#include "bursts.h"

#include "../../cli/cli.h"

#include <string.h>

#define OVERLONG_S (BURST_S + SPACING_S / 2) /* Nearer to a ninth message than to the eighth. */
#define TEXTS_IN_A_ROW 2

/* The burst that is being gathered. */
typedef struct {
    const recorder_t *recorder;
    const heard_t *first;
    const heard_t *last_report;
    const heard_t *end_of_all;
    beacon_mode_t mode; /* By its reports. */
    bool has_first_timeout;
    bool lacked_utc; /* So it may be followed at once by a burst in new slots. */
    bool is_regular; /* Up to the message that is being considered. */
} open_t;

beacon_mode_t mode_of_text(const heard_t *heard)
{
    if (strstr(heard->text, " OFF") != NULL) {
        return MODE_OFF;
    }
    if (strstr(heard->text, "TEST") != NULL) {
        return MODE_TEST;
    }
    return strstr(heard->text, "ACTIVE") != NULL ? MODE_DISTRESS : MODE_UNCLEAR;
}

/* Either the status or the state may be the fault, so they must agree. */
static beacon_mode_t mode_of_report(const heard_t *heard)
{
    if (has_empty_state(heard)) {
        return heard->report.nav_status == AISSART_NAV_STATUS_TEST ? MODE_TEST : MODE_UNCLEAR;
    }
    return heard->report.nav_status == AISSART_NAV_STATUS_ACTIVE ? MODE_DISTRESS : MODE_UNCLEAR;
}

static bool are_opposed(beacon_mode_t first, beacon_mode_t second)
{
    return (first == MODE_TEST && second == MODE_DISTRESS) ||
           (first == MODE_DISTRESS && second == MODE_TEST);
}

bool has_fallen_back(const heard_t *earlier, const heard_t *later)
{
    return (has_second(earlier) && !has_second(later)) ||
           (has_position(earlier) && !has_position(later)) ||
           (has_sog(earlier) && !has_sog(later)) ||
           (is_synchronised(earlier) && !is_synchronised(later));
}

static bool follows_at_once(const recorder_t *recorder, const heard_t *heard)
{
    return heard->time_s - heard[-1].time_s <=
           SPACING_S + interval_tolerance_s(recorder, SPACING_S);
}

/* A host's stamps cannot tell a lost message from the pause of a reset. */
static bool follows_regularly(const recorder_t *recorder, const heard_t *heard)
{
    const bool is_odd_step = steps_between(heard - 1, heard) % 2 != 0;

    if (!is_precise(recorder)) {
        return follows_at_once(recorder, heard);
    }
    const bool has_changed_channel = heard->channel != heard[-1].channel;
    return is_on_grid(recorder, heard - 1, heard) && (is_odd_step || !has_changed_channel);
}

static bool is_overlong(const open_t *open, const heard_t *heard)
{
    const double span_s = heard->time_s - open->first->time_s;

    return span_s > OVERLONG_S + interval_tolerance_s(open->recorder, span_s);
}

/* A text of the other mode is this burst's fault if the burst goes on round it. */
static bool is_embedded(const open_t *open, const heard_t *text)
{
    if (open->recorder->stamps != UNTIMED) {
        return follows_at_once(open->recorder, text) && !is_overlong(open, text);
    }
    for (const heard_t *next = text + 1; next < open->end_of_all && next <= text + TEXTS_IN_A_ROW;
         next++) {
        if (next->is_report) {
            return open->mode == MODE_DISTRESS &&
                   next->state.timeout == open->last_report->state.timeout;
        }
    }
    return false;
}

/* A test's first text may be all that went out before the activation. */
static bool parts_from_texts(const open_t *open, const heard_t *heard)
{
    const beacon_mode_t mode = heard->is_report ? mode_of_report(heard) : mode_of_text(heard);

    return are_opposed(mode_of_text(heard - 1), mode) &&
           (mode == MODE_DISTRESS || !heard->is_report || !follows_at_once(open->recorder, heard));
}

static bool begins_another_test(const open_t *open, const heard_t *heard)
{
    if (open->recorder->stamps != UNTIMED) {
        return is_overlong(open, heard) && !open->is_regular;
    }
    return heard->is_report &&
           (heard[-1].is_text || has_position(heard) != has_position(open->last_report));
}

/* A reset begins a new cycle wherever it strikes. */
static bool begins_another_cycle(const open_t *open, const heard_t *heard)
{
    const bool keeps_slots = is_precise(open->recorder) && open->is_regular;
    const bool has_fallen = has_fallen_back(open->last_report, heard);

    if (!open->has_first_timeout) {
        return !keeps_slots || has_fallen || is_overlong(open, heard);
    }
    if (has_position(open->last_report) && !has_position(heard)) {
        return !keeps_slots;
    }
    return is_overlong(open, heard) ? !open->is_regular || open->lacked_utc
                                    : !open->is_regular && has_fallen;
}

/* Else a new time-out is a fault within the burst. */
static bool may_be_next_burst(const open_t *open, const heard_t *heard)
{
    return open->recorder->stamps == UNTIMED || is_overlong(open, heard) ||
           (open->lacked_utc && is_synchronised(heard));
}

static bool begins_another_burst(const open_t *open, const heard_t *heard)
{
    if (open->last_report == NULL) {
        return parts_from_texts(open, heard);
    }
    if (heard->is_report
            ? are_opposed(open->mode, mode_of_report(heard))
            : are_opposed(open->mode, mode_of_text(heard)) && !is_embedded(open, heard)) {
        return true;
    }
    if (open->mode == MODE_TEST) {
        return begins_another_test(open, heard);
    }
    if (!heard->is_report) {
        return is_overlong(open, heard) && !follows_at_once(open->recorder, heard);
    }
    if (heard->state.timeout != open->last_report->state.timeout &&
        may_be_next_burst(open, heard)) {
        return true;
    }
    return heard->state.timeout == FIRST_TIMEOUT && begins_another_cycle(open, heard);
}

/* Of a text between two bursts' reports. */
static bool belongs_to_later(const open_t *open, const heard_t *text, const heard_t *later)
{
    const beacon_mode_t later_mode = mode_of_report(later);

    if (are_opposed(open->mode, later_mode) && mode_of_text(text) != MODE_UNCLEAR) {
        return mode_of_text(text) == later_mode;
    }
    if (open->mode != MODE_TEST && !is_due_text(open->last_report->state.timeout)) {
        return true;
    }
    if (isnan(text->time_s)) {
        return open->mode == MODE_TEST && text[-1].is_text;
    }
    return later->time_s - text->time_s < text->time_s - open->last_report->time_s;
}

static const heard_t *start_of_later(const open_t *open, const heard_t *heard)
{
    const heard_t *start = heard;

    while (heard->is_report && open->last_report != NULL && start - 1 > open->last_report &&
           belongs_to_later(open, start - 1, heard)) {
        start--;
    }
    return start;
}

/* The reports decide, and else the texts. */
static beacon_mode_t vote_on_mode(const burst_t *burst)
{
    size_t reports[MODE_OFF + 1] = {0};
    size_t texts[MODE_OFF + 1] = {0};

    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        if (heard->is_report) {
            reports[mode_of_report(heard)]++;
        }
        texts[mode_of_text(heard)]++;
    }
    const size_t *votes = reports[MODE_TEST] != reports[MODE_DISTRESS] ? reports : texts;
    if (texts[MODE_OFF] > 0) {
        return MODE_OFF;
    }
    return votes[MODE_TEST] > votes[MODE_DISTRESS] ? MODE_TEST : MODE_DISTRESS;
}

void bursts_append(burst_list_t *bursts, const heard_t *first, const heard_t *end,
                   const recorder_t *recorder)
{
    size_t timeouts[CYCLE_BURSTS] = {0};
    burst_t burst = {first, end, .count = (size_t)(end - first), .timeout = NO_TIMEOUT,
                     .is_regular = true};

    for (const heard_t *heard = first; heard < end; heard++) {
        burst.texts += heard->is_text ? 1 : 0;
        burst.is_regular =
            burst.is_regular && (heard == first || follows_regularly(recorder, heard));
        if (heard->is_report) {
            const int timeout = heard->state.timeout;
            timeouts[timeout]++;
            if (burst.first_report == NULL || timeouts[timeout] > timeouts[burst.timeout]) {
                burst.timeout = timeout;
            }
            burst.first_report = burst.first_report != NULL ? burst.first_report : heard;
            burst.last_report = heard;
        }
    }
    burst.mode = vote_on_mode(&burst);
    bursts->items = grow(bursts->items, bursts->count, &bursts->capacity, sizeof burst);
    bursts->items[bursts->count++] = burst;
}

static void take(open_t *open, const heard_t *heard)
{
    if (heard->is_report) {
        open->lacked_utc = open->lacked_utc || !is_synchronised(heard);
        open->last_report = heard;
        open->mode = open->mode != MODE_UNCLEAR ? open->mode : mode_of_report(heard);
        open->has_first_timeout = open->has_first_timeout || heard->state.timeout == FIRST_TIMEOUT;
    }
}

burst_list_t bursts_find(const heard_list_t *messages, const recorder_t *recorder)
{
    const heard_t *end = messages->items + messages->count;
    const open_t empty = {recorder, messages->items, .end_of_all = end, .is_regular = true};
    burst_list_t bursts = {0};
    open_t open = empty;

    for (const heard_t *heard = messages->items; heard < end; heard++) {
        if (heard > open.first) {
            const bool is_after_pause = heard->time_s - heard[-1].time_s > LONGEST_GAP_IN_BURST_S;
            open.is_regular = open.is_regular && follows_regularly(recorder, heard);
            if (is_after_pause || begins_another_burst(&open, heard)) {
                const heard_t *start = is_after_pause ? heard : start_of_later(&open, heard);
                bursts_append(&bursts, open.first, start, recorder);
                open = empty;
                open.first = start;
            }
        }
        take(&open, heard);
    }
    if (messages->count > 0) {
        bursts_append(&bursts, open.first, end, recorder);
    }
    return bursts;
}
