/* The epochs of a log in UBX, as those of a replay. */
#ifndef TOOL_SIMULATE_REPLAY_UBX_H
#define TOOL_SIMULATE_REPLAY_UBX_H

#include "replay.h"

/* Takes them over, in place of any others, with all but their `leaps` and `world_ms`. */
void replay_take_ubx_epochs(replay_t *replay, ubx_log_t *ubx);

/* Leaves the output alone if that epoch has no date. */
void replay_read_ubx_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s);

/* A feeder_t for a ubx_epoch_t. */
void replay_feed_ubx(aissart_beacon_t *beacon, const void *report);

#endif
