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
    EXPECT_TEXT(paper, "OVER TWO FRAMES\n" FEEDS "OVER_\n" FEEDS "OVER_\n" FEEDS
                       "OVER _WO FRAMES\n" FEEDS);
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

#define RELAY "MAYDAY RELAY MV EXAMPLE SINKING"
#define RELAY_START "MAYDAY RELAY MV "

static uint8_t frames[2][AISSART_INMARSAT_FRAME_SIZE];

static size_t wrap(uint8_t type, const uint8_t *body, size_t size, uint8_t *packet)
{
    packet[0] = type;
    packet[1] = (uint8_t)(size + 2);
    memcpy(&packet[2], body, size);
    aissart_inmarsat_seal(packet, size + 4);
    return size + 4;
}

/* A relay in a BD and a BE, after a frame with no packets, on a new receiver. */
static void build_split_relay(unsigned frames_missed)
{
    const size_t first_size = 15 + strlen(RELAY_START);
    uint8_t relay[100];
    uint8_t packet[100];
    const size_t size = build_packet((broadcast_t){RELAY, 1, 0x14, .priority = 3}, relay) - 2;

    boot_without_storage();
    paper[0] = '\0';
    idle(1);
    build_frame(packet, wrap(0xBD, relay, first_size, packet), frames[0]);
    frame_number = (frame_number + frames_missed) % 10000;
    build_frame(packet, wrap(0xBE, &relay[first_size], size - first_size, packet), frames[1]);
}

static const char *feed_both_frames(void)
{
    aissart_egc_feed_frame(&egc, frames[0]);
    aissart_egc_feed_frame(&egc, frames[1]);
    EXPECT(is_alarm_on);
    return paper;
}

TEST(no_wrong_bit_in_either_bulletin_board_drops_a_split_packet)
{
    for (unsigned bit = 0; bit < 2 * 8 * BOARD_SIZE; bit++) {
        test_case("frame %u, bit %u", bit % 2, bit / 2);
        build_split_relay(0);
        frames[bit % 2][bit / 16] ^= (uint8_t)(1U << bit / 2 % 8);
        EXPECT_TEXT(feed_both_frames(), RELAY "\n" FEEDS);
        EXPECT_TEXT(SEND(RELAY, 1, 0x14, .priority = 3), "");
    }
}

TEST(with_no_legible_number_a_split_packet_is_joined_but_its_repeat_is_printed)
{
    build_split_relay(0);
    memset(frames[1], 0xFF, BOARD_SIZE);
    EXPECT_TEXT(feed_both_frames(), RELAY "\n" FEEDS);
    EXPECT_TEXT(SEND(RELAY, 1, 0x14, .priority = 3), RELAY "\n" FEEDS);
}

TEST(a_split_packet_is_not_joined_over_a_missed_frame_even_if_the_board_is_damaged)
{
    for (unsigned bit = 0; bit <= 8 * BOARD_SIZE; bit++) {
        for (unsigned missed = 1; missed < 1000; missed *= 13) {
            test_case("bit %u, %u missed", bit, missed);
            frame_number = 4998;
            build_split_relay(missed);
            frames[1][bit / 8] ^= (uint8_t)(bit < 8 * BOARD_SIZE ? 1U << bit % 8 : 0);
            EXPECT_TEXT(feed_both_frames(), RELAY_START "_\n" FEEDS);
        }
    }
}

TEST(the_start_of_a_split_packet_is_printed_if_its_end_is_lost_and_the_repeat_prints)
{
    for (unsigned is_signal_lost = 0; is_signal_lost < 2; is_signal_lost++) {
        build_split_relay(0);
        aissart_egc_feed_frame(&egc, frames[0]);
        if (is_signal_lost != 0) {
            aissart_egc_flush(&egc);
        } else {
            idle(1);
        }
        EXPECT(is_alarm_on && strcmp(paper, RELAY_START "_\n" FEEDS) == 0);
        EXPECT_TEXT(SEND(RELAY, 1, 0x14, .priority = 3), RELAY "\n" FEEDS);
    }
}

TEST(no_wrong_byte_earlier_in_a_frame_loses_an_intact_relay)
{
    uint8_t packets[200] = {0x08, 1, 2, 3, 4, 5, 6};
    size_t size = 9;

    aissart_inmarsat_seal(packets, size);
    size += wrap(0xAA, (const uint8_t *)"PRIVATE", 7, &packets[size]);
    size += build_packet((broadcast_t){"GALE 8 AT 0600", 2, 0x31, .priority = 1}, &packets[size]);
    const size_t relay_at = BOARD_SIZE + size;
    size += build_packet((broadcast_t){RELAY, 1, 0x14, .priority = 3}, &packets[size]);
    for (size_t at = 0; at < relay_at; at++) {
        for (unsigned noise = 1; noise < 256; noise++) {
            test_case("byte %zu, noise %u", at, noise);
            boot_without_storage();
            paper[0] = '\0';
            build_frame(packets, size, frames[0]);
            frames[0][at] ^= (uint8_t)noise;
            aissart_egc_feed_frame(&egc, frames[0]);
            EXPECT(is_alarm_on && strstr(paper, RELAY "\n") != NULL && info_of().printed <= 2);
            EXPECT(at >= BOARD_SIZE + 20 || strstr(paper, "GALE 8 AT 0600\n") != NULL);
        }
    }
}

TEST(a_damaged_relay_is_found_behind_a_wrong_length_too)
{
    uint8_t packets[100] = {0xAA, 200};

    boot();
    send_frame(packets,
               9 + build_packet((broadcast_t){"MAYDAY", 1, 0x14, .spoilt = 2}, &packets[9]));
    EXPECT(is_alarm_on && strcmp(paper, "M_YDAY\n" FEEDS) == 0);
}

TEST(a_byte_like_a_split_packets_type_does_not_hold_back_the_damaged_packet_after_it)
{
    uint8_t packets[100] = {0xAA, 200, [7] = 0xBD, 60};
    size_t size =
        9 + build_packet((broadcast_t){"ONE ", 1, .has_more = true, .spoilt = 2}, &packets[9]);

    size += build_packet((broadcast_t){"TWO", 1, .packet = 2}, &packets[size]);
    boot();
    send_frame(packets, size);
    EXPECT_TEXT(paper, "O_E TWO\n" FEEDS);
}

TEST(a_day_of_frames_full_of_noise_prints_nothing_and_sounds_no_alarm)
{
    boot();
    for (unsigned n = 0; n < 10000; n++) {
        for (size_t i = 0; i < sizeof frames[0]; i++) {
            frames[0][i] = (uint8_t)test_random(256);
        }
        aissart_egc_feed_frame(&egc, frames[0]);
    }
    aissart_egc_flush(&egc);
    EXPECT(!is_alarm_on && paper[0] == '\0');
}
