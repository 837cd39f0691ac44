/* Plots as inline SVG. Their texts are the program's own. */
#ifndef TOOL_CHECK_REPORT_PLOT_H
#define TOOL_CHECK_REPORT_PLOT_H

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

/* Shades the whole height from one x to another. */
void plot_band(plot_t *plot, double from, double to);
/* A line of the whole height, with a label in one of the rows from the top. */
void plot_mark(plot_t *plot, double x, const char *label, unsigned row);

/* A limit through pairs of x and y. */
void plot_limit(plot_t *plot, const double *points, size_t count);
#define PLOT_LIMIT(plot, ...)                                                                      \
    plot_limit(plot, (const double[]){__VA_ARGS__},                                                \
               sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

#endif
