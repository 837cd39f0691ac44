#include "drift.h"

#include <math.h>

#define RADIANS (M_PI / 180)

/* Along a rhumb line, which ends at a pole. */
void drift_position_at(const drift_t *drift, double time_s, double *latitude, double *longitude)
{
    const double run = drift->sog_knots * time_s / 3600 / 60;
    const double from = drift->latitude;
    const double to = fmax(-90, fmin(90, from + run * cos(drift->cog_degrees * RADIANS)));
    const double stretch =
        fabs(to - from) < 1e-6
            ? 1 / cos(from * RADIANS)
            : (asinh(tan(to * RADIANS)) - asinh(tan(from * RADIANS))) / ((to - from) * RADIANS);

    *latitude = to;
    *longitude =
        remainder(drift->longitude + run * sin(drift->cog_degrees * RADIANS) * stretch, 360);
}
