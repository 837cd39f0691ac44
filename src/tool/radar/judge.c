#include "judge.h"

#include "band.h"
#include "profile.h"
#include "pulse.h"
#include "verdict.h"

#include <math.h>

#define OVERSHOOT_MHZ 60.0
#define FINEST_US 0.002
#define NO_SWEEP "no sweep shows it"

typedef enum { COUNT, FORWARD, RETURN, BOTTOM, TOP, LINEARITY, DELAY, LEAD, ITEMS } item_t;

static const rule_t rules[ITEMS] = {
    [COUNT] = {"6.9.4", "count", SWEEPS_DUE, SWEEPS_DUE, " sweeps", 0, "no reply is whole"},
    [FORWARD] = {"6.9.4", "forward sweep", 6.5, 8.5, " us", FINEST_US, NO_SWEEP},
    [RETURN] = {"6.9.4", "return sweep", 0.3, 0.5, " us", FINEST_US, NO_SWEEP},
    [BOTTOM] = {"6.9.4", "band, bottom", BAND_LOW_MHZ - OVERSHOOT_MHZ, BAND_LOW_MHZ, " MHz",
                FINEST_MHZ, NO_SWEEP},
    [TOP] = {"6.9.4", "band, top", BAND_HIGH_MHZ, BAND_HIGH_MHZ + OVERSHOOT_MHZ, " MHz", FINEST_MHZ,
             NO_SWEEP},
    [LINEARITY] = {"6.9.4", "linearity", 0, 20, " MHz", 0, NO_SWEEP},
    [DELAY] = {"6.9.8", "delay", 0, 0.5, " us", FINEST_US, "no reply answers a pulse at time 0"},
    /* The figure is how many return sweeps come before the first forward one. */
    [LEAD] = {"5.5", "first sweep", 1, 1, "", 0, "the start of no reply is seen"},
};

static const figure_t unmeasured = {NAN, 0, 0};

static figure_t exactly(double value)
{
    return (figure_t){value, 0, 0};
}

static figure_t time_between(const turn_t *from, const turn_t *to)
{
    return (figure_t){to->us.value - from->us.value, hypot(from->us.noise, to->us.noise),
                      fmax(from->us.doubt, to->us.doubt)};
}

static figure_t figure_of(item_t item, const reply_t *reply, size_t index)
{
    const sweep_t *sweep = &reply->sweeps[index];
    const bool has_start = index > 0 || !reply->starts_mid_sweep;
    const bool has_end = index + 1 < reply->count || !reply->ends_mid_sweep;

    if (item == FORWARD) {
        return has_start && has_end ? time_between(&sweep->start, &sweep->end) : unmeasured;
    }
    if (item == RETURN) {
        const bool is_timed =
            sweep->kind > RETURN_GLIMPSED && (index > 0 || !reply->is_cut_at_start);
        return is_timed ? time_between(&sweep->origin, &sweep->start) : unmeasured;
    }
    if ((item == TOP) == (reply->trace.direction > 0)) {
        return has_end ? sweep->end.mhz : unmeasured;
    }
    return has_start ? sweep->start.mhz : unmeasured;
}

/* Judges each sweep, and then their mean, which shows a smaller fault if they share it. */
static void judge_sweeps(verdict_t *verdict, item_t item, const reply_t *reply, uint32_t line)
{
    figure_t sum = {0, 0, 0};
    double count = 0;

    for (size_t i = 0; i < reply->count; i++) {
        const figure_t figure = figure_of(item, reply, i);
        verdict_add(verdict, figure, line);
        if (!isnan(figure.value)) {
            sum = (figure_t){sum.value + figure.value, hypot(sum.noise, figure.noise),
                             sum.doubt + figure.doubt};
            count++;
        }
    }
    if (count > 0) {
        verdict_add(verdict, (figure_t){sum.value / count, sum.noise / count, sum.doubt / count},
                    line);
    }
}

static void judge_linearity(verdict_t *verdict, const reply_t *reply, uint32_t line)
{
    profile_t profile = {.sweeps = 0};

    for (size_t i = 0; i < reply->count; i++) {
        verdict_add(verdict, profile_bend_mhz(&reply->trace, &reply->sweeps[i], &profile), line);
    }
    verdict_add(verdict, profile_shared_bend_mhz(&reply->trace, &profile), line);
    verdict->least = verdict->most; /* Only the worst is shown. */
}

static void judge_reply(verdict_t *verdicts, const reply_t *reply, bool is_answer, uint32_t line)
{
    const sweep_t *first = &reply->sweeps[0];
    const bool is_cut = reply->is_cut_at_start || reply->is_cut_at_end;

    if (!is_cut || reply->count >= SWEEPS_DUE) {
        verdict_add(&verdicts[COUNT], exactly((double)reply->count), line);
    }
    for (item_t item = FORWARD; item <= TOP; item++) {
        judge_sweeps(&verdicts[item], item, reply, line);
    }
    judge_linearity(&verdicts[LINEARITY], reply, line);
    if (is_answer) {
        /* 6.9.8 times the emission, which may begin anywhere between two rows. */
        const figure_t us = first->origin.us;
        verdict_add(&verdicts[DELAY], (figure_t){us.value, us.noise, reply->trace.step_us}, line);
    }
    if (!reply->is_cut_at_start && first->kind != RETURN_UNKNOWN) {
        verdict_add(&verdicts[LEAD], exactly(first->kind == RETURN_NONE ? 0 : 1), line);
    }
}

static const char *words_for(item_t item, const verdict_t *verdict)
{
    if (item != LEAD) {
        return NULL;
    }
    return verdict->outcome == OUTCOME_FAIL ? "a forward sweep, due a return sweep"
                                            : "a return sweep, as due";
}

judgement_t judge_captures(const capture_t *captures, size_t count)
{
    const bool is_only_reply = captures_hold_one_reply(captures, count);
    judgement_t judgement = {.results = json_array()};
    verdict_t verdicts[ITEMS];

    for (item_t item = COUNT; item < ITEMS; item++) {
        verdicts[item] = verdict_begin(&rules[item]);
    }
    for (const capture_t *capture = captures; capture < &captures[count]; capture++) {
        const reply_t *answer = pulse_answer(capture, is_only_reply);
        for (size_t i = 0; i < capture->reply_count; i++) {
            const reply_t *reply = &capture->replies[i];
            const uint32_t line = reply->trace.points[reply->sweeps[0].origin.row].line;
            judge_reply(verdicts, reply, reply == answer, is_only_reply ? 0 : line);
            judgement.replies++;
        }
    }
    for (item_t item = COUNT; item < ITEMS; item++) {
        const verdict_t *verdict = &verdicts[item];
        json_array_append_new(judgement.results, verdict_json(verdict, words_for(item, verdict)));
        judgement.has_failed = judgement.has_failed || verdict->outcome == OUTCOME_FAIL;
    }
    judgement.is_counted = verdicts[COUNT].outcome != OUTCOME_UNSEEN;
    return judgement;
}
