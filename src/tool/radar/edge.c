/*
 * The sweep's line is carried outward, and each row costs the square of its distance from it, or
 * what it would cost as an idle row. The edge is where the sum is least.
 */
#include "edge.h"

#include <math.h>

#define LINE_US 1.0  /* Of rows behind the edge, for the line. */
#define REACH_US 4.0 /* Of rows ahead of it. */
#define MOST_STRIDES 12
#define MOST_BACK_OFFS 5
#define LOST_ROWS_US 0.05     /* A bad row near the edge hides the row beyond it too. */
#define LEAST_SCATTER_MHZ 1.5 /* Lets the line follow a bend where there is no noise. */
#define MOST_RIPPLE_MHZ 8.0
#define KINK_MHZ 60.0
#define GAP_ROWS 2.5
/* In squares of the scatter. A kink costs little, so that the rows beyond it can outweigh it. */
#define IDLE_COST 6.25
#define KINK_COST 6.75
#define FAR_COST 16.0
#define REST_US 0.3
#define FEWEST_REST_ROWS 3
#define MOST_REST_ROWS 64
#define FADE_SCATTERS 5.0

static double scatter_mhz(const trace_t *trace, const fit_t *line, double us)
{
    const double of_rows =
        fmax(trace->noise_mhz, clamp(line->rms_mhz, LEAST_SCATTER_MHZ, MOST_RIPPLE_MHZ));

    return hypot(of_rows, fit_noise_mhz(line, trace, us));
}

/* How much better the line explains a row than idleness does. The rest may be NAN. */
static double gain_of(const trace_t *trace, ptrdiff_t row, const fit_t *line, double rest_mhz)
{
    const point_t *point = &trace->points[row];
    const double scatter = scatter_mhz(trace, line, point->us);
    const double off_mhz = fabs(point->mhz - fit_mhz_at(line, point->us));
    const bool may_be_a_kink = off_mhz < KINK_MHZ && !trace_is_rough(trace, row);
    const double cost = fmin(pow(off_mhz / scatter, 2), may_be_a_kink ? KINK_COST : FAR_COST);

    return fmin(IDLE_COST, pow((point->mhz - rest_mhz) / scatter, 2)) - cost;
}

/* Beyond a gap, one row on the line is chance. */
static double cost_of_gap(const trace_t *trace, ptrdiff_t row, ptrdiff_t way)
{
    const double gap_us = fabs(trace->points[row].us - trace->points[row - way].us);

    return gap_us > GAP_ROWS * trace->step_us ? FAR_COST : 0;
}

static bool is_in_reach(const trace_t *trace, const search_t *search, ptrdiff_t row, double us)
{
    return (search->limit - row) * search->way >= 0 &&
           fabs(trace->points[row].us - trace->points[search->outer].us) <= us;
}

static ptrdiff_t best_edge(const trace_t *trace, const search_t *search, const fit_t *line,
                           double rest_mhz)
{
    ptrdiff_t best = search->outer;
    double best_gain = 0;
    double gain = 0;

    for (ptrdiff_t row = best + search->way; is_in_reach(trace, search, row, REACH_US);
         row += search->way) {
        gain += gain_of(trace, row, line, rest_mhz) - cost_of_gap(trace, row, search->way);
        if (gain > best_gain) {
            best = row;
            best_gain = gain;
        }
    }
    return best;
}

/* The frequency of the rows beyond a search, or NAN if there are too few. */
static double rest_mhz_beyond(const trace_t *trace, const search_t *search)
{
    const double us = fmax(REST_US, (FEWEST_REST_ROWS + 0.5) * trace->step_us);
    double values[MOST_REST_ROWS];
    size_t count = 0;

    for (ptrdiff_t row = search->outer + search->way;
         count < MOST_REST_ROWS && is_in_reach(trace, search, row, us); row += search->way) {
        values[count++] = trace->points[row].mhz;
    }
    return count >= FEWEST_REST_ROWS ? median_of(values, count) : NAN;
}

