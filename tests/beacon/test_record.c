/* The stored record: its bytes, its promises, and power cuts. */
#include "../support/bench.h"

#include <setjmp.h>

/* The example of doc/record.md, whose CRC is zlib's. Every later release must read it. */
static const uint8_t golden_image[AISSART_RECORD_SIZE] = {
    0x01, 0x07, 0x03, 0x12, 0xD2, 0x8F, 0xEF, 0x39, 0xA8, 0x7E, 0x04, 0x02, 0xB0, 0xEB, 0xCD, 0xFF,
    0x0C, 0x00, 0x9B, 0x0A, 0xD0, 0x02, 0x05, 0x00, 0x2C, 0x01, 0x00, 0x00, 0x76, 0x71, 0xB4, 0x05};

static jmp_buf power_cut;
static long bytes_until_cut;
static bool erases_first;

static bool write_until_cut(void *board, uint8_t copy, const uint8_t *bytes)
{
    for (size_t i = erases_first ? 0 : AISSART_RECORD_SIZE; i < 2 * (size_t)AISSART_RECORD_SIZE;
         i++) {
        uint8_t *cell = &((world_t *)board)->records[copy][i % AISSART_RECORD_SIZE];
        if (bytes_until_cut-- == 0) {
            *cell = (uint8_t)test_random(256);
            longjmp(power_cut, 1);
        }
        *cell = i < AISSART_RECORD_SIZE ? 0xFF : bytes[i - AISSART_RECORD_SIZE];
    }
    return true;
}

static bool read_nothing(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    (void)copy;
    bytes[0] = 0;
    return false;
}

static bool write_nothing(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    (void)copy;
    (void)bytes;
    return true;
}

TEST(the_golden_image_opens_whole_from_either_copy)
{
    for (size_t copy = 0; copy < 2; copy++) {
        bench_reset(SART, 0);
        world.source = NULL;
        memcpy(world.records[copy], golden_image, sizeof golden_image);
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        const aissart_beacon_info_t info = bench_info();
        EXPECT(info.mmsi == MOB && info.identity_stored && info.has_been_activated &&
               info.leap_seconds == 18 && info.test_count == 5 && info.active_minutes == 300);
        world_run(&world, 5);
        const aissart_message1_t *report = &first_report_after(0)->report;
        EXPECT(report->latitude == 33849000 && report->longitude == -3282000 &&
               report->sog_deciknots == 12 && report->cog_decidegrees == 2715);
    }
}

TEST(what_is_written_has_the_golden_layout)
{
    bench_reset(SART, 0);
    memcpy(world.records[0], golden_image, sizeof golden_image);
    bench_boot();
    aissart_beacon_store_leap_seconds(&world.beacon, 18);
    EXPECT(world.records[1][0] == 1 && world.records[1][1] == 8 && world.records[0][1] == 9);
    ck_assert_mem_eq(&world.records[1][2], &golden_image[2], 26);
}

TEST(no_image_with_a_wrong_bit_is_believed)
{
    for (size_t bit = 0; bit < 8 * sizeof golden_image; bit++) {
        bench_reset(SART, 0);
        memcpy(world.records[0], golden_image, sizeof golden_image);
        world.records[0][bit / 8] ^= (uint8_t)(1U << bit % 8);
        EXPECT(reset_processor() == AISSART_NONE && bench_info().mmsi == SART);
    }
}

TEST(the_identity_is_written_once)
{
    bench_reset(0, 0);
    world.config.device = AISSART_DEVICE_MOB;
    bench_boot();
    EXPECT(!bench_info().identity_stored);
    EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_ERROR_IDENTITY);
    EXPECT_EQUAL(aissart_beacon_start_test(&world.beacon), AISSART_ERROR_IDENTITY);
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, SART), AISSART_ERROR_IDENTITY);
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, MOB), AISSART_OK);
    bench_boot();
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, MOB), AISSART_OK);
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, MOB + 1), AISSART_ERROR_WRITE_ONCE);
    memset(world.records[0], 0, AISSART_RECORD_SIZE);
    bench_activate(2 * MINUTE);
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, MOB), AISSART_ERROR_BUSY);
    ck_assert_str_eq(heard[4].text, "MOB ACTIVE");
}

