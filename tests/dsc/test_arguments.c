/* What the controller needs to be given, and what it refuses. */
#include "board.h"

#define EXPECT_INIT(member, value, status)                                                         \
    do {                                                                                           \
        board_new(0);                                                                              \
        const aissart_dsc_t before = board.dsc;                                                    \
        board.member = (value);                                                                    \
        EXPECT_EQUAL(aissart_dsc_init(&board.dsc, &board.config, &board.hal, NULL), status);       \
        EXPECT(memcmp(before.opaque, board.dsc.opaque, sizeof before.opaque) == 0);                \
    } while (false)

TEST(a_bad_setting_is_refused_and_changes_nothing)
{
    EXPECT_INIT(config.size, 4, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_INIT(config.tick_hz, 1000, AISSART_ERROR_TICK_RATE);
    EXPECT_INIT(config.start_delay_s, 27, AISSART_ERROR_RANGE);
    EXPECT_INIT(config.busy_wait_s, 11, AISSART_ERROR_RANGE);
    EXPECT_INIT(config.key_up_ms, 301, AISSART_ERROR_RANGE);
}

TEST(a_missing_callback_is_refused_and_changes_nothing)
{
    EXPECT_INIT(hal.size, 4, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_INIT(hal.read_ticks, NULL, AISSART_ERROR_NULL);
    EXPECT_INIT(hal.transmit, NULL, AISSART_ERROR_NULL);
    EXPECT_INIT(hal.set_radio, NULL, AISSART_ERROR_NULL);
    EXPECT_INIT(hal.read_record, NULL, AISSART_ERROR_NULL);
}

TEST(bad_arguments_are_refused)
{
    static aissart_dsc_t blank;
    aissart_dsc_info_t info = {.size = 2};

    board_new(0);
    EXPECT_EQUAL(aissart_dsc_init(NULL, &board.config, &board.hal, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_init(&blank, NULL, &board.hal, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_init(&blank, &board.config, NULL, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_poll(&blank, &board.situation), AISSART_WAIT_FOREVER);
    EXPECT_EQUAL(aissart_dsc_poll(&board.dsc, NULL), AISSART_WAIT_FOREVER);
    EXPECT_EQUAL(aissart_dsc_feed_bit(NULL, true), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_report_failure(&blank), AISSART_ERROR_UNINITIALISED);
    EXPECT_EQUAL(aissart_dsc_store_address(&blank, SHIP), AISSART_ERROR_UNINITIALISED);
    EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, 1000000000), AISSART_ERROR_IDENTITY);
    EXPECT_EQUAL(aissart_dsc_get_info(&board.dsc, &info), AISSART_ERROR_STRUCT_SIZE);
    EXPECT_EQUAL(aissart_dsc_get_info(&board.dsc, NULL), AISSART_ERROR_NULL);
    board.situation = (aissart_beacon_situation_t){4, .mode = AISSART_MODE_ACTIVE};
    EXPECT_EQUAL(poll_board(), AISSART_WAIT_FOREVER);
}

TEST(three_callbacks_are_enough)
{
    board_new(0);
    board.hal = (aissart_dsc_hal_t){sizeof board.hal, board.hal.read_ticks, board.hal.transmit,
                                    .set_radio = board.hal.set_radio};
    board_switch_on();
    EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, SHIP), AISSART_OK);
    set_mode(AISSART_MODE_ACTIVE);
    expect_sent(run_to_call(), "individual relay, no fix");
    EXPECT(board_info().state == AISSART_DSC_SENDING && board_info().record_written);
}
