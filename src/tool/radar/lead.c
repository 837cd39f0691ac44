#include "lead.h"

#include "edge.h"
#include "turns.h"

#include <math.h>

#define NOMINAL_RETURN_US 0.4
#define LONGEST_LEAD_US 1.5
#define SHORTEST_LEAD_US 0.1 /* Anything faster is a jump to where the forward sweep starts. */
#define HIDING_STEP_US 0.26  /* Rows that are further apart may all miss a return sweep. */
#define MEETING_US 0.15
#define SLACK_ROWS 1.5
#define LEAST_SLACK_MHZ 5.0
#define LEAST_UNDERWAY 0.24 /* The share of its time that a return sweep spends below UNDERWAY. */
/* Heights, from 0 where the forward sweep starts to 1 where it ends. */
#define FOOT 0.06
#define MIDDLE 0.45
#define UNDERWAY 0.6
#define HIGH 0.7
#define PEAK 0.8

/* What the rest of the reply leads one to expect. */
typedef struct {
    const trace_t *trace;
    ptrdiff_t limit;
    turn_t start;
    double far_mhz;
    double return_us;
} lead_t;

static double height_of(const lead_t *lead, ptrdiff_t row)
{
    return (lead->trace->points[row].mhz - lead->start.mhz.value) /
           (lead->far_mhz - lead->start.mhz.value);
}

static bool is_within(const lead_t *lead, ptrdiff_t row, double us)
{
    return row >= lead->limit && lead->start.us.value - lead->trace->points[row].us <= us;
}

/* The rows before the forward sweep from its foot up to a height. */
static span_t rows_below(const lead_t *lead, double height)
{
    const double us = fmax(LONGEST_LEAD_US, lead->return_us);
    span_t rows = {lead->start.row, lead->start.row};

    while (is_within(lead, rows.first - 1, us) && height_of(lead, rows.first) < height) {
        if (height_of(lead, rows.first) < FOOT) {
            rows.last = rows.first - 1;
        }
        rows.first--;
    }
    return rows;
}

/* Fits a return sweep that runs straight into the forward one. */
static bool find_straight(const lead_t *lead, double height, fit_t *back, ptrdiff_t *first)
{
    const trace_t *trace = lead->trace;
    const span_t seed = rows_below(lead, height);

    if (seed.first >= seed.last) {
        return false;
    }
    *first = edge_find(trace, (search_t){seed.last, seed.first, lead->limit, -1}).row;
    *back = fit_between(trace, *first, seed.last);
    const double foot_us = fit_us_at(back, lead->start.mhz.value);
    const double lasts_us = foot_us - trace->points[*first].us;
    const bool meets = fabs(foot_us - lead->start.us.value) < MEETING_US + trace->step_us;
    const bool is_a_sweep =
        lasts_us > SHORTEST_LEAD_US && -back->mhz_per_us * trace->direction * lasts_us > TURN_MHZ;
    const bool is_a_line = back->rows >= FEWEST_RETURN_ROWS && fit_is_straight(back, trace);

    return is_a_line && meets && is_a_sweep;
}

/* Sets the origin, and returns whether it is where the forward sweeps end. */
static bool take_straight(const lead_t *lead, const fit_t *back, ptrdiff_t first, sweep_t *sweep)
{
    const trace_t *trace = lead->trace;
    const fit_t forward = turns_line_near(trace, lead->start.row, sweep->core.last);
    const double first_us = trace->points[first].us;
    const double far_us = fit_us_at(back, lead->far_mhz);
    const double noise_us =
        hypot(fit_noise_mhz(back, trace, far_us), sweep->end.mhz.noise) / fabs(back->mhz_per_us);
    const double slack_us = SLACK_ROWS * trace->step_us + NEVER_BY_CHANCE * noise_us +
                            LEAST_SLACK_MHZ / fabs(back->mhz_per_us);
    /* Then the line tells the time better than the rows do. */
    const bool is_from_far_end = first_us < far_us + slack_us && first_us > far_us - 2 * slack_us;
    const double us = is_from_far_end ? far_us : first_us;

    sweep->kind = RETURN_STRAIGHT;
    sweep->start = turn_of_lines(trace, &forward, back, lead->start.row);
    sweep->origin = (turn_t){{us, noise_us, is_from_far_end ? 0 : trace->step_us},
                             {fit_mhz_at(back, us), sweep->end.mhz.noise, 0},
                             first};
    return first_us < far_us + slack_us;
}

/* The first row of a descent that lasts as the other return sweeps do, of whatever shape; or -1. */
static ptrdiff_t find_crooked(const lead_t *lead)
{
    const trace_t *trace = lead->trace;
    const double slack = (2 * NEVER_BY_CHANCE * trace->noise_mhz + LEAST_SLACK_MHZ) /
                         fabs(lead->far_mhz - lead->start.mhz.value);
    ptrdiff_t row = lead->start.row;
    ptrdiff_t underway = 0;
    double highest = 0;

    while (is_within(lead, row - 1, lead->return_us + trace->step_us / 2)) {
        const double height = height_of(lead, --row);
        if (height < highest - slack || height > 1 + slack + FOOT) {
            return -1;
        }
        highest = fmax(highest, height);
        if (height > FOOT && height < UNDERWAY) {
            underway++;
        }
    }
    const bool is_gradual = (double)underway * trace->step_us > LEAST_UNDERWAY * lead->return_us;
    return highest > HIGH && (is_gradual || trace->step_us > HIDING_STEP_US) ? row : -1;
}

static lead_t expect_lead(const reply_t *reply)
{
    const sweep_t *first = &reply->sweeps[0];
    lead_t lead = {&reply->trace, reply->room.first, first->start, first->end.mhz.value,
                   NOMINAL_RETURN_US};

    if (reply->count > 1) {
        lead.return_us = first[1].start.us.value - first[1].origin.us.value;
    }
    return lead;
}

void lead_measure(reply_t *reply)
{
    const lead_t lead = expect_lead(reply);
    const trace_t *trace = lead.trace;
    sweep_t *sweep = &reply->sweeps[0];
    fit_t back;
    ptrdiff_t first;

    sweep->kind = trace->step_us > HIDING_STEP_US ? RETURN_UNKNOWN : RETURN_NONE;
    sweep->origin = sweep->start;
    /* More rows make a surer line, but an oscillator may set out from the middle of the band. */
    const bool is_straight =
        find_straight(&lead, PEAK, &back, &first) || find_straight(&lead, MIDDLE, &back, &first);
    if (is_straight && take_straight(&lead, &back, first, sweep)) {
        return;
    }
    first = find_crooked(&lead);
    if (first >= 0) {
        sweep->kind = RETURN_GLIMPSED;
        sweep->start = lead.start;
        sweep->origin = (turn_t){{trace->points[first].us, 0, trace->step_us},
                                 {trace->points[first].mhz, trace->noise_mhz, 0},
                                 first};
    }
}