TEST(only_a_distress_sets_the_mark_and_nothing_clears_it)
{
    bench_reset(SART, 0);
    bench_boot();
    bench_test();
    bench_boot();
    EXPECT(!bench_info().has_been_activated && bench_info().test_count == 1);
    bench_activate(world.now_s + 0.001);
    bench_boot();
    bench_test();
    aissart_beacon_store_identity(&world.beacon, SART);
    aissart_beacon_store_leap_seconds(&world.beacon, 0);
    bench_boot();
    EXPECT(bench_info().has_been_activated && bench_info().test_count == 2);
}

TEST(a_reset_at_any_step_of_a_cycle_transmits_the_stored_position_within_5_s)
{
    for (unsigned step = 0; step < 1100; step++) {
        const double reset_s = 0.001 + step * 0.49;
        test_case("reset at %g s", reset_s);
        bench_reset(step % 2 == 0 ? SART : MOB, step);
        bench_activate(reset_s);
        receiver.lost_s = reset_s;
        EXPECT_EQUAL(reset_processor(), AISSART_OK);
        world_run(&world, reset_s + 5);
        EXPECT(heard_count > 0 && heard[0].report.nav_status == 14 &&
               heard[0].report.time_stamp == 63 && world.cold_start_s == 0);
        EXPECT(reset_s < 39 || heard[0].report.latitude == 48 * 600000);
    }
}

TEST(the_stored_position_is_recent_and_a_reset_loop_does_not_wear_the_memory)
{
    bench_reset(SART, 0);
    receiver.sog_knots = 1;
    bench_activate(3 * HOUR);
    for (unsigned reset = 0; reset < 540; reset++) {
        reset_processor();
        world_run(&world, world.now_s + 20);
    }
    /* One for each 190 m of the 11 km, and two for each of the first few resets. */
    EXPECT_WITHIN(world.usage.record_writes, 10, 90);
    receiver.lost_s = 0;
    reset_processor();
    world_run(&world, world.now_s + 5);
    EXPECT_WITHIN((heard[0].report.latitude - 48 * 600000) / 10000.0, 5.8, 6);
}

TEST(a_unit_switched_off_by_its_battery_never_answers_the_test_button_with_a_distress)
{
    bench_reset(SART, 0);
    bench_activate(10 * MINUTE);
    bench_boot();
    aissart_beacon_start_test(&world.beacon);
    EXPECT_EQUAL(aissart_beacon_resume(&world.beacon), AISSART_ERROR_BUSY);
    world_run(&world, world.now_s + 0.001);
    EXPECT_EQUAL(reset_processor(), AISSART_NONE); /* Not even if the test browns it out. */
    world_run(&world, HOUR);
    EXPECT_EQUAL(heard_count, 0);
}

TEST(a_deactivated_beacon_does_not_resume_even_with_one_copy_lost)
{
    for (size_t copy = 0; copy < 2; copy++) {
        bench_reset(SART, 0);
        bench_activate(10 * MINUTE);
        aissart_beacon_deactivate(&world.beacon);
        aissart_beacon_poll(&world.beacon);
        world.records[copy][9] ^= 1;
        EXPECT(reset_processor() == AISSART_NONE && bench_info().has_been_activated &&
               bench_info().active_minutes >= 9);
    }
}

/* 600 writes, which takes the sequence number round twice. Returns whether the power held. */
static bool store_counts_until_cut(volatile unsigned *stored)
{
    if (setjmp(power_cut) != 0) {
        return false;
    }
    for (; *stored < 300; ++*stored) {
        EXPECT_EQUAL(
            aissart_beacon_store_leap_seconds(&world.beacon, (uint8_t)((*stored + 1) % 32)),
            AISSART_OK);
    }
    return true;
}

TEST(a_power_cut_at_any_byte_of_any_write_leaves_the_old_record_or_the_new)
{
    for (int flash = 0; flash < 2; flash++) {
        bool has_held = false;
        erases_first = flash == 1;
        for (long cut = 0; !has_held; cut += cut < 1000 ? 1 : 7) {
            volatile unsigned stored = 0;
            test_case("flash %d, byte %ld", flash, cut);
            bench_reset(0, 0);
            bench_boot();
            aissart_beacon_store_identity(&world.beacon, MOB);
            world.hal.write_record = write_until_cut;
            bench_boot();
            bytes_until_cut = cut;
            has_held = store_counts_until_cut(&stored);
            bench_boot();
            EXPECT_EQUAL(bench_info().mmsi, MOB);
            EXPECT_WITHIN((bench_info().leap_seconds - stored) % 32, 0, 1);
        }
    }
}

