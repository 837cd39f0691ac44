#include "series.h"

#include "../cli/cli.h"

#include <math.h>
#include <stdlib.h>

void series_add(series_t *series, double value)
{
    if (!isnan(value)) {
        series->values = grow(series->values, series->count, &series->capacity, sizeof value);
        series->values[series->count++] = value;
        series->is_sorted = false;
    }
}

double series_quantile(series_t *series, double share)
{
    const size_t index = (size_t)(share * (double)series->count);

    if (series->count == 0) {
        return NAN;
    }
    if (!series->is_sorted) {
        sort_numbers(series->values, series->count);
        series->is_sorted = true;
    }
    return series->values[index < series->count ? index : series->count - 1];
}

double series_finish(series_t *series, double share)
{
    const double value = series_quantile(series, share);

    free(series->values);
    *series = (series_t){0};
    return value;
}
