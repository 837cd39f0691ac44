/* Finds the slow sweeps among a capture's rows, whatever else is there. */
#ifndef TOOL_RADAR_RAMPS_H
#define TOOL_RADAR_RAMPS_H

#include "trace.h"

typedef struct {
    span_t core;  /* Rows that are surely of the sweep. They stop short of its ends. */
    span_t reach; /* Nearer to its ends, but perhaps with idle rows. */
    double direction;
} ramp_t;

/* Returns how many there are. Free the result. */
size_t ramps_find(const trace_t *trace, ramp_t **ramps);

#endif
