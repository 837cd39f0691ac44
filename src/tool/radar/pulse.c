#include "pulse.h"

#include "../cli/cli.h"
#include "profile.h"

#include <math.h>

#define METRES_PER_US 149.896
/* Among several replies, one that starts outside these times answers another pulse. */
#define EARLIEST_ANSWER_US (-1.0)
#define LATEST_ANSWER_US 100.0

enum { ANSWER_MERIT = 1, WHOLE_MERIT = 2 };

static double start_us(const reply_t *reply)
{
    return reply->sweeps[0].origin.us.value;
}

const reply_t *pulse_answer(const capture_t *capture, bool is_only_reply)
{
    for (size_t i = 0; i < capture->reply_count; i++) {
        const reply_t *reply = &capture->replies[i];
        const bool is_over = reply->sweeps[reply->count - 1].end.us.value < 0;
        const bool is_timely =
            start_us(reply) > EARLIEST_ANSWER_US && start_us(reply) < LATEST_ANSWER_US;
        if (is_only_reply || !is_over) {
            return !reply->is_cut_at_start && (is_only_reply || is_timely) ? reply : NULL;
        }
    }
    return NULL;
}

static void add_dot(json_t *dots, double us)
{
    if (!isnan(us)) {
        json_array_append_new(dots, json_real(round(us * METRES_PER_US * 10) / 10));
    }
}

/* A whole reply shows every dot, and an answer to time 0 shows their ranges too. */
static int merit_of(const reply_t *reply, const reply_t *answer)
{
    const bool is_whole = !reply->is_cut_at_start && !reply->is_cut_at_end;

    return (is_whole ? WHOLE_MERIT : 0) + (reply == answer ? ANSWER_MERIT : 0);
}

void pulse_add_dots(json_t *report, const capture_t *captures, size_t count, double radar_mhz)
{
    const bool is_only_reply = captures_hold_one_reply(captures, count);
    const reply_t *best = &captures[0].replies[0];
    int best_merit = -1;
    bool is_answer = false;
    json_t *dots = json_array();
    json_t *weak_dots = json_array();

    for (const capture_t *capture = captures; capture < &captures[count]; capture++) {
        const reply_t *answer = pulse_answer(capture, is_only_reply);
        for (size_t i = 0; i < capture->reply_count; i++) {
            if (merit_of(&capture->replies[i], answer) > best_merit) {
                best = &capture->replies[i];
                best_merit = merit_of(best, answer);
                is_answer = best == answer;
            }
        }
    }
    if (!is_answer) {
        warn("the dots are of a reply that answers no pulse at time 0, so they lack its delay");
    }
    const double zero_us = is_answer ? 0 : start_us(best);
    for (const sweep_t *sweep = best->sweeps; sweep < &best->sweeps[best->count]; sweep++) {
        add_dot(dots, profile_forward_us(&best->trace, sweep, radar_mhz) - zero_us);
        add_dot(weak_dots, profile_return_us(&best->trace, sweep, radar_mhz) - zero_us);
    }
    json_object_set_new(report, "dots_m", dots);
    json_object_set_new(report, "weak_dots_m", weak_dots);
}
