/* When the antenna hears the satellites: between waves, and outside a spell of jamming. */
#ifndef TOOL_SIMULATE_SKY_H
#define TOOL_SIMULATE_SKY_H

#include "chance.h"

/* How a dry spell's length is drawn. Its mean is whatever gives the wet share. */
typedef enum {
    DRY_SPELLS_EXPONENTIAL,
    DRY_SPELLS_UNIFORM /* From 0 to twice the mean. */
} dry_spells_t;

typedef struct {
    /* Set these after sky_init(), which leaves the sky clear. */
    double wet_share; /* Under 1. A wave covers the antenna for 2 to 8 s. */
    dry_spells_t dry_spells;
    range_t jammed_s;
    double lost_s; /* For good. */

    uint64_t chance;
    double dry_since_s;
    range_t next_wave_s;
} sky_t;

void sky_init(sky_t *sky, uint64_t seed);

/* The start of the unbroken view at this time, or INFINITY if there is none. Never look back. */
double sky_clear_since(sky_t *sky, double time_s);

#endif
