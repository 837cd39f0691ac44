/* Frequency against time, from CSV as instruments and spreadsheets save it. */
#ifndef TOOL_RADAR_TABLE_H
#define TOOL_RADAR_TABLE_H

#include <stddef.h>

typedef struct {
    double us;
    double mhz;
} point_t;

/* Points in order of time, two or more. Rows with no signal are left out. Free the result. */
point_t *table_read(const char *path, size_t *count);

#endif
