/* What the EGC receiver holds, remembers and stores: IEC 61097-4 3.2.1.4 and 3.4.10. */
#include "terminal.h"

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

static unsigned count_on_paper(const char *text)
{
    unsigned count = 0;

    for (const char *next = paper; (next = strstr(next, text)) != NULL; next++) {
        count++;
    }
    return count;
}

TEST(with_no_paper_and_no_room_the_least_urgent_goes_and_that_may_be_the_newcomer)
{
    for (uint8_t held = 0; held <= 3; held++) {
        for (uint8_t newcomer = 0; newcomer <= 3; newcomer++) {
            test_case("%u held, %u new", held, newcomer);
            memset(records, 0, sizeof records);
            paper[0] = '\0';
            boot();
            is_out_of_paper = true;
            for (uint16_t number = 1; number <= 8; number++) {
                SEND("HELD", number, .priority = held);
            }
            aissart_egc_reset_alarm(&egc);
            SEND("NEW ", 9, 0x02, newcomer, .has_more = true);
            SEND("CALL", 9, 0x02, newcomer, .packet = 2);
            EXPECT(info_of().lost == 1 && is_alarm_on == (newcomer >= AISSART_EGC_URGENCY));
            is_out_of_paper = false;
            idle(1);
            EXPECT_EQUAL(count_on_paper("HELD"), newcomer < held ? 8 : 7);
            SEND("NEW CALL", 9, 0x02, newcomer);
            EXPECT_EQUAL(count_on_paper("NEW CALL"), 1);
        }
    }
}

TEST(with_no_paper_damaged_copies_give_way_to_their_repeats_and_to_other_relays)
{
    boot();
    is_out_of_paper = true;
    for (uint16_t number = 1; number <= 7; number++) {
        SEND("RELAY", number, 0x14);
        for (unsigned repeat = 0; repeat < 9; repeat++) {
            SEND("AGAIN", 9, 0x14, .spoilt = 1);
        }
    }
    SEND("AGAIN", 9, 0x14);
    is_out_of_paper = false;
    idle(1);
    EXPECT(count_on_paper("RELAY") == 7 && count_on_paper("AGAIN") == 1 && info_of().lost == 0);
}

TEST(a_distress_relay_is_kept_as_distress_whatever_priority_it_states)
{
    boot();
    is_out_of_paper = true;
    SEND("RELAY", 1, 0x14, AISSART_EGC_ROUTINE);
    for (uint16_t number = 2; number < 20; number++) {
        SEND("URGENT", number, .priority = AISSART_EGC_URGENCY);
    }
    is_out_of_paper = false;
    idle(1);
    EXPECT(strncmp(paper, "RELAY", 5) == 0);
}

TEST(with_no_paper_a_flood_of_text_takes_nothing_from_a_distress_that_fills_the_memory)
{
    char text[201] = "";

    boot();
    is_out_of_paper = true;
    memset(text, 'W', 200);
    for (uint8_t packet = 1; packet <= 100; packet++) {
        SEND(packet == 1 ? "MAYDAY" : text, 1, .priority = 3, .packet = packet, .has_more = true);
        SEND(text, 2, .packet = packet, .has_more = true);
    }
    is_out_of_paper = false;
    aissart_egc_flush(&egc);
    EXPECT(strncmp(paper, "MAYDAY", 6) == 0 && count_on_paper("W") >= 16000);
}

static bool prints(unsigned number)
{
    paper[0] = '\0';
    return *SEND("WARNING", (uint16_t)number) != '\0';
}

TEST(a_repeat_renews_its_entry_among_other_traffic_and_three_silent_days_end_it)
{
    unsigned other = 1000;

    boot_without_storage();
    for (unsigned hour = 0; hour < 10 * 24; hour++) {
        for (unsigned warning = hour % 12; warning < 36; warning += 12) {
            EXPECT_EQUAL(prints(warning), hour < 12);
        }
        for (unsigned i = 0; i < 5; i++, other++) {
            EXPECT(prints(other) && !prints(other));
        }
        idle(FRAMES_PER_HOUR - 13);
    }
    idle(72 * FRAMES_PER_HOUR);
    EXPECT(prints(0));
}

/* The share of the repeats that print, when so many messages go round in so many frames. */
static double share_printed_again(unsigned messages, unsigned frames)
{
    const unsigned rounds = 8;
    unsigned printed = 0;

    boot_without_storage();
    for (unsigned n = 0; n < (rounds + 1) * messages; n++) {
        if (prints(n % messages) && n >= messages) {
            printed++;
        }
        idle(frames / messages);
    }
    fprintf(stderr, "%u in rotation: %u of %u repeats\n", messages, printed, rounds * messages);
    return (double)printed / (rounds * messages);
}

TEST(a_full_history_degrades_gently)
{
    static const unsigned hours[] = {0, 12, 24, 48};

    for (size_t i = 0; i < COUNT_OF(hours); i++) {
        test_case("every %u h", hours[i]);
        EXPECT(share_printed_again(180, hours[i] * FRAMES_PER_HOUR) == 0);
        EXPECT_WITHIN(share_printed_again(181, hours[i] * FRAMES_PER_HOUR), 0, 0.04);
        EXPECT_WITHIN(share_printed_again(200, hours[i] * FRAMES_PER_HOUR), 0, 0.4);
    }
}

