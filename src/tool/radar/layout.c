#include "layout.h"

#include "names.h"
#include "units.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"
#define LEAST_BARE_CENTRE 1000 /* The 9 of "Test centre 9" is no frequency. */

layout_t layout_default(void)
{
    return (layout_t){.frequency_column = 1,
                      .us_per_unit = NAN,
                      .mhz_per_unit = NAN,
                      .centre_mhz = NAN,
                      .start_column = NO_COLUMN,
                      .start_s = NAN,
                      .increment_s = NAN};
}

static size_t column_where(const row_t *row, bool (*matches)(const char *name))
{
    for (size_t i = 0; i < row->count; i++) {
        if (matches(row->cells[i])) {
            return i;
        }
    }
    return NO_COLUMN;
}

static bool is_time(const char *name)
{
    return name_is_time(name) && !name_is_frequency(name) && !name_is_volts(name);
}

static bool is_centre(const char *name)
{
    return strstr(name, "center") != NULL || strstr(name, "centre") != NULL;
}

static bool is_start(const char *name)
{
    return strncmp(name + strspn(name, " "), "start", strlen("start")) == 0;
}

static bool is_t0(const char *name)
{
    return strstr(name, "t0") != NULL && strchr(name, '=') != NULL;
}

static double number_in(const row_t *row, size_t column)
{
    double value;

    return column < row->count && cells_number(row->cells[column], &value) ? value : NAN;
}

/* The number that a text begins with, whatever unit follows it. */
static double leading_number(const char *text)
{
    char digits[64];
    double value;

    snprintf(digits, sizeof digits, "%.*s", (int)strspn(text, DIGITS " .,e+-"), text);
    return cells_number(digits, &value) ? value : NAN;
}

static double number_after_equals(const row_t *row, size_t column)
{
    const char *equals = column < row->count ? strchr(row->cells[column], '=') : NULL;

    return equals != NULL ? leading_number(equals + 1) : NAN;
}

/* "Center Frequency,9350000000,Hz", or "Centre: 9.35 GHz". */
static void read_centre(layout_t *layout, const row_t *row)
{
    const bool is_frequency = column_where(row, name_is_frequency) != NO_COLUMN;

    for (size_t i = column_where(row, is_centre); i < row->count; i++) {
        const char *cell = row->cells[i];
        const char *digits = strpbrk(is_centre(cell) ? strstr(cell, "cent") : cell, DIGITS);
        if (digits != NULL) {
            const double value = leading_number(digits);
            const double mhz = units_near_9_ghz(value);
            if (!isnan(mhz) && (is_frequency || value > LEAST_BARE_CENTRE)) {
                layout->centre_mhz = mhz;
            }
            return;
        }
    }
}

static void take_values(layout_t *layout, const row_t *row, size_t column, unsigned long line)
{
    const char *name = column < row->count ? row->cells[column] : "";

    layout->frequency_column = column;
    layout->volts_line = name_is_volts(name) ? line : 0;
    if (!isnan(name_mhz_per_unit(name))) {
        layout->mhz_per_unit = name_mhz_per_unit(name);
    }
}

/* "y-Unit;Hz", or "Vertical Units,V". */
static bool read_axis_unit(layout_t *layout, const row_t *row, unsigned long line)
{
    const char *key = row->cells[0];
    const bool is_vertical = *key == 'y' || strstr(key, "vertical") != NULL;

    if (row->count < 2 || strstr(key, "unit") == NULL || !is_vertical) {
        return false;
    }
    layout->mhz_per_unit = name_mhz_per_unit(row->cells[1]);
    layout->volts_line = name_is_volts(row->cells[1]) ? line : 0;
    return true;
}

static size_t frequency_column_or(const row_t *row, size_t absent)
{
    const size_t column = column_where(row, name_is_frequency);

    return column != NO_COLUMN ? column : absent;
}

/* A Rigol's "X,CH1,Start,Increment". */
static bool read_index_names(layout_t *layout, const row_t *row, unsigned long line)
{
    const size_t start = column_where(row, is_start);

    if (start == 0 || start + 1 >= row->count || strstr(row->cells[start + 1], "incr") == NULL) {
        return false;
    }
    layout->is_indexed = true;
    layout->start_column = start;
    layout->time_column = start > 1 ? 0 : NO_COLUMN;
    take_values(layout, row, frequency_column_or(row, start > 1 ? 1 : 0), line);
    return true;
}

/* The line below that: "Sequence,Volt,-6.0e-06,2.0e-08". */
static bool read_index_times(layout_t *layout, const row_t *row, unsigned long line)
{
    if (layout->start_column == NO_COLUMN) {
        return false;
    }
    layout->start_s = number_in(row, layout->start_column);
    layout->increment_s = number_in(row, layout->start_column + 1);
    layout->start_column = NO_COLUMN;
    take_values(layout, row, frequency_column_or(row, layout->frequency_column), line);
    return true;
}

/* A newer Rigol's "CH1V,t0 =-2.0e-03, tInc = 4.0e-07", above rows that have no time. */
static bool read_t0(layout_t *layout, const row_t *row, unsigned long line)
{
    const size_t t0 = column_where(row, is_t0);
    const bool has_time_column = t0 > 1 && is_time(row->cells[0]);

    if (t0 + 1 >= row->count || strstr(row->cells[t0 + 1], "tinc") == NULL || has_time_column) {
        return false;
    }
    layout->is_indexed = true;
    layout->time_column = NO_COLUMN;
    layout->start_s = number_after_equals(row, t0);
    layout->increment_s = number_after_equals(row, t0 + 1);
    take_values(layout, row, frequency_column_or(row, t0 > 1 && *row->cells[0] == 'x' ? 1 : 0),
                line);
    return true;
}

/* A title may speak of volts too, but only a heading begins with an axis. */
static bool begins_with_an_axis(const row_t *row)
{
    const char *name = row->cells[0];
    const bool is_a_letter = strlen(name) <= 1;
    const bool counts_rows = strstr(name, "index") == name || strstr(name, "sample") == name;

    return is_a_letter || is_time(name) || counts_rows;
}

static bool read_names(layout_t *layout, const row_t *row, unsigned long line)
{
    const size_t time = column_where(row, is_time);
    const size_t frequency = column_where(row, name_is_frequency);
    const size_t volts = column_where(row, name_is_volts);

    if (time != NO_COLUMN && frequency != NO_COLUMN) {
        layout->time_column = time;
        layout->us_per_unit = name_us_per_unit(row->cells[time]);
        take_values(layout, row, frequency, line);
        return true;
    }
    if (frequency == layout->frequency_column && row->count == 2) {
        take_values(layout, row, frequency, line);
    } else if (volts != NO_COLUMN && begins_with_an_axis(row)) {
        layout->volts_line = line;
    }
    return false;
}

bool layout_read(layout_t *layout, const row_t *row, unsigned long line)
{
    read_centre(layout, row);
    if (read_axis_unit(layout, row, line)) {
        return false;
    }
    const bool is_heading = read_index_times(layout, row, line) ||
                            read_index_names(layout, row, line) || read_t0(layout, row, line) ||
                            read_names(layout, row, line);
    layout->has_heading = layout->has_heading || is_heading;
    return is_heading;
}
