/* What the beacon's calls accept and refuse. */
#include "../support/bench.h"

static const aissart_fix_t good_fix = {
    sizeof good_fix, 0, 33849000, -3282000, 43200000, 12, 2715, 0, 0};

#define EXPECT_REFUSED(change, status)                                                             \
    do {                                                                                           \
        bench_reset(SART, 0);                                                                      \
        change;                                                                                    \
        EXPECT_EQUAL(world_boot(&world), status);                                                  \
        EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_ERROR_UNINITIALISED);         \
    } while (0)

TEST(a_bad_configuration_is_named_and_changes_nothing)
{
    EXPECT_REFUSED(world.crystal.tick_hz = 32767, AISSART_ERROR_TICK_RATE);
    EXPECT_REFUSED(world.crystal.tick_hz = 16000001, AISSART_ERROR_TICK_RATE);
    EXPECT_REFUSED(world.config.mmsi = 969999999, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED(world.config.mmsi = 971000000, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED(world.config.mmsi = 976000000, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED(world.config.device = AISSART_DEVICE_MOB, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED((world.config.mmsi = 0, world.config.device = 1), AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.options = 16, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.options = AISSART_BEACON_START_ON_A | AISSART_BEACON_START_ON_B,
                   AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.receiver_share_percent = 9, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.receiver_share_percent = 101, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.battery_life_minutes = 65536, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.battery_spare_percent = 101, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.lead_us = 500001, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.min_lead_us = 25001, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(world.config.active_text = "sart", AISSART_ERROR_CHARACTER);
    EXPECT_REFUSED(world.config.active_text = "", AISSART_ERROR_LENGTH);
    EXPECT_REFUSED(world.config.test_text = "SEVENTEEN LETTERS", AISSART_ERROR_LENGTH);
    EXPECT_REFUSED(world.config.size = 0, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_REFUSED(world.hal.size = 0, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_REFUSED(world.hal.read_ticks = NULL, AISSART_ERROR_NULL);
    EXPECT_REFUSED(world.hal.transmit = NULL, AISSART_ERROR_NULL);
    EXPECT_REFUSED(world.hal.read_record = NULL, AISSART_ERROR_NULL);
}

static void expect_all_calls_give(aissart_beacon_t *beacon, aissart_status_t due)
{
    aissart_beacon_info_t info = {.size = sizeof info};
    const aissart_status_t results[] = {aissart_beacon_resume(beacon),
                                        aissart_beacon_activate(beacon),
                                        aissart_beacon_deactivate(beacon),
                                        aissart_beacon_start_test(beacon),
                                        aissart_beacon_set_switches(beacon, 0),
                                        aissart_beacon_feed_nmea(beacon, "$", 1),
                                        aissart_beacon_feed_nmea_at(beacon, "$", 1, 0),
                                        aissart_beacon_report_receiver_alive(beacon),
                                        aissart_beacon_feed_fix(beacon, &good_fix),
                                        aissart_beacon_feed_pulse(beacon, 0),
                                        aissart_beacon_report_failure(beacon),
                                        aissart_beacon_get_info(beacon, &info),
                                        aissart_beacon_store_identity(beacon, SART),
                                        aissart_beacon_store_leap_seconds(beacon, 18),
                                        aissart_beacon_store_new_battery(beacon),
                                        aissart_beacon_learn_leap_seconds(beacon)};

    for (size_t i = 0; i < COUNT_OF(results); i++) {
        EXPECT_EQUAL(results[i], due);
    }
    EXPECT_EQUAL(aissart_beacon_poll(beacon), AISSART_WAIT_FOREVER);
}

TEST(null_and_uninitialised_beacons_are_refused)
{
    bench_reset(SART, 0);
    expect_all_calls_give(NULL, AISSART_ERROR_NULL);
    expect_all_calls_give(&world.beacon, AISSART_ERROR_UNINITIALISED);
    EXPECT_EQUAL(aissart_beacon_init(NULL, &world.config, &world.hal, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_init(&world.beacon, NULL, &world.hal, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_init(&world.beacon, &world.config, NULL, NULL), AISSART_ERROR_NULL);
    bench_boot();
    EXPECT_EQUAL(aissart_beacon_feed_nmea(&world.beacon, NULL, 1), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_feed_nmea(&world.beacon, NULL, 0), AISSART_OK);
    EXPECT_EQUAL(aissart_beacon_feed_fix(&world.beacon, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_get_info(&world.beacon, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_beacon_get_info(&world.beacon, &(aissart_beacon_info_t){.size = 0}),
                 AISSART_ERROR_STRUCT_SIZE);
    EXPECT_EQUAL(aissart_beacon_set_switches(&world.beacon, 16), AISSART_ERROR_RANGE);
}

TEST(structs_from_newer_headers_work_unless_they_ask_for_the_unknown)
{
    struct {
        aissart_beacon_config_t config;
        uint32_t newer;
    } longer = {{.size = sizeof longer, .tick_hz = 32768, .mmsi = SART}, 1};
    struct {
        aissart_beacon_info_t info;
        uint32_t newer;
    } answer = {{.size = sizeof answer}, 7};

    bench_reset(SART, 0);
    EXPECT_EQUAL(aissart_beacon_init(&world.beacon, &longer.config, &world.hal, &world),
                 AISSART_ERROR_STRUCT_SIZE);
    memset(&longer.newer, 0, sizeof longer - sizeof longer.config);
    EXPECT_EQUAL(aissart_beacon_init(&world.beacon, &longer.config, &world.hal, &world),
                 AISSART_OK);
    aissart_beacon_get_info(&world.beacon, &answer.info);
    EXPECT(answer.info.mmsi == SART && answer.info.size == sizeof answer && answer.newer == 0);
}

#define EXPECT_FIX(member, value, status)                                                          \
    do {                                                                                           \
        aissart_fix_t fix = good_fix;                                                              \
        fix.member = value;                                                                        \
        EXPECT_EQUAL(aissart_beacon_feed_fix(&world.beacon, &fix), status);                        \
    } while (0)

TEST(a_bad_or_stale_fix_is_not_taken)
{
    bench_reset(SART, 0);
    world.source = NULL;
    bench_boot();
    EXPECT_FIX(flags, 0, AISSART_NONE);
    bench_activate(1);
    EXPECT_FIX(age_ticks, 2 * 32768, AISSART_NONE);
    world_run(&world, 10);
    EXPECT_FIX(age_ticks, 6 * 32768, AISSART_NONE);
    EXPECT_FIX(size, 0, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_FIX(flags, 8, AISSART_ERROR_RANGE);
    EXPECT_FIX(latitude, AISSART_LATITUDE_UNKNOWN, AISSART_ERROR_RANGE);
    EXPECT_FIX(longitude, -108000001, AISSART_ERROR_RANGE);
    EXPECT_FIX(sog_deciknots, 1024, AISSART_ERROR_RANGE);
    EXPECT_FIX(cog_decidegrees, 3601, AISSART_ERROR_RANGE);
    EXPECT_FIX(utc_ms, 86401000, AISSART_ERROR_RANGE);
    EXPECT_FIX(leap_seconds, 256, AISSART_ERROR_RANGE);
    EXPECT(!bench_info().has_fix);
}

/* Ten epochs a second, each up to 1 ms off, and handed over 30 ms after its time. */
static void feed_binary_fixes(unsigned from_tenth, unsigned to_tenth)
{
    for (unsigned tenth = from_tenth; tenth < to_tenth; tenth++) {
        world_run(&world, tenth / 10.0 + 0.03);
        if (tenth % 10 == 0) {
            aissart_beacon_feed_pulse(&world.beacon, world_tick_at(&world, tenth / 10.0));
        }
        EXPECT_FIX(utc_ms, 43200000 + tenth * 100 + tenth % 3 - 1, AISSART_OK);
    }
}

TEST(a_fast_binary_receiver_never_puts_a_position_off_its_slot)
{
    for (unsigned seed = 0; seed < 200; seed++) {
        bench_reset(SART, seed);
        world.source = NULL;
        world.now_s = 0.013;
        bench_activate(1);
        feed_binary_fixes(201 + seed, 1200);
        for (size_t i = 0; i < heard_count; i++) {
            EXPECT(heard[i].report.latitude != good_fix.latitude || fabs(heard[i].error_us) < 60);
        }
        EXPECT(bench_info().synchronised && heard[8].report.latitude == good_fix.latitude);
    }
}

TEST(a_receiver_that_repeats_one_time_counts_as_lost)
{
    bench_reset(SART, 0);
    world.source = NULL;
    bench_activate(1);
    for (unsigned second = 2; second < 200; second++) {
        world_run(&world, second);
        EXPECT_FIX(flags, 0, AISSART_OK);
        EXPECT_EQUAL(bench_info().has_fix, second < 61);
    }
}

TEST(a_single_fix_off_the_whole_second_is_not_lost)
{
    bench_reset(SART, 0);
    world.source = NULL;
    bench_activate(1);
    EXPECT_FIX(utc_ms, 43200799, AISSART_OK);
    world_run(&world, 2 * MINUTE);
    EXPECT_EQUAL(first_report_after(3)->report.latitude, good_fix.latitude);
}
