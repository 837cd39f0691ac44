/* A log's times of day, and where they fall in the world's time. */
#ifndef TOOL_SIMULATE_REPLAY_TIME_H
#define TOOL_SIMULATE_REPLAY_TIME_H

#include "../text/utc.h"
#include "replay.h"

#define DAY_MS (SECONDS_PER_DAY * 1000L)

/* Sets each epoch's `leaps` and `world_ms`, and lists the leap seconds. */
void replay_pace_epochs(replay_t *replay);

/* From the midnight before an epoch to the world's start, with every leap second counted. */
long long replay_start_ms(const log_epoch_t *epoch);

#endif
