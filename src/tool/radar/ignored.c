#include "ignored.h"

#include "../cli/cli.h"

#include <math.h>

#define MOST_NAMED 5
#define LEAST_BULGE_MHZ 3.0

void lines_add(lines_t *lines, uint32_t line)
{
    lines->lines = grow(lines->lines, lines->count, &lines->capacity, sizeof *lines->lines);
    lines->lines[lines->count++] = line;
}

/* Noise alone may keep a reply's outermost row out of it. */
static bool stands_out(const trace_t *trace, ptrdiff_t row)
{
    const double bulge_mhz =
        fmax(fabs(trace_bulge_mhz(trace, row - 1, 1)), fabs(trace_bulge_mhz(trace, row + 1, 1)));

    return bulge_mhz > fmax(LEAST_BULGE_MHZ, NEVER_BY_CHANCE * trace->noise_mhz);
}

/* One row alone beside a reply is a bad one. More are idle rows, and need no word. */
static void add_if_lone(lines_t *ignored, const trace_t *trace, span_t rows, const uint32_t *blanks,
                        size_t blank_count)
{
    const ptrdiff_t row_count = rows.last - rows.first + 1;

    if (row_count == 1 && blank_count == 0 && stands_out(trace, rows.first)) {
        lines_add(ignored, trace->points[rows.first].line);
    } else if (row_count == 0 && blank_count == 1) {
        lines_add(ignored, *blanks);
    }
}

/* The index of the first blank after a line, looking from `from` on. */
static size_t blank_after(const lines_t *blanks, size_t from, uint32_t line)
{
    while (from < blanks->count && blanks->lines[from] < line) {
        from++;
    }
    return from;
}

void ignored_gather(lines_t *ignored, const reply_t *replies, size_t count, const lines_t *blanks)
{
    static const uint32_t none[1];
    const uint32_t *lines = blanks->count > 0 ? blanks->lines : none;
    const trace_t *trace = &replies[0].trace;
    ptrdiff_t row = 0;
    size_t blank = 0;

    for (const reply_t *reply = replies; reply < &replies[count]; reply++) {
        const ptrdiff_t first = reply->sweeps[0].origin.row;
        const size_t inside = blank_after(blanks, blank, trace->points[first].line);
        add_if_lone(ignored, trace, (span_t){row, first - 1}, &lines[blank], inside - blank);
        blank = inside;
        for (row = first; row <= reply->sweeps[reply->count - 1].end.row; row++) {
            while (blank < blanks->count && lines[blank] < trace->points[row].line) {
                lines_add(ignored, lines[blank++]);
            }
            if (trace->points[row].is_mended) {
                lines_add(ignored, trace->points[row].line);
            }
        }
    }
    add_if_lone(ignored, trace, (span_t){row, trace->count - 1}, &lines[blank],
                blanks->count - blank);
}

void ignored_warn(const char *name, const lines_t *ignored, const char *reason)
{
    for (size_t i = 0; i < ignored->count && i < MOST_NAMED; i++) {
        warn("%s, line %u: %s; the row is ignored", name, ignored->lines[i], reason);
    }
    if (ignored->count > MOST_NAMED) {
        warn("%s: %zu more such rows are ignored", name, ignored->count - MOST_NAMED);
    }
}
