/* Starting, testing and stopping, where the standards leave the behaviour open. */
#include "../support/bench.h"

static uint32_t constant_entropy(void *board)
{
    (void)board;
    return 0;
}

static bool refuse(void *board, const aissart_transmission_t *transmission)
{
    (void)board;
    (void)transmission;
    return false;
}

static void drop_pulses(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_count = 0;
}

static void drop_course(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->cog_degrees = NAN;
}

TEST(a_thousand_consecutive_units_without_entropy_spread_as_chance_would)
{
    unsigned first_slots[57] = {0};
    unsigned increments[41] = {0};
    unsigned steps[57] = {0};
    unsigned taken[2250] = {0};
    unsigned collisions = 0;
    double previous_s = 0;

    for (uint32_t unit = 0; unit < 1000; unit++) {
        bench_reset(970000000 + unit, 0);
        world.hal.read_entropy = constant_entropy;
        world.source = NULL;
        bench_activate(9 * MINUTE);
        first_slots[(size_t)(heard[0].time_s - 2 + SLOT / 4)]++;
        steps[(size_t)fmod(heard[0].time_s - previous_s + 57, 57)]++;
        increments[(heard[56].state.slot_offset - 2025) / 11]++;
        collisions += taken[heard[0].utc_slot % 2250]++;
        previous_s = heard[0].time_s;
    }
    EXPECT_WITHIN(test_unevenness(first_slots, 57), -3, 3);
    EXPECT_WITHIN(test_unevenness(steps, 57), -3, 3);
    EXPECT_WITHIN(test_unevenness(increments, 41), -3, 3);
    /* 499,500 pairs in 2,137 slots: 234, with a deviation of 15. */
    EXPECT_WITHIN(collisions, 234 - 46, 234 + 46);
}

TEST(a_mob_starts_within_15_s_of_its_fix_or_shortly_before_60_s)
{
    for (unsigned fix_s = 3; fix_s < 90; fix_s++) {
        bench_reset(MOB, fix_s);
        receiver.fix_after_s = fix_s;
        bench_activate(3 * MINUTE);
        EXPECT_WITHIN(heard[0].time_s, fmin(fix_s, 55), fmin(fix_s + 15, 60));
        EXPECT(fix_s > 54 || (heard[0].report.time_stamp < 60 && heard[0].state.sync_state == 0));
        expect_rhythm();
    }
}

TEST(the_early_burst_of_a_mob_comes_after_10_to_30_s)
{
    for (unsigned seed = 0; seed < 100; seed++) {
        bench_reset(MOB, seed);
        world.config.options = AISSART_BEACON_EARLY_BURST;
        receiver.fix_after_s = seed % 2 == 0 ? 35 : HOUR;
        bench_activate(3 * MINUTE);
        EXPECT_WITHIN(heard[0].time_s, 10, 30);
        EXPECT(heard[0].report.latitude == AISSART_LATITUDE_UNKNOWN &&
               heard[0].state.sync_state == 3);
        /* It is an extra one, after which the cycle is as it would have been. */
        EXPECT_WITHIN(heard[7].time_s - heard[0].time_s, 14 - SLOT, 14 + SLOT);
        heard_count -= 8;
        memmove(heard, &heard[8], heard_count * sizeof heard[0]);
        EXPECT_WITHIN(heard[0].time_s, seed % 2 == 0 ? 35 : 55, 60);
        expect_rhythm();
    }
}

TEST(a_mob_draws_its_first_channel_unless_it_is_given_one)
{
    static const struct {
        uint32_t options;
        double least_on_b;
        double most_on_b;
    } cases[] = {
        {0, 35, 65}, {AISSART_BEACON_START_ON_A, 0, 0}, {AISSART_BEACON_START_ON_B, 100, 100}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        unsigned on_b = 0;
        for (uint32_t unit = 0; unit < 100; unit++) {
            bench_reset(MOB + unit, 0);
            world.hal.read_entropy = NULL;
            world.config.options = cases[i].options;
            bench_activate(MINUTE);
            on_b += heard[0].channel;
        }
        EXPECT_WITHIN(on_b, cases[i].least_on_b, cases[i].most_on_b);
    }
}

TEST(a_first_fix_in_mid_burst_goes_out_at_once_and_on_its_slot)
{
    bench_reset(SART, 1);
    bench_activate(MINUTE);
    const double fix_s = ceil(heard[0].time_s) + 2;
    bench_reset(SART, 1);
    receiver.fix_after_s = fix_s;
    bench_activate(2 * MINUTE);
    EXPECT_EQUAL(heard[0].report.time_stamp, 63);
    EXPECT(heard[2].report.time_stamp < 60 && heard[2].state.sync_state == 0 &&
           fabs(heard[2].error_us) < 312);
}

