/* Where the survivor truly is. */
#ifndef TOOL_SIMULATE_DRIFT_H
#define TOOL_SIMULATE_DRIFT_H

/* The Atlantic, far west of Brittany. */
#define DRIFT_DEFAULT_LATITUDE 48.0
#define DRIFT_DEFAULT_LONGITUDE (-12.0)

typedef struct {
    double latitude; /* At the start, in degrees. */
    double longitude;
    double sog_knots;
    double cog_degrees;
} drift_t;

void drift_position_at(const drift_t *drift, double time_s, double *latitude, double *longitude);

#endif
