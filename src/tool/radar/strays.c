#include "strays.h"

#include <math.h>

#define SIDE_ROWS 3
#define QUIET_ROWS 8
#define LEAST_STRAY_MHZ 6.0
#define NOISE_OF_A_GUESS 1.5 /* The two sides' guesses are noisy too. */
#define CORNER_MHZ 60.0      /* They differ by less at a turning point, unless rows are sparse. */

/* What the rows on one side make of a row. */
typedef struct {
    double mhz;
    bool is_straight;
} guess_t;

static guess_t guess_from(const trace_t *trace, ptrdiff_t row, ptrdiff_t way)
{
    const ptrdiff_t far = row_within(row + way * SIDE_ROWS, 0, trace->count - 1);
    fit_t fit = fit_between(trace, row + way, far);
    const bool is_straight = fit.rows == SIDE_ROWS && fit_is_straight(&fit, trace);

    if (fit.rows == SIDE_ROWS && !is_straight) {
        fit = fit_between(trace, row + way, row + 2 * way);
    }
    return (guess_t){fit_mhz_at(&fit, trace->points[row].us), is_straight};
}

/* In idle noise every row is a stray, and to mend them would make up a signal. */
static bool is_signal_beyond(const trace_t *trace, ptrdiff_t row, ptrdiff_t way)
{
    int rough = 0;

    for (ptrdiff_t i = 2; i < 2 + QUIET_ROWS; i++) {
        if (trace_is_rough(trace, row + way * i)) {
            rough++;
        }
    }
    return rough < QUIET_ROWS / 2;
}

static void mend_if_stray(const trace_t *trace, ptrdiff_t row, double limit_mhz)
{
    point_t *point = &trace->points[row];
    const guess_t before = guess_from(trace, row, -1);
    const guess_t after = guess_from(trace, row, 1);
    const bool fits_neither =
        fabs(point->mhz - before.mhz) > limit_mhz && fabs(point->mhz - after.mhz) > limit_mhz;
    const bool is_spike = fabs(point->mhz - trace_steady_mhz(trace, row)) > limit_mhz / 2;
    const bool sides_agree =
        before.is_straight && after.is_straight && fabs(before.mhz - after.mhz) < CORNER_MHZ;
    const bool is_in_signal = is_signal_beyond(trace, row, -1) && is_signal_beyond(trace, row, 1);
    const bool is_alone = sides_agree || (is_spike && is_in_signal);

    if (fits_neither && is_alone) {
        const double between_mhz = point->mhz - trace_bulge_mhz(trace, row, 1);
        point->mhz = median_of_three(between_mhz, before.mhz, after.mhz);
        point->is_mended = true;
    }
}

/* A stray makes its neighbours bulge too, but by half as much. */
static void mend_bulges(const trace_t *trace, span_t rows, double limit_mhz,
                        double (*rival)(double, double))
{
    for (ptrdiff_t row = rows.first + 1; row < rows.last; row++) {
        const point_t *point = &trace->points[row];
        const double bulge = fabs(trace_bulge_mhz(trace, row, 1));
        if (bulge <= limit_mhz / 2 || point[-1].is_mended || point[1].is_mended) {
            continue;
        }
        if (bulge >= rival(fabs(trace_bulge_mhz(trace, row - 1, 1)),
                           fabs(trace_bulge_mhz(trace, row + 1, 1)))) {
            mend_if_stray(trace, row, limit_mhz);
        }
    }
}

void strays_mend(const trace_t *trace, span_t rows)
{
    const double limit_mhz =
        fmax(LEAST_STRAY_MHZ, NEVER_BY_CHANCE * NOISE_OF_A_GUESS * trace->noise_mhz);

    mend_bulges(trace, rows, limit_mhz, fmax);
    /* Then those beside a turning point, which may bulge more than they do. */
    mend_bulges(trace, rows, limit_mhz, fmin);
}
