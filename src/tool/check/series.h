/* Numbers that are gathered for their median, which a few wild ones do not move. */
#ifndef TOOL_CHECK_SERIES_H
#define TOOL_CHECK_SERIES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double *values;
    size_t count;
    size_t capacity;
    bool is_sorted;
} series_t;

/* NAN is left out. */
void series_add(series_t *series, double value);
/* The value above this share of the others: 0.5 for the median. NAN if there are none. */
double series_quantile(series_t *series, double share);
/* The same, and then frees the series. */
double series_finish(series_t *series, double share);

#endif
