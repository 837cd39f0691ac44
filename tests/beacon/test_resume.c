/* What a beacon sends and writes after a reset. */
#include "../support/bench.h"

TEST(a_watchdog_that_bites_again_and_again_neither_silences_a_beacon_nor_wears_its_memory)
{
    static const double periods_s[] = {4, 7, 15, 30, 45};

    for (unsigned seed = 0; seed < 100; seed++) {
        const double period_s = periods_s[seed % COUNT_OF(periods_s)];
        double last_s = 0;
        test_case("every %g s, seed %u", period_s, seed);
        bench_reset(SART, seed);
        bench_activate(MINUTE);
        while (world.now_s < HOUR) {
            last_s = heard_count > 0 ? heard[heard_count - 1].time_s : last_s;
            reset_processor();
            world_run(&world, world.now_s + period_s);
            EXPECT_WITHIN((heard_count > 0 ? heard[0].time_s : world.now_s) - last_s, 0, 66);
        }
        EXPECT_WITHIN(world.usage.record_writes, 3, 30);
    }
}

TEST(resets_that_leave_no_time_for_a_write_and_a_packet_still_let_packets_out)
{
    for (unsigned seed = 0; seed < 40; seed++) {
        const double period_s = seed % 2 == 0 ? 1.8 : 2.3;
        double last_s = MINUTE;
        test_case("every %g s, seed %u", period_s, seed);
        bench_reset(SART, seed);
        world.config.lead_us = 500000;
        world.config.min_lead_us = 250000;
        bench_activate(MINUTE);
        while (world.now_s < HOUR) {
            reset_processor();
            world_run(&world, world.now_s + period_s);
            last_s = heard_count > 0 ? heard[0].time_s : last_s;
            EXPECT_WITHIN(world.now_s - last_s, 0, 66);
            EXPECT_EQUAL(bench_info().skipped, 0);
        }
    }
}

TEST(a_distress_that_begins_some_time_after_a_reset_is_stored_at_once)
{
    for (unsigned seed = 0; seed < 20; seed++) {
        bench_reset(SART, seed);
        EXPECT_EQUAL(reset_processor(), AISSART_NONE);
        world_run(&world, seed % 2 == 0 ? 5 : 24 * HOUR);
        aissart_beacon_activate(&world.beacon);
        aissart_beacon_poll(&world.beacon);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
    }
}

TEST(a_fix_straight_after_a_reset_is_not_written_before_writes_are_known_to_be_safe)
{
    const aissart_fix_t fix = {sizeof fix, 0, 600000, 600000, 43200000, 12, 2715, 0, 0};

    bench_reset(SART, 0);
    bench_activate(MINUTE);
    const unsigned long writes = world.usage.record_writes;
    reset_processor();
    EXPECT_EQUAL(aissart_beacon_feed_fix(&world.beacon, &fix), AISSART_OK);
    world_run(&world, MINUTE + 1);
    EXPECT_EQUAL(world.usage.record_writes, writes);
}
