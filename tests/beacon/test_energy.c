/* How long the receiver runs, and how often the processor wakes. */
#include "../support/figures.h"

static void hide_leap_count(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->leap_seconds = 0;
}

static void lose_fix_for_3_hours(world_t *source, epoch_t *epoch)
{
    if (epoch->time_s > HOUR && epoch->time_s < 4 * HOUR + 8 * MINUTE) {
        epoch->has_fix = false;
        epoch->pulse_count = 0;
        receiver.ephemeris_s = source->cold_start_s;
    }
}

static double receiver_on_until(double until_s)
{
    const double before_s = world.usage.receiver_on_s;

    world_run(&world, until_s);
    return world.usage.receiver_on_s - before_s;
}

TEST(for_96_hours_every_burst_has_a_fresh_fix_on_a_small_budget)
{
    for (unsigned seed = 0; seed < 3; seed++) {
        bench_reset(seed == 0 ? MOB : SART, seed);
        world.crystal = (crystal_t){seed == 2 ? 16000000 : 32768, 0, 63.0 * seed - 70, 0};
        receiver.fix_after_s = 1;
        receiver.tamper = seed == 1 ? hide_leap_count : NULL;
        bench_activate(96 * HOUR);
        expect_rhythm();
        for (size_t i = 0; i < heard_count; i += 8) {
            EXPECT(heard[i].report.time_stamp < 60 && heard[i].state.sync_state == 0 &&
                   heard[i].indicator == AISSART_INDICATOR_ACTIVE_FIX);
            EXPECT_WITHIN(fmod(heard[i].time_s + 60 - heard[i].report.time_stamp, 60), 0, 7);
        }
        EXPECT_WITHIN(worst_error_us(3 * MINUTE, INFINITY), 0, 60);
        EXPECT_WITHIN(world.usage.receiver_on_s / world.now_s, 0, 0.12);
        EXPECT_WITHIN((double)world.usage.wake_ups / (96 * 60), 0, 30);
        EXPECT_WITHIN(world.usage.record_writes, 1, 200);
        EXPECT_WITHIN(bench_info().active_minutes, 96 * 60 - 10, 96 * 60 + 10);
    }
}

TEST(the_receiver_stays_on_until_the_leap_count_can_have_come)
{
    bench_reset(SART, 0);
    receiver.tamper = hide_leap_count;
    bench_activate(0);
    EXPECT_WITHIN(receiver_on_until(35 + 755), 35 + 755 - 1e-6, HOUR);
    EXPECT_WITHIN(receiver_on_until(HOUR), 0, 7 * MINUTE);
}

TEST(before_a_first_fix_the_search_is_that_of_3_7_1)
{
    bench_reset(SART, 0);
    receiver.lost_s = 0;
    bench_activate(0);
    EXPECT_WITHIN(receiver_on_until(HOUR), 30 * MINUTE, HOUR + 1);
    for (unsigned hour = 2; hour < 10; hour++) {
        EXPECT_WITHIN(receiver_on_until(hour * HOUR), 5 * MINUTE, 13 * MINUTE);
    }
    expect_rhythm();
}

TEST(after_a_loss_it_tries_before_every_burst_and_recovers_from_old_ephemeris)
{
    bench_reset(SART, 0);
    receiver.tamper = lose_fix_for_3_hours;
    bench_activate(HOUR + 2 * MINUTE);
    while (world.now_s < 4 * HOUR) {
        EXPECT_WITHIN(receiver_on_until(world.now_s + 66), 6, 66.001);
    }
    world_run(&world, 5 * HOUR);
    EXPECT_EQUAL(first_report_after(4 * HOUR)->report.time_stamp, 63);
    EXPECT(first_report_after(4 * HOUR + 13 * MINUTE)->state.sync_state == 0);
}

TEST(always_on_is_an_option)
{
    bench_reset(SART, 0);
    world.config.options = AISSART_BEACON_RECEIVER_ALWAYS_ON;
    bench_activate(0);
    EXPECT_WITHIN(receiver_on_until(2 * HOUR), 2 * HOUR - 1e-3, 2 * HOUR + 1e-3);
}

static void need_3_minutes_after_an_outage(world_t *source, epoch_t *epoch)
{
    static bool has_recovered;

    has_recovered = has_recovered || (epoch->time_s > 4 * HOUR &&
                                      epoch->time_s - source->receiver_on_since_s > 3 * MINUTE);
    epoch->has_fix = epoch->has_fix && (epoch->time_s < HOUR || has_recovered);
}