TEST(dead_deaf_or_corrupt_storage_never_stops_a_beacon)
{
    for (unsigned fault = 0; fault < 3; fault++) {
        bench_reset(SART, 0);
        world.hal.read_record = fault == 0 ? read_nothing : sound_hal.read_record;
        world.hal.write_record = fault == 1 ? write_nothing : sound_hal.write_record;
        memset(world.records, 1, sizeof world.records);
        bench_boot();
        EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, SART),
                     fault < 2 ? AISSART_ERROR_STORAGE : AISSART_OK);
        bench_test();
        EXPECT_EQUAL(world.indicator, fault < 2 ? AISSART_INDICATOR_TEST_FAILED_STORAGE
                                                : AISSART_INDICATOR_TEST_PASSED);
        heard_count = 0;
        bench_activate(HOUR);
        EXPECT(heard_count > 58 * 8 && (bench_info().storage_errors > 0) == (fault < 2));
        EXPECT(fault != 0 || world.usage.record_writes == 0); /* What cannot be read may be good. */
    }
}

TEST(the_leap_count_is_learnt_without_transmitting)
{
    for (unsigned has_sky = 0; has_sky < 2; has_sky++) {
        bench_reset(MOB, 0);
        receiver.leap_error_s = 3;
        receiver.lost_s = has_sky * HOUR;
        bench_boot();
        EXPECT_EQUAL(aissart_beacon_learn_leap_seconds(&world.beacon), AISSART_OK);
        EXPECT_EQUAL(aissart_beacon_store_leap_seconds(&world.beacon, 1), AISSART_ERROR_BUSY);
        world_run(&world, INFINITY);
        EXPECT_WITHIN(world.now_s, has_sky ? 790 : 1800, has_sky ? 800 : 1811);
        EXPECT_EQUAL(bench_info().faults, has_sky ? 0 : AISSART_FAULT_NO_LEAP_COUNT);
        bench_boot();
        EXPECT(heard_count == 0 && bench_info().leap_seconds == has_sky * 18 &&
               !bench_info().has_been_activated);
    }
    world.hal.read_record = read_nothing;
    bench_boot();
    EXPECT_EQUAL(aissart_beacon_learn_leap_seconds(&world.beacon), AISSART_ERROR_STORAGE);
}

static double outage_end_s;

static bool read_after_outage(void *board, uint8_t copy, uint8_t *bytes)
{
    return world.now_s >= outage_end_s && sound_hal.read_record(board, copy, bytes);
}

static bool write_to_copy_1(void *board, uint8_t copy, const uint8_t *bytes)
{
    return copy == 1 && sound_hal.write_record(board, copy, bytes);
}

static bool write_after_outage(void *board, uint8_t copy, const uint8_t *bytes)
{
    return world.now_s >= outage_end_s && sound_hal.write_record(board, copy, bytes);
}

TEST(a_deactivation_is_stored_after_a_passing_failure)
{
    bench_reset(SART, 0);
    world.hal.write_record = write_after_outage;
    bench_activate(100);
    outage_end_s = 150;
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, INFINITY);
    EXPECT_EQUAL(reset_processor(), AISSART_NONE);
}

TEST(a_new_unit_with_one_dead_copy_uses_the_other)
{
    bench_reset(SART, 0);
    world.hal.write_record = write_to_copy_1;
    bench_activate(30);
    EXPECT_EQUAL(reset_processor(), AISSART_OK);
}

TEST(an_identity_that_could_not_be_read_at_start_up_is_read_at_activation)
{
    bench_reset(0, 0);
    memcpy(world.records[0], golden_image, sizeof golden_image);
    world.hal.read_record = read_after_outage;
    outage_end_s = 1;
    bench_boot();
    world_run(&world, HOUR);
    EXPECT(aissart_beacon_activate(&world.beacon) == AISSART_OK && bench_info().mmsi == MOB);
}

TEST(a_brown_out_at_every_packet_still_reaches_both_channels)
{
    unsigned on_b = 0;

    bench_reset(SART, 0);
    bench_activate(1);
    for (int reset = 0; reset < 100; reset++) {
        reset_processor();
        world_run(&world, world.now_s + 4);
        on_b += heard[0].channel;
    }
    EXPECT_WITHIN(on_b, 30, 70);
}

