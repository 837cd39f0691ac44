/* What the beacon tells a second transmitter, against what it then does. */
#include "../support/bench.h"

static aissart_beacon_situation_t told;
static bool has_radio;
static unsigned takings;

static aissart_beacon_situation_t situation(void)
{
    aissart_beacon_situation_t result = {.size = sizeof result};

    EXPECT_EQUAL(aissart_beacon_get_situation(&world.beacon, &result), AISSART_OK);
    return result;
}

static double free_s(const aissart_beacon_situation_t *of)
{
    return (int32_t)(of->radio_tick - world_tick_at(&world, world.now_s)) / 32768.0;
}

static bool take_radio(void *board, const aissart_transmission_t *transmission)
{
    EXPECT(told.wants_radio);
    EXPECT_WITHIN(free_s(&told), -1, SLOT / 2);
    has_radio = true;
    takings++;
    return sound_hal.transmit(board, transmission);
}

static void leave_radio(void *board)
{
    has_radio = false;
    sound_hal.radio_off(board);
}

static void watch(double until_s)
{
    while (world.now_s < until_s) {
        world_poll(&world);
        told = situation();
        EXPECT(!has_radio || (told.wants_radio && free_s(&told) <= 0));
        world_run(&world, world.now_s + 0.01);
    }
}

TEST(the_radio_is_never_taken_before_the_time_that_was_told)
{
    for (unsigned seed = 0; seed < 12; seed++) {
        bench_reset(MOB, seed);
        world.config.lead_us = seed % 2 == 0 ? 0 : 500000;
        world.hal.transmit = take_radio;
        world.hal.radio_off = leave_radio;
        bench_boot();
        aissart_beacon_activate(&world.beacon);
        watch(2 * MINUTE);
        EXPECT(!situation().has_just_resumed);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        watch(3 * MINUTE);
        EXPECT(situation().has_just_resumed);
    }
    EXPECT_WITHIN(takings, 12 * 20, 12 * 40);
}

TEST(the_newest_fix_is_told_with_its_time_and_age)
{
    bench_reset(MOB, 1);
    receiver.latitude = -33.5;
    receiver.longitude = 151.25;
    receiver.lost_s = 40.5;
    bench_activate(30);
    EXPECT(!situation().has_position);
    world_run(&world, HOUR);
    told = situation();
    EXPECT(told.has_position && told.mode == AISSART_MODE_ACTIVE && told.mmsi == MOB);
    EXPECT_EQUAL(told.latitude, -33.5 * 600000);
    EXPECT_EQUAL(told.longitude, 151.25 * 600000);
    EXPECT_EQUAL(told.utc_ms, (12 * HOUR + 40) * 1000);
    EXPECT_WITHIN(told.fix_age_s, HOUR - 40 - MINUTE, HOUR - 40);
}

static bool fail_to_read(void *board, uint8_t copy, uint8_t *bytes)
{
    return sound_hal.read_record(board, copy, bytes) && world.now_s > 10;
}

TEST(a_beacon_at_rest_says_whether_it_may_yet_be_in_distress)
{
    bench_reset(MOB, 1);
    world.hal.read_record = fail_to_read;
    bench_boot();
    world_run(&world, 5);
    EXPECT(situation().is_undecided);
    world_run(&world, 15);
    told = situation();
    EXPECT(!told.is_undecided && !told.wants_radio && !told.holds_writes);
    aissart_beacon_set_switches(&world.beacon, AISSART_SWITCH_ARM | AISSART_SWITCH_WATER);
    world_run(&world, 17);
    EXPECT(situation().is_undecided);
    world_run(&world, 19);
    EXPECT(!situation().is_undecided && situation().mode == AISSART_MODE_ACTIVE);
}

TEST(after_a_reset_it_tells_of_a_hold_for_just_as_long_as_it_does_not_write)
{
    unsigned long_holds = 0;

    for (unsigned seed = 0; seed < 40; seed++) {
        bench_reset(MOB, seed);
        bench_activate(2 * MINUTE);
        EXPECT(!situation().holds_writes);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        const unsigned long writes = world.usage.record_writes;

        EXPECT(situation().holds_writes);
        world_run(&world, 3 * MINUTE);
        EXPECT_EQUAL(situation().holds_writes, world.usage.record_writes == writes);
        long_holds += situation().holds_writes;
        world_run(&world, 7 * MINUTE);
        EXPECT(!situation().holds_writes && world.usage.record_writes > writes);
    }
    EXPECT(long_holds > 0);
}

TEST(distresses_are_numbered_from_1_and_a_reset_keeps_the_number)
{
    bench_reset(MOB, 1);
    bench_boot();
    EXPECT_EQUAL(situation().distress_number, 0);
    for (unsigned i = 0; i < 70; i++) {
        aissart_beacon_activate(&world.beacon);
        world_run(&world, world.now_s + 2 * MINUTE);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        aissart_beacon_deactivate(&world.beacon);
        EXPECT_EQUAL(situation().distress_number, i % 32 + 1);
    }
}

TEST(bad_arguments_are_refused)
{
    static const aissart_beacon_t blank;

    bench_reset(MOB, 1);
    bench_boot();
    told.size = 8;
    EXPECT_EQUAL(aissart_beacon_get_situation(&world.beacon, &told), AISSART_ERROR_STRUCT_SIZE);
    EXPECT_EQUAL(aissart_beacon_get_situation(&world.beacon, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_get_situation(&blank, &told), AISSART_ERROR_UNINITIALISED);
}
