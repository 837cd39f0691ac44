/* One reply, as it was measured. */
#ifndef TOOL_RADAR_REPLY_H
#define TOOL_RADAR_REPLY_H

#include "trace.h"

/* A value of NAN was not measured. */
typedef struct {
    double value;
    double noise; /* Its rms error. */
    double doubt; /* How far it may be out because the rows are apart. */
} figure_t;

/* Where a sweep begins or ends. */
typedef struct {
    figure_t us;
    figure_t mhz;
    ptrdiff_t row; /* The sweep's outermost. */
} turn_t;

typedef enum {
    RETURN_NONE,
    RETURN_UNKNOWN,  /* The capture cannot show whether there is one. */
    RETURN_GLIMPSED, /* There is one, but its time is not known. */
    RETURN_CROOKED,  /* Or of too few rows to tell. */
    RETURN_STRAIGHT,
} return_kind_t;

/* A return sweep from `origin` to `start`, and a forward sweep from there to `end`. */
typedef struct {
    span_t core;
    return_kind_t kind;
    turn_t origin;
    turn_t start;
    turn_t end;
} sweep_t;

typedef struct {
    trace_t trace;
    span_t room; /* The rows that are not surely another reply's. */
    sweep_t *sweeps;
    size_t count;
    bool is_cut_at_start; /* By the capture. */
    bool is_cut_at_end;
    bool starts_mid_sweep;
    bool ends_mid_sweep;
} reply_t;

#endif
