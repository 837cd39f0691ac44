/* What real receivers send, and the right reading of each oddity. */
#include "../support/test.h"

#include <aissart/gnss.h>

#define PLACE "5624.9000,N,00528.2000,W"
#define LATITUDE 33849000
#define LONGITUDE (-3282000)
#define RMC(time) "GPRMC," time ",A," PLACE ",1.2,271.5,010626,,,A"
#define GGA(time) "GPGGA," time "," PLACE ",1,08,1.0,0,M,0,M,,"
#define NOON_MS 43200000
#define READ(...) read_bodies((const char *const[]){__VA_ARGS__, NULL})

static aissart_fix_t fixes[16];
static aissart_gnss_counts_t counts;
static aissart_gnss_timing_t timing = AISSART_GNSS_WHEN_CLOSED;
static size_t fixes_before_the_end;

static size_t read_in_blocks(const char *bytes, size_t size, size_t block)
{
    aissart_gnss_t gnss;
    size_t count = 0;

    for (size_t i = 0; i < COUNT_OF(fixes); i++) {
        fixes[i] = (aissart_fix_t){.size = sizeof fixes[i]};
    }
    aissart_gnss_init(&gnss, timing);
    for (size_t start = 0; start < size; start += block) {
        aissart_gnss_input_t input = {(const uint8_t *)&bytes[start],
                                      size - start < block ? size - start : block, 0};
        while (aissart_gnss_read(&gnss, &input, &fixes[count]) == AISSART_OK) {
            count++;
        }
    }
    fixes_before_the_end = count;
    count += aissart_gnss_finish(&gnss, &fixes[count]) == AISSART_OK;
    aissart_gnss_get_counts(&gnss, &counts);
    return count;
}

/* Every case is also read in blocks of several sizes, which must make no difference. */
static size_t read_bytes(const char *bytes, size_t size)
{
    const size_t count = read_in_blocks(bytes, size, size);
    aissart_fix_t whole[COUNT_OF(fixes)];

    memcpy(whole, fixes, sizeof whole);
    for (size_t block = 1; block < 20; block++) {
        EXPECT_EQUAL(read_in_blocks(bytes, size, block), count);
        EXPECT(memcmp(whole, fixes, sizeof whole) == 0);
    }
    return count;
}

static size_t read_bodies(const char *const *bodies)
{
    char text[2000];
    size_t size = 0;

    test_case("%s", bodies[0]);
    for (; *bodies != NULL; bodies++) {
        size += (size_t)snprintf(&text[size], sizeof text - size, "%s", nmea_line(*bodies));
    }
    return read_bytes(text, size);
}

static bool is_the_place(const aissart_fix_t *fix)
{
    return fix->latitude == LATITUDE && fix->longitude == LONGITUDE;
}

TEST(any_talker_is_read_but_not_a_proprietary_sentence)
{
    for (const char *talker = "GPGNGLGAGBBDQZ"; *talker != '\0'; talker += 2) {
        char body[] = RMC("120000");
        body[0] = talker[0];
        body[1] = talker[1];
        EXPECT(READ(body) == 1 && is_the_place(fixes) && fixes->utc_ms == NOON_MS &&
               fixes->sog_deciknots == 12 && fixes->cog_decidegrees == 2715);
    }
    EXPECT(READ("PGRMC,120000,A,5624.9,N,00528.2,W,1,1", "GPGSV,1,1,00", "GPUBX,04",
                "PUBX,00,120000") == 0 &&
           counts.ignored == 4);
}

TEST(each_position_sentence_is_enough_alone)
{
    EXPECT(READ(GGA("120000")) == 1 && is_the_place(fixes) && fixes->sog_deciknots == 1023 &&
           fixes->cog_decidegrees == 3600);
    EXPECT(READ("GNGNS,120000," PLACE ",NAN,08") == 1 && is_the_place(fixes));
    EXPECT(READ("GPGLL," PLACE ",120000,A,D") == 1 && is_the_place(fixes));
    EXPECT_EQUAL(READ("GPZDA,120000,01,06,2026,,", "GPVTG,1,T,,M,2,N,,K,A"), 0);
}

TEST(sentences_of_one_time_are_one_epoch_in_any_order)
{
    const char *bodies[] = {RMC("120000"),
                            GGA("120000.00"),
                            GGA("120000"),
                            "GPZDA,120000,01,06,2026,,",
                            "GPGBS,120000,3,4,9",
                            "GPGLL," PLACE ",120000,A",
                            NULL};

    for (int round = 0; round < 100; round++) {
        const size_t other = test_random(6);
        const char *first = bodies[0];
        bodies[0] = bodies[other];
        bodies[other] = first;
        EXPECT(read_bodies(bodies) == 1 && fixes->sog_deciknots == 12 &&
               fixes->flags == (AISSART_FIX_RAIM | AISSART_FIX_ACCURATE));
    }
}

