/* A virtual GNSS receiver that speaks NMEA and 1PPS, and obeys the board's power switch. */
#ifndef TOOL_SIMULATE_RECEIVER_H
#define TOOL_SIMULATE_RECEIVER_H

#include "world.h"

#define EPOCH_MAX_PULSES 4

/* What the receiver is about to say for one second. */
typedef struct {
    double time_s;
    bool has_fix;
    long utc_second; /* Of the day; 86400 is a leap second. */
    int leap_seconds;
    bool is_leap_confirmed;
    double latitude;
    double longitude;
    double sog_knots;
    double cog_degrees;  /* NAN for none. */
    double raim_error_m; /* Likewise. */
    double delay_s;
    size_t pulse_count;
    double pulse_delays_s[EPOCH_MAX_PULSES];
} epoch_t;

typedef struct {
    source_t source;

    /* Set these after receiver_attach(), which gives each a default. */
    double latitude;
    double longitude;
    double sog_knots;
    double cog_degrees;
    double fix_after_s; /* From a cold start. */
    double lost_s;
    int leap_error_s;
    void (*tamper)(world_t *world, epoch_t *epoch); /* Optional: makes it misbehave. */

    double first_fix_s; /* These two are older than the world's cold start until there is one. */
    double ephemeris_s;
    unsigned long epochs;
    char text[2][400]; /* A late report is still being read when the next is written. */
} receiver_t;

/* Call it once the world's start is set. */
void receiver_attach(receiver_t *receiver, world_t *world);

/* Where the beacon truly is, in degrees. */
void receiver_position_at(const receiver_t *receiver, double time_s, double *latitude,
                          double *longitude);

#endif