TEST(a_resume_outlasts_a_read_failure_but_not_a_deactivation_or_a_poll)
{
    for (unsigned attempt = 0; attempt < 3; attempt++) {
        bench_reset(0, 0);
        memcpy(world.records[0], golden_image, sizeof golden_image);
        world.hal.read_record = read_after_outage;
        outage_end_s = attempt == 2 ? HOUR : 20;
        EXPECT_EQUAL(reset_processor(), AISSART_ERROR_STORAGE);
        if (attempt == 1) {
            aissart_beacon_deactivate(&world.beacon);
        }
        world_run(&world, attempt == 0 ? 25 : INFINITY);
        EXPECT((heard_count > 0) == (attempt == 0) && world.now_s < 61);
        EXPECT_EQUAL(aissart_beacon_resume(&world.beacon), AISSART_ERROR_BUSY);
    }
}

TEST(a_resume_that_waits_for_the_record_keeps_the_switches_that_were_reported_meanwhile)
{
    for (unsigned switches = 0; switches <= AISSART_SWITCH_ARM; switches++) {
        bench_reset(SART, 0);
        world.hal.read_record = read_after_outage;
        outage_end_s = 0;
        bench_boot();
        aissart_beacon_set_switches(&world.beacon, AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE);
        world_run(&world, 2 * MINUTE);
        outage_end_s = world.now_s + 20;
        EXPECT_EQUAL(reset_processor(), AISSART_ERROR_STORAGE);
        aissart_beacon_set_switches(&world.beacon, switches);
        world_run(&world, 5 * MINUTE);
        EXPECT_EQUAL(heard_count > 0, switches != 0);
    }
}

TEST(a_unit_with_no_identity_says_so_and_tai_is_no_leap_count)
{
    bench_reset(0, 0);
    bench_boot();
    EXPECT_EQUAL(aissart_beacon_store_leap_seconds(&world.beacon, 37), AISSART_ERROR_RANGE);
    aissart_beacon_set_switches(&world.beacon, AISSART_SWITCH_TEST);
    world_run(&world, 1);
    EXPECT(world.indicator == AISSART_INDICATOR_TEST_FAILED_STORAGE &&
           bench_info().faults == AISSART_FAULT_IDENTITY);
}

TEST(a_record_that_turns_up_in_mid_distress_is_kept_and_written_again)
{
    bench_reset(MOB, 0);
    memcpy(world.records[0], golden_image, sizeof golden_image);
    world.hal.read_record = read_after_outage;
    outage_end_s = 10 * MINUTE;
    bench_activate(HOUR);
    EXPECT_EQUAL(first_report_after(40 * MINUTE)->report.latitude, 48 * 600000);
    receiver.lost_s = 0;
    EXPECT_EQUAL(reset_processor(), AISSART_OK);
    world_run(&world, HOUR + 5);
    EXPECT(bench_info().test_count == 5 && bench_info().identity_stored);
    EXPECT_EQUAL(heard[0].report.latitude, 48 * 600000);
}

TEST(a_deactivation_is_stored_after_an_hour_of_failure)
{
    bench_reset(SART, 0);
    world.hal.write_record = write_after_outage;
    outage_end_s = 0;
    bench_activate(100);
    outage_end_s = HOUR;
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, INFINITY);
    EXPECT_EQUAL(reset_processor(), AISSART_NONE);
}

TEST(a_switch_on_ends_a_stored_distress_that_could_not_be_read_at_first)
{
    bench_reset(0, 0);
    memcpy(world.records[0], golden_image, sizeof golden_image);
    world.hal.read_record = read_after_outage;
    outage_end_s = 20;
    bench_boot();
    world_run(&world, INFINITY);
    EXPECT_EQUAL(reset_processor(), AISSART_NONE);
}

static bool erase_and_fail(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)bytes;
    memset(((world_t *)board)->records[copy], 0xFF, AISSART_RECORD_SIZE);
    return false;
}

TEST(the_only_copy_of_a_stored_identity_is_never_put_at_risk)
{
    bench_reset(0, 0);
    bench_boot();
    aissart_beacon_store_identity(&world.beacon, MOB);
    world.hal.write_record = erase_and_fail;
    bench_activate(HOUR);
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, INFINITY);
    bench_boot();
    EXPECT_EQUAL(bench_info().mmsi, MOB);
}

TEST(a_dead_copy_never_comes_to_look_the_newer)
{
    bench_reset(SART, 0);
    bench_activate(1);
    world.hal.write_record = write_to_copy_1;
    for (unsigned round = 0; round < 300; round++) {
        EXPECT_EQUAL(reset_processor(), round % 2 == 0 ? AISSART_OK : AISSART_NONE);
        (round % 2 == 0 ? aissart_beacon_deactivate : aissart_beacon_activate)(&world.beacon);
        world_run(&world, world.now_s + 2 * MINUTE);
    }
}
