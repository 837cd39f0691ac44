/* Single rows that belong to no sweep. */
#ifndef TOOL_RADAR_STRAYS_H
#define TOOL_RADAR_STRAYS_H

#include "trace.h"

/* Gives each the value that its neighbours lead to, and marks it. Two in a row are left alone. */
void strays_mend(const trace_t *trace, span_t rows);

#endif
