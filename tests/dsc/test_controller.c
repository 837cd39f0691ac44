/* The controller alone: its calls and their times. */
#include "board.h"

TEST(the_open_loop_calls_after_the_delay_and_again_at_the_first_fix)
{
    activate(0);
    run(14);
    EXPECT(board.shown == AISSART_DSC_DELAYING && !board.is_listening);
    expect_sent(run_to_call(), "alert, no fix");
    EXPECT_WITHIN(now_s(), 15.1, 15.55);
    run(0.45 + 0.05);
    EXPECT(board.shown == AISSART_DSC_SENDING && board.is_sending);
    run(0.04);
    EXPECT(board.shown == AISSART_DSC_CALLING_ALL && board.is_listening);
    run(40 - now_s());
    give_fix();
    expect_sent(run_to_call(), "alert");
    EXPECT_WITHIN(now_s(), 40.1, 40.55);
    expect_sent(run_to_call(), "alert");
    EXPECT_WITHIN(now_s() - board.sent[1].time_s, 294, 306);
}

TEST(with_a_fix_from_the_start_the_first_call_still_has_none_and_the_second_follows_it)
{
    activate(SHIP);
    give_fix();
    expect_sent(run_to_call(), "individual relay, no fix");
    expect_sent(run_to_call(), "individual relay");
    EXPECT_WITHIN(now_s() - board.sent[0].time_s, 0.65, 1.3);
}

TEST(six_intervals_of_five_minutes_are_followed_by_ten_with_five_of_listening)
{
    activate(0);
    run_to_call();
    for (size_t i = 1; i < 12; i++) {
        const double interval_s = i <= 6 ? 300 : 600;

        run(1);
        for (unsigned second = 1; second < interval_s - 10; second++) {
            EXPECT(second >= 300 || board.is_listening);
            EXPECT(second < 310 || !board.is_listening);
            run(1);
        }
        expect_sent(run_to_call(), "alert, no fix");
        EXPECT_WITHIN(now_s() - board.sent[i - 1].time_s, interval_s - 6, interval_s + 6);
    }
}

TEST(a_first_fix_however_late_is_followed_by_half_an_hour_of_listening)
{
    activate(0);
    run(2 * HOUR);
    give_fix();
    run_to_call();
    while (now_s() < 2 * HOUR + 30 * MINUTE) {
        run(1);
        EXPECT(board.is_listening || board.is_sending);
    }
}

TEST(the_intervals_are_even_over_their_range)
{
    unsigned counts[7] = {0};

    activate(0);
    run(300 * HOUR);
    for (size_t i = 7; i < board.count; i++) {
        const double interval_s = board.sent[i].time_s - board.sent[i - 1].time_s;

        EXPECT_WITHIN(interval_s, 594, 604);
        if (interval_s >= 595.5 && interval_s < 602.5) {
            counts[(size_t)(interval_s - 595.5)]++;
        }
    }
    EXPECT_WITHIN(test_unevenness(counts, COUNT_OF(counts)), -3, 3);
    EXPECT(counts[0] > 150);
}

TEST(the_closed_loop_opens_after_12_minutes_and_has_its_half_hour_anew)
{
    for (unsigned round = 0; round < 2; round++) {
        activate(round == 0 ? SHIP : GROUP);
        expect_sent(run_to_call(), round == 0 ? "individual relay, no fix" : "group relay, no fix");
        run(20);
        EXPECT_EQUAL(board.shown, AISSART_DSC_CALLING_VESSEL);
        give_fix();
        for (unsigned i = 0; i < 3; i++) {
            expect_sent(run_to_call(), round == 0 ? "individual relay" : "group relay");
        }
        EXPECT(!board_info().is_cancel_owed);
        expect_sent(run_to_call(), "alert");
        EXPECT_WITHIN(now_s() - board.sent[0].time_s, 720, 722);
        run(HOUR);
        for (size_t i = 5; i < 12; i++) {
            const double interval_s = i < 11 ? 300 : 600;

            expect_sent(&board.sent[i], "alert");
            EXPECT_WITHIN(board.sent[i].time_s - board.sent[i - 1].time_s, interval_s - 6,
                          interval_s + 6);
        }
    }
}

TEST(a_lost_position_is_sent_with_its_own_time_for_23_and_a_half_hours)
{
    activate(0);
    run(MINUTE);
    give_fix();
    run_to_call();
    board.situation.has_position = false;
    run(23.3 * HOUR);
    expect_sent(run_to_call(), "alert");
    run(MINUTE + 23.5 * HOUR - now_s() + 1);
    expect_sent(run_to_call(), "alert, no fix");
    give_fix();
    board.situation.fix_age_s = 84600;
    expect_sent(run_to_call(), "alert, no fix");
    board.situation.fix_age_s = 0;
    board.situation.utc_ms = AISSART_MS_PER_DAY + 500;
    EXPECT_EQUAL(run_to_call()->call.utc_minute, 23 * 60 + 59);
    board.situation.latitude = INT32_MAX;
    expect_sent(run_to_call(), "alert, no fix");
}

