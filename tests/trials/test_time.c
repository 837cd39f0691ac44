/* The slots, with a crystal in cold water and with a receiver that is lied to. */
#include "../support/trial.h"

#define BURST_S 15.0 /* A longer pause ends one. */

static double jump_odds; /* In each second. */
static double false_offset_s;

TRIAL(from_65_c_into_minus_2_c_sync_state_0_is_true)
{
    static const unsigned time_constants_min[] = {1, 2, 3, 5, 7, 10};

    for (size_t i = 0; i < COUNT_OF(time_constants_min); i++) {
        for (unsigned seed = 0; seed < 8; seed++) {
            trial_begin_either(seed);
            trial_column("%u min", time_constants_min[i]);
            world.cooling = (cooling_t){65, -2, time_constants_min[i] * MINUTE};
            trial_activate(40 * MINUTE);
            EXPECT(count_of(claims_sync, 0) > 0);
            mark_at_most("off, us", worst_slot_error_us(claims_sync, 0), SLOT_TOLERANCE_US);
        }
    }
}

static void spoof_time(world_t *source, epoch_t *epoch)
{
    (void)source;
    if (trial_draw(0, 1) < jump_odds) {
        false_offset_s = trial_draw(0, 24 * HOUR);
    }
    epoch->utc_second = (epoch->utc_second + (long)false_offset_s) % (long)(24 * HOUR);
    epoch->pulse_delays_s[0] = fmod(false_offset_s, 1);
}

static double longest_between_bursts_s(void)
{
    double start_s = 0;
    double longest_s = 0;

    for (size_t i = 0; i < heard_count; i++) {
        if (i == 0 || heard[i].time_s - heard[i - 1].time_s > BURST_S) {
            longest_s = fmax(longest_s, heard[i].time_s - start_s);
            start_s = heard[i].time_s;
        }
    }
    return fmax(longest_s, world.now_s - start_s);
}

TRIAL(time_that_jumps_never_parts_the_bursts_and_is_forgotten_in_2_minutes)
{
    static const double odds[] = {1, 0.2, 0.02};

    for (unsigned seed = 0; seed < 4 * COUNT_OF(odds); seed++) {
        trial_begin_either(seed);
        jump_odds = odds[seed / 4];
        false_offset_s = trial_draw(0, 24 * HOUR);
        trial_activate(trial_draw(2 * MINUTE, 20 * MINUTE));
        sea.tamper = spoof_time;
        world_run(&world, world.now_s + trial_draw(20 * MINUTE, 40 * MINUTE));
        sea.tamper = NULL;
        const double mended_s = world.now_s + 2 * MINUTE;
        world_run(&world, mended_s + 10 * MINUTE);
        mark_at_most("between bursts, s", longest_between_bursts_s(), 66);
        mark_at_most("off the slots, us", worst_error_us(mended_s, INFINITY), SLOT_TOLERANCE_US);
    }
}