TEST(fixes_without_pulses_give_the_live_position_with_sync_state_3)
{
    bench_reset(SART, 0);
    receiver.tamper = drop_pulses;
    bench_activate(2 * HOUR);
    expect_rhythm();
    for (const heard_t *packet = first_report_after(40); packet < &heard[heard_count]; packet++) {
        EXPECT(packet->header.type == 14 ||
               (packet->report.time_stamp < 60 && packet->state.sync_state == 3));
    }
    EXPECT(heard[48].state.utc_hour == 12 &&
           heard[48].state.utc_minute == heard[48].utc_slot / 2250 % 60);
    world.usage.receiver_on_s = 0;
    world_run(&world, 4 * HOUR);
    EXPECT_WITHIN(world.usage.receiver_on_s / (2 * HOUR), 0, 0.125);
}

TEST(a_test_on_the_quay_does_not_wait_for_a_course)
{
    bench_reset(MOB, 0);
    receiver.tamper = drop_course;
    bench_boot();
    bench_test();
    EXPECT(heard_count == 8 && heard[1].time_s < 45 && heard[1].report.cog_decidegrees == 3600);
}

static double first_speed_s;

static void delay_speed(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->sog_knots = epoch->time_s < first_speed_s ? NAN : 1.5;
}

TEST(a_test_waits_15_s_for_a_speed_and_then_goes_on_without)
{
    for (unsigned run = 0; run < 4; run++) {
        const bool has_speed = run < 2;
        bench_reset(run % 2 == 0 ? SART : MOB, run);
        receiver.tamper = delay_speed;
        first_speed_s = has_speed ? 35 + 12 : HOUR;
        bench_boot();
        bench_test();
        EXPECT(heard_count == 8 && world.indicator == AISSART_INDICATOR_TEST_PASSED);
        EXPECT_EQUAL(heard[1].report.sog_deciknots, has_speed ? 15 : 1023);
        EXPECT_WITHIN(heard[0].time_s - fmin(first_speed_s, 35 + 15), 0, 5);
    }
}

TEST(a_test_tells_its_faults_apart_and_shows_them_for_10_s)
{
    static const struct {
        uint32_t mmsi;
        unsigned fault;
        aissart_indicator_t shown;
        size_t packets;
    } cases[] = {{SART, 0, AISSART_INDICATOR_TEST_PASSED, 8},
                 {SART, AISSART_FAULT_BATTERY, AISSART_INDICATOR_TEST_FAILED_BATTERY, 8},
                 {SART, AISSART_FAULT_TRANSMITTER, AISSART_INDICATOR_TEST_FAILED_TRANSMITTER, 0},
                 {SART, AISSART_FAULT_NO_PULSE, AISSART_INDICATOR_TEST_FAILED_GNSS, 8},
                 {MOB, AISSART_FAULT_NO_PULSE, AISSART_INDICATOR_TEST_FAILED_GNSS, 0}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bench_reset(cases[i].mmsi, 0);
        world.config.battery_low_mv = cases[i].fault == AISSART_FAULT_BATTERY ? 6001 : 6000;
        world.hal.transmit =
            cases[i].fault == AISSART_FAULT_TRANSMITTER ? refuse : sound_hal.transmit;
        receiver.tamper = cases[i].fault == AISSART_FAULT_NO_PULSE ? drop_pulses : NULL;
        bench_boot();
        bench_test();
        const double end_s = world.now_s;
        EXPECT(bench_info().faults == cases[i].fault && world.indicator == cases[i].shown &&
               !world.is_receiver_on);
        EXPECT_EQUAL(heard_count, cases[i].packets);
        world_run(&world, INFINITY);
        EXPECT_WITHIN(world.now_s - end_s, 9, 10);
        EXPECT_EQUAL(world.indicator, AISSART_INDICATOR_OFF);
    }
}

TEST(distress_wins_over_a_test_and_refuses_one)
{
    for (unsigned second = 1; second < 55; second += 3) {
        bench_reset(SART, second);
        bench_boot();
        aissart_beacon_start_test(&world.beacon);
        world_run(&world, second);
        heard_count = 0;
        EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_OK);
        EXPECT_EQUAL(aissart_beacon_start_test(&world.beacon), AISSART_ERROR_BUSY);
        world_run(&world, second + MINUTE);
        EXPECT(heard_count > 0 && heard[0].report.nav_status == 14 && world.cold_start_s == second);
    }
}

