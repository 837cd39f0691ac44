/* IEC 61097-14 clause 8 and EN 303 098 clause 9, item by item. Each assertion names both. */
#include "../support/bench.h"

#define SEEDS 200U
#define LOSS_S (40 * MINUTE)
#define ITEM(clause, condition)                                                                    \
    ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, clause ": " #condition))

static unsigned crossings[3]; /* Bursts that crossed a minute, an hour and midnight. */

static void add_raim(world_t *source, epoch_t *epoch)
{
    epoch->raim_error_m = source->config.mmsi % 3 == 0   ? NAN
                          : source->config.mmsi % 3 == 1 ? 4
                                                         : 25;
}

static void set_up(uint32_t base, unsigned seed)
{
    static const uint32_t rates_hz[] = {32768, 1000000, 16000000};

    test_case("%u, seed %u", base, seed);
    bench_reset(base + seed, seed);
    world.start_unix_s = MIDNIGHT_UNIX_S - (seed % 2) * HOUR - 16 * MINUTE - test_random(1200);
    world.crystal =
        (crystal_t){rates_hz[seed % 3], test_random(UINT32_MAX), test_random(201) - 100.0, 0};
    world.config.options = seed % 4 == 0 ? AISSART_BEACON_START_ON_B : 0;
    receiver.latitude = test_random(140) - 70.0;
    receiver.longitude = test_random(340) - 170.0;
    receiver.sog_knots = 1 + test_random(50) / 10.0;
    receiver.cog_degrees = test_random(3600) / 10.0;
    receiver.fix_after_s = 5 + test_random(200);
    receiver.tamper = add_raim;
}

static bool is_true_position(const heard_t *packet, double fix_s)
{
    double latitude;
    double longitude;

    receiver_position_at(&receiver, fix_s, &latitude, &longitude);
    return fabs(packet->report.latitude - latitude * 600000) <= 0.51 &&
           fabs(packet->report.longitude - longitude * 600000) <= 0.51;
}

/* The latest time before the packet that has its time stamp. */
static double fix_time_of(const heard_t *packet)
{
    return packet->time_s -
           fmod(fmod(world.start_unix_s, 60) + packet->time_s - packet->report.time_stamp + 60, 60);
}

static bool has_true_motion(const heard_t *packet)
{
    return packet->report.sog_deciknots == lround(receiver.sog_knots * 10) &&
           packet->report.cog_decidegrees == lround(receiver.cog_degrees * 10);
}

static bool has_true_raim(const heard_t *packet)
{
    return packet->report.raim == (world.config.mmsi % 3 != 0) &&
           packet->report.accuracy == (world.config.mmsi % 3 == 1);
}

static bool has_text(const heard_t *packet, const char *mode)
{
    char due[20];

    snprintf(due, sizeof due, "%s %s",
             (const char *[]){"SART", "MOB", "EPIRB"}[(world.config.mmsi / 1000000 - 970) / 2],
             mode);
    return strcmp(packet->text, due) == 0;
}

static void check_content(const heard_t *packet)
{
    ITEM("8.2.3 a, 9.1.3 a", packet->header.type == 1);
    ITEM("8.2.3 b, 9.1.3 b", packet->header.repeat == 0);
    ITEM("8.2.3 c, 9.1.3 c", packet->header.mmsi == world.config.mmsi);
    ITEM("8.2.3 d, 9.1.3 d", packet->report.nav_status == 14);
    ITEM("8.2.3 e, 9.1.3 e", packet->report.rate_of_turn == -128);
    ITEM("8.2.3 f and j, 9.1.3 f and j", has_true_motion(packet));
    ITEM("8.2.3 g, 9.1.3 g", has_true_raim(packet));
    ITEM("8.2.3 k, 9.1.3 k", packet->report.heading_degrees == 511);
    ITEM("8.2.3 l, 9.1.3 l", packet->report.time_stamp < 60);
    ITEM("8.2.3 h, 9.1.3 h", is_true_position(packet, fix_time_of(packet)));
    ITEM("8.2.3 i, 9.1.3 i", packet->time_s - fix_time_of(packet) < 21);
    ITEM("8.2.3 m, 9.1.3 m", packet->indicator == AISSART_INDICATOR_ACTIVE_FIX);
    ITEM("8.2.5 a, 8.2.6 b, 9.1.5 a, 9.1.6 b", packet->state.sync_state == 0);
    const unsigned timeout = packet->state.timeout;
    const uint32_t sub_message = packet->report.communication_state & 0x3FFF;
    ITEM("8.2.6 f, 9.1.6 f", timeout % 2 == 0 || timeout == 1 || sub_message == 0);
    ITEM("8.2.6 a and g, 9.1.6 a and g",
         timeout % 2 == 1 || timeout == 0 || sub_message == packet->utc_slot % 2250);
    ITEM("8.2.6 h, 9.1.6 h", timeout != 1 || sub_message == (packet->utc_slot / 135000 << 9 |
                                                             packet->utc_slot / 2250 % 60 << 2));
}

