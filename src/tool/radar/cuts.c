#include "cuts.h"

#include "band.h"

#include <math.h>

#define UNSEEN_US 4.5  /* So much of a sweep may be too little to be found. */
#define MARGIN_US 0.06 /* A rest at a turning point looks like a sweep for so long. */

#define MARGIN_ROWS 1.5
#define ECHO_MHZ 25.0
#define ECHOES_FOR_EACH_MISS 3
#define PROMPT_US 1.0 /* A reply that starts so near time 0 answers the pulse there. */
#define SWEEPS_FOR_A_PERIOD 3

/* One end of a reply. */
typedef struct {
    reply_t *reply;
    ptrdiff_t way; /* -1 for its start, 1 for its end. */
    sweep_t *sweep;
    const turn_t *turn; /* The outermost. */
    ptrdiff_t edge_row; /* The capture's. */
    double beyond_us;   /* From the turn to the capture's edge. */
    double margin_us;
    bool ends_the_file;
} end_t;

static double forward_us(const sweep_t *sweep)
{
    return sweep->end.us.value - sweep->start.us.value;
}

static double return_us(const sweep_t *sweep)
{
    return sweep->start.us.value - sweep->origin.us.value;
}

static double height_mhz(const turn_t *one, const turn_t *other)
{
    return fabs(one->mhz.value - other->mhz.value);
}

static bool has_lead(const reply_t *reply)
{
    return reply->sweeps[0].kind >= RETURN_GLIMPSED;
}

/* A sweep that is cut lacks time and frequency in step. A faulty one lacks either. */
static bool lacks_in_step(double us, double mhz, double whole_us, double whole_mhz, double least_us)
{
    return whole_us - us > least_us && 1 - mhz / whole_mhz > (1 - us / whole_us) / 2;
}

static bool stops_in_forward_sweep(const end_t *end)
{
    const sweep_t *sweep = end->sweep;
    const sweep_t *next = sweep - end->way;

    return (end->way > 0 || !has_lead(end->reply)) &&
           lacks_in_step(forward_us(sweep), height_mhz(&sweep->start, &sweep->end),
                         forward_us(next), height_mhz(&next->start, &next->end),
                         end->margin_us + end->beyond_us);
}

static bool starts_in_return_sweep(const end_t *end)
{
    const sweep_t *sweep = end->sweep;

    return end->way < 0 && sweep->kind == RETURN_STRAIGHT &&
           lacks_in_step(return_us(sweep), height_mhz(&sweep->origin, &sweep->start),
                         return_us(&sweep[1]), height_mhz(&sweep[1].origin, &sweep[1].start),
                         end->margin_us);
}

/* Whether most rows beyond the end repeat those a sweep further in. */
static bool is_echoed(const end_t *end)
{
    const point_t *points = end->reply->trace.points;
    const sweep_t *next = end->sweep - end->way;
    const double period_us = return_us(next) + forward_us(next);
    ptrdiff_t twin = end->way > 0 ? next->core.first : next->core.last;
    ptrdiff_t votes = 0;

    for (ptrdiff_t row = end->turn->row + end->way; row != end->edge_row + end->way;
         row += end->way) {
        const double us = points[row].us - (double)end->way * period_us;
        while (twin != row && (us - points[twin + end->way].us) * (double)end->way > 0) {
            twin += end->way;
        }
        const fit_t line =
            fit_between(&end->reply->trace, twin, row_within(twin + end->way, twin, row));
        votes +=
            fabs(points[row].mhz - fit_mhz_at(&line, us)) < ECHO_MHZ ? 1 : -ECHOES_FOR_EACH_MISS;
    }
    return votes > 0;
}

/* Whether the rows beyond the end are the stump of one more sweep. */
static bool goes_on(const end_t *end, bool has_whole_reply)
{
    const reply_t *reply = end->reply;
    const bool is_prompt = fabs(end->turn->us.value) < PROMPT_US;
    const bool begins_with_lead = end->way < 0 && has_lead(reply);
    const bool is_a_true_start = begins_with_lead && (is_prompt || reply->count >= SWEEPS_DUE);

    if (reply->count < SWEEPS_FOR_A_PERIOD || is_a_true_start || end->beyond_us <= end->margin_us) {
        return false;
    }
    /* A SART may return to rest, and a file of one reply may end there. */
    const bool is_a_last_return = !has_whole_reply && end->way > 0 &&
                                  fabs(end->beyond_us - return_us(end->sweep)) <= end->margin_us;
    return !is_a_last_return && is_echoed(end);
}