TEST(activating_again_changes_nothing)
{
    bench_reset(SART, 0);
    bench_activate(1);
    while (world.now_s < 10 * MINUTE) {
        aissart_beacon_activate(&world.beacon);
        world_run(&world, world.now_s + 7);
    }
    expect_rhythm();
}

TEST(deactivation_cancels_even_an_armed_packet_and_then_sleeps_for_good)
{
    bench_reset(SART, 0);
    bench_activate(3 * MINUTE);
    while (!world.is_armed) {
        world_run(&world, world.now_s + 0.01);
    }
    const size_t before = heard_count;
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, world.now_s + 1);
    EXPECT(world.indicator == AISSART_INDICATOR_DEACTIVATED && !world.is_receiver_on);
    world_run(&world, INFINITY);
    EXPECT(heard_count == before && world.indicator == AISSART_INDICATOR_OFF);
    aissart_beacon_deactivate(&world.beacon);
    EXPECT_EQUAL(aissart_beacon_poll(&world.beacon), AISSART_WAIT_FOREVER);
}

TEST(a_new_distress_never_sends_an_old_position)
{
    bench_reset(SART, 0);
    bench_activate(3 * MINUTE);
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, 5 * HOUR);
    receiver.lost_s = 0;
    heard_count = 0;
    aissart_beacon_activate(&world.beacon);
    world_run(&world, 5 * HOUR + MINUTE);
    EXPECT(heard_count > 0 && heard[0].report.latitude == AISSART_LATITUDE_UNKNOWN);
}

TEST(the_texts_can_be_replaced)
{
    bench_reset(SART, 0);
    world.config.active_text = "SART ACTIVE 1234";
    world.config.test_text = "X";
    bench_boot();
    bench_test();
    bench_activate(5 * MINUTE);
    ck_assert_str_eq(heard[0].text, "X");
    ck_assert_str_eq(heard[12].text, "SART ACTIVE 1234");
}

TEST(two_callbacks_are_enough)
{
    bench_reset(SART, 0);
    world.hal = (aissart_hal_t){.size = sizeof world.hal,
                                .read_ticks = sound_hal.read_ticks,
                                .transmit = sound_hal.transmit};
    world.is_receiver_on = true;
    bench_activate(HOUR);
    expect_rhythm();
    EXPECT_WITHIN(worst_error_us(3 * MINUTE, HOUR), 0, 60);
    EXPECT_EQUAL(bench_info().faults, 0);
}

/* Returns a bit for each 125 ms of the 4 s. */
static uint32_t pattern_of(aissart_indicator_t state)
{
    aissart_indicator_step_t step = {0, false};
    uint32_t pattern = 0;
    uint32_t change_ms = 0;

    for (uint32_t ms = 0; ms < 8000; ms += 25) {
        const bool was_lit = step.lit;
        EXPECT_EQUAL(aissart_indicator_flash(state, ms, &step), AISSART_OK);
        EXPECT(ms == 0 || (step.lit != was_lit) == (ms == change_ms));
        change_ms = step.duration_ms > 0 ? ms + step.duration_ms : 0;
        pattern |= (uint32_t)step.lit << ms / 125 % 32;
    }
    return pattern;
}

TEST(each_indicator_state_has_its_own_flash_pattern)
{
    aissart_indicator_step_t step;

    for (int state = 1; state <= AISSART_INDICATOR_DEACTIVATED; state++) {
        for (int other = 0; other < state; other++) {
            EXPECT(pattern_of((aissart_indicator_t)state) !=
                   pattern_of((aissart_indicator_t)other));
        }
    }
    EXPECT_EQUAL(aissart_indicator_flash((aissart_indicator_t)12, 0, &step), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_indicator_flash(AISSART_INDICATOR_OFF, 0, NULL), AISSART_ERROR_NULL);
}

static void give_one_stray_pulse(world_t *source, epoch_t *epoch)
{
    (void)source;
    epoch->pulse_count = epoch->time_s == 36 ? 1 : 0;
    epoch->pulse_delays_s[0] = 0.02;
}

TEST(one_stray_pulse_on_a_dead_line_is_neither_sync_nor_a_passed_test)
{
    bench_reset(MOB, 0);
    receiver.tamper = give_one_stray_pulse;
    bench_boot();
    bench_test();
    EXPECT(heard_count == 0 && bench_info().faults == AISSART_FAULT_NO_PULSE);
}