TEST(vtg_serves_its_own_epoch_whether_it_leads_or_follows)
{
    EXPECT_EQUAL(
        READ(GGA("120000"), "GPVTG,10,T,,M,1,N,,K,A", GGA("120001"), "GPVTG,20,T,,M,2,N,,K"), 2);
    EXPECT(fixes[0].cog_decidegrees == 100 && fixes[1].sog_deciknots == 20);
    EXPECT_EQUAL(READ("GPVTG,10,T,,M,1,N,,K,A", GGA("120000"), "GPVTG,20,T,,M,2,N,,K",
                      GGA("120001"), GGA("120002")),
                 3);
    EXPECT(fixes[0].cog_decidegrees == 100 && fixes[1].sog_deciknots == 20 &&
           fixes[2].sog_deciknots == 1023);
    EXPECT(READ(GGA("120000"), "GPVTG,10,T,,M,1,N,,K,N") == 1 && fixes->sog_deciknots == 1023);
    EXPECT(READ(RMC("120000"), "GPVTG,10,T,,M,1,N,,K,A") == 1 && fixes->sog_deciknots == 12);
}

TEST(long_decimals_round_with_the_carry_and_never_overflow)
{
    EXPECT_EQUAL(
        READ("GPRMC,120000,A,5659.99996,S,17959.999949999999999999,E,99999999.9,359.96,010626,,,A"),
        1);
    EXPECT(fixes->latitude == -57 * 600000 && fixes->longitude == 180 * 600000 - 1 &&
           fixes->sog_deciknots == 1022 && fixes->cog_decidegrees == 0);
    EXPECT(READ("GPRMC,120000,A," PLACE ",.25,361,,") == 1 && fixes->sog_deciknots == 3 &&
           fixes->cog_decidegrees == 3600);
}

TEST(times_keep_their_fraction_and_follow_any_step)
{
    static const uint32_t due[] = {
        NOON_MS + 100, NOON_MS + 200, NOON_MS + 799, NOON_MS - 3000, NOON_MS + 200, 86400000, 0};

    EXPECT_EQUAL(READ(RMC("120000.1"), RMC("120000.20"), RMC("120000.799"), RMC("115957"),
                      RMC("120000.2"), RMC("235960"), RMC("000000")),
                 7);
    for (size_t i = 0; i < COUNT_OF(due); i++) {
        EXPECT_EQUAL(fixes[i].utc_ms, due[i]);
    }
}

TEST(empty_motion_is_unknown_and_never_the_previous_value)
{
    EXPECT_EQUAL(READ(RMC("120000"), "GPRMC,120001,A," PLACE ",,,010626,,,A"), 2);
    EXPECT(fixes[1].sog_deciknots == 1023 && fixes[1].cog_decidegrees == 3600);
}

TEST(invalid_estimated_and_impossible_positions_are_no_fix)
{
    static const char *const bodies[] = {"GPRMC,120000,V," PLACE ",1,1,,,,A",
                                         "GPRMC,120000,A," PLACE ",1,1,,,,E",
                                         "GPRMC,120000,A," PLACE ",1,1,,,,M",
                                         "GPRMC,120000,A," PLACE ",1,1,,,,N",
                                         "GPRMC,120000,A," PLACE ",1,1,,,,S",
                                         "GPGGA,120000," PLACE ",0",
                                         "GPGGA,120000," PLACE ",6",
                                         "GPGGA,120000," PLACE ",7",
                                         "GPGGA,120000," PLACE ",8",
                                         "GPGGA,120000," PLACE ",",
                                         "GNGNS,120000," PLACE ",NEN",
                                         "GPGLL," PLACE ",120000,V",
                                         "GPGGA,120000,9000.0001,N,00528.2,W,1",
                                         "GPGGA,120000,9100,N,00528.2,W,1",
                                         "GPGGA,120000,5624.9,N,18000.01,W,1",
                                         "GPGGA,120000,5660.0,N,00528.2,W,1",
                                         "GPGGA,120000,5624.9,,00528.2,W,1",
                                         "GPGGA,120000,5624.9,N,00528.2,S,1",
                                         "GPGGA,120000,-5624.9,N,00528.2,W,1",
                                         "GPGGA,120000,56.24.9,N,00528.2,W,1",
                                         "GPGGA,120000,4294972920.9,N,00528.2,W,1",
                                         GGA("240000"),
                                         GGA("126000"),
                                         GGA("120060"),
                                         GGA("12000"),
                                         GGA("")};

    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        EXPECT_EQUAL(READ(bodies[i]), 0);
    }
    EXPECT_EQUAL(READ(GGA("120000"), "GPRMC,120000,V,,,,,,,,,,N"), 0);
    EXPECT_EQUAL(READ(GGA("120000"), "GPRMC,,V,,,,,,,,,,N"), 1);
}

