/* Gives --activated and --gnss-lost to the runs that they belong to. */
#ifndef TOOL_CHECK_RUNS_TOLD_H
#define TOOL_CHECK_RUNS_TOLD_H

#include "runs.h"

/* Sets `told` in each of the runs, which are in order. */
void told_assign(run_t *runs, size_t count, const recorder_t *recorder, const setting_t *setting);

#endif
