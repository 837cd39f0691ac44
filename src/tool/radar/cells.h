/* The cells of one line of CSV, and their numbers. */
#ifndef TOOL_RADAR_CELLS_H
#define TOOL_RADAR_CELLS_H

#include "../input/input.h"

#define MOST_CELLS 32

typedef struct {
    size_t count;
    char *cells[MOST_CELLS];
} row_t;

/* The cells are in lower case, and take the place of the line's text. */
void cells_split(line_t *line, row_t *row);
bool cells_number(const char *cell, double *value);

#endif
