/* What the name of a column says about it. Names are in lower case. */
#ifndef TOOL_RADAR_NAMES_H
#define TOOL_RADAR_NAMES_H

#include <stdbool.h>

/* These are NAN if the name has no such unit. */
double name_us_per_unit(const char *name);
double name_mhz_per_unit(const char *name);

bool name_is_time(const char *name);
bool name_is_frequency(const char *name);
bool name_is_volts(const char *name);

#endif
