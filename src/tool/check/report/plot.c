#include "plot.h"

#include <math.h>

#define LEFT 52.0
#define TOP 8.0
#define WIDTH 400.0
#define HEIGHT 190.0
#define ROW_HEIGHT 12.0
#define LABEL_ROWS 15U

/* What lies outside an axis is drawn on its edge. */
static double share_of(axis_t axis, double value)
{
    return fmax(0, fmin(1, (value - axis.least) / (axis.most - axis.least)));
}

static double x_of(const plot_t *plot, double x)
{
    return LEFT + WIDTH * share_of(plot->x, x);
}

static double y_of(const plot_t *plot, double y)
{
    return TOP + HEIGHT * (1 - share_of(plot->y, y));
}

static void draw_grid(const plot_t *plot, bool is_x)
{
    const axis_t axis = is_x ? plot->x : plot->y;
    const double rough = (axis.most - axis.least) / 7;
    const double decade = pow(10, floor(log10(rough)));
    const double step = decade * (rough / decade <= 1   ? 1
                                  : rough / decade <= 2 ? 2
                                  : rough / decade <= 5 ? 5
                                                        : 10);

    for (long tick = lround(ceil(axis.least / step)); (double)tick * step <= axis.most; tick++) {
        const double value = (double)tick * step;
        if (is_x) {
            fprintf(plot->file, "<path class=grid d='M%.1f %gv%g'/><text x=%.1f y=%g>%g</text>",
                    x_of(plot, value), TOP, HEIGHT, x_of(plot, value), TOP + HEIGHT + 14, value);
        } else {
            fprintf(plot->file,
                    "<path class=grid d='M%g %.1fh%g'/><text class=end x=%g y=%.1f>%g</text>", LEFT,
                    y_of(plot, value), WIDTH, LEFT - 4, y_of(plot, value) + 4, value);
        }
    }
}

plot_t plot_open(FILE *file, const char *title, axis_t x, axis_t y)
{
    const plot_t plot = {file, x, y, false};

    fprintf(file, "<figure><h4>%s</h4><svg viewBox='0 0 464 232' role=img aria-label='%s'>", title,
            title);
    draw_grid(&plot, true);
    draw_grid(&plot, false);
    fprintf(file,
            "<path class=frame d='M%g %gh%gv%gh-%gz'/><text x=%g y=228>%s</text><text "
            "transform='translate(10 %g) rotate(-90)'>%s</text>\n",
            LEFT, TOP, WIDTH, HEIGHT, WIDTH, LEFT + WIDTH / 2, x.label, TOP + HEIGHT / 2, y.label);
    return plot;
}

void plot_close(plot_t *plot, const char *caption)
{
    fprintf(plot->file, "</svg><figcaption>%s</figcaption></figure>\n", caption);
}

void plot_begin(plot_t *plot, const char *style)
{
    fprintf(plot->file, "<path class='%s' d='", style);
    plot->is_drawing = false;
}

void plot_line(plot_t *plot, double x, double y)
{
    if (!isnan(y)) {
        fprintf(plot->file, "%c%.1f %.1f", plot->is_drawing ? 'L' : 'M', x_of(plot, x),
                y_of(plot, y));
    }
    plot->is_drawing = !isnan(y);
}

void plot_dot(plot_t *plot, double x, double y)
{
    fprintf(plot->file, "M%.1f %.1fh0", x_of(plot, x), y_of(plot, y));
}

void plot_end(plot_t *plot)
{
    fputs("'/>\n", plot->file);
}

void plot_band(plot_t *plot, double from, double to)
{
    fprintf(plot->file, "<path class=band d='M%.1f %gH%.1fv%gH%.1fz'/>", x_of(plot, from), TOP,
            x_of(plot, to), HEIGHT, x_of(plot, from));
}

void plot_mark(plot_t *plot, double x, const char *label, unsigned row)
{
    const bool is_on_right = share_of(plot->x, x) > 0.8;

    fprintf(plot->file,
            "<path class=mark d='M%.1f %gv%g'/><text class='label %s' x=%.1f y=%g>%s</text>",
            x_of(plot, x), TOP, HEIGHT, is_on_right ? "end" : "start",
            x_of(plot, x) + (is_on_right ? -3 : 3), TOP + ROW_HEIGHT * (1 + row % LABEL_ROWS),
            label);
}

void plot_limit(plot_t *plot, const double *points, size_t count)
{
    plot_begin(plot, "limit");
    for (size_t i = 0; i < count; i += 2) {
        plot_line(plot, points[i], points[i + 1]);
    }
    plot_end(plot);
}
