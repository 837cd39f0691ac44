/* Bytes from the receiver, as the beacon takes them. */
#include "../support/bench.h"

static void feed(const char *body, bool is_damaged)
{
    char line[100];
    const size_t size = (size_t)snprintf(line, sizeof line, "%s", nmea_line(body));

    line[8] ^= is_damaged ? 1 : 0;
    EXPECT_EQUAL(aissart_beacon_feed_nmea(&world.beacon, line, size), AISSART_OK);
}

static void feed_gga(unsigned second)
{
    char body[80];

    snprintf(body, sizeof body, "GPGGA,1200%02u,5624.9,N,00528.2,W,1", second);
    feed(body, false);
}

TEST(a_damaged_vtg_leaves_the_last_motion_whether_it_leads_or_follows)
{
    for (unsigned leads = 0; leads < 2; leads++) {
        bench_reset(SART, 0);
        world.source = NULL;
        bench_activate(1);
        for (unsigned second = 2; second < 9; second++) {
            world_run(&world, second);
            if (!leads) {
                feed_gga(second);
            }
            feed("GPVTG,271.5,T,,M,1.2,N,,K,A", second > 5);
            if (leads) {
                feed_gga(second);
            }
        }
        world_run(&world, 3 * MINUTE);
        const aissart_message1_t *report = &first_report_after(2 * MINUTE)->report;
        EXPECT(report->sog_deciknots == 12 && report->cog_decidegrees == 2715);
    }
}

/* The board wakes every third second, and finds a report and a pulse from each. */
static void feed_backlog(unsigned first_second, bool are_pulses_first)
{
    world_run(&world, first_second + 2.9);
    for (unsigned second = first_second; second < first_second + 3 && are_pulses_first; second++) {
        aissart_beacon_feed_pulse(&world.beacon, world_tick_at(&world, second));
    }
    for (unsigned second = first_second; second < first_second + 3; second++) {
        char body[80];
        snprintf(body, sizeof body, "GPRMC,12%02u%02u,A,5624.9,N,00528.2,W,1,1", second / 60,
                 second % 60);
        const char *line = nmea_line(body);
        if (!are_pulses_first) {
            aissart_beacon_feed_pulse(&world.beacon, world_tick_at(&world, second));
        }
        aissart_beacon_feed_nmea_at(&world.beacon, line, strlen(line),
                                    world_tick_at(&world, second + 0.2));
    }
}

TEST(bytes_that_have_waited_name_the_right_pulse_by_their_tick)
{
    for (unsigned seed = 0; seed < 8; seed++) {
        bench_reset(SART, seed);
        world.source = NULL;
        world.crystal.ppm = 40;
        world.config.options = AISSART_BEACON_RECEIVER_ALWAYS_ON;
        bench_activate(1);
        for (unsigned second = 2; second < 600; second += 3) {
            feed_backlog(second, seed % 2 == 0);
        }
        for (const heard_t *packet = first_report_after(20); packet < &heard[heard_count];
             packet++) {
            EXPECT(packet->header.type == 14 || packet->state.sync_state == 0);
            EXPECT(packet->state.timeout != 6 ||
                   packet->state.slot_number == packet->utc_slot % 2250);
        }
        EXPECT_WITHIN(worst_error_us(20, INFINITY), 0, 312);
    }
}

TEST(a_binary_receiver_that_says_it_is_alive_is_not_taken_for_hung)
{
    for (unsigned is_told = 0; is_told < 2; is_told++) {
        bench_reset(SART, 0);
        world.source = NULL;
        bench_activate(1);
        while (world.now_s < 30 * MINUTE) {
            if (is_told) {
                EXPECT_EQUAL(aissart_beacon_report_receiver_alive(&world.beacon), AISSART_OK);
            }
            world_run(&world, world.now_s + 1);
        }
        /* Silence is borne for 5 minutes, and then for 20. */
        EXPECT_EQUAL(bench_info().receiver_restarts, is_told ? 0 : 2);
        EXPECT_EQUAL(world.usage.cold_starts, is_told ? 1 : 3);
    }
}
