/* The checker's second stage: bursts, runs, and GNSS through each. */
#include "../../src/tool/check/runs/runs.h"
#include "../support/test.h"
#include "script.h"

static clean_t clean;
static history_t history;

/* Takes the messages as they are, so that nothing depends on the first stage. */
static void split(intake_t intake, stamps_t stamps, setting_t setting)
{
    history_free(&history);
    clean_free(&clean);
    if (stamps == HOST_STAMPS) {
        script_stamp_by_host(&intake, 0);
    } else if (stamps == UNTIMED) {
        script_drop_times(&intake);
    }
    clean = (clean_t){.direct = intake.messages,
                      .recorder = {stamps, .has_date = true, .keeps_utc = stamps == SLOT_STARTS,
                                   .jitter_s = stamps == HOST_STAMPS ? HOST_JITTER_S : 0,
                                   .offset = {0, stamps != UNTIMED, stamps != UNTIMED}}};
    history = history_find(&clean, &setting, SART_DEADLINE_S);
}

static long bursts_in(size_t run)
{
    return history.runs[run].end - history.runs[run].first;
}

static const sky_t *sky_at(size_t run, size_t burst)
{
    return sky_of(&history.runs[run], history.runs[run].first[burst].burst->first);
}

static intake_t lab_day(void)
{
    intake_t intake = script_open();

    script_test(&intake, -30, LIVE_FIX);
    script_bursts(&intake, 10, 7, 1, NO_FIX);
    script_bursts(&intake, 70, 6, 39, LIVE_FIX);
    script_bursts(&intake, 2410, 7, 20, LAST_FIX_KEPT);
    script_test(&intake, 7200, NO_FIX);
    return intake;
}

TEST(a_lab_day_is_three_runs_by_any_clock)
{
    for (stamps_t stamps = UNTIMED; stamps <= SLOT_STARTS; stamps++) {
        split(lab_day(), stamps, script_setting());
        test_case("stamps of kind %d", stamps);
        EXPECT_EQUAL(history.count, 3);
        EXPECT(history.runs[0].kind == TEST_WITH_GNSS && history.runs[2].kind == TEST_WITHOUT_GNSS);
        EXPECT_EQUAL(bursts_in(1), 60);
        EXPECT(sky_at(1, 0)->phase == SEARCHING && sky_at(1, 39)->phase == TRACKING);
        EXPECT_EQUAL(sky_at(1, 40)->phase, LOST);
    }
}

TEST(the_five_minutes_round_a_loss_are_not_steady)
{
    split(lab_day(), SLOT_STARTS, script_setting());
    EXPECT(sky_at(1, 34)->is_steady && !sky_at(1, 36)->is_steady);
    EXPECT(!sky_at(1, 44)->is_steady && sky_at(1, 46)->is_steady);
}

TEST(the_users_times_go_to_one_run_each)
{
    setting_t setting = script_setting();

    setting.activated_s = NOON_S - 20; /* While the test is on the air. */
    setting.lost_s = NOON_S + 2380;
    split(lab_day(), SLOT_STARTS, setting);
    for (size_t run = 0; run < 3; run++) {
        EXPECT_EQUAL(is_known(history.runs[run].told.activated), run == 1);
        EXPECT_EQUAL(is_known(history.runs[run].told.lost), run == 1);
    }
    EXPECT(sky_at(1, 39)->is_vouched && sky_at(1, 39)->is_steady && !sky_at(1, 10)->is_vouched);
}

TEST(a_reset_in_mid_burst_begins_a_run)
{
    for (stamps_t stamps = UNTIMED; stamps <= SLOT_STARTS; stamps++) {
        intake_t intake = script_open();
        script_bursts(&intake, 10, 7, 3, LIVE_FIX);
        intake.messages.count -= 5;
        script_bursts(&intake, 137.2, 7, 2, LAST_FIX_KEPT);
        split(intake, stamps, script_setting());
        test_case("stamps of kind %d", stamps);
        EXPECT_EQUAL(history.count, 2);
        EXPECT_EQUAL(history.runs[0].end[-1].burst->count, 3);
        EXPECT_EQUAL(history.runs[1].first->burst->count, 8);
    }
}

TEST(bursts_that_go_unheard_do_not_end_a_run)
{
    intake_t intake = script_open();

    script_bursts(&intake, 10, 7, 3, LIVE_FIX);
    script_bursts(&intake, 10 + 9 * 60, 6, 3, LIVE_FIX);
    split(intake, HOST_STAMPS, script_setting());
    EXPECT_EQUAL(history.count, 1);
}

TEST(one_short_cycle_is_a_reset_and_many_are_one_faulty_run)
{
    for (int cycles = 2; cycles <= 5; cycles += 3) {
        intake_t intake = script_open();
        for (int cycle = 0; cycle < cycles; cycle++) {
            script_bursts(&intake, 10 + cycle * (7 * 60 + 40 * SLOT_S), 7, 7, LIVE_FIX);
        }
        split(intake, SLOT_STARTS, script_setting());
        EXPECT_EQUAL(history.count, cycles == 2 ? 2 : 1);
    }
}

TEST(a_kept_position_at_the_start_is_old_only_after_an_activation)
{
    for (int is_told = 0; is_told < 2; is_told++) {
        intake_t intake = script_open();
        setting_t setting = script_setting();
        setting.activated_s = is_told ? NOON_S : NAN;
        script_bursts(&intake, 10, 7, 3, LAST_FIX_KEPT);
        split(intake, SLOT_STARTS, setting);
        EXPECT_EQUAL(sky_at(0, 2)->phase, is_told ? SEARCHING : LOST);
    }
}
