/* The cap on the receiver's share of the time. */
#include "../support/trial.h"

#define ALLOWANCE_S (32 * MINUTE)

static void mark_share(unsigned percent)
{
    world.config.receiver_share_percent = (uint16_t)percent;
    trial_activate(0);
    for (unsigned hours = 1; hours <= 24; hours++) {
        world_run(&world, hours * HOUR);
        mark_at_most("on beyond the allowance, %",
                     100 * (world.usage.receiver_on_s - ALLOWANCE_S) / world.now_s, percent);
    }
}

TRIAL(no_sea_and_no_option_takes_the_receiver_past_its_share)
{
    for (unsigned seed = 0; seed < 8; seed++) {
        const unsigned percent = seed < 4 ? 10 : 20;
        trial_begin_either(seed);
        trial_column("%u %%", percent);
        sea.sky.wet_share = seed % 4 == 0 ? 0.5 : 0;
        sea.sky.jammed_s.least = seed % 4 == 1 ? 20 * MINUTE : INFINITY;
        sea.board.gps.has_backup_supply = seed % 4 != 2;
        world.config.options = seed % 4 == 3 ? AISSART_BEACON_RECEIVER_ALWAYS_ON : 0;
        mark_share(percent);
        if (isinf(sea.sky.jammed_s.least)) {
            mark_at_least("fresh after 12 h, %", percent_of_reports(is_fresh, 12 * HOUR), 1);
        }
    }
}

TRIAL(a_share_that_is_not_reached_costs_nothing)
{
    trial_begin(SART, 0);
    mark_share(10);
    mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 100);
}

TRIAL(a_capped_receiver_finds_the_sky_again_and_is_restarted_when_it_hangs)
{
    for (unsigned seed = 0; seed < 8; seed++) {
        trial_begin_either(seed);
        const double back_s = trial_draw(2 * HOUR, 8 * HOUR);
        sea.sky.jammed_s = (range_t){20 * MINUTE, back_s};
        sea.board.gps.hangs_at_s = seed < 4 ? INFINITY : back_s - HOUR;
        mark_share(10);
        mark_at_most("fresh after, min", wait_for_s(is_fresh, back_s) / MINUTE, 20);
    }
}
