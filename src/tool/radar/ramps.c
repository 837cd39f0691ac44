/*
 * The trace is cut into legs at its turning points, and each leg into rungs of equal height.
 * A slow sweep climbs many rungs at one pace. Noise and return sweeps are faster, and an
 * oscillator at rest climbs none.
 */
#include "ramps.h"

#include "../cli/cli.h"

#include <math.h>
#include <stdlib.h>

#define RUNG_MHZ 20.0
#define FEWEST_RUNGS 4
#define MOST_RUNGS 150 /* From the lowest signal to the highest. */
/* Far to either side of the 40 MHz/us of 5.3, so that a bad sweep is found too. */
#define SLOWEST_MHZ_PER_US 2.0
#define FASTEST_MHZ_PER_US 200.0
#define PACE_RATIO 2.5 /* How far a rung's pace may be from the usual one. */
#define ROWS_FOR_EACH_ROUGH 3

typedef struct {
    span_t rows;
    double mhz_per_us;
} rung_t;

typedef struct {
    ramp_t *ramps;
    size_t count;
    size_t capacity;
} found_t;

static bool is_quiet(const trace_t *trace, span_t rows)
{
    ptrdiff_t rough = 0;

    for (ptrdiff_t row = rows.first + 1; row <= rows.last; row++) {
        if (trace_is_rough(trace, row)) {
            rough++;
        }
    }
    return rough * ROWS_FOR_EACH_ROUGH <= rows.last - rows.first;
}

static size_t find_slow_rungs(const trace_t *trace, span_t leg, double direction, rung_t *rungs)
{
    ptrdiff_t foot = leg.first;
    double foot_mhz = trace_steady_mhz(trace, foot);
    size_t count = 0;

    for (ptrdiff_t row = foot + 1; row <= leg.last && count < MOST_RUNGS; row++) {
        const double mhz = trace_steady_mhz(trace, row);
        const double height = (mhz - foot_mhz) * direction;
        if (height < RUNG_MHZ) {
            continue;
        }
        const double us = trace->points[row].us - trace->points[foot].us;
        const bool is_slow = height < FASTEST_MHZ_PER_US * us && height > SLOWEST_MHZ_PER_US * us;
        if (is_slow && is_quiet(trace, (span_t){foot, row})) {
            rungs[count++] = (rung_t){{foot, row}, height / us};
        }
        foot = row;
        foot_mhz = mhz;
    }
    return count;
}

static size_t keep_usual_rungs(rung_t *rungs, size_t count)
{
    double paces[MOST_RUNGS];
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        paces[i] = rungs[i].mhz_per_us;
    }
    const double usual = median_of(paces, count);
    for (size_t i = 0; i < count; i++) {
        if (rungs[i].mhz_per_us > usual / PACE_RATIO && rungs[i].mhz_per_us < usual * PACE_RATIO) {
            rungs[kept++] = rungs[i];
        }
    }
    return kept;
}

static void search_leg(const trace_t *trace, span_t leg, double direction, found_t *found)
{
    rung_t rungs[MOST_RUNGS];
    size_t count = find_slow_rungs(trace, leg, direction, rungs);

    if (count >= FEWEST_RUNGS) {
        count = keep_usual_rungs(rungs, count);
    }
    if (count < FEWEST_RUNGS) {
        return;
    }
    const span_t first = rungs[0].rows;
    const span_t last = rungs[count - 1].rows;
    found->ramps = grow(found->ramps, found->count, &found->capacity, sizeof *found->ramps);
    found->ramps[found->count++] =
        (ramp_t){{first.last, last.first}, {first.first, last.last}, direction};
}

/* The first leg begins at the lowest or the highest row before the trace has moved far. */
static span_t first_leg(const trace_t *trace)
{
    ptrdiff_t lowest = 0;
    ptrdiff_t highest = 0;

    for (ptrdiff_t row = 0; row < trace->count; row++) {
        const double mhz = trace_steady_mhz(trace, row);
        lowest = mhz < trace_steady_mhz(trace, lowest) ? row : lowest;
        highest = mhz > trace_steady_mhz(trace, highest) ? row : highest;
        if (trace_steady_mhz(trace, highest) - trace_steady_mhz(trace, lowest) > TURN_MHZ) {
            break;
        }
    }
    return lowest < highest ? (span_t){lowest, highest} : (span_t){highest, lowest};
}

size_t ramps_find(const trace_t *trace, ramp_t **ramps)
{
    found_t found = {NULL, 0, 0};

    if (trace->count > FEWEST_RUNGS) {
        span_t leg = first_leg(trace);
        double furthest_mhz = trace_steady_mhz(trace, leg.last);
        double direction = copysign(1, furthest_mhz - trace_steady_mhz(trace, leg.first));
        for (ptrdiff_t row = leg.last; row < trace->count; row++) {
            const double mhz = trace_steady_mhz(trace, row);
            if ((furthest_mhz - mhz) * direction > TURN_MHZ) {
                search_leg(trace, leg, direction, &found);
                leg.first = leg.last;
                direction = -direction;
            }
            if ((mhz - furthest_mhz) * direction > 0) {
                leg.last = row;
                furthest_mhz = mhz;
            }
        }
        search_leg(trace, leg, direction, &found);
    }
    *ramps = found.ramps;
    return found.count;
}