/* A cut at a turning point leaves no mark, and is taken for a SART's miscount, unless it leaves
 * only a stump beside whole replies, or the start of an earlier pulse's reply. */
static bool is_likely_cut(const end_t *end, bool has_whole_reply)
{
    const size_t count = end->reply->count;
    const bool is_at_the_edge = end->ends_the_file && end->beyond_us <= end->margin_us;
    const bool is_before_the_pulse = end->way < 0 && end->turn->us.value < -PROMPT_US;

    if (has_whole_reply && count < SWEEPS_FOR_A_PERIOD) {
        return true;
    }
    return has_whole_reply && is_at_the_edge && is_before_the_pulse;
}

/* A forward sweep at the edge may lack a little that cannot be told from a fault. */
static void doubt_the_last_rows(const end_t *end)
{
    const sweep_t *next = end->sweep - end->way;
    turn_t *turn = end->way > 0 ? &end->sweep->end : &end->sweep->start;
    const double lacks_us = clamp(forward_us(next) - forward_us(end->sweep), 0, 2 * end->margin_us);

    turn->mhz.doubt =
        fmax(turn->mhz.doubt, lacks_us * height_mhz(&next->start, &next->end) / forward_us(next));
}

static void mark_end(const end_t *end, bool has_whole_reply)
{
    reply_t *reply = end->reply;
    const bool touches = reply->count > 1 && end->beyond_us <= end->margin_us;
    const bool is_mid_sweep = touches && stops_in_forward_sweep(end);
    const bool is_mid_return = touches && starts_in_return_sweep(end);
    const bool is_seen_cut = is_mid_sweep || is_mid_return || goes_on(end, has_whole_reply);
    const bool is_cut = is_seen_cut || is_likely_cut(end, has_whole_reply);
    const bool may_be_mid_sweep = is_mid_sweep || (is_cut && reply->count < SWEEPS_FOR_A_PERIOD);

    if (touches) {
        doubt_the_last_rows(end);
    }
    if (end->way < 0) {
        reply->is_cut_at_start = is_cut;
        reply->starts_mid_sweep = may_be_mid_sweep;
    } else {
        reply->is_cut_at_end = is_cut;
        reply->ends_mid_sweep = may_be_mid_sweep;
        /* The start is measured by the end of the first sweep. */
        reply->is_cut_at_start = reply->is_cut_at_start || (is_cut && reply->count == 1);
    }
}

static void mark_capture(capture_t *capture, ptrdiff_t way, bool ends_the_file,
                         bool has_whole_reply)
{
    reply_t *reply = &capture->replies[way < 0 ? 0 : capture->reply_count - 1];
    sweep_t *sweep = &reply->sweeps[way < 0 ? 0 : reply->count - 1];
    const turn_t *turn = way < 0 ? &sweep->origin : &sweep->end;
    const double edge_us = way < 0 ? capture->first_us : capture->last_us;
    const end_t end = {reply,
                       way,
                       sweep,
                       turn,
                       way < 0 ? 0 : reply->trace.count - 1,
                       (edge_us - turn->us.value) * (double)way,
                       fmax(MARGIN_US, MARGIN_ROWS * reply->trace.step_us),
                       ends_the_file};
    const bool has_signal_to_the_edge =
        fabs(reply->trace.points[end.edge_row].us - edge_us) <= end.margin_us;

    if (has_signal_to_the_edge && end.beyond_us < UNSEEN_US) {
        mark_end(&end, has_whole_reply);
    }
}

static bool has_a_whole_reply(const capture_t *captures, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < captures[i].reply_count; k++) {
            if (captures[i].replies[k].count >= SWEEPS_DUE) {
                return true;
            }
        }
    }
    return false;
}

void cuts_mark(capture_t *captures, size_t count)
{
    const bool has_whole_reply = has_a_whole_reply(captures, count);

    for (size_t i = 0; i < count; i++) {
        if (captures[i].reply_count > 0) {
            mark_capture(&captures[i], -1, i == 0, has_whole_reply);
            mark_capture(&captures[i], 1, i + 1 == count, has_whole_reply);
        }
    }
}
