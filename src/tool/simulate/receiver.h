/* A virtual GNSS receiver that speaks NMEA and 1PPS, and obeys the board's power switch. */
#ifndef TOOL_SIMULATE_RECEIVER_H
#define TOOL_SIMULATE_RECEIVER_H

#include "sentences.h"
#include "world.h"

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