static void expect_rest(size_t cancels)
{
    run(MINUTE);
    EXPECT_EQUAL(count_sent(AISSART_DSC_CANCEL), cancels);
    EXPECT_EQUAL(poll_board(), AISSART_WAIT_FOREVER);
    EXPECT(board.shown == AISSART_DSC_OFF && !board.is_listening && !board.is_sending);
    EXPECT(!board_info().is_cancel_owed && board_info().record_written);
}

TEST(switching_off_cancels_an_unanswered_alert_once_with_its_fields)
{
    activate(0);
    give_fix();
    run(MINUTE);
    board.situation.latitude = 0;
    set_mode(AISSART_MODE_OFF);
    EXPECT(board.shown == AISSART_DSC_CANCELLING && board_info().is_cancel_owed);
    expect_sent(run_to_call(), "self-cancel");
    EXPECT_WITHIN(now_s(), MINUTE, MINUTE + 0.55);
    EXPECT(board_info().is_cancel_owed);
    run(1);
    EXPECT(board.shown == AISSART_DSC_CANCELLED && !board_info().is_cancel_owed);
    expect_rest(1);
    set_mode(AISSART_MODE_ACTIVE);
    expect_sent(run_to_call(), "alert, no fix");
    run(0.1);
    set_mode(AISSART_MODE_OFF);
    EXPECT(!board.is_sending);
    expect_sent(run_to_call(), "self-cancel, no fix");
}

TEST(only_an_alert_that_a_coast_station_has_not_answered_is_cancelled)
{
    static const struct {
        uint32_t address;
        double after_s;
        const char *answer;
        size_t cancels;
    } cases[] = {
        {0, 14.9, NULL, 0},
        {SHIP, 12 * MINUTE + 14, NULL, 0},
        {SHIP, 12 * MINUTE + 18, NULL, 1},
        {SHIP, 12 * MINUTE + 14, "individual relay ack (rx)", 0},
        {SHIP, 13 * MINUTE, "individual relay ack (rx)", 1},
        {SHIP, 13 * MINUTE, "distress ack (rx)", 0},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        activate(cases[i].address);
        run(cases[i].after_s);
        test_case("case %zu", i);
        EXPECT(cases[i].answer == NULL || hear(cases[i].answer));
        set_mode(AISSART_MODE_OFF);
        expect_rest(cases[i].cancels);
    }
}

TEST(a_new_distress_overtakes_the_self_cancel_but_does_not_forget_it)
{
    activate(0);
    run(MINUTE);
    set_mode(AISSART_MODE_OFF);
    set_mode(AISSART_MODE_ACTIVE);
    run(10);
    EXPECT(board.count == 1 && !hear("distress ack (rx)"));
    set_mode(AISSART_MODE_OFF);
    expect_rest(1);
}

TEST(a_call_waits_for_a_clear_channel_but_not_for_long)
{
    activate(0);
    board.is_busy = true;
    run(16);
    board.is_busy = false;
    EXPECT_WITHIN(run_to_call()->time_s, 16.08, 16.55);
    board.is_busy = true;
    for (size_t i = 1; i < 50; i++) {
        const double interval_s = i <= 6 ? 300 : 600;

        EXPECT_WITHIN(run_to_call()->time_s - board.sent[i - 1].time_s, interval_s - 3.6,
                      interval_s + 4.1);
    }
    activate(0);
    board.is_busy = true;
    EXPECT_WITHIN(run_to_call()->time_s, 18, 18.05);
}

TEST(a_call_that_is_being_received_holds_one_back_without_the_callback)
{
    const vector_t vector = vector_named("group relay");

    board_new(0);
    board.hal.is_channel_busy = NULL;
    set_mode(AISSART_MODE_ACTIVE);
    run(14.85);
    for (size_t i = 0; i < vector.bit_count; i++) {
        aissart_dsc_feed_bit(&board.dsc, vector.bits[i]);
        run(1.0 / 1200);
    }
    EXPECT_WITHIN(run_to_call()->time_s, 15.7, 16.2);
}

TEST(each_time_is_a_setting_and_the_first_call_is_never_late)
{
    board_new(0);
    board.config =
        (aissart_dsc_config_t){sizeof board.config, MEMORY_TICK_HZ, 26, 5, 10, 700, 1, 300};
    board_switch_on();
    set_mode(AISSART_MODE_ACTIVE);
    EXPECT_WITHIN(run_to_call()->time_s, 26.7, 26.75);
    run(0.75);
    EXPECT(board.is_sending);
    board.is_busy = true;
    set_mode(AISSART_MODE_OFF);
    const double start_s = now_s();
    EXPECT_WITHIN(run_to_call()->time_s - start_s, 10, 10.05);
    set_mode(AISSART_MODE_ACTIVE);
    EXPECT_WITHIN(run_to_call()->time_s - start_s - 10, 27, 27.1);
}

