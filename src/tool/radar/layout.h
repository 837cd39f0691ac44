/* What the lines above the rows say about them. */
#ifndef TOOL_RADAR_LAYOUT_H
#define TOOL_RADAR_LAYOUT_H

#include "cells.h"

typedef struct {
    size_t time_column;
    size_t frequency_column;
    double us_per_unit; /* NAN until a heading gives it. */
    bool has_heading;
} layout_t;

void layout_read_heading(const row_t *row, layout_t *layout);

#endif
