#include "turns.h"

#include <math.h>

#define MOST_REFITS 10

/* The rows that stand out most, each way, from the chord between two forward sweeps. */
static span_t find_knees(const trace_t *trace, span_t between)
{
    const point_t *from = &trace->points[between.first];
    const point_t *to = &trace->points[between.last];
    const double slope = to->us > from->us ? (to->mhz - from->mhz) / (to->us - from->us) : 0;
    span_t knees = {between.first, between.last};
    ptrdiff_t peak = between.first;
    double peak_mhz = 0;
    double deepest_mhz = 0;

    for (ptrdiff_t row = between.first; row <= between.last; row++) {
        const point_t *point = &trace->points[row];
        const double mhz =
            (point->mhz - slope * (point->us - from->us) - from->mhz) * trace->direction;
        if (mhz > peak_mhz) {
            peak = row;
            peak_mhz = mhz;
        }
        if (peak_mhz - mhz > deepest_mhz) {
            knees = (span_t){peak, row};
            deepest_mhz = peak_mhz - mhz;
        }
    }
    return knees;
}

/* A rounded turning point lies beyond its knee. `sign` is 1 for a peak and -1 for a trough. */
static ptrdiff_t climb(const trace_t *trace, ptrdiff_t row, ptrdiff_t limit, double sign)
{
    const ptrdiff_t way = limit > row ? 1 : -1;

    while (row != limit && (trace->points[row + way].mhz - trace->points[row].mhz) * sign > 0) {
        row += way;
    }
    return row;
}

fit_t turns_line_near(const trace_t *trace, ptrdiff_t row, ptrdiff_t inner)
{
    const ptrdiff_t way = inner > row ? 1 : -1;

    return fit_inward(trace, row_within(row + way, row, inner), inner);
}

turn_t turn_of_lines(const trace_t *trace, const fit_t *forward, const fit_t *back, ptrdiff_t row)
{
    const double us = fit_meeting_us(back, forward);
    const double forward_noise = fit_noise_mhz(forward, trace, us);
    const double noise_us = hypot(forward_noise, fit_noise_mhz(back, trace, us)) /
                            fabs(back->mhz_per_us - forward->mhz_per_us);

    return (turn_t){
        {us, noise_us, 0},
        {fit_mhz_at(forward, us), hypot(forward_noise, noise_us * forward->mhz_per_us), 0},
        row};
}

/* With no line for the return sweep, a turning point may be anywhere up to the next row. */
static turn_t turn_at(const trace_t *trace, const fit_t *forward, double us, ptrdiff_t row)
{
    const point_t *point = &trace->points[row_within(row, 1, trace->count - 2)];
    const double gap_us = fmax(point[1].us - point->us, point->us - point[-1].us);

    return (turn_t){{us, 0, gap_us},
                    {fit_mhz_at(forward, us), fit_noise_mhz(forward, trace, us),
                     gap_us * fabs(forward->mhz_per_us)},
                    row};
}

static span_t rows_inside(const trace_t *trace, span_t rows, double from_us, double to_us)
{
    while (rows.first <= rows.last && !(trace->points[rows.first].us > from_us)) {
        rows.first++;
    }
    while (rows.first <= rows.last && !(trace->points[rows.last].us < to_us)) {
        rows.last--;
    }
    return rows;
}

/* Refits until the rows are just those between the meetings. Too few rows come back as none. */
static fit_t fit_return(const trace_t *trace, span_t between, span_t knees, const fit_t *before,
                        const fit_t *after)
{
    const fit_t none = {0};
    span_t rows = knees;
    fit_t back = none;

    for (int i = 0; i < MOST_REFITS; i++) {
        back = fit_between(trace, rows.first, rows.last);
        const span_t inside = rows_inside(trace, between, fit_meeting_us(&back, before),
                                          fit_meeting_us(&back, after));
        if (inside.last - inside.first + 1 < FEWEST_RETURN_ROWS) {
            return none;
        }
        if (inside.first == rows.first && inside.last == rows.last) {
            break;
        }
        rows = inside;
    }
    return back;
}

void turns_between(const trace_t *trace, sweep_t *before, sweep_t *after)
{
    const span_t between = {before->core.last, after->core.first};
    const span_t sharp = find_knees(trace, between);
    const span_t knees = {climb(trace, sharp.first, between.first, trace->direction),
                          climb(trace, sharp.last, between.last, -trace->direction)};
    const fit_t ending = turns_line_near(trace, knees.first, before->core.first);
    const fit_t starting = turns_line_near(trace, knees.last, after->core.last);
    const fit_t back = fit_return(trace, between, knees, &ending, &starting);
    const bool has_line = back.rows > 0 && knees.last - knees.first > FEWEST_RETURN_ROWS;
    double from_us = trace->points[knees.first].us;
    double to_us = trace->points[knees.last].us;

    if (has_line && fit_is_straight(&back, trace)) {
        after->kind = RETURN_STRAIGHT;
        before->end = turn_of_lines(trace, &ending, &back, knees.first);
        after->start = turn_of_lines(trace, &starting, &back, knees.last);
    } else {
        /* A curve outlasts its line, and a DAC's steps are outlasted by theirs. */
        if (has_line) {
            from_us =
                clamp(fit_meeting_us(&back, &ending), trace->points[between.first].us, from_us);
            to_us = clamp(fit_meeting_us(&back, &starting), to_us, trace->points[between.last].us);
        }
        after->kind = RETURN_CROOKED;
        before->end = turn_at(trace, &ending, from_us, knees.first);
        after->start = turn_at(trace, &starting, to_us, knees.last);
    }
    after->origin = before->end;
}
