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