TEST(old_and_new_versions_and_wrong_dates_give_a_fix)
{
    EXPECT_EQUAL(READ("GPRMC,120000,A," PLACE ",1,1,060180,,"), 1);
    EXPECT_EQUAL(READ("GPRMC,120000,A," PLACE ",1,1,2208-1,,,A,V"), 1);
    EXPECT_EQUAL(READ("GPGGA,120000," PLACE ",9"), 1);
}

TEST(the_next_whole_sentence_is_read_after_any_noise)
{
    char text[3000] = "\xB5\x62\x01$\x07\0$GPRMC,1159";

    for (size_t i = 20; i < 2000; i++) {
        text[i] = (char)test_random(256);
    }
    const size_t size =
        2000 + (size_t)snprintf(&text[2000], 1000, "$GPGGA,115959,56%s", nmea_line(RMC("120000")));
    EXPECT(read_bytes(text, size) == 1 && is_the_place(fixes) && counts.used == 1);
}

TEST(checksums_are_required_in_either_case_with_any_line_end)
{
    static const char text[] =
        "$GPGLL,5624.9,N,00528.2,W,120000,A*3a\r$GPGLL,5624.9,N,00528.2,W,120001,A*3B\n"
        "$GPGLL,5624.9,N,00528.2,W,120002,A*3A\r\n$GPGLL,5624.9,N,00528.2,W,120000,A\r\n$GPGLL,56";

    EXPECT_EQUAL(read_bytes(text, sizeof text - 1), 2);
    EXPECT(counts.used == 2 && counts.damaged == 3);
}

TEST(gbs_sets_raim_and_accuracy_for_its_own_epoch)
{
    EXPECT_EQUAL(READ(RMC("120000"), "GPGBS,120000,6.0,8.0", RMC("120001"), "GPGBS,120001,6.0,8.1",
                      RMC("120002"), "GPGBS,120002,,", RMC("120003"), "GPGBS,120003,65536,0",
                      RMC("120004")),
                 5);
    EXPECT(fixes[0].flags == 3 && fixes[1].flags == 1 && fixes[2].flags == 0 &&
           fixes[3].flags == 1 && fixes[4].flags == 0);
}

TEST(pubx_04_gives_the_leap_count_until_it_says_otherwise)
{
    EXPECT_EQUAL(READ(RMC("120000"), "PUBX,04,120000,010626,1,1,15D,0", RMC("120001"),
                      "PUBX,04,120001,010626,1,1,999,0", RMC("120002"),
                      "PUBX,04,120002,010626,1,1,18,0"),
                 3);
    EXPECT(fixes[0].leap_seconds == 15 && fixes[0].flags == 0 && fixes[1].leap_seconds == 15);
    EXPECT(fixes[2].leap_seconds == 18 && fixes[2].flags == AISSART_FIX_LEAP_CONFIRMED);
}

TEST(live_timing_gives_a_complete_epoch_without_waiting_for_the_next)
{
    timing = AISSART_GNSS_WHEN_COMPLETE;
    EXPECT(READ(GGA("120000"), RMC("120000"), GGA("120001"), RMC("120001")) == 2 &&
           fixes_before_the_end == 2 && fixes[1].sog_deciknots == 12);
    EXPECT(READ(GGA("120000"), RMC("120000"), GGA("120001")) == 2 && fixes_before_the_end == 1);
    timing = AISSART_GNSS_WHEN_CLOSED;
}

TEST(bad_arguments_are_refused)
{
    aissart_gnss_t gnss;
    aissart_gnss_input_t input = {NULL, 1, 0};
    aissart_fix_t fix = {.size = sizeof fix};

    aissart_gnss_init(&gnss, timing);
    const aissart_status_t nulls[] = {
        aissart_gnss_init(NULL, timing),      aissart_gnss_read(NULL, &input, &fix),
        aissart_gnss_read(&gnss, NULL, &fix), aissart_gnss_read(&gnss, &input, &fix),
        aissart_gnss_finish(&gnss, NULL),     aissart_gnss_get_counts(NULL, &counts),
        aissart_gnss_get_counts(&gnss, NULL)};
    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT_EQUAL(aissart_gnss_init(&gnss, (aissart_gnss_timing_t)2), AISSART_ERROR_RANGE);
    input.size = 0;
    EXPECT_EQUAL(aissart_gnss_read(&gnss, &input, &fix), AISSART_NONE);
    fix.size = 0;
    EXPECT_EQUAL(aissart_gnss_read(&gnss, &input, &fix), AISSART_ERROR_STRUCT_SIZE);
}
