/* A plain GPS receiver, which must find the satellites and hear their subframes before a fix. */
#ifndef TOOL_SIMULATE_GPS_H
#define TOOL_SIMULATE_GPS_H

#include "drift.h"
#include "sentences.h"
#include "sky.h"

#include <aissart/hal.h>

#define GPS_EPHEMERIS_PARTS 3

/* What the backup supply keeps through sleep. */
typedef struct {
    bool has_time;
    bool has_leap_count;
    double ephemeris_until_s;
    double part_until_s[GPS_EPHEMERIS_PARTS]; /* Of the next ephemeris. */
} gps_backup_t;

/* What starts afresh at each waking. */
typedef struct {
    double since_s;
    double ready_s; /* No fix comes sooner. */
    double search_left_s;
    double heard_s; /* When it last heard the sky, or began to listen. */
    double tracking_since_s;
    double fix_since_s;
    double free_phase_s;
} gps_waking_t;

typedef struct {
    /* Set these after gps_init(), which gives each a default. */
    drift_t drift;
    range_t cold_search_s; /* Of sky, with no ephemeris. Sleep undoes a search. */
    range_t hot_start_s;   /* Likewise, with one. */
    /* Without it, each waking searches from cold, and takes a hot start's time at least. */
    bool has_backup_supply;
    double pulse_delay_s;    /* From each fix after a break; INFINITY for no pulses. */
    bool has_free_pulses;    /* Without a fix, at a phase that each waking draws. */
    bool counts_from_1980;   /* Until it has the time, as MediaTek's do. Others say nothing. */
    int leap_error_s;        /* Until it has heard the leap count. */
    double hangs_at_s;       /* It then sends nothing until a cold start. */
    double bad_backup_at_s;  /* It then talks, but has no fix until a cold start. */
    long long leap_subframe; /* Which one in 125 holds the count. */

    uint64_t chance;
    bool is_on;
    bool is_hung;
    bool has_bad_backup;
    gps_backup_t backup;
    gps_waking_t waking;
    double first_fix_s; /* INFINITY until there is one. */
} gps_t;

void gps_init(gps_t *gps, uint64_t seed);
void gps_set_power(gps_t *gps, aissart_receiver_power_t power, double time_s);
void gps_lose_backup(gps_t *gps);

/* Call it at each whole second of UTC. Returns whether the receiver says anything. */
bool gps_run_second(gps_t *gps, sky_t *sky, double start_unix_s, double time_s, epoch_t *epoch);

#endif
