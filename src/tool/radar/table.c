#include "table.h"

#include "../cli/cli.h"
#include "layout.h"
#include "units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROWS 5000000
#define MOST_PREAMBLE_ROWS 16 /* So few lines of numbers above a heading are settings. */
#define ROWS_FOR_EACH_UNREADABLE 100
#define US_PER_S 1e6

typedef struct {
    table_t table;
    size_t capacity;
    size_t unreadable;  /* Rows with a cell that is no number, which are left out. */
    char complaint[96]; /* About the first of those. */
    layout_t layout;
    size_t index; /* Of the next row below the heading. */
} reader_t;

static const char *cell_at(const row_t *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

static void note_unreadable(reader_t *reader, unsigned long line, const char *what,
                            const char *cell)
{
    if (reader->unreadable++ == 0) {
        snprintf(reader->complaint, sizeof reader->complaint,
                 "line %lu: the %s '%.32s' is no number", line, what, cell);
    }
}

/* Each segment of a capture may repeat the heading, with a start of its own. */
static void read_other_line(reader_t *reader, const row_t *row, unsigned long line)
{
    layout_t layout = reader->layout;
    const bool is_preamble = reader->table.count <= MOST_PREAMBLE_ROWS;
    const bool is_heading = layout_read(&layout, row, line);

    if (is_preamble || (is_heading && reader->layout.is_indexed)) {
        reader->layout = layout;
    }
    if (is_heading) {
        reader->index = 0;
    }
    if (is_heading && is_preamble) {
        reader->table.count = 0;
        reader->unreadable = 0;
    }
}

static void add_row(reader_t *reader, double time, double value, unsigned long line)
{
    table_t *table = &reader->table;
    const layout_t *layout = &reader->layout;

    if (table->count == MOST_ROWS) {
        fail("%s has more than %d rows", table->name, MOST_ROWS);
    }
    if (layout->is_indexed && (isnan(layout->start_s) || !(layout->increment_s > 0))) {
        fail("%s, line %lu: the heading gives no Start and Increment for the rows' times",
             table->name, line);
    }
    if (layout->is_indexed) {
        time = (layout->start_s + time * layout->increment_s) * US_PER_S;
    } else if (!isnan(layout->us_per_unit)) {
        time *= layout->us_per_unit;
    }
    table->points = grow(table->points, table->count, &reader->capacity, sizeof *table->points);
    table->points[table->count++] = (point_t){time, value, (uint32_t)line, false};
}

/* With no column of times, a row is known by its place, so a bad one must be counted too. */
static bool read_time(reader_t *reader, const row_t *row, double *time)
{
    const layout_t *layout = &reader->layout;

    if (layout->time_column != NO_COLUMN) {
        return cells_number(cell_at(row, layout->time_column), time);
    }
    layout_t probe = *layout;
    if (layout_read(&probe, row, 0)) {
        return false;
    }
    *time = (double)reader->index++;
    return true;
}

static void read_line(reader_t *reader, line_t *line)
{
    row_t row;
    double time;
    double value;

    cells_split(line, &row);
    if (row.count == 1 && *row.cells[0] == '\0') {
        return;
    }
    const char *cell = cell_at(&row, reader->layout.frequency_column);
    const bool has_value = cells_number(cell, &value);
    if (!read_time(reader, &row, &time)) {
        const bool is_among_rows = reader->layout.has_heading || reader->table.count > 0;
        if (is_among_rows && has_value && !isnan(units_near_9_ghz(value))) {
            note_unreadable(reader, line->number, "time",
                            cell_at(&row, reader->layout.time_column));
        }
        read_other_line(reader, &row, line->number);
    } else if (has_value || strpbrk(cell, "0123456789") == NULL) {
        add_row(reader, time, has_value ? value : NAN, line->number);
    } else {
        note_unreadable(reader, line->number, "frequency", cell);
    }
}

/* A few damaged rows spoil nothing, but many mean that the file is misread. */
static void settle_unreadable(const reader_t *reader)
{
    const table_t *table = &reader->table;

    if (reader->unreadable > table->count / ROWS_FOR_EACH_UNREADABLE) {
        fail("%s, %s", table->name, reader->complaint);
    }
    if (reader->unreadable == 1) {
        warn("%s, %s; the row is ignored", table->name, reader->complaint);
    } else if (reader->unreadable > 1) {
        warn("%s, %s; %zu such rows are ignored", table->name, reader->complaint,
             reader->unreadable);
    }
}

table_t table_read(const char *path, double centre_mhz)
{
    input_t *input = input_open_text(path);
    reader_t reader = {.table.name = require_memory(strdup(input_name(input))),
                       .layout = layout_default()};
    table_t *table = &reader.table;
    const layout_t *layout = &reader.layout;
    line_t line;

    while (input_line(input, &line)) {
        read_line(&reader, &line);
    }
    input_close(input);
    if (layout->volts_line != 0 && !units_are_too_large_for_volts(table)) {
        fail("%s, line %lu: the values are volts, not frequencies; convert them with the "
             "discriminator's or the oscillator's curve, and head the column MHz",
             table->name, layout->volts_line);
    }
    settle_unreadable(&reader);
    table->has_time_unit = layout->is_indexed || !isnan(layout->us_per_unit);
    units_convert(table, layout->mhz_per_unit, isnan(centre_mhz) ? layout->centre_mhz : centre_mhz);
    return *table;
}

void table_free(table_t *table)
{
    free(table->name);
    free(table->points);
}