static void check_lost_content(const heard_t *packet, const heard_t *last_good)
{
    ITEM("8.2.8 c, 9.1.8 c", packet->state.sync_state == 3);
    ITEM("8.2.8 d and g, 9.1.8 d and g", has_true_motion(packet));
    ITEM("8.2.8 e, 9.1.8 e", packet->report.accuracy == 0);
    ITEM("8.2.8 f, 9.1.8 f", is_true_position(packet, fix_time_of(last_good)));
    ITEM("8.2.8 h, 9.1.8 h", packet->report.time_stamp == 63);
    ITEM("8.2.8 i, 9.1.8 i", packet->report.raim == 0);
    ITEM("8.2.8 j, 9.1.8 j", packet->indicator == AISSART_INDICATOR_ACTIVE_NO_FIX);
}

static long slots_between(const heard_t *from, const heard_t *to)
{
    return lround((to->time_s - from->time_s) / SLOT);
}

static void check_text(const heard_t *packet, size_t index)
{
    const bool is_due = index / 8 % 4 == 0 && index % 8 / 2 == 2;

    ITEM("8.2.4 a, 8.2.7 a and c, 9.1.4 a, 9.1.7 a and c", (packet->header.type == 14) == is_due);
    if (is_due) {
        ITEM("8.2.4 b, 9.1.4 b", packet->header.repeat == 0);
        ITEM("8.2.4 c, 9.1.4 c", packet->header.mmsi == world.config.mmsi);
        ITEM("8.2.4 d, 9.1.4 d", has_text(packet, "ACTIVE"));
        ITEM("8.2.7 b, 9.1.7 b", packet->channel != packet[-1].channel);
        ITEM("8.2.7 d, 9.1.7 d", packet[-2].state.timeout != 0);
    }
}

/* It runs on after the loss, which is 8.2.8 b and 9.1.8 b. */
static void check_schedule(const heard_t *packet, size_t index)
{
    const heard_t *first = packet - index % 8;
    const heard_t *before = packet - 8;

    if (packet != first) {
        ITEM("8.2.5 e and f, 9.1.5 e and f",
             slots_between(packet - 1, packet) == 75 && packet->channel != packet[-1].channel);
        ITEM("8.2.5 c, 9.1.5 c",
             index % 8 != 7 || fabs(packet->time_s - first->time_s - 14) < 1e-3);
        ITEM("8.2.6 c, 9.1.6 c",
             packet->header.type == 14 || packet->state.timeout == first->state.timeout);
    } else {
        ITEM("8.2.5 b and d, 9.1.5 b and d", packet->time_s - packet[-1].time_s > 39);
        ITEM("8.2.6 d and e, 9.1.6 d and e",
             packet->state.timeout == (before->state.timeout + 7) % 8);
    }
    if (first->state.timeout != 7) {
        ITEM("8.2.5 g, 9.1.5 g", slots_between(before, packet) == 2250);
    } else {
        ITEM("8.2.5 i, 9.1.5 i",
             slots_between(before, packet) >= 2025 && slots_between(before, packet) <= 2475);
        ITEM("8.2.6 i, 9.1.6 i", slots_between(before, packet) == before->state.slot_offset);
    }
    if (index % 8 == 7) {
        crossings[0] += packet->utc_slot % 2250 < 525;
        crossings[1] += packet->utc_slot % 135000 < 525;
        crossings[2] += packet->utc_slot < 525;
    }
}

static void check_active_run(double settled_s)
{
    const heard_t *last_good = NULL;
    bool slots_have_changed = false;

    ITEM("8.2.2 a, 9.1.2 a", heard_count > 0 && heard[0].time_s < 60);
    ITEM("8.2.8 a, 9.1.8 a", heard[heard_count - 1].time_s > 59 * MINUTE);
    for (size_t i = 0; i < heard_count; i++) {
        const heard_t *packet = &heard[i];
        const bool is_report = packet->header.type == 1;

        check_text(packet, i);
        if (is_report && packet->report.latitude != AISSART_LATITUDE_UNKNOWN) {
            ITEM("8.2.2 b, 9.1.2 b", last_good != NULL || packet->time_s < settled_s);
            ITEM("8.1.2, 8.7.3", fabs(packet->error_us) < 312);
            last_good = packet->report.time_stamp < 60 ? packet : last_good;
        }
        if (packet->time_s > settled_s) {
            check_schedule(packet, i);
            slots_have_changed = slots_have_changed || slots_between(packet - 8, packet) != 2250;
        }
        if (is_report && packet->time_s > settled_s && packet->time_s < LOSS_S) {
            check_content(packet);
        } else if (is_report && packet->time_s > LOSS_S + 5 * MINUTE) {
            EXPECT(last_good != NULL);
            check_lost_content(packet, last_good);
        }
    }
    ITEM("8.2.5 h, 9.1.5 h", slots_have_changed);
}

static void check_active_mode(uint32_t base)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        set_up(base, seed);
        receiver.lost_s = LOSS_S;
        bench_activate(HOUR);
        check_active_run(5 * MINUTE); /* The stricter of the two standards. */
    }
    EXPECT(crossings[0] > 100 && crossings[1] > 10 && crossings[2] > 5);
}