/* A stray among the last rows has idle rows for neighbours, so only the line can mend it. */
static void mend_passed_rows(const trace_t *trace, const search_t *search, ptrdiff_t edge,
                             const fit_t *line)
{
    for (ptrdiff_t row = search->outer; row != edge; row += search->way) {
        point_t *point = &trace->points[row];
        const double mhz = fit_mhz_at(line, point->us);
        const bool is_off =
            fabs(point->mhz - mhz) > NEVER_BY_CHANCE * scatter_mhz(trace, line, point->us);
        if (is_off && trace_is_rough(trace, row)) {
            point->mhz = mhz;
            point->is_mended = true;
        }
    }
}

static fit_t line_behind(const trace_t *trace, const search_t *search)
{
    /* It is carried far beyond its rows, so it needs more of them than other fits do. */
    const double fit_us = (double)trace_fit_rows(trace) * trace->step_us;
    const ptrdiff_t rows = trace_rows_in(trace, fmax(LINE_US, 2 * fit_us));

    return fit_between(trace,
                       row_within(search->outer - search->way * rows, search->inner, search->outer),
                       search->outer);
}

edge_t edge_find(const trace_t *trace, search_t search)
{
    fit_t line = line_behind(trace, &search);
    double fade_mhz = NAN;

    for (int stride = 0; stride < MOST_STRIDES; stride++) {
        /* The line alone runs on into a resting oscillator's noise, and there finds its level. */
        search_t overshot = search;
        overshot.outer = best_edge(trace, &search, &line, NAN);
        const double rest_mhz = rest_mhz_beyond(trace, &overshot);
        const ptrdiff_t edge = best_edge(trace, &search, &line, rest_mhz);
        const double us = trace->points[edge].us;
        const double jump_mhz = fabs(rest_mhz - fit_mhz_at(&line, us));
        fade_mhz = jump_mhz < FADE_SCATTERS * scatter_mhz(trace, &line, us) ? rest_mhz : NAN;
        if (edge == search.outer) {
            break;
        }
        mend_passed_rows(trace, &search, edge, &line);
        search.outer = edge;
        const fit_t next = line_behind(trace, &search);
        if (fit_is_straight(&next, trace) || !fit_is_straight(&line, trace)) {
            line = next;
        }
    }
    return (edge_t){search.outer, fade_mhz};
}

/* A kink would throw the line off, so the search sets out from before it. */
static search_t back_off_a_kink(const trace_t *trace, search_t search)
{
    const ptrdiff_t rows = trace_rows_in(trace, LINE_US / 2);
    const ptrdiff_t middle = (search.inner + search.outer) / 2;
    search_t trial = search;

    for (int i = 0; i <= MOST_BACK_OFFS; i++) {
        const fit_t line = line_behind(trace, &trial);
        if (fit_is_straight(&line, trace)) {
            return trial;
        }
        trial.outer = row_within(trial.outer - search.way * rows, middle, search.outer);
    }
    return search;
}

turn_t edge_of_forward_sweep(const reply_t *reply, span_t core, ptrdiff_t way)
{
    const trace_t *trace = &reply->trace;
    const search_t search = way > 0 ? (search_t){core.first, core.last, reply->room.last, way}
                                    : (search_t){core.last, core.first, reply->room.first, way};
    const edge_t edge = edge_find(trace, back_off_a_kink(trace, search));
    /* The outermost row may be an idle one that lies near the line by chance. */
    const ptrdiff_t near = row_within(edge.row - way, search.inner, edge.row);
    const fit_t line = fit_inward(trace, near, search.inner);
    const double pace = fabs(fit_between(trace, core.first, core.last).mhz_per_us);
    const bool fades = !isnan(edge.fade_mhz);
    const double row_us = trace->points[edge.row].us;
    /* A sweep that fades into a rest has gone at least that far. */
    const double further_mhz =
        (edge.fade_mhz - fit_mhz_at(&line, row_us)) * trace->direction * (double)way;
    const double further_us = clamp(further_mhz, 0, FADE_SCATTERS * trace->noise_mhz) / pace;
    const double us = fades ? row_us + (double)way * further_us : row_us;
    const double blur_mhz = fades ? trace->noise_mhz / 2 : 0;
    const double noise_mhz = hypot(fit_noise_mhz(&line, trace, us), blur_mhz);

    return (turn_t){{us, fades ? noise_mhz / pace : 0, trace->step_us},
                    {fit_mhz_at(&line, us), noise_mhz,
                     (trace->step_us + fmin(2 * trace->step_us, LOST_ROWS_US)) * pace},
                    edge.row};
}
