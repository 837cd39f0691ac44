#include "profile.h"

#include "../cli/cli.h"
#include "band.h"

#include <math.h>
#include <stdlib.h>

#define LONGEST_MEAN_US 2.0
#define FEWEST_MEAN_ROWS 2 /* One row alone may be a bad one. */

typedef struct {
    double us;
    double noise_mhz;
} crossing_t;

static bool falls_short(const figure_t *end, double beyond_mhz)
{
    return beyond_mhz > NEVER_BY_CHANCE * end->noise + end->doubt + FINEST_MHZ;
}

static bool passes(const trace_t *trace, const turn_t *start, const turn_t *end, double mhz)
{
    return !falls_short(&start->mhz, (start->mhz.value - mhz) * trace->direction) &&
           !falls_short(&end->mhz, (mhz - end->mhz.value) * trace->direction);
}

static crossing_t find_crossing(const trace_t *trace, const sweep_t *sweep, double mhz)
{
    const span_t rows = {sweep->start.row + 1, sweep->end.row - 1};
    const ptrdiff_t width = trace_fit_rows(trace) - 1;
    ptrdiff_t middle = rows.first;

    if (rows.last <= rows.first || !passes(trace, &sweep->start, &sweep->end, mhz)) {
        return (crossing_t){NAN, NAN};
    }
    /* Noise hastens the first row to pass, but not the count of those that have not. */
    for (ptrdiff_t row = rows.first; row <= rows.last; row++) {
        if ((mhz - trace->points[row].mhz) * trace->direction > 0) {
            middle++;
        }
    }
    const ptrdiff_t last = row_within(middle + width / 2, rows.first, rows.last);
    const ptrdiff_t first = row_within(last - width, rows.first, rows.last);
    const bool is_near_start = middle - rows.first < rows.last - middle;
    const fit_t line =
        is_near_start ? fit_inward(trace, first, rows.last) : fit_inward(trace, last, rows.first);
    const double middle_us = trace->points[middle].us;
    const double slack_us = (double)width * trace->step_us;
    const double us = clamp(fit_us_at(&line, mhz), middle_us - slack_us, middle_us + slack_us);

    return (crossing_t){us, fit_noise_mhz(&line, trace, us)};
}

double profile_forward_us(const trace_t *trace, const sweep_t *sweep, double mhz)
{
    return find_crossing(trace, sweep, mhz).us;
}

static double us_between(double from_us, double from_mhz, double to_us, double to_mhz, double mhz)
{
    return from_us + (to_us - from_us) * clamp((mhz - from_mhz) / (to_mhz - from_mhz), 0, 1);
}

double profile_return_us(const trace_t *trace, const sweep_t *sweep, double mhz)
{
    const turn_t *from = &sweep->origin;
    const turn_t *to = &sweep->start;

    if (sweep->kind < RETURN_GLIMPSED || !passes(trace, to, from, mhz)) {
        return NAN;
    }
    if (sweep->kind == RETURN_STRAIGHT) {
        return us_between(from->us.value, from->mhz.value, to->us.value, to->mhz.value, mhz);
    }
    const point_t *point = &trace->points[from->row];
    while (point + 1 < &trace->points[to->row] && (point[1].mhz - mhz) * trace->direction > 0) {
        point++;
    }
    return us_between(point[0].us, point[0].mhz, point[1].us, point[1].mhz, mhz);
}

static double sure_mhz(figure_t bend)
{
    return fmax(0, bend.value - NEVER_BY_CHANCE * bend.noise);
}

/* Of two bends, the one that is the larger for sure; or if noise may be all, the less noisy. */
static figure_t surer_of(figure_t one, figure_t other)
{
    if (isnan(one.value) || sure_mhz(other) > sure_mhz(one)) {
        return other;
    }
    return sure_mhz(one) == 0 && other.noise < one.noise ? other : one;
}

/* Means of few rows show a sharp kink, and means of many a slight bend, so each width is tried. */
static figure_t largest_mean(const trace_t *trace, const double *sums, ptrdiff_t count,
                             double line_noise)
{
    const ptrdiff_t widest = trace_rows_in(trace, fmax(LONGEST_MEAN_US, 2 * trace->step_us));
    figure_t bend = {NAN, 0, 0};

    for (ptrdiff_t width = FEWEST_MEAN_ROWS; width <= count && width <= widest; width *= 2) {
        double most = 0;
        for (ptrdiff_t i = width; i <= count; i++) {
            most = fmax(most, fabs(sums[i] - sums[i - width]));
        }
        const double noise = hypot(trace_noise_of_mean(trace, (double)width), line_noise);
        bend = surer_of(bend, (figure_t){most / (double)width, noise, 0});
    }
    return bend;
}

figure_t profile_bend_mhz(const trace_t *trace, const sweep_t *sweep, profile_t *profile)
{
    const crossing_t low = find_crossing(trace, sweep, BAND_LOW_MHZ);
    const crossing_t high = find_crossing(trace, sweep, BAND_HIGH_MHZ);

    if (isnan(low.us) || isnan(high.us)) {
        return (figure_t){NAN, 0, 0};
    }
    double *sums = allocate((size_t)(sweep->end.row - sweep->start.row), sizeof *sums);
    const double line_noise = hypot(low.noise_mhz, high.noise_mhz) / 2;
    ptrdiff_t count = 0;
    for (ptrdiff_t row = sweep->start.row + 1; row < sweep->end.row; row++) {
        const double place = (trace->points[row].us - low.us) / (high.us - low.us);
        const double off_mhz =
            trace->points[row].mhz - BAND_LOW_MHZ - (BAND_HIGH_MHZ - BAND_LOW_MHZ) * place;
        if (place >= 0 && place < 1) {
            sums[count + 1] = sums[count] + off_mhz;
            count++;
            profile->mhz[(size_t)(place * PROFILE_PARTS)] += off_mhz;
            profile->rows[(size_t)(place * PROFILE_PARTS)]++;
        }
    }
    profile->line_variance += line_noise * line_noise;
    profile->sweeps++;
    const figure_t bend = largest_mean(trace, sums, count, line_noise);
    free(sums);
    return bend;
}

figure_t profile_shared_bend_mhz(const trace_t *trace, const profile_t *profile)
{
    figure_t bend = {NAN, 0, 0};

    for (size_t i = 0; i < PROFILE_PARTS; i++) {
        const double rows = profile->rows[i];
        if (rows >= FEWEST_MEAN_ROWS) {
            const double line_noise = sqrt(profile->line_variance) / profile->sweeps;
            bend =
                surer_of(bend, (figure_t){fabs(profile->mhz[i]) / rows,
                                          hypot(trace_noise_of_mean(trace, rows), line_noise), 0});
        }
    }
    return bend;
}
