/* The real DSC controller beside a world's beacon, on one radio, and whoever answers it. */
#ifndef TOOL_DSC_MOB_H
#define TOOL_DSC_MOB_H

#include "../simulate/world.h"

#include <aissart/dsc.h>

#define MOB_COAST_MMSI 9990001U /* No country has the digits 999. */
#define MOB_GROUP_MEMBER_MMSI 999000001U

typedef struct {
    double start_s; /* Of its first bit, or INFINITY if there is no such call. */
    double end_s;
    aissart_dsc_symbols_t symbols;
    bool is_cut; /* It ended early. */
} airing_t;

typedef struct mob {
    companion_t companion; /* First, since the world calls it by that. */

    /* Set these after mob_attach(), which gives each a default. */
    aissart_dsc_config_t config;
    aissart_dsc_hal_t hal;
    /* From the end of a call to its answer. */
    double vessel_answers_s; /* INFINITY for never. */
    double coast_answers_s;
    void (*on_air)(struct mob *mob, const airing_t *airing, bool is_own); /* At a call's end. */

    world_t *world;
    aissart_dsc_t dsc;
    aissart_dsc_state_t indicator;
    bool is_listening;
    airing_t own;
    airing_t answer;
    uint16_t bits_heard;
    uint8_t records[2][AISSART_RECORD_SIZE];
} mob_t;

/* Call it before world_boot(). */
void mob_attach(mob_t *mob, world_t *world);

#endif
