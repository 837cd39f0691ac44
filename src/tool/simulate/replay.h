/* A real receiver's log as the beacon's receiver, paced by its own time stamps. */
#ifndef TOOL_SIMULATE_REPLAY_H
#define TOOL_SIMULATE_REPLAY_H

#include "../gnss/gnss_log.h"
#include "world.h"

typedef struct {
    size_t start; /* In the log's bytes or, for UBX, in its reports. */
    size_t size;
    long day_ms; /* Or NO_TIME. It reaches a whole day only in a leap second. */
    long long world_ms;
    unsigned leaps; /* Leap seconds that have begun, up to and with this epoch. */
    bool has_fix;
} log_epoch_t;

typedef struct {
    double *starts_s; /* In the world's time. */
    size_t count;
    size_t begun;
} leaps_t;

typedef struct {
    source_t source;
    char *bytes;
    size_t size;
    ubx_epoch_t *reports; /* NULL for NMEA. */
    log_epoch_t *epochs;
    size_t count;
    size_t next;
    leaps_t leaps;
    double lost_s;
} replay_t;

/*
 * Reads the log of --gnss. Also moves the world's start to the log's, on the log's own date if it
 * has one and there is no --start.
 * Returns the log's length in seconds.
 */
double replay_attach(replay_t *replay, world_t *world, const arguments_t *arguments);

/*
 * The Unix time at a time of the world, in which a leap second is 23:59:59 again. Ask in the order
 * of time. A replay that is all zeros has no leap seconds.
 */
double replay_unix_s(replay_t *replay, const world_t *world, double time_s);

void replay_free(replay_t *replay);

#endif
