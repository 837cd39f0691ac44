#include "layout.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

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

void layout_read_heading(const row_t *row, layout_t *layout)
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
