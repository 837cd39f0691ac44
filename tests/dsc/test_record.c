/* Resets, power cuts and a failing memory lose no alert and invent none. */
#include "board.h"

#define PROMPT_S 25.0 /* After a reset, a call of the closed loop has gone by then. */
#define CANCEL_S 65.0 /* And a self-cancel by then. */

static const fault_t faults[] = {REFUSES_WRITES, SPOILS_WRITES, IGNORES_WRITES, FAILS_READS,
                                 FAILS_BOTH};

/* Made from doc/record.md: an unanswered alert, ten minutes into the open loop. */
static const uint8_t golden[AISSART_RECORD_SIZE] = {
    0xA1, 0x07, 0x6F, 0x00, 0xF9, 0x00, 0x02, 0x0E, 0x58, 0x02, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00,
    0x42, 0xF4, 0xD0, 0x01, 0xF3, 0x1D, 0xF4, 0xFF, 0x4D, 0x03, 0x00, 0x00, 0x6E, 0x66, 0xB0, 0x73};

static void run_distress(uint32_t address, double seconds)
{
    activate(address);
    give_fix();
    run(seconds);
}

TEST(the_golden_record_opens_whole)
{
    for (unsigned round = 0; round < 2; round++) {
        board_new(0);
        memcpy(memory.copies[round], golden, sizeof golden);
        board.situation.mode = round == 0 ? AISSART_MODE_ACTIVE : AISSART_MODE_OFF;
        board_reset();
        EXPECT(board_info().called_mmsi == SHIP && board_info().is_cancel_owed);
        expect_sent(run_to_call(), round == 0 ? "alert" : "self-cancel");
    }
    memcpy(memory.copies[0], golden, sizeof golden);
    memcpy(memory.copies[1], golden, sizeof golden);
    board.situation.mode = AISSART_MODE_ACTIVE;
    board_reset();
    run(1);
    EXPECT(hear("individual relay ack (rx)"));
    /* The flags have gained "acknowledged" and lost "will alert", and both times 301 s. */
    static const uint8_t due[] = {0x3F, 0, 0xF9, 0x00, 0x02, 0x0E, 0x85, 0x03, 0, 0, 0x2F, 0x01};
    EXPECT(memcmp(&memory.copies[0][2], due, sizeof due) == 0);
    EXPECT(memcmp(&memory.copies[0][16], &golden[16], 12) == 0);
}

TEST(the_address_is_stored_only_at_rest_and_a_failure_keeps_the_old)
{
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        board_new(SHIP);
        memory_set_fault(faults[i]);
        EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, GROUP), AISSART_ERROR_STORAGE);
        EXPECT(board_info().called_mmsi == SHIP && board_info().storage_errors > 0);
        memory_set_fault(SOUND);
        run(MINUTE);
        board_switch_on();
        EXPECT_EQUAL(board_info().called_mmsi, SHIP);
    }
    memory.reads_to_fail = 6;
    board_switch_on();
    EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, 0), AISSART_OK);
    board_switch_on();
    EXPECT_EQUAL(board_info().called_mmsi, 0);
    set_mode(AISSART_MODE_ACTIVE);
    EXPECT_EQUAL(aissart_dsc_store_address(&board.dsc, SHIP), AISSART_ERROR_BUSY);
}

static double moment_s(unsigned step)
{
    const double starts_s[] = {0, 11, 12 * MINUTE + 10, HOUR};

    return starts_s[step / 80] + step % 80 * (step < 240 ? 0.125 : 8);
}

TEST(a_reset_at_any_moment_delays_no_first_call_and_loses_no_repeat)
{
    for (unsigned step = 0; step < 640; step++) {
        const uint32_t address = step % 2 == 0 ? 0 : SHIP;

        run_distress(address, moment_s(step / 2));
        const double reset_s = now_s();
        const size_t before = board.count - board.is_sending;

        test_case("to %u, reset at %.3f s", address, reset_s);
        board_reset();
        EXPECT_WITHIN(run_to_call()->time_s - reset_s, 0, before == 0 ? PROMPT_S : 154);
        run(13 * MINUTE + PROMPT_S - fmin(now_s(), 13 * MINUTE));
        EXPECT(count_sent(AISSART_DSC_ALERT) > 0);
        EXPECT(address == 0 || board.sent[0].call.kind == AISSART_DSC_RELAY);
        EXPECT_EQUAL(count_sent(AISSART_DSC_CANCEL), 0);
    }
}

