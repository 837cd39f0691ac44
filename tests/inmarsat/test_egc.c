/* IEC 61097-4 3.2.1.4, 3.4 and 5.4.10. */
#include "terminal.h"

#define DEGREE 600000

static bool accepts(broadcast_t broadcast)
{
    static uint16_t number;

    broadcast.text = "X";
    broadcast.number = ++number;
    paper[0] = '\0';
    return *send_packet(broadcast) != '\0';
}

#define ACCEPTS(...) accepts((broadcast_t){.service = __VA_ARGS__})

static void idle(unsigned frames)
{
    while (frames-- > 0) {
        send_frame((const uint8_t *)"", 0);
    }
}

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

TEST(a_circle_holds_every_ship_inside_it_and_few_outside)
{
    aissart_egc_init(&egc, &(aissart_egc_hal_t){sizeof hal, .print = print_line}, NULL);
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

TEST(interleaved_messages_are_kept_apart_and_gaps_are_marked)
{
    boot();
    SEND("ONE ", 1, .type = 0xB1, .has_more = true);
    SEND("UN ", 2, .has_more = true);
    SEND("TWO ", 1, .type = 0xB2, .has_more = true);
    EXPECT_TEXT(SEND("TROIS", 2, .packet = 3), "UN _TROIS\n" FEEDS);
    EXPECT_TEXT(SEND("THREE", 1, .packet = 2), "ONE TWO THREE\n" FEEDS);
    SEND("CUT ", 3, .has_more = true);
    EXPECT_TEXT(SEND("AGAIN ", 3, .has_more = true), "CUT _\n" FEEDS);
    paper[0] = '\0';
    idle(7);
    EXPECT_TEXT(paper, "AGAIN _\n" FEEDS);
}

static void send_split(uint16_t number, unsigned frames_between, size_t missing, uint8_t noise)
{
    uint8_t packet[100];
    const size_t size =
        build_packet((broadcast_t){"OVER TWO FRAMES", .number = number}, packet) - 2 - missing;

    for (size_t part = 0; part < 2; part++) {
        const size_t length = part == 0 ? 15 : size - 15;
        uint8_t wrapper[100] = {(uint8_t)(0xBD + part), (uint8_t)(length + 2)};
        memcpy(&wrapper[2], &packet[15 * part], length);
        aissart_inmarsat_seal(wrapper, length + 4);
        wrapper[3] ^= part == 1 ? noise : 0;
        send_frame(wrapper, length + 4);
        idle(frames_between);
    }
}

TEST(a_split_packet_needs_consecutive_frames_and_the_right_size)
{
    boot();
    idle(1); /* So that the frame number wraps between the two parts. */
    send_split(1, 0, 0, 0);
    send_split(2, 1, 0, 0);
    send_split(3, 0, 1, 0);
    send_split(4, 0, 0, 1);
    EXPECT_TEXT(paper, "OVER TWO FRAMES\n" FEEDS "OVER _WO FRAMES\n" FEEDS);
}

TEST(other_and_broken_packets_are_skipped)
{
    uint8_t packets[100] = {0xC1, 0, 3, 9, 0, 0, 0x21, 0, 0xB0, 3, 1, 0, 0};
    const size_t size = build_packet((broadcast_t){"AFTER", .number = 1}, &packets[13]);

    boot();
    packets[17] ^= 1;
    send_frame(packets, 13 + size);
    send_frame((const uint8_t[]){0xC0, 0xFF, 0xFF}, 3);
    EXPECT(paper[0] == '\0' && info_of().damaged_packets == 5);
    packets[17] ^= 1;
    send_frame(packets, 13 + size);
    EXPECT_TEXT(paper, "AFTER\n" FEEDS);
}

TEST(more_than_fits_the_memory_is_printed_in_parts_and_nothing_is_lost)
{
    char text[201] = "";
    size_t printed = 0;

    boot();
    memset(text, 'W', 200);
    for (uint8_t packet = 1; packet <= 120; packet++) {
        SEND(text, (uint16_t)(packet > 100 ? packet : 1), .packet = packet, .has_more = true);
    }
    aissart_egc_flush(&egc);
    for (const char *next = paper; *next != '\0'; next++) {
        printed += *next == 'W';
    }
    EXPECT(printed == 120 * 200 && info_of().lost == 0 && info_of().waiting == 0);
}

TEST(with_no_paper_distress_is_kept_first_and_what_is_lost_prints_when_repeated)
{
    boot();
    is_out_of_paper = true;
    SEND("FIRST", 1);
    SEND("MAYDAY", 2, .priority = 3);
    for (uint16_t number = 3; number <= 9; number++) {
        SEND("ROUTINE", number);
    }
    EXPECT(info_of().lost == 1 && info_of().waiting == 8);
    is_out_of_paper = false;
    boot();
    EXPECT(strncmp(paper, "MAYDAY", 6) == 0 && info_of().printed == 8);
    EXPECT_TEXT(SEND("FIRST", 1), "FIRST\n" FEEDS);
}

TEST(clause_3_2_1_4_a_power_cut_at_any_point_of_a_write_loses_no_stored_message)
{
    for (long cut = 0; cut < 5L * AISSART_EGC_RECORD_SIZE; cut += 997) {
        memset(records, 0xFF, sizeof records);
        paper[0] = '\0';
        boot();
        is_out_of_paper = true;
        SEND("STORED", 1);
        is_out_of_paper = false;
        bytes_until_cut = cut;
        SEND("NEW", 2, .priority = 2);
        bytes_until_cut = -1;
        boot();
        SEND("NEW", 2, .priority = 2);
        EXPECT(strstr(paper, "STORED\n") != NULL && strstr(paper, "NEW\n") != NULL && is_alarm_on);
    }
}

/* The layout of doc/inmarsat.md, with zlib's CRC. Every later release must read it. */
TEST(the_golden_image_opens_whole)
{
    memcpy(records[0], (uint8_t[]){0x81, 1, 1, 1, 40, [16] = 4, [24] = 0x4E,  0, 0, 9, 2, 3,
                                   0,    0, 2, 0, 0,  1,        [120] = 0x4E, 0, 0, 9, 72},
           125);
    memcpy(&records[0][1020], (uint8_t[]){0, 2, 'H', 'I'}, 4);
    memcpy(&records[0][17404], (uint8_t[]){0x3D, 0x3C, 0x7B, 0x66}, 4);
    boot();
    EXPECT(is_alarm_on && strcmp(paper, "HI\n" FEEDS) == 0 && *SEND("HI", 9) == '\0' &&
           !ACCEPTS(0x02));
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
