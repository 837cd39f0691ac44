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
