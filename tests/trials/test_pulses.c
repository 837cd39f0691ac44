/* Pulses that come late, run free, or never come. */
#include "../support/trial.h"

#define LATEST_PULSES_S 10
#define SEEDS_PER_DELAY 12

static void mark_positions_on_slots(void)
{
    trial_activate(3 * MINUTE);
    mark_at_least("positions", (double)count_of(has_position, 0), 1);
    mark_at_most("off the slots, us", worst_slot_error_us(has_position, 0), SLOT_TOLERANCE_US);
}

/* EN 303 098 8.7.3. */
TRIAL(a_mob_with_late_pulses_sends_no_position_off_the_slots)
{
    for (unsigned seed = 0; seed < (LATEST_PULSES_S + 1) * SEEDS_PER_DELAY; seed++) {
        trial_begin(MOB, seed);
        sea.board.gps.pulse_delay_s = seed % (LATEST_PULSES_S + 1);
        /* The longer searches put the fix into the burst that cannot wait for it. */
        sea.board.gps.cold_search_s.most = seed % 3 == 0 ? 45 : 14;
        mark_positions_on_slots();
    }
}

TRIAL(a_mob_with_free_pulses_before_the_fix_sends_no_position_off_the_slots)
{
    for (unsigned seed = 0; seed < 60; seed++) {
        trial_begin(MOB, seed);
        sea.board.gps.has_free_pulses = true;
        sea.board.gps.cold_search_s.most = seed % 3 == 0 ? 45 : 14;
        mark_positions_on_slots();
    }
}

/* With pulses it has 15 s from its fix. */
TRIAL(a_mob_with_no_pulses_sends_its_position_15_s_later)
{
    for (unsigned seed = 0; seed < 60; seed++) {
        trial_begin(MOB, seed);
        sea.board.gps.pulse_delay_s = INFINITY;
        trial_activate(2 * MINUTE);
        mark_at_most("fix to position, s", wait_for_s(is_fresh, sea.board.gps.first_fix_s),
                     15 + 15);
    }
}

TRIAL(a_self_test_passes_with_pulses_up_to_10_s_after_the_fix)
{
    for (unsigned delay_s = 0; delay_s <= LATEST_PULSES_S; delay_s++) {
        unsigned failures = 0;
        for (unsigned seed = 0; seed < 8; seed++) {
            trial_begin_either(8 * delay_s + seed);
            sea.board.gps.pulse_delay_s = delay_s;
            trial_switch_on();
            bench_test();
            const bool was_sent_on_slots =
                heard_count == 8 && worst_slot_error_us(is_packet, 0) <= SLOT_TOLERANCE_US;
            if (world.indicator != AISSART_INDICATOR_TEST_PASSED || !was_sent_on_slots) {
                failures++;
            }
        }
        trial_column("%u s", delay_s);
        mark_at_most("failures", failures, 0);
    }
}

TRIAL(with_pulses_8_s_after_each_fix_97_percent_are_in_sync)
{
    for (unsigned seed = 0; seed < 4; seed++) {
        trial_begin_either(seed);
        sea.board.gps.pulse_delay_s = 8;
        trial_activate(4 * HOUR);
        mark_at_least("sync state 0, %", percent_of_reports(claims_sync, SETTLED_S), 97);
        mark_at_most("off the slots, us", worst_slot_error_us(claims_sync, 0), SLOT_TOLERANCE_US);
    }
}

TRIAL(pulses_that_run_free_and_then_come_late_never_give_a_false_sync_state_0)
{
    for (unsigned seed = 0; seed < 24; seed++) {
        trial_begin_either(seed);
        sea.board.gps.has_free_pulses = true;
        sea.board.gps.pulse_delay_s = 1 + seed % 4;
        sea.sky.wet_share = seed < 12 ? 0.3 : 0;
        sea.board.battery.brown_out_every = seed < 12 ? 0 : 80;
        trial_activate(2 * HOUR);
        mark_at_least("in sync", (double)count_of(claims_sync, 0), 100);
        mark_at_most("off the slots, us", worst_slot_error_us(claims_sync, 0), SLOT_TOLERANCE_US);
    }
}
