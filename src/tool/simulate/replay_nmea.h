/* The epochs in the bytes of an NMEA log. */
#ifndef TOOL_SIMULATE_REPLAY_NMEA_H
#define TOOL_SIMULATE_REPLAY_NMEA_H

#include "replay.h"

/* Lists them, with all but their `leaps` and `world_ms`. */
void replay_find_nmea_epochs(replay_t *replay);

/* Leaves the output alone if that epoch has no date. */
void replay_read_nmea_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s);

#endif
