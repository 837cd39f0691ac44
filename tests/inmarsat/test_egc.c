/* IEC 61097-4 3.4 and 5.4.10. */
#include "terminal.h"

#define DEGREE 600000

TEST(clauses_3_4_8_3_4_10_and_5_4_10_duplicates_and_damage)
{
    boot();
    EXPECT_TEXT(SEND("GALE", 1), "GALE\n" FEEDS);
    EXPECT_TEXT(SEND("GALE", 1), "");
    EXPECT_TEXT(SEND("GALA", 1), "");
    EXPECT_TEXT(SEND("GALE", 2, .spoilt = 3), "GA_E\n" FEEDS);
    EXPECT_TEXT(SEND("GALE", 2), "GALE\n" FEEDS);
    EXPECT_TEXT(SEND("GALE", 2), "");
    EXPECT_TEXT(SEND("GALE", 2, 0x11), "GALE\n" FEEDS);
    boot();
    EXPECT_TEXT(SEND("GALE", 1), "");
    idle(73 * 417);
    EXPECT_TEXT(SEND("GALE", 1), "GALE\n" FEEDS);
}

TEST(clause_5_4_10_wrong_parity_is_marked_under_a_right_check_too_and_the_repeat_prints)
{
    boot();
    EXPECT_TEXT(SEND("GALE", 1, .spoilt = 3, .is_sealed_spoilt = true), "GA_E\n" FEEDS);
    EXPECT_TEXT(SEND("GALE", 1), "GALE\n" FEEDS);
    EXPECT_TEXT(SEND("GALE", 1), "");
}

TEST(clauses_3_4_11_to_13_ia5_is_wrapped_at_words_and_ends_with_five_feeds)
{
    boot();
    aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){4, .line_width = 40});
    EXPECT_TEXT(
        SEND("WIND SOUTHWEST 7 TO SEVERE GALE 9, PERHAPS storm 10\r\n\r\n\x1B[2J\tLATER~\x7F\r\n",
             1),
        "WIND SOUTHWEST 7 TO SEVERE GALE 9,\nPERHAPS storm 10\n\n[2J LATER~\n" FEEDS);
    EXPECT_TEXT(SEND("1234567890123456789012345678901234567890  \r\nNEXT "
                     "12345678901234567890123456789012345678901",
                     2),
                "1234567890123456789012345678901234567890\nNEXT\n1234567890123456789012345678901234"
                "567890\n1\n" FEEDS);
    EXPECT_TEXT(SEND("\x01\xFF\n", 3, .presentation = 7), "\x01\xFF\n");
}

TEST(every_kind_of_line_end_ends_one_line)
{
    static const char *const ends[] = {"\r", "\n", "\r\n", "\n\r", "\r\r\n", "\v", "\f"};
    char text[40];

    boot();
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        test_case("%zu", i);
        snprintf(text, sizeof text, "DEPTH 1%s5 BUOYS%s%sEND%s", ends[i], ends[i], ends[i],
                 ends[i]);
        EXPECT_TEXT(SEND(text, (uint16_t)i), "DEPTH 1\n5 BUOYS\n\nEND\n" FEEDS);
    }
    SEND("1\x1F"
         "5\r",
         99, .has_more = true);
    EXPECT_TEXT(SEND("\nEND", 99, .packet = 2), "1 5\nEND\n" FEEDS);
}

TEST(clauses_3_4_2_3_4_3_and_3_4_6_the_alarm_latches_until_it_is_reset_by_hand)
{
    boot();
    SEND("SAFETY", 1, .priority = 1);
    EXPECT(!is_alarm_on);
    for (uint8_t kind = 0; kind < 3; kind++) {
        EXPECT_TEXT(SEND("MAYDAY", (uint16_t)(10 + kind), kind == 0 ? 0x14 : 0,
                         kind == 0 ? 0 : (uint8_t)(kind + 1)),
                    "MAYDAY\n" FEEDS);
        idle(999);
        boot();
        EXPECT(is_alarm_on && info_of().is_alarm_on);
        aissart_egc_reset_alarm(&egc);
        boot();
        EXPECT(!is_alarm_on);
    }
}

TEST(clauses_3_4_5_and_3_4_9_areas_and_services_are_filtered_but_not_the_vital_ones)
{
    const aissart_egc_filter_t filter = {sizeof filter,
                                         AISSART_EGC_REJECT_FLEET | AISSART_EGC_REJECT_CHARTS,
                                         0,
                                         1U << 5,
                                         1U << 2,
                                         0x3FFFFFF & ~0x80BU};

    boot();
    EXPECT(ACCEPTS(0x02) && ACCEPTS(0x72));
    aissart_egc_set_filter(&egc, &filter);
    boot();
    EXPECT(ACCEPTS(0x31, .address = {6}) && ACCEPTS(0x24, .address = {60, 0, 0, 1}) &&
           ACCEPTS(0x04, .address = {60, 0, 1, 1}) && ACCEPTS(0x13, .address = {6, 'A', 'A'}));
    aissart_egc_set_position(&egc, -10 * DEGREE, -179 * DEGREE);
    EXPECT(ACCEPTS(0x31, .address = {5}) && !ACCEPTS(0x31, .address = {6}) &&
           ACCEPTS(0x31, .address = {99}) && ACCEPTS(0x31, 2, .address = {6}));
    EXPECT(ACCEPTS(0x34, .address = {0x80 | 12, 178, 4, 4}) &&
           !ACCEPTS(0x34, .address = {0x80 | 12, 178, 4, 2}));
    EXPECT(!ACCEPTS(0x04, .address = {0x80 | 9, 178, 4, 4}) &&
           !ACCEPTS(0x04, .address = {0x80 | 12, 178, 1, 4}));
    EXPECT(!ACCEPTS(0x14, .address = {2, 84, 0, 120}) &&
           ACCEPTS(0x14, 3, .address = {2, 84, 0, 120}));
    for (int subject = 'A'; subject <= 'Z'; subject++) {
        EXPECT_EQUAL(ACCEPTS(0x13, .address = {5, 'C', (uint8_t)subject}),
                     strchr("ABDL", subject) != NULL);
    }
    EXPECT(!ACCEPTS(0x13, .address = {5, 'D', 'A'}) && !ACCEPTS(0x13, .address = {4, 'C', 'A'}));
    EXPECT(ACCEPTS(0x00) && ACCEPTS(0x11) && !ACCEPTS(0x02) && !ACCEPTS(0x23) && !ACCEPTS(0x33) &&
           !ACCEPTS(0x72) && !ACCEPTS(0x73));
}

