/* The rows of one capture, and straight lines through them. */
#ifndef TOOL_RADAR_TRACE_H
#define TOOL_RADAR_TRACE_H

#include "table.h"

#define TURN_MHZ 100.0 /* A fall or rise of this much is a sweep, and noise is not. */
/* Noise seldom reaches this many times its rms, even in millions of rows. */
#define NEVER_BY_CHANCE 5.5

typedef struct {
    point_t *points; /* In order of time, each with a signal. */
    ptrdiff_t count;
    /* These are of the reply that is being measured. */
    double step_us;
    double noise_mhz; /* rms */
    double direction; /* Of the forward sweep: 1 if it rises, -1 if it falls. */
} trace_t;

/* Rows of a trace, both ends included. */
typedef struct {
    ptrdiff_t first;
    ptrdiff_t last;
} span_t;

typedef struct {
    double us; /* The rows' centre, which the line goes through. */
    double mhz;
    double mhz_per_us;
    double rms_mhz; /* Of the rows about the line. */
    double rows;
    double spread_us2; /* The sum of the squares of their times from the centre. */
} fit_t;

ptrdiff_t row_within(ptrdiff_t row, ptrdiff_t one_end, ptrdiff_t other_end);
double clamp(double value, double one_end, double other_end);
double median_of_three(double a, double b, double c);
/* Sorts the values, of which there must be one or more. */
double median_of(double *values, size_t count);

/* How many rows make up a time: one at least. */
ptrdiff_t trace_rows_in(const trace_t *trace, double us);
/* A row's frequency, with a lone stray taken out. */
double trace_steady_mhz(const trace_t *trace, ptrdiff_t row);
/* How far a row is from the line between those `lag` before and after it. */
double trace_bulge_mhz(const trace_t *trace, ptrdiff_t row, ptrdiff_t lag);
/* Whether a row and its neighbours are too unlike to be a signal's. */
bool trace_is_rough(const trace_t *trace, ptrdiff_t row);
/* The noise that is left in the mean of some rows. */
double trace_noise_of_mean(const trace_t *trace, double rows);
/* How many rows a fit takes to see through the noise. Fewer follow a bend better. */
ptrdiff_t trace_fit_rows(const trace_t *trace);

/* The least-squares line through the rows from one to another, in either order. */
fit_t fit_between(const trace_t *trace, ptrdiff_t one_end, ptrdiff_t other_end);
/* The same from a sweep's end inward, but stopping short of a kink if it can. */
fit_t fit_inward(const trace_t *trace, ptrdiff_t outer, ptrdiff_t limit);
double fit_mhz_at(const fit_t *fit, double us);
/* These two are not finite if there is no such time. */
double fit_us_at(const fit_t *fit, double mhz);
double fit_meeting_us(const fit_t *one, const fit_t *other);
/* The rms error of fit_mhz_at(). */
double fit_noise_mhz(const fit_t *fit, const trace_t *trace, double us);
bool fit_is_straight(const fit_t *fit, const trace_t *trace);

#endif
