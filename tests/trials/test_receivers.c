/* Receivers that are slow, that hang, or that the board keeps to itself. */
#include "../support/trial.h"

#define SEEDS 4
#define LONG_RUN_S (4 * HOUR) /* Longer than an ephemeris lasts. */
#define OLD_FIX_S 61.0        /* For so long, a fix from before a fault may be sent as fresh. */

static const range_t slow_search_s = {10 * MINUTE, 10 * MINUTE};

TRIAL(with_hot_starts_of_1_to_15_s_97_percent_are_fresh)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.gps.hot_start_s = (range_t){1, 15};
        trial_activate(LONG_RUN_S);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 97);
    }
}

TRIAL(with_no_backup_supply_80_percent_are_fresh_and_no_gap_is_over_5_minutes)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.gps.has_backup_supply = false;
        sea.board.gps.hot_start_s = (range_t){48, 70};
        trial_activate(LONG_RUN_S);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 80);
        mark_at_most("gap, min", longest_gap_s(is_fresh, SETTLED_S) / MINUTE, 5);
    }
}

/* `onset_s` is the receiver's setting for the fault. */
static void mark_recovery(double *onset_s, range_t when_s, double mark_minutes)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        const double fault_s = trial_draw(when_s.least, when_s.most);
        const bool is_always_on = seed >= SEEDS;
        *onset_s = fault_s;
        world.config.options = is_always_on ? AISSART_BEACON_RECEIVER_ALWAYS_ON : 0;
        trial_column("%s", is_always_on ? "always on" : "by default");
        trial_activate(fault_s + (mark_minutes + 5) * MINUTE);
        const double wait_s = OLD_FIX_S + wait_for_s(is_fresh, fault_s + OLD_FIX_S);
        mark_at_most("position after, min", wait_s / MINUTE, mark_minutes);
    }
}

TRIAL(a_receiver_that_hangs_later_gives_a_position_within_5_minutes)
{
    mark_recovery(&sea.board.gps.hangs_at_s, (range_t){2 * MINUTE, HOUR}, 5);
}

TRIAL(a_slow_first_fix_does_not_delay_the_cure_of_a_later_hang)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        const double hang_s = trial_draw(30 * MINUTE, HOUR);
        sea.sky.jammed_s = (range_t){0, 15 * MINUTE};
        sea.board.gps.hangs_at_s = hang_s;
        trial_activate(hang_s + 10 * MINUTE);
        mark_at_most("position after, min",
                     (OLD_FIX_S + wait_for_s(is_fresh, hang_s + OLD_FIX_S)) / MINUTE, 5);
    }
}

TRIAL(a_receiver_that_hangs_at_activation_gives_a_position_within_8_minutes)
{
    mark_recovery(&sea.board.gps.hangs_at_s, (range_t){0, 0}, 8);
}

TRIAL(a_receiver_with_bad_backup_data_from_activation_gives_a_position_within_45_minutes)
{
    mark_recovery(&sea.board.gps.bad_backup_at_s, (range_t){0, 0}, 45);
}

TRIAL(a_receiver_whose_backup_data_go_bad_gives_a_position_within_45_minutes)
{
    mark_recovery(&sea.board.gps.bad_backup_at_s, (range_t){2 * MINUTE, HOUR}, 45);
}

TRIAL(a_receiver_that_searches_for_10_minutes_is_not_starved)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.gps.cold_search_s = slow_search_s;
        trial_activate(LONG_RUN_S);
        mark_at_most("position after, min", wait_for_s(is_fresh, 0) / MINUTE, SETTLED_S / MINUTE);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 97);
    }
}

/* However far the search has backed off, it must get 10 unbroken minutes now and then. */
static void mark_slow_receiver_after_jamming(double from_s, double mark_hours)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        const double back_s = LONG_RUN_S + trial_draw(0, HOUR);
        sea.board.gps.cold_search_s = slow_search_s;
        sea.sky.jammed_s = (range_t){from_s, back_s};
        trial_activate(back_s + mark_hours * HOUR);
        mark_at_most("position after, h", wait_for_s(is_fresh, back_s) / HOUR, mark_hours);
    }
}

TRIAL(a_receiver_that_has_shown_that_it_needs_10_minutes_gets_them_after_hours_with_no_sky)
{
    mark_slow_receiver_after_jamming(30 * MINUTE, 4);
}

/* The 25 % of the first 12 hours leave no room for such a search, unless it is known to be needed.
 */
TRIAL(a_receiver_that_has_never_had_the_sky_gets_its_10_minutes_in_the_end)
{
    mark_slow_receiver_after_jamming(0, 10);
}

TRIAL(a_board_that_hands_over_only_valid_fixes_is_not_starved)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.hands_over_fixes = true;
        trial_activate(LONG_RUN_S);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, SETTLED_S), 100);
        mark_at_most("cold starts", (double)world.usage.cold_starts, 1);
    }
}

TRIAL(a_board_that_hands_over_only_valid_fixes_is_not_starved_in_waves)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.hands_over_fixes = true;
        sea.sky.wet_share = 0.4;
        trial_activate(LONG_RUN_S);
        mark_at_most("gap, min", longest_gap_s(is_fresh, SETTLED_S) / MINUTE, 10);
    }
}

/* At first it cannot be told from a hung one, so it has the time that bad backup data have. */
TRIAL(a_slow_receiver_on_a_board_that_hands_over_only_valid_fixes_is_not_starved)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        sea.board.hands_over_fixes = true;
        sea.board.gps.cold_search_s = slow_search_s;
        trial_activate(LONG_RUN_S);
        mark_at_most("position after, min", wait_for_s(is_fresh, 0) / MINUTE, 45);
        mark_at_least("fresh, %", percent_of_reports(is_fresh, 45 * MINUTE), 97);
    }
}
