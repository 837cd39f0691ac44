#include "../support/test.h"

#include <aissart/sotdma.h>

static aissart_sotdma_t schedule;
static aissart_sotdma_entry_t entry;
static uint32_t bits;

/* Takes a whole burst, and returns its announced offset or 0. */
static uint32_t expect_burst(uint32_t first_slot, unsigned timeout, unsigned first_channel)
{
    uint32_t offset = 0;

    for (unsigned index = 0; index < 8; index++) {
        const uint32_t slot = first_slot + 75 * index;
        const uint32_t utc_slot = slot % AISSART_SLOTS_PER_DAY;
        const uint32_t due[] = {offset,          utc_slot / 135000 << 9 | utc_slot / 2250 % 60 << 2,
                                utc_slot % 2250, 0,
                                utc_slot % 2250, 0,
                                utc_slot % 2250, 0};

        EXPECT_EQUAL(aissart_sotdma_peek(&schedule, &entry), AISSART_OK);
        EXPECT(entry.slot == slot && entry.index == index && entry.timeout == timeout &&
               entry.channel == (first_channel + index) % 2);
        EXPECT_EQUAL(entry.message_type, timeout % 4 == 3 && index / 2 == 2 ? 14 : 1);
        EXPECT_EQUAL(aissart_sotdma_announce(&schedule, utc_slot, true, &bits), AISSART_OK);
        if (timeout == 0 && index == 0) {
            offset = bits;
        } else {
            EXPECT_EQUAL(bits, timeout << 14 | due[timeout]);
        }
        EXPECT_EQUAL(aissart_sotdma_advance(&schedule), AISSART_OK);
    }
    return offset;
}

TEST(the_cycle_is_that_of_3_7_1_on_either_channel_and_through_the_wrap)
{
    for (unsigned channel = 0; channel < 2; channel++) {
        unsigned increments[451] = {0};
        uint32_t slot = UINT32_MAX - 100000;

        aissart_sotdma_init(&schedule, 970001234 + channel);
        aissart_sotdma_start(&schedule, slot, 1, channel * AISSART_SOTDMA_START_ON_B);
        for (unsigned burst = 0; burst < 8 * 9000; burst++) {
            const uint32_t offset = expect_burst(slot, 7 - burst % 8, channel);
            if (burst % 8 == 7) {
                EXPECT_WITHIN(offset, 2025, 2475);
                increments[offset - 2025]++;
            }
            slot += burst % 8 == 7 ? offset : 2250;
        }
        EXPECT(increments[0] > 0 && increments[450] > 0);
        EXPECT_WITHIN(test_unevenness(increments, 451), -3.5, 3.5);
    }
}

TEST(the_test_burst_is_that_of_3_7_2_and_ends)
{
    aissart_sotdma_init(&schedule, 970001234);
    EXPECT_EQUAL(aissart_sotdma_peek(&schedule, &entry), AISSART_NONE);
    aissart_sotdma_start(&schedule, 100, 1, AISSART_SOTDMA_TEST);
    for (unsigned index = 0; index < 8; index++) {
        aissart_sotdma_peek(&schedule, &entry);
        aissart_sotdma_announce(&schedule, 5, true, &bits);
        EXPECT(entry.slot == 100 + 75 * index && entry.message_type == (index % 7 == 0 ? 14 : 1) &&
               bits == 0);
        aissart_sotdma_advance(&schedule);
    }
    EXPECT_EQUAL(aissart_sotdma_advance(&schedule), AISSART_NONE);
    EXPECT_EQUAL(aissart_sotdma_announce(&schedule, 5, true, &bits), AISSART_NONE);
}

TEST(without_utc_the_sync_state_is_3_and_the_time_is_0)
{
    aissart_sotdma_init(&schedule, 970001234);
    aissart_sotdma_start(&schedule, 100, 1, 0);
    for (unsigned timeout = 7; timeout > 0; timeout--) {
        aissart_sotdma_announce(&schedule, AISSART_SOTDMA_UTC_UNKNOWN, false, &bits);
        EXPECT_EQUAL(bits, 3U << 17 | timeout << 14 | (timeout % 2 == 0 ? 100 : 0));
        expect_burst(100 + (7 - timeout) * 2250, timeout, 0);
    }
}

TEST(the_state_packs_as_in_the_vectors_and_refuses_what_does_not_fit)
{
    static const struct {
        aissart_sotdma_state_t state;
        uint32_t bits;
    } good[] = {{{0, 4, .slot_number = 2249}, 0x108C9},
                {{3, 7, .stations = 5}, 0x7C005},
                {{0, 1, 23, 59, 0, 0, 0}, 1 << 14 | 23 << 9 | 59 << 2},
                {{0, 0, .slot_offset = 2475}, 2475}};
    static const aissart_sotdma_state_t bad[] = {
        {.sync_state = 4},           {.timeout = 9},
        {0, 1, .utc_hour = 24},      {0, 1, .utc_minute = 60},
        {0, 2, .slot_number = 2250}, {0, 3, .stations = 16384},
        {.slot_offset = 16384}};
    aissart_sotdma_state_t state;

    for (size_t i = 0; i < COUNT_OF(good); i++) {
        EXPECT(aissart_sotdma_encode_state(&good[i].state, &bits) == AISSART_OK &&
               bits == good[i].bits);
        EXPECT_EQUAL(aissart_sotdma_decode_state(bits, &state), AISSART_OK);
        ck_assert_mem_eq(&state, &good[i].state, sizeof state);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        EXPECT_EQUAL(aissart_sotdma_encode_state(&bad[i], &bits), AISSART_ERROR_RANGE);
    }
    EXPECT_EQUAL(aissart_sotdma_decode_state(0x80000, &state), AISSART_ERROR_RANGE);
}

TEST(bad_arguments_are_refused)
{
    const aissart_sotdma_state_t state = {0};
    const aissart_status_t nulls[] = {aissart_sotdma_init(NULL, 1),
                                      aissart_sotdma_stir(NULL, 1),
                                      aissart_sotdma_start(NULL, 0, 1, 0),
                                      aissart_sotdma_peek(NULL, &entry),
                                      aissart_sotdma_peek(&schedule, NULL),
                                      aissart_sotdma_announce(&schedule, 0, false, NULL),
                                      aissart_sotdma_advance(NULL),
                                      aissart_sotdma_encode_state(NULL, &bits),
                                      aissart_sotdma_encode_state(&state, NULL),
                                      aissart_sotdma_decode_state(0, NULL)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT_EQUAL(aissart_sotdma_start(&schedule, 0, 0, 0), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_sotdma_start(&schedule, 0, 1, 4), AISSART_ERROR_RANGE);
    aissart_sotdma_start(&schedule, 0, 1, 0);
    EXPECT_EQUAL(aissart_sotdma_announce(&schedule, AISSART_SLOTS_PER_DAY, false, &bits),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_sotdma_announce(&schedule, AISSART_SOTDMA_UTC_UNKNOWN, true, &bits),
                 AISSART_ERROR_RANGE);
}