TEST(a_full_history_soon_learns_new_messages)
{
    unsigned printed = 0;

    (void)share_printed_again(180, 0);
    for (unsigned n = 0; n < 10 * 50; n++) {
        printed += prints(1000 + n % 50) ? 1 : 0;
    }
    EXPECT_EQUAL(printed, 50);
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

static void store_a_relay_and_boot_with_failing_reads(void)
{
    boot();
    aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){4, .rejected = AISSART_EGC_REJECT_FLEET});
    SEND("OLD", 1);
    is_out_of_paper = true;
    SEND("STORED RELAY", 2, 0x14);
    do_reads_fail = true;
    paper[0] = '\0';
    boot();
}

TEST(what_comes_while_the_record_is_unread_joins_it_once_it_can_be_read)
{
    store_a_relay_and_boot_with_failing_reads();
    is_out_of_paper = false;
    SEND("PRINTED", 3);
    is_out_of_paper = true;
    SEND("HALF ", 4, .has_more = true);
    SEND("NEW RELAY", 5, 0x14);
    do_reads_fail = false;
    SEND("AND HALF", 4, .packet = 2);
    paper[0] = '\0';
    is_out_of_paper = false;
    boot();
    EXPECT(is_alarm_on && info_of().printed == 3 && count_on_paper("HALF AND HALF\n") == 1);
    EXPECT(count_on_paper("STORED RELAY\n") == 1 && count_on_paper("NEW RELAY\n") == 1);
    EXPECT(*SEND("OLD", 1) == '\0' && *SEND("PRINTED", 3) == '\0' && *SEND("X", 6, 0x02) == '\0');
}

TEST(choices_made_while_the_record_is_unread_are_newer_and_a_stored_alarm_still_sounds)
{
    store_a_relay_and_boot_with_failing_reads();
    aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){4, .rejected = AISSART_EGC_REJECT_CHARTS});
    aissart_egc_reset_alarm(&egc);
    EXPECT(!is_alarm_on && info_of().storage_errors > 0);
    do_reads_fail = false;
    aissart_egc_flush(&egc);
    EXPECT(is_alarm_on);
    is_out_of_paper = false;
    boot();
    EXPECT(*SEND("X", 6, 0x02) != '\0' && *SEND("X", 7, 0x72) == '\0');
}

TEST(the_only_good_copy_is_read_again_before_a_change_goes_over_it)
{
    store_a_relay_and_boot_with_failing_reads();
    memset(records[1], 0xFF, sizeof records[1]);
    do_reads_fail = false;
    reads_to_fail = 3;
    boot();
    EXPECT(!is_alarm_on);
    aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){.size = 4});
    EXPECT(is_alarm_on && info_of().waiting == 1);
}

static void send_long_text(uint16_t number, uint8_t priority)
{
    char text[201] = "";

    memset(text, 'W', 200);
    for (uint8_t packet = 1; packet <= 8; packet++) {
        SEND(text, number, 0, priority, .packet = packet, .has_more = packet < 8);
    }
}

TEST(while_the_record_is_unread_long_text_is_printed_whole_if_there_is_paper)
{
    store_a_relay_and_boot_with_failing_reads();
    is_out_of_paper = false;
    send_long_text(10, AISSART_EGC_ROUTINE);
    do_reads_fail = false;
    idle(1);
    EXPECT(count_on_paper("W") == 1600 && count_on_paper("STORED RELAY") == 1 && is_alarm_on);
}

TEST(with_no_paper_long_text_gives_way_to_an_unread_record_unless_it_is_urgent)
{
    for (uint8_t priority = 1; priority <= 2; priority++) {
        memset(records, 0, sizeof records);
        do_reads_fail = false;
        store_a_relay_and_boot_with_failing_reads();
        send_long_text(10, priority);
        do_reads_fail = false;
        idle(1);
        EXPECT(is_alarm_on && info_of().lost == (priority == 1 ? 1 : 0));
        is_out_of_paper = false;
        idle(1);
        send_long_text(10, priority);
        EXPECT(count_on_paper("W") == 1600 && count_on_paper("STORED RELAY") == 1);
    }
}

TEST(a_message_that_waits_for_paper_is_in_both_copies_and_so_are_the_choices)
{
    for (unsigned copy = 0; copy < 2; copy++) {
        memset(records, 0, sizeof records);
        boot();
        is_out_of_paper = true;
        SEND("SEARCH", 1, 0x44, AISSART_EGC_SAFETY);
        memset(records[copy], 0, sizeof records[copy]);
        is_out_of_paper = false;
        boot();
        EXPECT_EQUAL(info_of().printed, 1);
        aissart_egc_set_filter(&egc, &(aissart_egc_filter_t){4, .rejected = 1});
        memset(records[copy], 0, sizeof records[copy]);
        boot();
        EXPECT_TEXT(SEND("FLEET", 2, 0x02), "");
    }
}

TEST(a_late_record_that_fills_the_memory_keeps_the_most_urgent)
{
    boot();
    is_out_of_paper = true;
    for (uint16_t number = 1; number <= 8; number++) {
        SEND("SAFETY", number, .priority = 1);
    }
    do_reads_fail = true;
    boot();
    SEND("ROUTINE", 9);
    SEND("MAYDAY", 10, .priority = 3);
    do_reads_fail = false;
    idle(1);
    is_out_of_paper = false;
    boot();
    EXPECT(count_on_paper("MAYDAY") == 1 && count_on_paper("SAFETY") == 7 && is_alarm_on);
    EXPECT_TEXT(SEND("ROUTINE", 9), "ROUTINE\n" FEEDS);
}

TEST(each_packet_of_a_distress_is_stored_as_it_comes)
{
    boot();
    SEND("MAYDAY ", 1, .priority = 3, .has_more = true);
    SEND("RELAY ", 1, .priority = 3, .packet = 2, .has_more = true);
    boot();
    EXPECT_TEXT(paper, "MAYDAY RELAY _\n" FEEDS);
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
