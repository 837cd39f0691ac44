#include "../support/test.h"

#include <aissart/packet.h>

static uint8_t data[AISSART_PACKET_MAX_INPUT_SIZE + 1];
static uint8_t bits[1000];
static uint8_t decoded[sizeof data];
static size_t count;
static size_t size;

/* Mostly 1s, so that runs of every length cross every byte boundary. */
static void fill_data(size_t length)
{
    for (size_t i = 0; i < length; i++) {
        data[i] = (uint8_t)(test_random(256) | (test_random(2) == 0 ? test_random(256) : 0) |
                            (test_random(3) == 0 ? 0xFF : 0));
    }
}

TEST(the_crc_has_the_check_value_of_x25)
{
    EXPECT_EQUAL(aissart_packet_crc((const uint8_t *)"123456789", 9), 0x906E);
    EXPECT_EQUAL(aissart_packet_crc(NULL, 9), 0);
}

TEST(stuffing_equals_the_rule_applied_bit_by_bit)
{
    for (int round = 0; round < 20000; round++) {
        const size_t length = test_random(24);
        size_t next = 0;
        unsigned ones = 0;

        fill_data(length);
        EXPECT_EQUAL(
            aissart_packet_stuff(data, length, bits, AISSART_PACKET_STUFFED_SIZE(length), &count),
            AISSART_OK);
        for (size_t i = 0; i < length * 8; i++) {
            EXPECT_EQUAL(bit_at(bits, next++), bit_at(data, i));
            ones = bit_at(data, i) != 0 ? ones + 1 : 0;
            if (ones == 5) {
                EXPECT_EQUAL(bit_at(bits, next++), 0);
                ones = 0;
            }
        }
        EXPECT_EQUAL(count, next);
        EXPECT_EQUAL(aissart_packet_unstuff(bits, count, decoded, length, &size), AISSART_OK);
        EXPECT(size == length && memcmp(decoded, data, size) == 0);
    }
}

TEST(nrzi_starts_at_1_and_changes_on_0)
{
    uint8_t due[2];

    count = pack_bits("01010111001", bits);
    pack_bits("00110000100", due);
    aissart_packet_encode_nrzi(bits, count);
    ck_assert_mem_eq(bits, due, 2);
    aissart_packet_decode_nrzi(bits, count);
    pack_bits("01010111001", due);
    ck_assert_mem_eq(bits, due, 2);
}

TEST(the_stated_room_is_needed_and_enough_for_every_size)
{
    memset(data, 0xFF, sizeof data);
    for (size_t length = 1; length <= AISSART_PACKET_MAX_INPUT_SIZE; length++) {
        const size_t room = AISSART_PACKET_SIZE(length);
        bits[room] = 0x5A;
        EXPECT_EQUAL(aissart_packet_encode(data, length, bits, room - 1, &count),
                     AISSART_ERROR_SHORT_BUFFER);
        EXPECT_EQUAL(aissart_packet_encode(data, length, bits, room, &count), AISSART_OK);
        EXPECT(count <= room * 8 && bits[room] == 0x5A);
    }
    EXPECT_EQUAL(aissart_packet_encode(data, 21, bits, SIZE_MAX, &count), AISSART_OK);
}

TEST(a_packet_is_found_in_noise_in_either_polarity)
{
    for (unsigned round = 0; round < 500; round++) {
        const size_t lead = test_random(100);
        uint8_t noisy[80] = {0};

        fill_data(21);
        aissart_packet_encode(data, 21, bits, sizeof bits, &count);
        for (size_t i = 0; i < sizeof noisy * 8; i++) {
            noisy[i / 8] |=
                (uint8_t)((i >= lead && i < lead + count ? bit_at(bits, i - lead) ^ round % 2
                                                         : test_random(2))
                          << i % 8);
        }
        EXPECT_EQUAL(aissart_packet_decode(noisy, sizeof noisy * 8, decoded, 21, &size),
                     AISSART_OK);
        EXPECT(size == 21 && memcmp(decoded, data, size) == 0);
    }
}

TEST(no_single_wrong_level_passes)
{
    fill_data(21);
    aissart_packet_encode(data, 21, bits, sizeof bits, &count);
    EXPECT_EQUAL(aissart_packet_decode(bits, count, decoded, 20, &size),
                 AISSART_ERROR_SHORT_BUFFER);
    for (size_t i = 24; i < count; i++) {
        bits[i / 8] ^= (uint8_t)(1U << i % 8);
        const aissart_status_t status = aissart_packet_decode(bits, count, decoded, 21, &size);
        EXPECT(status == AISSART_ERROR_CHECKSUM || status == AISSART_ERROR_FORMAT);
        bits[i / 8] ^= (uint8_t)(1U << i % 8);
    }
}

TEST(bad_arguments_are_refused)
{
    const aissart_status_t nulls[] = {aissart_packet_encode(NULL, 1, bits, 99, &count),
                                      aissart_packet_encode(data, 1, NULL, 99, &count),
                                      aissart_packet_encode(data, 1, bits, 99, NULL),
                                      aissart_packet_decode(NULL, 1, data, 99, &size),
                                      aissart_packet_decode(bits, 1, NULL, 99, &size),
                                      aissart_packet_decode(bits, 1, data, 99, NULL),
                                      aissart_packet_stuff(NULL, 1, bits, 99, &count),
                                      aissart_packet_stuff(data, 1, NULL, 99, &count),
                                      aissart_packet_stuff(data, 1, bits, 99, NULL),
                                      aissart_packet_unstuff(NULL, 1, data, 99, &size),
                                      aissart_packet_unstuff(bits, 1, NULL, 99, &size),
                                      aissart_packet_unstuff(bits, 1, data, 99, NULL),
                                      aissart_packet_encode_nrzi(NULL, 1),
                                      aissart_packet_decode_nrzi(NULL, 1)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT_EQUAL(aissart_packet_encode(data, 0, bits, sizeof bits, &count), AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_packet_encode(data, 513, bits, sizeof bits, &count), AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_packet_stuff(data, 513, bits, sizeof bits, &count), AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_packet_stuff(data, 5, bits, 5, &count), AISSART_ERROR_SHORT_BUFFER);
    EXPECT_EQUAL(aissart_packet_unstuff(bits, pack_bits("01111110", bits), data, 9, &size),
                 AISSART_ERROR_FORMAT);
    EXPECT_EQUAL(aissart_packet_unstuff(bits, pack_bits("0101", bits), data, 9, &size),
                 AISSART_ERROR_FORMAT);
}