TEST(after_a_long_loss_a_slow_receiver_gets_the_time_that_it_needs)
{
    bench_reset(SART, 0);
    receiver.tamper = need_3_minutes_after_an_outage;
    bench_activate(5 * HOUR);
    EXPECT(first_report_after(4 * HOUR + 35 * MINUTE)->report.time_stamp < 60);
}

/* EN 303 098 4.1.0. */
TEST(a_test_fails_once_the_spare_share_of_the_battery_is_used_until_it_is_replaced)
{
    for (unsigned percent = 0; percent <= 20; percent += 20) {
        const unsigned spare_minutes = percent == 0 ? 100 : 200;
        bench_reset(MOB, 0);
        world.config.battery_life_minutes = 1000;
        world.config.battery_spare_percent = (uint16_t)percent;
        bench_activate((spare_minutes - 18) * MINUTE);
        aissart_beacon_deactivate(&world.beacon);
        for (unsigned test = 1; test <= 4; test++) {
            bench_test();
            EXPECT_EQUAL(world.indicator, test < 4 ? AISSART_INDICATOR_TEST_PASSED
                                                   : AISSART_INDICATOR_TEST_FAILED_BATTERY);
            bench_boot();
        }
        EXPECT_EQUAL(aissart_beacon_store_new_battery(&world.beacon), AISSART_OK);
        bench_boot();
        bench_test();
        EXPECT(world.indicator == AISSART_INDICATOR_TEST_PASSED && bench_info().has_been_activated);
    }
}

static void fix_every_fifth_second(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->has_fix = epoch->has_fix && epoch->utc_second % 5 == 0;
}

TEST(a_receiver_with_a_slow_rate_is_not_left_on_for_orbits_that_it_has)
{
    bench_reset(SART, 0);
    receiver.tamper = fix_every_fifth_second;
    bench_activate(15 * MINUTE);
    EXPECT_WITHIN(receiver_on_until(6 * HOUR) / (6 * HOUR), 0, 0.15);
    EXPECT_WITHIN(percent_of_reports(is_fresh, MINUTE), 97, 100);
}

static void hide_leap_count_and_break_the_view(world_t *source, epoch_t *epoch)
{
    hide_leap_count(source, epoch);
    epoch->has_fix = epoch->has_fix && fmod(epoch->time_s, 10 * MINUTE) < 10 * MINUTE - 3;
}

TEST(a_leap_count_that_a_wave_may_have_hidden_is_awaited_for_an_hour)
{
    bench_reset(SART, 0);
    receiver.tamper = hide_leap_count_and_break_the_view;
    bench_activate(0);
    EXPECT_WITHIN(receiver_on_until(58 * MINUTE), 58 * MINUTE - 1e-6, HOUR);
    EXPECT_WITHIN(receiver_on_until(2 * HOUR), 0, 10 * MINUTE);
}

static void take_20_s_once(world_t *source, epoch_t *epoch)
{
    const bool is_slow = epoch->time_s > HOUR / 2 && epoch->time_s < HOUR / 2 + 2 * MINUTE;

    epoch->has_fix =
        epoch->has_fix && (!is_slow || epoch->time_s - source->receiver_on_since_s > 20);
}

TEST(a_slow_waking_brings_the_next_forward_and_is_then_forgotten)
{
    bench_reset(SART, 0);
    receiver.tamper = take_20_s_once;
    bench_activate(HOUR / 2 + 2 * MINUTE);
    /* Woken 30 s ahead, it stays on until 16 s are left. */
    EXPECT_WITHIN(receiver_on_until(world.now_s + MINUTE), 10, 25);
    world_run(&world, HOUR);
    EXPECT_WITHIN(receiver_on_until(HOUR + 10 * MINUTE), 10 * 3, 10 * 5);
}

static void stop_pulses_after_20_minutes(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_count = epoch->time_s < 20 * MINUTE ? epoch->pulse_count : 0;
}

TEST(pulses_that_have_died_are_not_awaited_for_ever)
{
    bench_reset(SART, 0);
    receiver.tamper = stop_pulses_after_20_minutes;
    bench_activate(2 * HOUR);
    EXPECT_WITHIN(receiver_on_until(6 * HOUR) / (4 * HOUR), 0, 0.1);
}
