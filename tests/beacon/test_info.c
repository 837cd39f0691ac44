/* What a beacon tells the porter. */
#include "../support/trial.h"

TEST(a_wrong_baud_rate_and_a_covered_antenna_look_different)
{
    bench_reset(SART, 0);
    world.source = NULL;
    bench_activate(1);
    for (unsigned i = 0; i < 20000; i++) {
        const uint8_t noise = (uint8_t)test_random(256);
        aissart_beacon_feed_nmea(&world.beacon, &noise, 1);
    }
    aissart_beacon_info_t info = bench_info();
    EXPECT(info.good_sentences == 0 && info.damaged_sentences > 20);

    bench_reset(SART, 0);
    receiver.lost_s = 0;
    bench_activate(100);
    info = bench_info();
    EXPECT(info.good_sentences == 3 * 100 && info.damaged_sentences == 0 && info.pulses == 0);
    EXPECT_EQUAL(info.fix_age_s, AISSART_NO_FIX_AGE);
}

TEST(the_counts_outlast_a_test_and_begin_again_with_the_next)
{
    bench_reset(SART, 0);
    bench_boot();
    for (unsigned test = 0; test < 2; test++) {
        const double start_s = world.now_s;
        bench_test();
        const double length_s = world.now_s - start_s;
        EXPECT_WITHIN(bench_info().good_sentences, 3 * (length_s - 2), 3 * length_s);
        EXPECT_WITHIN(bench_info().pulses, length_s - 36, length_s - 33);
    }
}

TEST(a_sentence_that_sleep_cuts_short_is_no_damage)
{
    const char *line = nmea_line("GPRMC,,V,,,,,,,,,,N");

    bench_reset(SART, 0);
    world.source = NULL;
    bench_activate(1);
    while (world.is_receiver_on) {
        aissart_beacon_feed_nmea(&world.beacon, line + 10, strlen(line) - 10);
        aissart_beacon_feed_nmea(&world.beacon, line, 10);
        world_run(&world, world.now_s + 1);
    }
    while (!world.is_receiver_on) {
        world_run(&world, world.now_s + 1);
    }
    aissart_beacon_feed_nmea(&world.beacon, line, strlen(line));
    EXPECT(bench_info().good_sentences > 1000 && bench_info().damaged_sentences == 0);
}

TEST(it_tells_the_age_of_the_fix_and_the_error_of_the_crystal)
{
    static const uint32_t rates_hz[] = {32768, 16000000};

    for (int ppm = -90; ppm <= 90; ppm += 30) {
        bench_reset(SART, 0);
        world.crystal = (crystal_t){rates_hz[abs(ppm) / 30 % 2], 0, ppm, 0};
        receiver.lost_s = 10 * MINUTE;
        bench_activate(5 * MINUTE + 0.9);
        EXPECT_EQUAL(bench_info().fix_age_s, 0);
        world_run(&world, 30 * MINUTE);
        aissart_beacon_poll(&world.beacon);
        EXPECT_WITHIN(bench_info().fix_age_s, 20 * MINUTE, 20 * MINUTE + 1);
        EXPECT_EQUAL(bench_info().clock_ppm, ppm);
    }
}

TEST(it_tells_when_the_next_packet_starts_also_once_the_radio_has_it)
{
    bench_reset(SART, 0);
    world.source = NULL;
    world.config.lead_us = 500000;
    bench_boot();
    EXPECT(!bench_info().has_next_packet);
    aissart_beacon_activate(&world.beacon);
    for (size_t count = 0; count < 20; count++) {
        world_run(&world, world.now_s + SLOT);
        const uint32_t tick = bench_info().next_packet_tick;
        while (heard_count == count) {
            EXPECT(bench_info().has_next_packet && bench_info().next_packet_tick == tick);
            world_run(&world, world.now_s + 0.1);
        }
        EXPECT_EQUAL(tick, world_tick_at(&world, heard[count].time_s));
    }
    aissart_beacon_deactivate(&world.beacon);
    EXPECT(!bench_info().has_next_packet);
}

TEST(it_counts_resets_until_it_has_run_for_8_minutes)
{
    bench_reset(SART, 0);
    bench_activate(MINUTE);
    for (unsigned resets = 1; resets <= 5; resets++) {
        bench_boot();
        aissart_beacon_resume(&world.beacon);
        world_run(&world, world.now_s + 7 * MINUTE);
        EXPECT_EQUAL(bench_info().resets_in_a_row, resets);
        EXPECT(world.records[0][26] == resets || world.records[1][26] == resets);
    }
    world_run(&world, world.now_s + 2 * MINUTE);
    EXPECT_EQUAL(bench_info().resets_in_a_row, 0);
    bench_boot();
    aissart_beacon_resume(&world.beacon);
    EXPECT_EQUAL(bench_info().resets_in_a_row, 1);
}

TEST(it_tells_whether_the_power_may_be_cut)
{
    trial_begin(SART, 0);
    trial_activate(MINUTE);
    EXPECT(bench_info().record_written);
    sea.board.flash.health[0] = sea.board.flash.health[1] = COPY_REFUSES_WRITES;
    aissart_beacon_deactivate(&world.beacon);
    EXPECT(!bench_info().record_written);
    world_run(&world, 2 * MINUTE);
    EXPECT(!bench_info().record_written);
    sea.board.flash.health[1] = COPY_SOUND;
    world_run(&world, 10 * MINUTE);
    EXPECT(bench_info().record_written);
}

TEST(a_record_that_cannot_be_read_does_not_count_as_written)
{
    trial_begin(SART, 0);
    trial_activate(MINUTE);
    sea.board.flash.health[0] = sea.board.flash.health[1] = COPY_UNREADABLE;
    board_reset(&sea.board);
    world_run(&world, MINUTE + 5);
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, MINUTE + 10);
    EXPECT(!bench_info().record_written);
    sea.board.flash.health[0] = sea.board.flash.health[1] = COPY_SOUND;
    world_run(&world, MINUTE + 15);
    EXPECT(bench_info().record_written);
}
