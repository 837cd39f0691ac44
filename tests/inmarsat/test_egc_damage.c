/* Packets that are split, damaged or missing. */
#include "terminal.h"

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
