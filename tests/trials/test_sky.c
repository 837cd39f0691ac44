/* A fresh position and a small budget, in calm, in waves and under jamming. */
#include "../support/trial.h"

#define SEEDS 4

static void mark_gap_in_waves(unsigned wet_percent)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        sea.sky.wet_share = wet_percent / 100.0;
        sea.sky.dry_spells = seed < SEEDS ? DRY_SPELLS_EXPONENTIAL : DRY_SPELLS_UNIFORM;
        trial_column("%s", seed < SEEDS ? "exponential" : "uniform");
        trial_activate(12 * HOUR);
        mark_at_most("gap, min", longest_gap_s(is_fresh, SETTLED_S) / MINUTE, 10);
    }
}

TRIAL(in_a_calm_sea_all_is_fresh_with_the_receiver_on_5_percent)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        trial_activate(SETTLED_S);
        mark_at_most("on, %", percent_receiver_on_until(12 * HOUR), 5);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 100);
    }
}

TRIAL(wet_10_percent_the_receiver_is_on_20_percent)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        sea.sky.wet_share = 0.1;
        sea.sky.dry_spells = seed < SEEDS ? DRY_SPELLS_EXPONENTIAL : DRY_SPELLS_UNIFORM;
        trial_activate(SETTLED_S);
        mark_at_most("on, %", percent_receiver_on_until(12 * HOUR), 20);
        mark_at_most("gap, min", longest_gap_s(is_fresh, SETTLED_S) / MINUTE, 10);
    }
}

TRIAL(wet_30_percent_no_gap_is_over_10_minutes)
{
    mark_gap_in_waves(30);
}

TRIAL(wet_40_percent_no_gap_is_over_10_minutes)
{
    mark_gap_in_waves(40);
}

TRIAL(wet_50_percent_no_gap_is_over_10_minutes)
{
    mark_gap_in_waves(50);
}

/* The sky comes back up to half an hour late, so that no timetable can happen to meet it. */
static void mark_12_hours_of_jamming(double from_s)
{
    const double back_s = from_s + 12 * HOUR + trial_draw(0, 30 * MINUTE);

    sea.sky.jammed_s = (range_t){from_s, back_s};
    trial_activate(fmax(from_s, SETTLED_S));
    mark_at_most("on, %", percent_receiver_on_until(from_s + 12 * HOUR), 25);
    world_run(&world, back_s + 40 * MINUTE);
    mark_at_most("fresh after, min", wait_for_s(is_fresh, back_s) / MINUTE, 7);
}

TRIAL(with_the_sky_lost_for_12_hours_it_saves_power_and_is_back_in_7_minutes)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        mark_12_hours_of_jamming(trial_draw(5 * MINUTE, HOUR));
    }
}

TRIAL(with_no_sky_for_its_first_12_hours_it_saves_power_and_is_found_in_7_minutes)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        mark_12_hours_of_jamming(0);
    }
}

/* Time without a sky looks like a slow receiver, which gets longer spells after each restart. */
TRIAL(a_first_fix_that_took_15_minutes_adds_little_to_a_later_search)
{
    trial_begin(SART, 0);
    sea.sky.jammed_s = (range_t){0, 15 * MINUTE};
    sea.sky.lost_s = HOUR;
    trial_activate(HOUR);
    mark_at_most("on, %", percent_receiver_on_until(13 * HOUR), 30);
}
