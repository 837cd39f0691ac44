#include "../support/bench.h"

#define ARM AISSART_SWITCH_ARM
#define PULL AISSART_SWITCH_ACTIVATE
#define WATER AISSART_SWITCH_WATER
#define BUTTON AISSART_SWITCH_TEST

/* Returns the mode after holding the switches for a time. */
static unsigned hold(unsigned switches, double seconds)
{
    EXPECT_EQUAL(aissart_beacon_set_switches(&world.beacon, switches), AISSART_OK);
    world_run(&world, world.now_s + seconds);
    return bench_info().mode;
}

static void set_up(uint32_t tick_hz, uint16_t water_delay_ms)
{
    bench_reset(SART, 0);
    world.crystal.tick_hz = tick_hz;
    world.config.water_delay_ms = water_delay_ms;
    bench_boot();
}

TEST(one_action_alone_does_nothing_and_the_beacon_sleeps_on)
{
    static const unsigned alone[] = {ARM, PULL, WATER, PULL | WATER, 0};

    set_up(32768, 0);
    for (size_t i = 0; i < COUNT_OF(alone); i++) {
        EXPECT_EQUAL(hold(alone[i], HOUR), AISSART_MODE_OFF);
        EXPECT(isinf(world.wake_s));
    }
}

TEST(two_actions_activate_in_either_order_and_only_disarming_stops_it)
{
    for (unsigned first = ARM; first <= PULL; first++) {
        set_up(16000000, 0);
        hold(first, 1000);
        EXPECT_EQUAL(hold(ARM | PULL, 0.09), AISSART_MODE_OFF);
        EXPECT_EQUAL(hold(ARM | PULL, 0.02), AISSART_MODE_ACTIVE);
        EXPECT_EQUAL(hold(ARM | BUTTON, 100), AISSART_MODE_ACTIVE);
        EXPECT_EQUAL(hold(0, 0.9), AISSART_MODE_ACTIVE);
        EXPECT_EQUAL(hold(ARM, 1), AISSART_MODE_ACTIVE);
        EXPECT_EQUAL(hold(0, 1.1), AISSART_MODE_OFF);
        EXPECT_EQUAL(world.indicator, AISSART_INDICATOR_DEACTIVATED);
    }
}

TEST(bounce_and_splashes_never_add_up)
{
    set_up(32768, 0);
    for (int i = 0; i < 500; i++) {
        hold(ARM | PULL | BUTTON, 0.03);
        EXPECT_EQUAL(hold(ARM, 0.02), AISSART_MODE_OFF);
    }
    for (int i = 0; i < 500; i++) {
        hold(ARM | WATER, 0.9);
        EXPECT_EQUAL(hold(ARM, 0.3), AISSART_MODE_OFF);
    }
}

TEST(a_wave_now_and_then_dries_off_and_the_beacon_sleeps_again)
{
    set_up(16000000, 0);
    for (int i = 0; i < 50; i++) {
        hold(ARM | WATER, 2.5);
        /* As long as the counter takes to wrap. */
        EXPECT_EQUAL(hold(ARM, i % 2 == 0 ? 8 : 268.5), AISSART_MODE_OFF);
        EXPECT(i % 2 == 0 || isinf(world.wake_s));
    }
}

TEST(chop_does_not_activate_a_unit_that_is_not_armed)
{
    set_up(32768, 0);
    for (int i = 0; i < 50; i++) {
        hold(WATER, 2);
        EXPECT_EQUAL(hold(0, 1), AISSART_MODE_OFF);
    }
}

TEST(immersion_activates_after_its_delay_even_among_waves)
{
    set_up(16000000, 60000);
    EXPECT_EQUAL(hold(ARM | WATER, 59.9), AISSART_MODE_OFF);
    EXPECT_EQUAL(hold(ARM | WATER, 0.2), AISSART_MODE_ACTIVE);
    EXPECT_EQUAL(hold(ARM, HOUR), AISSART_MODE_ACTIVE);
    set_up(32768, 0);
    hold(ARM | WATER, 2);
    hold(ARM, 0.1);
    EXPECT_EQUAL(hold(ARM | WATER, 1.3), AISSART_MODE_OFF);
    EXPECT_EQUAL(hold(ARM | WATER, 0.2), AISSART_MODE_ACTIVE);
}

TEST(a_stuck_test_button_runs_one_test_and_cannot_block_a_distress)
{
    set_up(32768, 0);
    EXPECT_EQUAL(hold(BUTTON, 1), AISSART_MODE_TEST);
    EXPECT_EQUAL(hold(BUTTON, HOUR), AISSART_MODE_OFF);
    EXPECT_EQUAL(heard_count, 8);
    hold(ARM, 1);
    EXPECT_EQUAL(hold(BUTTON, 2), AISSART_MODE_TEST);
    EXPECT_EQUAL(hold(BUTTON | ARM | PULL, 1), AISSART_MODE_ACTIVE);
}

TEST(a_board_without_an_arming_switch_is_never_disarmed)
{
    set_up(32768, 0);
    aissart_beacon_activate(&world.beacon);
    EXPECT_EQUAL(hold(0, HOUR), AISSART_MODE_ACTIVE);
}

TEST(disarming_still_works_across_a_reset)
{
    for (unsigned switches = 0; switches <= ARM; switches++) {
        set_up(32768, 0);
        hold(ARM | PULL, 100);
        hold(switches, 0.5);
        bench_boot();
        EXPECT_EQUAL(aissart_beacon_resume(&world.beacon), AISSART_OK);
        EXPECT_EQUAL(hold(switches, 1.05),
                     switches == ARM ? AISSART_MODE_ACTIVE : AISSART_MODE_OFF);
    }
}

/* IEC 61097-14 4.1.7. */
TEST(a_second_press_ends_a_test_whether_it_waits_or_transmits_and_a_third_starts_one)
{
    for (unsigned second = 1; second < 50; second++) {
        set_up(32768, 0);
        hold(BUTTON, 0.5);
        EXPECT_EQUAL(hold(0, second), AISSART_MODE_TEST);
        EXPECT_EQUAL(hold(BUTTON, 0.11), AISSART_MODE_OFF);
        EXPECT(world.indicator == AISSART_INDICATOR_DEACTIVATED && !world.is_receiver_on);
        const size_t before = heard_count;
        EXPECT_EQUAL(hold(0, HOUR), AISSART_MODE_OFF);
        EXPECT_EQUAL(heard_count, before);
        EXPECT_EQUAL(hold(BUTTON, 0.11), AISSART_MODE_TEST);
    }
}
