#include "captures.h"

#include "../cli/cli.h"
#include "ignored.h"
#include "ramps.h"
#include "replies.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    capture_t *captures;
    size_t count;
    size_t capacity;
    lines_t blanks; /* Of the capture at hand. */
    lines_t ignored;
    size_t signal_rows;
} finder_t;

static uint32_t first_line_back_in_time(const table_t *table)
{
    for (size_t i = 1; i < table->count; i++) {
        if (table->points[i].us < table->points[i - 1].us) {
            return table->points[i].line;
        }
    }
    return 0;
}

/* A row has a wrong time if the rows on either side are in order, and it is not between them. */
static void drop_mistimed(table_t *table, lines_t *mistimed)
{
    double before_us = -INFINITY;
    size_t kept = 0;

    for (size_t i = 0; i < table->count; i++) {
        const point_t point = table->points[i];
        const double after_us = i + 1 < table->count ? table->points[i + 1].us : INFINITY;
        if (before_us <= after_us && (point.us < before_us || point.us > after_us)) {
            lines_add(mistimed, point.line);
        } else {
            table->points[kept++] = point;
            before_us = point.us;
        }
    }
    table->count = kept;
}

static ptrdiff_t rows_in_ramps(const table_t *table, double us_per_unit, point_t *scratch)
{
    trace_t trace = {.points = scratch};
    ramp_t *ramps;

    for (size_t i = 0; i < table->count; i++) {
        if (!isnan(table->points[i].mhz)) {
            scratch[trace.count] = table->points[i];
            scratch[trace.count++].us *= us_per_unit;
        }
    }
    const size_t count = ramps_find(&trace, &ramps);
    ptrdiff_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        rows += ramps[i].core.last - ramps[i].core.first;
    }
    free(ramps);
    return rows;
}

/* Units are 1000 times apart, so only one of them gives sweeps a pace like a SART's. */
static void choose_time_unit(table_t *table)
{
    static const double us_per_unit[] = {1, 1e6, 1e3, 1e-3};
    point_t *scratch = allocate(table->count + 1, sizeof *scratch);
    double best = 1;
    ptrdiff_t most = 0;

    for (size_t i = 0; i < COUNT_OF(us_per_unit); i++) {
        const ptrdiff_t rows = rows_in_ramps(table, us_per_unit[i], scratch);
        if (rows > most) {
            best = us_per_unit[i];
            most = rows;
        }
    }
    free(scratch);
    for (size_t i = 0; i < table->count; i++) {
        table->points[i].us *= best;
    }
}

static void search_capture(finder_t *finder, point_t *points, size_t count)
{
    capture_t capture = {.first_us = points[0].us, .last_us = points[count - 1].us};
    size_t kept = 0;

    finder->blanks.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(points[i].mhz)) {
            lines_add(&finder->blanks, points[i].line);
        } else {
            points[kept++] = points[i];
        }
    }
    finder->signal_rows += kept;
    capture.reply_count = replies_find(points, kept, &capture.replies);
    if (capture.reply_count > 0) {
        ignored_gather(&finder->ignored, capture.replies, capture.reply_count, &finder->blanks);
        finder->captures =
            grow(finder->captures, finder->count, &finder->capacity, sizeof *finder->captures);
        finder->captures[finder->count++] = capture;
    }
}

static void refuse(const table_t *table, size_t signal_rows, uint32_t back_line)
{
    if (back_line != 0) {
        fail("%s, line %u: the time goes back, and the rows that are in order hold no sweep",
             table->name, back_line);
    }
    if (signal_rows < 2) {
        fail("%s has no rows of time_us,frequency_mhz near 9 GHz", table->name);
    }
    fail("%s holds no reply: the frequency never sweeps steadily by %g MHz in rows that are at "
         "most %g us apart",
         table->name, TURN_MHZ, LONGEST_STEP_US);
}

size_t captures_find(table_t *table, capture_t **captures)
{
    finder_t finder = {0};
    lines_t mistimed = {0};
    const uint32_t back_line = first_line_back_in_time(table);

    drop_mistimed(table, &mistimed);
    if (!table->has_time_unit) {
        choose_time_unit(table);
    }
    for (size_t first = 0, next; first < table->count; first = next) {
        next = first + 1;
        while (next < table->count && table->points[next].us >= table->points[next - 1].us) {
            next++;
        }
        search_capture(&finder, &table->points[first], next - first);
    }
    if (finder.count == 0) {
        refuse(table, finder.signal_rows, back_line);
    }
    ignored_warn(table->name, &mistimed, "the time is out of order");
    ignored_warn(table->name, &finder.ignored, "the frequency is no part of the sweep");
    free(mistimed.lines);
    free(finder.blanks.lines);
    free(finder.ignored.lines);
    *captures = finder.captures;
    return finder.count;
}

bool captures_hold_one_reply(const capture_t *captures, size_t count)
{
    return count == 1 && captures[0].reply_count == 1;
}

void captures_free(capture_t *captures, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        replies_free(captures[i].replies, captures[i].reply_count);
    }
    free(captures);
}