TEST(a_power_cut_at_any_moment_cancels_an_alert_that_has_gone)
{
    for (unsigned step = 0; step < 640; step++) {
        const uint32_t address = step % 2 == 0 ? 0 : SHIP;
        const double alert_s = address == 0 ? 15 : 12 * MINUTE + 15;

        run_distress(address, moment_s(step / 2));
        const double cut_s = now_s();
        const size_t alerts = count_sent(AISSART_DSC_ALERT);

        test_case("to %u, cut at %.3f s", address, cut_s);
        board_switch_on();
        run(CANCEL_S);
        board_switch_on();
        run(HOUR);
        EXPECT_EQUAL(count_sent(AISSART_DSC_ALERT), alerts);
        /* The record must be written ahead, so just before an alert it errs on the safe side. */
        EXPECT_WITHIN(count_sent(AISSART_DSC_CANCEL), alerts > 0, cut_s >= alert_s - 3);
    }
}

static void acknowledge(void)
{
    run_distress(0, MINUTE);
    EXPECT(hear("distress ack (rx)"));
    board.count = 0;
}

TEST(an_acknowledged_alert_stays_silent_after_a_reset_but_a_new_distress_does_not)
{
    acknowledge();
    board_reset();
    give_fix();
    run(HOUR);
    EXPECT(board.count == 0 && board.shown == AISSART_DSC_ACKNOWLEDGED);
    board_switch_on();
    set_mode(AISSART_MODE_ACTIVE);
    expect_sent(run_to_call(), "alert, no fix");
}

TEST(an_old_answer_does_not_silence_a_distress_that_a_reset_kept_from_being_stored)
{
    acknowledge();
    board.situation.distress_number++;
    board_reset();
    expect_sent(run_to_call(), "alert, no fix");
}

TEST(nothing_is_decided_while_the_beacon_is_undecided)
{
    for (unsigned round = 0; round < 2; round++) {
        run_distress(0, MINUTE);
        board.count = 0;
        board_switch_on();
        board.situation.is_undecided = true;
        run(HOUR);
        EXPECT(board.count == 0 && poll_board() == AISSART_WAIT_FOREVER);
        board.situation.mode = round == 0 ? AISSART_MODE_ACTIVE : AISSART_MODE_OFF;
        board.situation.has_just_resumed = round == 0;
        board.situation.is_undecided = false;
        expect_sent(run_to_call(), round == 0 ? "alert" : "self-cancel");
    }
}

TEST(resets_at_any_pace_neither_flood_the_channel_nor_keep_the_loop_closed)
{
    static const double periods_s[] = {7, 30, 60, 200, 290, 500};

    for (size_t i = 0; i < COUNT_OF(periods_s); i++) {
        test_case("every %.0f s", periods_s[i]);
        run_distress(SHIP, 0);
        while (now_s() < 24 * HOUR) {
            run(periods_s[i]);
            board_reset();
            give_fix();
        }
        EXPECT_WITHIN(count_sent(AISSART_DSC_RELAY), 2, 4);
        EXPECT_WITHIN(count_sent(AISSART_DSC_ALERT), 24 * 5, 24 * 30);
        EXPECT_WITHIN(board.writes, 1, 24 * 30);
    }
}

TEST(a_call_that_always_resets_the_board_leaves_time_for_ais_and_is_cancelled_at_most_four_times)
{
    run_distress(0, 0);
    for (unsigned i = 0; i < 100; i++) {
        const double reset_s = now_s();

        EXPECT_WITHIN(run_to_call()->time_s - reset_s, 3, 154);
        board_reset();
    }
    set_mode(AISSART_MODE_OFF);
    for (unsigned i = 0; i < 20; i++) { /* Starts that end before a try do not count. */
        board_reset();
        run(10);
    }
    for (unsigned i = 0; i < 4; i++) {
        run_to_call();
        board_reset();
    }
    run(HOUR);
    EXPECT_EQUAL(count_sent(AISSART_DSC_CANCEL), 4);
    EXPECT_EQUAL(poll_board(), AISSART_WAIT_FOREVER);
}

TEST(a_write_that_always_resets_the_board_does_not_silence_it)
{
    board_new(0);
    board.situation.mode = AISSART_MODE_ACTIVE;
    while (now_s() < 10 * MINUTE) {
        memory.has_cut_ahead = true;
        run(0.1);
        if (memory.is_cut) {
            board_reset();
        }
    }
    EXPECT_WITHIN(board.count, 30, 40);
}

TEST(nothing_is_written_while_the_beacon_holds_writes_and_no_call_waits_for_that)
{
    board_new(0);
    board.situation.holds_writes = true;
    set_mode(AISSART_MODE_ACTIVE);
    run(HOUR);
    EXPECT(hear("distress ack (rx)"));
    EXPECT(board.count >= 9 && board.writes == 0 && !board_info().record_written);
    board.situation.holds_writes = false;
    run(1);
    EXPECT(board_info().record_written);
}

