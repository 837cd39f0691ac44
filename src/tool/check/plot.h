/* Plots as inline SVG. Their texts are the program's own. */
#ifndef TOOL_CHECK_PLOT_H
#define TOOL_CHECK_PLOT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    double least;
    double most;
    const char *label;
} axis_t;

typedef struct {
    FILE *file;
    axis_t x;
    axis_t y;
    bool is_drawing;
} plot_t;

plot_t plot_open(FILE *file, const char *title, axis_t x, axis_t y);
void plot_close(plot_t *plot, const char *caption);

/* A path of lines or of dots, in one of the page's classes. NAN lifts the pen. */
void plot_begin(plot_t *plot, const char *style);
void plot_line(plot_t *plot, double x, double y);
void plot_dot(plot_t *plot, double x, double y);
void plot_end(plot_t *plot);

/* A limit through pairs of x and y. */
void plot_limit(plot_t *plot, const double *points, size_t count);

#endif