static bool accepts_far_rescue(void)
{
    const bool is_accepted = ACCEPTS(0x44, 1, .address = {2, 84, 0, 120});

    EXPECT_EQUAL(info_of().is_position_old, is_accepted);
    return is_accepted;
}

TEST(after_12_h_a_position_is_flagged_and_every_area_is_accepted)
{
    boot();
    idle(6000);
    EXPECT(!info_of().is_position_old);
    for (unsigned round = 0; round < 2; round++) {
        aissart_egc_set_position(&egc, 50 * DEGREE, -10 * DEGREE);
        idle(4999);
        EXPECT(!accepts_far_rescue() && accepts_far_rescue());
        idle(10 * 10000);
        EXPECT(accepts_far_rescue());
    }
}

TEST(a_position_ages_while_the_signal_is_lost_but_not_by_a_frame_that_comes_again)
{
    boot();
    aissart_egc_set_position(&egc, 50 * DEGREE, -10 * DEGREE);
    idle(5);
    frame_number = (frame_number + 10000 - 4) % 10000;
    EXPECT(!accepts_far_rescue());
    frame_number = (frame_number + 4900) % 10000;
    EXPECT(!accepts_far_rescue());
    frame_number = (frame_number + 100) % 10000;
    EXPECT(accepts_far_rescue());
}

TEST(a_circle_holds_every_ship_inside_it_and_few_outside)
{
    boot_without_storage();
    for (int round = 0; round < 5000; round++) {
        const int centre[] = {(int)test_random(161) - 80, (int)test_random(361) - 180};
        const double spread = round % 2 == 0 ? 8 : 160;
        const double ship[] = {
            fmax(-90, fmin(90, centre[0] + (test_random(1000) / 1000.0 - 0.5) * spread)),
            remainder(centre[1] + (test_random(1000) / 1000.0 - 0.5) * spread, 360)};
        const double to_radians = M_PI / 180;
        const double nm = 60 / to_radians *
                          acos(fmin(1, sin(centre[0] * to_radians) * sin(ship[0] * to_radians) +
                                           cos(centre[0] * to_radians) * cos(ship[0] * to_radians) *
                                               cos((ship[1] - centre[1]) * to_radians)));
        const unsigned radius = (unsigned)(round % 4 < 2 ? ceil(nm) : fmax(nm * 0.99 - 7, 0));
        aissart_egc_set_position(&egc, (int32_t)(ship[0] * DEGREE), (int32_t)(ship[1] * DEGREE));
        test_case("%d, %d, %g NM", centre[0], centre[1], nm);
        EXPECT(radius == 0 ||
               ACCEPTS(0x44, .address = {(uint8_t)(abs(centre[0]) | (centre[0] < 0) << 7),
                                         (uint8_t)abs(centre[1]),
                                         (uint8_t)(radius >> 8 | (centre[1] < 0 ? 0x80U : 0)),
                                         (uint8_t)radius}) == (round % 4 < 2));
    }
}

TEST(bad_arguments_are_refused)
{
    static const aissart_egc_filter_t bad[] = {
        {16, .rejected = 4}, {16, .line_width = 39},          {16, .line_width = 133},
        {16, .areas = 1},    {16, .coastal_areas = 1U << 26}, {16, .rejected_subjects = 1U << 11}};
    const aissart_status_t nulls[] = {
        aissart_egc_init(NULL, &hal, NULL),
        aissart_egc_init(&egc, NULL, NULL),
        aissart_egc_init(&egc, &(aissart_egc_hal_t){.size = sizeof hal}, NULL),
        aissart_egc_feed_frame(&egc, NULL),
        aissart_egc_flush(NULL),
        aissart_egc_set_filter(&egc, NULL),
        aissart_egc_set_position(NULL, 0, 0),
        aissart_egc_reset_alarm(NULL),
        aissart_egc_get_info(&egc, NULL)};

    EXPECT_EQUAL(aissart_egc_flush(&egc), AISSART_ERROR_UNINITIALISED);
    EXPECT_EQUAL(aissart_egc_init(&egc, &(aissart_egc_hal_t){0}, NULL), AISSART_ERROR_STRUCT_SIZE);
    boot();
    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT(nulls[i] == AISSART_ERROR_NULL &&
               aissart_egc_set_filter(&egc, &bad[i % COUNT_OF(bad)]) == AISSART_ERROR_RANGE);
    }
    EXPECT_EQUAL(aissart_egc_set_position(&egc, 0, 181 * DEGREE), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){0}),
                 AISSART_ERROR_STRUCT_SIZE);
    EXPECT_EQUAL(aissart_egc_get_info(&egc, &(aissart_egc_info_t){0}), AISSART_ERROR_STRUCT_SIZE);
}
