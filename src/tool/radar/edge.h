/* Where a sweep gives way to idle rows, or to none. */
#ifndef TOOL_RADAR_EDGE_H
#define TOOL_RADAR_EDGE_H

#include "reply.h"

typedef struct {
    ptrdiff_t inner; /* The rows from this to `outer` are known to be of the sweep. */
    ptrdiff_t outer;
    ptrdiff_t limit; /* The last that may be. */
    ptrdiff_t way;   /* 1 toward later rows, -1 toward earlier. */
} search_t;

typedef struct {
    ptrdiff_t row;
    double fade_mhz; /* Of a rest so near the sweep's end that noise blurs the edge; or NAN. */
} edge_t;

edge_t edge_find(const trace_t *trace, search_t search);
/* The start (way -1) of a reply's first forward sweep, or the end (way 1) of its last. */
turn_t edge_of_forward_sweep(const reply_t *reply, span_t core, ptrdiff_t way);

#endif
