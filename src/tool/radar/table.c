#include "table.h"

#include "../cli/cli.h"
#include "layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROWS 5000000
#define LOWEST_SIGNAL_MHZ 8000.0 /* An analyser gives 0 or noise when nothing is sent. */
#define HIGHEST_SIGNAL_MHZ 11000.0

/* Only one unit puts a frequency near 9 GHz. Returns 0 if none does. */
static double mhz_of(double value)
{
    static const double scales[] = {1, 1e3, 1e-3, 1e-6};

    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        if (value * scales[i] > LOWEST_SIGNAL_MHZ && value * scales[i] < HIGHEST_SIGNAL_MHZ) {
            return value * scales[i];
        }
    }
    return 0;
}

/* Returns whether the row is a point with a signal. */
static bool read_row(const input_t *input, line_t *line, layout_t *layout, const point_t *last,
                     point_t *point)
{
    row_t row;
    double value = 0;

    cells_split(line, &row);
    const char *frequency =
        layout->frequency_column < row.count ? row.cells[layout->frequency_column] : NULL;
    if (layout->time_column >= row.count ||
        !cells_number(row.cells[layout->time_column], &point->us)) {
        if ((last != NULL || layout->has_heading) && frequency != NULL &&
            cells_number(frequency, &value) && mhz_of(value) > 0) {
            fail("%s, line %lu: the time is no number", input_name(input), line->number);
        }
        if (last == NULL) {
            layout_read_heading(&row, layout);
        }
        return false;
    }
    if (frequency != NULL && !cells_number(frequency, &value) &&
        strpbrk(frequency, "0123456789") != NULL) {
        fail("%s, line %lu: the frequency '%.40s' is no number", input_name(input), line->number,
             frequency);
    }
    point->mhz = isfinite(value) ? mhz_of(value) : 0;
    if (point->mhz > 0 && last != NULL && point->us < last->us) {
        fail("%s, line %lu: the time goes back; the file must hold one reply, in order",
             input_name(input), line->number);
    }
    return point->mhz > 0;
}

point_t *table_read(const char *path, size_t *count)
{
    input_t *input = input_open_text(path);
    const char *name = input_name(input);
    layout_t layout = {0, 1, NAN, false};
    point_t *points = NULL;
    size_t capacity = 0;
    line_t line;

    for (*count = 0; input_line(input, &line);) {
        if (line.number > MOST_ROWS) {
            fail("%s has more than %d rows", name, MOST_ROWS);
        }
        points = grow(points, *count, &capacity, sizeof *points);
        *count += read_row(input, &line, &layout, *count > 0 ? &points[*count - 1] : NULL,
                           &points[*count]);
    }
    input_close(input);
    if (points == NULL || *count < 2) {
        fail("%s has no rows of time_us,frequency_mhz near 9 GHz", name);
    }
    /* A reply lasts about 100 us, so with no heading, one that lasts under 0.01 is in seconds. */
    const double scale = !isnan(layout.us_per_unit)                    ? layout.us_per_unit
                         : points[*count - 1].us - points[0].us < 0.01 ? 1e6
                                                                       : 1;
    for (size_t i = 0; i < *count; i++) {
        points[i].us *= scale;
    }
    return points;
}
