/* The turning points of a return sweep, where its line meets those of the forward sweeps. */
#ifndef TOOL_RADAR_TURNS_H
#define TOOL_RADAR_TURNS_H

#include "reply.h"

#define FEWEST_RETURN_ROWS 3 /* To show that it is straight. */

/* Sets the end of one sweep, and the kind, origin and start of the next. */
void turns_between(const trace_t *trace, sweep_t *before, sweep_t *after);
/* Where a forward sweep's line meets a return sweep's. */
turn_t turn_of_lines(const trace_t *trace, const fit_t *forward, const fit_t *back, ptrdiff_t row);
/* The line of a forward sweep's last rows before `row`, on the side of `inner`. */
fit_t turns_line_near(const trace_t *trace, ptrdiff_t row, ptrdiff_t inner);

#endif
