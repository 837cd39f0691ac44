/* Frequency against time, from CSV as instruments and spreadsheets save it. */
#ifndef TOOL_RADAR_TABLE_H
#define TOOL_RADAR_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double us;
    double mhz;
    uint32_t line;
    bool is_mended; /* Its own value was ignored, and its neighbours gave this one. */
} point_t;

typedef struct {
    char *name;
    point_t *points; /* In the file's order. A row with no signal has a frequency of NAN. */
    size_t count;
    bool has_time_unit; /* If not, the times are as the file has them. */
} table_t;

/* The centre is for offsets. If it is NAN, the file may name one. */
table_t table_read(const char *path, double centre_mhz);
void table_free(table_t *table);

#endif
