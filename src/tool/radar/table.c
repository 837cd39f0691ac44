#include "table.h"

#include "../cli/cli.h"
#include "../input/input.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROWS 5000000
#define MOST_CELLS 32
#define UNICODE_MINUS "\xE2\x88\x92"
#define LOWEST_SIGNAL_MHZ 8000.0 /* An analyser gives 0 or noise when nothing is sent. */
#define HIGHEST_SIGNAL_MHZ 11000.0

typedef struct {
    size_t count;
    char *cells[MOST_CELLS];
} row_t;

typedef struct {
    size_t time_column;
    size_t frequency_column;
    double us_per_unit; /* NAN until a heading gives it. */
    bool has_heading;
} layout_t;

/* Where a comma may be a decimal one, something else parts the cells. */
static char separator_of(const char *text)
{
    bool is_quoted = false;
    char separator = ' ';

    for (; *text != '\0'; text++) {
        is_quoted = is_quoted != (*text == '"');
        if (!is_quoted && (*text == ';' || *text == '|' || (*text == '\t' && separator != ';') ||
                           (*text == ',' && separator == ' '))) {
            separator = *text;
        }
    }
    return separator;
}

static void split_row(line_t *line, row_t *row)
{
    char *text = line->text + strspn(line->text, " ");
    size_t length = strlen(text);

    while (length > 0 && isspace((unsigned char)text[length - 1]) != 0) {
        text[--length] = '\0';
    }
    const char separator = separator_of(text);
    bool is_quoted = false;
    char *out = text;
    *row = (row_t){1, {text}};
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            is_quoted = !is_quoted;
        } else if (strncmp(text, UNICODE_MINUS, 3) == 0) {
            *out++ = '-';
            text += 2;
        } else if (*text != separator || is_quoted) {
            *out++ = (char)tolower((unsigned char)*text);
        } else if ((separator != ' ' || text[1] != ' ') && row->count < MOST_CELLS) {
            *out++ = '\0';
            row->cells[row->count++] = out;
        }
    }
    *out = '\0';
}

/* Of a point and a comma, the last is the decimal mark, and the other parts the thousands. */
static bool read_number(const char *cell, double *value)
{
    const char *point = strrchr(cell, '.');
    const char *comma = strrchr(cell, ',');
    const char *mark = point == NULL || (comma != NULL && comma > point) ? comma : point;
    char plain[64];
    size_t length = 0;
    char *end;

    for (; *cell != '\0' && length + 1 < sizeof plain; cell++) {
        if (cell == mark || strchr(".,' \t\xC2\xA0\xE2\x80\xAF", *cell) == NULL) {
            plain[length++] = (char)(cell == mark ? '.' : *cell);
        }
    }
    plain[length] = '\0';
    *value = strtod(plain, &end);
    return length > 0 && *end == '\0' && isfinite(*value);
}

static double us_per_unit_of(const char *heading)
{
    const char *unit = strrchr(heading, 's');

    if (unit == NULL || isalpha((unsigned char)unit[1]) != 0) {
        return strstr(heading, "micro") != NULL   ? 1
               : strstr(heading, "nano") != NULL  ? 1e-3
               : strstr(heading, "milli") != NULL ? 1e3
               : strstr(heading, "sec") != NULL   ? 1e6
                                                  : NAN;
    }
    const unsigned char before = unit > heading ? (unsigned char)unit[-1] : ' ';
    return before == 'n'                     ? 1e-3
           : before == 'm'                   ? 1e3
           : before == 'u' || before >= 0x80 ? 1
           : isalpha(before) != 0            ? NAN
                                             : 1e6;
}

static void read_heading(const row_t *row, layout_t *layout)
{
    size_t time = MOST_CELLS;
    size_t frequency = MOST_CELLS;

    for (size_t i = row->count; i > 0; i--) {
        const char *cell = row->cells[i - 1];
        if (strstr(cell, "freq") != NULL || strstr(cell, "hz") != NULL) {
            frequency = i - 1;
        } else if (strstr(cell, "time") != NULL || !isnan(us_per_unit_of(cell))) {
            time = i - 1;
        }
    }
    if (time < MOST_CELLS && frequency < MOST_CELLS) {
        *layout = (layout_t){time, frequency, us_per_unit_of(row->cells[time]), true};
    }
}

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

    split_row(line, &row);
    const char *frequency =
        layout->frequency_column < row.count ? row.cells[layout->frequency_column] : NULL;
    if (layout->time_column >= row.count ||
        !read_number(row.cells[layout->time_column], &point->us)) {
        if ((last != NULL || layout->has_heading) && frequency != NULL &&
            read_number(frequency, &value) && mhz_of(value) > 0) {
            fail("%s, line %lu: the time is no number", input_name(input), line->number);
        }
        if (last == NULL) {
            read_heading(&row, layout);
        }
        return false;
    }
    if (frequency != NULL && !read_number(frequency, &value) &&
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