TEST(the_radio_is_left_to_the_beacon_and_a_call_that_it_cuts_is_sent_again)
{
    activate(0);
    board.situation.wants_radio = true;
    board.situation.radio_tick = (uint32_t)(15.9 * MEMORY_TICK_HZ);
    run(16);
    board.is_listening = false;
    run(10);
    EXPECT(board.count == 0 && !board.is_listening);
    board.situation.radio_tick = 60 * MEMORY_TICK_HZ;
    run_to_call();
    board.situation.radio_tick = (uint32_t)memory.ticks + MEMORY_TICK_HZ / 3;
    run(0);
    EXPECT(!board.is_sending);
    run(1);
    board.situation.wants_radio = false;
    EXPECT_WITHIN(run_to_call()->time_s - board.sent[0].time_s, 1, 1.6);
}

TEST(a_failing_transmitter_is_shown_and_tried_for_as_long_as_the_distress_lasts)
{
    activate(0);
    board.refuses = true;
    give_fix();
    run(HOUR);
    EXPECT(board.shown == AISSART_DSC_FAILING && !board_info().is_cancel_owed);
    EXPECT_WITHIN(board.tries, 55, 65);
    board.refuses = false;
    EXPECT_WITHIN(run_to_call()->time_s, HOUR, HOUR + 65);
    run(5);
    EXPECT_EQUAL(board.shown, AISSART_DSC_CALLING_ALL);
    EXPECT_EQUAL(aissart_dsc_report_failure(&board.dsc), AISSART_NONE);
    const double failed_s = run_to_call()->time_s;
    EXPECT_EQUAL(aissart_dsc_report_failure(&board.dsc), AISSART_OK);
    EXPECT_WITHIN(run_to_call()->time_s - failed_s, 0.1, 1.6);
}

TEST(a_self_cancel_that_cannot_go_is_given_up_until_the_next_start)
{
    activate(0);
    run(MINUTE);
    board.refuses = true;
    board.tries = 0;
    set_mode(AISSART_MODE_OFF);
    run(100);
    EXPECT(board.shown == AISSART_DSC_FAILED && board.tries == 8);
    run(MINUTE);
    EXPECT(poll_board() == AISSART_WAIT_FOREVER && board_info().is_cancel_owed);
    board.refuses = false;
    board_switch_on();
    run(MINUTE);
    expect_rest(1);
}

TEST(nothing_is_sent_without_an_identity)
{
    board_new(0);
    board.situation.mmsi = 0;
    set_mode(AISSART_MODE_ACTIVE);
    run(MINUTE);
    EXPECT(board.tries == 0 && board.shown == AISSART_DSC_FAILING);
}

static void start_test(uint32_t address)
{
    board_new(address);
    set_mode(AISSART_MODE_TEST);
}

TEST(a_test_calls_the_vessel_once_and_shows_whether_it_answered)
{
    aissart_dsc_call_t other = vector_named("test ack (rx)").call;

    start_test(SHIP);
    EXPECT(board.shown == AISSART_DSC_TESTING && !hear("test ack (rx)"));
    expect_sent(run_to_call(), "test");
    run(20);
    set_mode(AISSART_MODE_OFF); /* The beacon's own test is over. */
    run(10.5);
    other.from_mmsi++;
    EXPECT(board.is_listening && !hear_call(&other) && !hear("individual relay ack (rx)"));
    EXPECT(hear("test ack (rx)") && board.shown == AISSART_DSC_TEST_ANSWERED);
    expect_rest(0);
    set_mode(AISSART_MODE_TEST);
    run(35);
    EXPECT(board.shown == AISSART_DSC_TEST_UNANSWERED && !hear("test ack (rx)"));
    expect_rest(0);
    EXPECT_EQUAL(board.count, 2);
}

TEST(a_test_gives_way_to_a_busy_channel_a_fault_and_a_distress)
{
    start_test(SHIP);
    board.is_busy = true;
    run(4);
    EXPECT(board.shown == AISSART_DSC_CHANNEL_BUSY && board.count == 0);
    start_test(SHIP);
    board.refuses = true;
    run(4);
    EXPECT(board.shown == AISSART_DSC_FAILED && board.tries == 1);
    start_test(SHIP);
    run_to_call();
    set_mode(AISSART_MODE_ACTIVE);
    EXPECT(!board.is_sending && board.shown == AISSART_DSC_DELAYING);
    expect_sent(run_to_call(), "individual relay, no fix");
}

TEST(there_is_no_test_call_to_a_group_or_to_nobody)
{
    for (unsigned round = 0; round < 3; round++) {
        start_test((uint32_t[]){0, GROUP, COAST}[round]);
        run(MINUTE);
        EXPECT_EQUAL(board.count, round == 2);
    }
}