TEST(after_a_reset_an_answer_is_all_that_is_written_while_the_beacon_holds_writes)
{
    run_distress(0, MINUTE);
    board.situation.holds_writes = true;
    board.writes = 0;
    board_reset();
    run(4 * MINUTE);
    EXPECT_EQUAL(board.writes, 0);
    EXPECT(hear("distress ack (rx)"));
    board.count = 0;
    board_reset();
    run(HOUR);
    EXPECT(board.count == 0 && board.writes == 2);
}

TEST(a_failing_memory_costs_no_call_and_catches_up_once_it_works)
{
    for (size_t i = 0; i < 2 * COUNT_OF(faults); i++) {
        board_new(0);
        memory_set_fault(faults[i / 2]);
        board_switch_on();
        set_mode(AISSART_MODE_ACTIVE);
        run(3 * HOUR);
        EXPECT_WITHIN(board.count, 21, 22);
        EXPECT(i % 2 == 0 || hear("distress ack (rx)"));
        memory_set_fault(SOUND);
        run(11 * MINUTE);
        board.count = 0;
        board_reset();
        run(HOUR);
        EXPECT_EQUAL(board.count == 0, i % 2 == 1);
        board_switch_on();
        run(CANCEL_S);
        EXPECT_EQUAL(count_sent(AISSART_DSC_CANCEL), i % 2 == 0);
    }
}

TEST(a_record_that_is_read_late_still_counts_unless_a_call_has_gone)
{
    for (unsigned outage_s = 1; outage_s < 40; outage_s++) {
        test_case("after %u s", outage_s);
        acknowledge();
        memory_set_fault(FAILS_READS);
        board_reset();
        run(outage_s - 0.5);
        memory_set_fault(SOUND);
        run(HOUR);
        EXPECT_EQUAL(board.count == 0, outage_s <= 15);

        run_distress(SHIP, 13 * MINUTE);
        memory_set_fault(FAILS_READS);
        board_switch_on();
        run(outage_s);
        memory_set_fault(SOUND);
        expect_sent(run_to_call(), "self-cancel");
        EXPECT_EQUAL(board_info().called_mmsi, SHIP);
    }
}

TEST(a_record_that_is_read_after_a_new_alert_gives_only_its_address)
{
    run_distress(SHIP, 13 * MINUTE);
    memory_set_fault(FAILS_READS);
    board_switch_on();
    set_mode(AISSART_MODE_ACTIVE);
    run(30);
    EXPECT(hear("distress ack (rx)") && !board_info().is_cancel_owed);
    memory_set_fault(SOUND);
    run(2);
    EXPECT(board.shown == AISSART_DSC_ACKNOWLEDGED && !board_info().is_cancel_owed);
    EXPECT_EQUAL(board_info().called_mmsi, SHIP);
}

TEST(with_one_copy_dead_an_alert_is_still_cancelled_once_and_an_answer_still_holds)
{
    for (size_t i = 0; i < 4 * COUNT_OF(faults); i++) {
        const bool is_answered = i / 2 % 2 == 0;

        test_case("variant %zu", i);
        board_new(SHIP);
        memory.faults[i % 2] = faults[i / 4];
        set_mode(AISSART_MODE_ACTIVE);
        run(13 * MINUTE);
        EXPECT(!is_answered || hear("distress ack (rx)"));
        run(10);
        board.count = 0;
        board_reset();
        run(HOUR);
        EXPECT_EQUAL(board.count == 0, is_answered);
        for (unsigned start = 0; start < 3; start++) {
            board_switch_on();
            run(CANCEL_S);
        }
        EXPECT_EQUAL(count_sent(AISSART_DSC_CANCEL), !is_answered);
        EXPECT_EQUAL(board_info().called_mmsi, SHIP);
    }
}

TEST(a_power_cut_at_any_byte_of_any_write_keeps_the_address_and_the_debt)
{
    for (size_t bytes = 0; bytes < 18 * AISSART_RECORD_SIZE; bytes++) {
        board_new(SHIP);
        memory.has_cut_ahead = true;
        memory.bytes_until_cut = bytes;
        set_mode(AISSART_MODE_ACTIVE);
        give_fix();
        run(HOUR);
        test_case("after %zu bytes", bytes);
        EXPECT(memory.is_cut);
        memory.has_cut_ahead = false;
        board_switch_on();
        run(CANCEL_S);
        EXPECT_WITHIN(count_sent(AISSART_DSC_CANCEL), count_sent(AISSART_DSC_ALERT) > 0, 1);
        EXPECT_EQUAL(board_info().called_mmsi, SHIP);
    }
}
