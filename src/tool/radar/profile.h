/* What a sweep does between its turning points. */
#ifndef TOOL_RADAR_PROFILE_H
#define TOOL_RADAR_PROFILE_H

#include "reply.h"

#define PROFILE_PARTS 16

/* Sums over a reply's forward sweeps, in which a bend that they share stands out of the noise. */
typedef struct {
    double mhz[PROFILE_PARTS];
    double rows[PROFILE_PARTS];
    double line_variance; /* Of the lines that the sweeps are measured from. */
    double sweeps;
} profile_t;

/* When a sweep passes a frequency, or NAN if it does not. */
double profile_forward_us(const trace_t *trace, const sweep_t *sweep, double mhz);
double profile_return_us(const trace_t *trace, const sweep_t *sweep, double mhz);
/* How far a forward sweep strays from the line of 6.9.4.2. It is added to the profile. */
figure_t profile_bend_mhz(const trace_t *trace, const sweep_t *sweep, profile_t *profile);
figure_t profile_shared_bend_mhz(const trace_t *trace, const profile_t *profile);

#endif
