/* Follows GNSS through a run: the search, the fixes, each loss and each return. */
#ifndef TOOL_CHECK_RUNS_SKY_H
#define TOOL_CHECK_RUNS_SKY_H

#include "runs.h"

/* Whether the beacon lies at 0 N 0 E, as on a GNSS simulator, and does not mean "unknown". */
bool lies_at_origin(const heard_list_t *messages, const setting_t *setting);
bool is_at_origin(const heard_t *heard);

/* Fills in the run's `sky`. */
void sky_follow(const run_t *run, double deadline_s, bool is_origin_real);

#endif