static void check_test_burst(void)
{
    const aissart_indicator_t result = world.indicator;

    world_run(&world, world.now_s + 10 * MINUTE);
    ITEM("8.3.2.2 k, 8.3.3.2 l, 9.2.2 k", heard_count == 8);
    for (size_t i = 0; i < 8; i++) {
        const heard_t *packet = &heard[i];
        ITEM("8.3.2.2 b, 8.3.3.2 b, 9.2.2 b",
             packet->header.type == (i % 7 == 0 ? 14 : 1) &&
                 slots_between(heard, packet) == 75 * (long)i &&
                 packet->channel == (i + world.config.options) % 2);
        ITEM("8.3.2.2 c, 8.3.3.2 c, 9.2.2 c", packet->header.mmsi == world.config.mmsi);
        ITEM("8.3.2.2 d, 8.3.3.2 d, 9.2.2 d", i % 7 == 0 || packet->report.nav_status == 15);
        ITEM("8.3.2.2 j, 8.3.3.2 j, 9.2.2 j", (packet->report.communication_state & 0x1FFFF) == 0);
        ITEM("8.3.2.2 l, 8.3.3.2 m, 9.2.2 l", i % 7 != 0 || has_text(packet, "TEST"));
        ITEM("8.3.2.2 m, 8.3.3.2 n, 9.2.2 m",
             packet->indicator == AISSART_INDICATOR_TEST_TRANSMITTING);
    }
    ITEM("8.3.2.2 m, 8.3.3.2 n, 9.2.2 m",
         result == (receiver.lost_s > 0 ? AISSART_INDICATOR_TEST_PASSED
                                        : AISSART_INDICATOR_TEST_FAILED_GNSS));
}

TEST(an_active_sart_meets_8_1_and_8_2)
{
    check_active_mode(SART);
}

TEST(an_active_epirb_meets_8_1_and_8_2)
{
    check_active_mode(EPIRB);
}

TEST(an_active_mob_meets_8_7_and_9_1)
{
    check_active_mode(MOB);
}

TEST(a_test_with_gnss_meets_8_3_2_and_9_2)
{
    for (unsigned run = 0; run < 3 * SEEDS; run++) {
        set_up(SART + run / SEEDS * 2000000, run % SEEDS);
        world.start_unix_s = MIDNIGHT_UNIX_S - receiver.fix_after_s - test_random(20);
        bench_boot();
        bench_test();
        check_test_burst();
        ITEM("8.3.2.2 a, 9.2.2 a",
             heard[0].time_s > receiver.fix_after_s && heard[0].time_s < receiver.fix_after_s + 5);
        for (const heard_t *packet = &heard[1]; packet < &heard[7]; packet++) {
            ITEM("8.3.2.2 e and h, 9.2.2 e and h", has_true_motion(packet));
            ITEM("8.3.2.2 f, 9.2.2 f", has_true_raim(packet));
            ITEM("8.3.2.2 g, 9.2.2 g", is_true_position(packet, fix_time_of(packet)));
            ITEM("8.3.2.2 i, 9.2.2 i",
                 packet->report.time_stamp < 60 && packet->time_s - fix_time_of(packet) < 2);
        }
        ITEM("8.7.3", worst_error_us(0, HOUR) < 312);
    }
}

TEST(a_sart_test_without_gnss_meets_8_3_3)
{
    for (unsigned run = 0; run < 2 * SEEDS; run++) {
        set_up(run < SEEDS ? SART : EPIRB, run % SEEDS);
        receiver.lost_s = 0;
        bench_boot();
        bench_test();
        check_test_burst();
        ITEM("8.3.3.2 a", heard[0].time_s > 14 * MINUTE && heard[7].time_s < 15 * MINUTE);
        for (const heard_t *packet = &heard[1]; packet < &heard[7]; packet++) {
            ITEM("8.3.3.2 e", packet->report.sog_deciknots == 1023);
            ITEM("8.3.3.2 f", packet->report.accuracy == 0);
            ITEM("8.3.3.2 g", packet->report.latitude == 91 * 600000 &&
                                  packet->report.longitude == 181 * 600000);
            ITEM("8.3.3.2 h", packet->report.cog_decidegrees == 3600);
            ITEM("8.3.3.2 i", packet->report.time_stamp == 63);
            ITEM("8.3.3.2 k", packet->report.raim == 0);
        }
    }
}

TEST(a_mob_test_without_gnss_meets_9_3)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        set_up(MOB, seed);
        receiver.fix_after_s = 5 * MINUTE + 2;
        bench_boot();
        bench_test();
        ITEM("5.2.2.2", fabs(world.now_s - 5 * MINUTE) <= 1 &&
                            world.indicator == AISSART_INDICATOR_TEST_FAILED_GNSS);
        world_run(&world, HOUR);
        ITEM("9.3.2 a", heard_count == 0);
    }
}
