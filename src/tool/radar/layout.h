/* What the lines above the rows say about them. */
#ifndef TOOL_RADAR_LAYOUT_H
#define TOOL_RADAR_LAYOUT_H

#include "cells.h"

#define NO_COLUMN MOST_CELLS

/* A figure is NAN until a line gives it. */
typedef struct {
    size_t time_column; /* NO_COLUMN if the rows are only counted. */
    size_t frequency_column;
    double us_per_unit;
    double mhz_per_unit;
    double centre_mhz;
    bool has_heading;
    unsigned long volts_line; /* The line that calls the values volts, or 0. */
    /* An oscilloscope may number its rows, and give their times once. */
    bool is_indexed;
    size_t start_column; /* Where the next line has the start, and then the increment. */
    double start_s;
    double increment_s;
} layout_t;

layout_t layout_default(void);
/* Takes any line that is no row. Returns whether it is a heading, which rows are to follow. */
bool layout_read(layout_t *layout, const row_t *row, unsigned long line);

#endif
