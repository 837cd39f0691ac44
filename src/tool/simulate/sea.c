#include "sea.h"

#include <math.h>

static double next_second_s(const sea_t *sea)
{
    return sea->first_second_s + (double)sea->seconds;
}

static void run_second(sea_t *sea, world_t *world)
{
    epoch_t epoch;

    if (gps_run_second(&sea->board.gps, &sea->sky, world->start_unix_s, next_second_s(sea),
                       &epoch)) {
        if (sea->tamper != NULL) {
            sea->tamper(world, &epoch);
        }
        board_take_epoch(&sea->board, &epoch);
    }
    sea->seconds++;
}

static void run_sea(source_t *source, world_t *world)
{
    sea_t *sea = (sea_t *)source;

    while (next_second_s(sea) <= world->now_s) {
        run_second(sea, world);
    }
    board_run(&sea->board);
    source->next_s = fmin(next_second_s(sea), board_next_s(&sea->board));
}

void sea_attach(sea_t *sea, world_t *world, uint64_t seed)
{
    /* The board's entropy may have the same seed, and must not foretell the waves. */
    uint64_t chance = ~seed;

    *sea = (sea_t){.first_second_s = ceil(world->start_unix_s) - world->start_unix_s};
    sky_init(&sea->sky, chance_split(&chance));
    board_attach(&sea->board, world, chance_split(&chance));
    sea->board.source = (source_t){sea->first_second_s, run_sea};
}
