#include "trace.h"

#include "../cli/cli.h"

#include <math.h>

#define ROUGH_MHZ 25.0
/* Rows that are closer than this may share their noise, as an analyser's bandwidth is limited. */
#define INDEPENDENT_US 0.01
#define WANTED_NOISE_MHZ 0.5 /* In the mean of a fit's rows. */
#define SHORTEST_FIT_US 0.15
#define LONGEST_FIT_US 1.0
#define FEWEST_FIT_ROWS 4
#define STRAIGHT_MHZ 2.0
#define ROUNDING_ROWS 0.01 /* So that a time's last digit does not change a count. */

ptrdiff_t row_within(ptrdiff_t row, ptrdiff_t one_end, ptrdiff_t other_end)
{
    return (ptrdiff_t)clamp((double)row, (double)one_end, (double)other_end);
}

double clamp(double value, double one_end, double other_end)
{
    return fmin(fmax(value, fmin(one_end, other_end)), fmax(one_end, other_end));
}

double median_of_three(double a, double b, double c)
{
    return clamp(a, b, c);
}

double median_of(double *values, size_t count)
{
    sort_numbers(values, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

ptrdiff_t trace_rows_in(const trace_t *trace, double us)
{
    return (ptrdiff_t)clamp(ceil(us / trace->step_us - ROUNDING_ROWS), 1, (double)trace->count);
}

double trace_steady_mhz(const trace_t *trace, ptrdiff_t row)
{
    const point_t *middle = &trace->points[row_within(row, 1, trace->count - 2)];

    return median_of_three(middle[-1].mhz, middle[0].mhz, middle[1].mhz);
}

double trace_bulge_mhz(const trace_t *trace, ptrdiff_t row, ptrdiff_t lag)
{
    if (row < lag || row + lag >= trace->count) {
        return 0;
    }
    const point_t *point = &trace->points[row];
    const double span_us = point[lag].us - point[-lag].us;
    const double share = span_us > 0 ? (point->us - point[-lag].us) / span_us : 0.5;

    return point->mhz - point[-lag].mhz - share * (point[lag].mhz - point[-lag].mhz);
}

bool trace_is_rough(const trace_t *trace, ptrdiff_t row)
{
    return fabs(trace_bulge_mhz(trace, row, 1)) > ROUGH_MHZ;
}

static double rows_that_share_noise(const trace_t *trace)
{
    return fmax(1, INDEPENDENT_US / trace->step_us);
}

double trace_noise_of_mean(const trace_t *trace, double rows)
{
    return trace->noise_mhz / sqrt(fmax(1, rows / rows_that_share_noise(trace)));
}

ptrdiff_t trace_fit_rows(const trace_t *trace)
{
    const double rows = pow(trace->noise_mhz / WANTED_NOISE_MHZ, 2) * rows_that_share_noise(trace);
    const double us = clamp(rows * trace->step_us, SHORTEST_FIT_US, LONGEST_FIT_US);

    return trace_rows_in(trace, fmax(us, FEWEST_FIT_ROWS * trace->step_us));
}

fit_t fit_between(const trace_t *trace, ptrdiff_t one_end, ptrdiff_t other_end)
{
    const point_t *first = &trace->points[one_end < other_end ? one_end : other_end];
    const point_t *last = &trace->points[one_end < other_end ? other_end : one_end];
    fit_t fit = {.us = first->us, .mhz = first->mhz, .rows = (double)(last - first + 1)};
    double products = 0;
    double squares = 0;

    for (const point_t *point = first; point <= last; point++) {
        fit.us += (point->us - first->us) / fit.rows;
        fit.mhz += (point->mhz - first->mhz) / fit.rows;
    }
    for (const point_t *point = first; point <= last; point++) {
        fit.spread_us2 += (point->us - fit.us) * (point->us - fit.us);
        products += (point->us - fit.us) * (point->mhz - fit.mhz);
        squares += (point->mhz - fit.mhz) * (point->mhz - fit.mhz);
    }
    fit.mhz_per_us = fit.spread_us2 > 0 ? products / fit.spread_us2 : 0;
    fit.rms_mhz = sqrt(fmax(0, squares - fit.mhz_per_us * products) / fmax(1, fit.rows - 2));
    return fit;
}

fit_t fit_inward(const trace_t *trace, ptrdiff_t outer, ptrdiff_t limit)
{
    const ptrdiff_t way = limit > outer ? 1 : -1;
    const ptrdiff_t most = trace_fit_rows(trace);
    const ptrdiff_t fewest = most / 4 > FEWEST_FIT_ROWS ? most / 4 : FEWEST_FIT_ROWS;

    for (ptrdiff_t rows = most; rows >= fewest; rows = rows * 2 / 3) {
        const fit_t fit =
            fit_between(trace, outer, row_within(outer + way * (rows - 1), outer, limit));
        if (fit_is_straight(&fit, trace)) {
            return fit;
        }
    }
    return fit_between(trace, outer, row_within(outer + way * (most - 1), outer, limit));
}

double fit_mhz_at(const fit_t *fit, double us)
{
    return fit->mhz + fit->mhz_per_us * (us - fit->us);
}

double fit_us_at(const fit_t *fit, double mhz)
{
    return fit->us + (mhz - fit->mhz) / fit->mhz_per_us;
}

double fit_meeting_us(const fit_t *one, const fit_t *other)
{
    return one->us +
           (fit_mhz_at(other, one->us) - one->mhz) / (one->mhz_per_us - other->mhz_per_us);
}

double fit_noise_mhz(const fit_t *fit, const trace_t *trace, double us)
{
    const double lever = fit->spread_us2 > 0 ? pow(us - fit->us, 2) / fit->spread_us2 : 0;

    return trace_noise_of_mean(trace, fit->rows) * sqrt(1 + fit->rows * lever);
}

bool fit_is_straight(const fit_t *fit, const trace_t *trace)
{
    return fit->rms_mhz <= 2 * trace->noise_mhz + STRAIGHT_MHZ;
}
