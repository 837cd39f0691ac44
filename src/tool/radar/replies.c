#include "replies.h"

#include "../cli/cli.h"
#include "edge.h"
#include "lead.h"
#include "ramps.h"
#include "strays.h"
#include "turns.h"

#include <math.h>
#include <stdlib.h>

#define LONGEST_PAUSE_US 4.5 /* Between the slow sweeps of one reply. */
#define FEWEST_ROWS 12       /* Noise may pass for a sweep of fewer. */
#define NOISE_LAG_US 0.02    /* Rows that are closer may share their noise. */
#define NOISE_SAMPLES 2048
#define RMS_PER_MEDIAN_BULGE 1.2105 /* For Gaussian noise: 1 / (0.6745 sqrt(1.5)). */

static double duration_us(const trace_t *trace, span_t rows)
{
    return trace->points[rows.last].us - trace->points[rows.first].us;
}

/* How many of the ramps, from the first on, are of one reply. */
static size_t chain_length(const trace_t *trace, const ramp_t *ramps, size_t count)
{
    size_t length = 1;

    for (; length < count; length++) {
        const span_t last = ramps[length - 1].reach;
        const double pause_us = duration_us(trace, (span_t){last.last, ramps[length].reach.first});
        if (pause_us > fmax(LONGEST_PAUSE_US, duration_us(trace, last) / 3)) {
            break;
        }
    }
    return length;
}

/* The forward sweep is the slow one, whichever way it runs. */
static double forward_direction(const trace_t *trace, const ramp_t *ramps, size_t count)
{
    double rising_us = 0;

    for (size_t i = 0; i < count; i++) {
        rising_us += ramps[i].direction * duration_us(trace, ramps[i].core);
    }
    return copysign(1, rising_us);
}

static double noise_mhz_of(const reply_t *reply, ptrdiff_t rows)
{
    const ptrdiff_t lag = trace_rows_in(&reply->trace, NOISE_LAG_US);
    const ptrdiff_t stride = rows / NOISE_SAMPLES + 1;
    double bulges[NOISE_SAMPLES];
    size_t count = 0;

    for (size_t i = 0; i < reply->count; i++) {
        const span_t core = reply->sweeps[i].core;
        for (ptrdiff_t row = core.first; row < core.last && count < NOISE_SAMPLES; row += stride) {
            bulges[count++] = fabs(trace_bulge_mhz(&reply->trace, row, lag));
        }
    }
    return RMS_PER_MEDIAN_BULGE * median_of(bulges, count);
}

/* Takes the forward sweeps of a chain. Returns whether they are enough for a reply. */
static bool gather_sweeps(reply_t *reply, const ramp_t *ramps, size_t count)
{
    trace_t *trace = &reply->trace;
    ptrdiff_t rows = 0;
    double us = 0;

    trace->direction = forward_direction(trace, ramps, count);
    for (size_t i = 0; i < count; i++) {
        if (ramps[i].direction == trace->direction) {
            reply->sweeps[reply->count++].core = ramps[i].core;
            rows += ramps[i].core.last - ramps[i].core.first;
            us += duration_us(trace, ramps[i].core);
        }
    }
    if (rows < FEWEST_ROWS || us > LONGEST_STEP_US * (double)rows) {
        return false;
    }
    trace->step_us = us / (double)rows;
    trace->noise_mhz = noise_mhz_of(reply, rows);
    return true;
}

static void find_turns(reply_t *reply)
{
    const trace_t *trace = &reply->trace;
    sweep_t *first = &reply->sweeps[0];
    sweep_t *last = &reply->sweeps[reply->count - 1];
    const ptrdiff_t beside = trace_rows_in(trace, LONGEST_PAUSE_US);

    strays_mend(
        trace, (span_t){row_within(first->core.first - beside, reply->room.first, reply->room.last),
                        row_within(last->core.last + beside, reply->room.first, reply->room.last)});
    for (sweep_t *sweep = first; sweep < last; sweep++) {
        turns_between(trace, sweep, sweep + 1);
    }
    first->start = edge_of_forward_sweep(reply, first->core, -1);
    last->end = edge_of_forward_sweep(reply, last->core, 1);
    lead_measure(reply);
}

size_t replies_find(point_t *points, size_t count, reply_t **replies)
{
    const trace_t trace = {.points = points, .count = (ptrdiff_t)count};
    ramp_t *ramps;
    const size_t ramp_count = ramps_find(&trace, &ramps);
    size_t found = 0;
    size_t capacity = 0;

    *replies = NULL;
    for (size_t first = 0, next; first < ramp_count; first = next) {
        next = first + chain_length(&trace, &ramps[first], ramp_count - first);
        reply_t reply = {.trace = trace,
                         .room = {first > 0 ? ramps[first - 1].core.last : 0,
                                  next < ramp_count ? ramps[next].core.first : trace.count - 1},
                         .sweeps = allocate(next - first, sizeof(sweep_t))};
        if (gather_sweeps(&reply, &ramps[first], next - first)) {
            find_turns(&reply);
            *replies = grow(*replies, found, &capacity, sizeof **replies);
            (*replies)[found++] = reply;
        } else {
            free(reply.sweeps);
        }
    }
    free(ramps);
    return found;
}

void replies_free(reply_t *replies, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        free(replies[i].sweeps);
    }
    free(replies);
}
