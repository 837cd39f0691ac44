/* IEC 61097-1, as far as software goes. */
#include "../support/small_board.h"

#include <aissart/radar.h>

/* In distress, after 2 h and a million replies. Every later release must read it. */
static const uint8_t golden_image[] = {
    0x41, 0x01, 0x03, 0x00, 0x20, 0x1C, 0x00, 0x00, 0x40, 0x42, 0x0F, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x29, 0x4F, 0x1B, 0x75};

static aissart_radar_t radar;
static aissart_radar_state_t shown;
static bool is_powered;

static void set_transponder(void *board, bool is_on)
{
    (void)board;
    is_powered = is_on;
}

static void set_indicator(void *board, aissart_radar_state_t state)
{
    (void)board;
    shown = state;
}

static const aissart_radar_hal_t hal = {sizeof hal,    read_ticks,  set_transponder,
                                        set_indicator, read_record, write_record};
static const aissart_radar_config_t config = {sizeof config, .tick_hz = TICK_HZ};

static uint32_t poll_radar(void)
{
    return aissart_radar_poll(&radar);
}

static void boot(void)
{
    EXPECT_EQUAL(aissart_radar_init(&radar, &config, &hal, NULL), AISSART_OK);
}

static aissart_radar_state_t hold(unsigned switches, double seconds)
{
    aissart_radar_set_switches(&radar, switches);
    run_polls(poll_radar, seconds);
    EXPECT(is_powered == (shown != AISSART_RADAR_OFF));
    return shown;
}

static aissart_radar_info_t info_of(void)
{
    aissart_radar_info_t info = {.size = sizeof info};

    EXPECT_EQUAL(aissart_radar_get_info(&radar, &info), AISSART_OK);
    return info;
}

TEST(clauses_3_2_1_2_and_4_two_actions_switch_it_on_and_one_off)
{
    boot();
    EXPECT(hold(AISSART_SWITCH_ARM, 999) == AISSART_RADAR_OFF &&
           hold(AISSART_SWITCH_ACTIVATE, 999) == AISSART_RADAR_OFF);
    EXPECT_EQUAL(poll_radar(), AISSART_WAIT_FOREVER);
    EXPECT_EQUAL(hold(AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE, 1), AISSART_RADAR_STANDBY);
    EXPECT_EQUAL(hold(AISSART_SWITCH_ARM | AISSART_SWITCH_TEST, 999), AISSART_RADAR_STANDBY);
    EXPECT_EQUAL(hold(0, 2), AISSART_RADAR_OFF);
    EXPECT_EQUAL(hold(AISSART_SWITCH_ARM | AISSART_SWITCH_WATER, 4), AISSART_RADAR_STANDBY);
    EXPECT(info_of().has_been_activated);
}

TEST(clauses_3_2_3_and_5_stand_by_and_triggered_are_told_apart_with_a_hold_time)
{
    boot();
    aissart_radar_report_replies(&radar, 1);
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    aissart_radar_report_replies(&radar, 0);
    EXPECT_EQUAL(hold(0, 500.7), AISSART_RADAR_STANDBY);
    aissart_radar_report_replies(&radar, 20);
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    EXPECT(hold(0, 14.9) == AISSART_RADAR_TRIGGERED && hold(0, 1.1) == AISSART_RADAR_STANDBY);
}

TEST(a_test_ends_by_itself_says_whether_it_heard_a_radar_and_yields_to_distress)
{
    boot();
    EXPECT_EQUAL(hold(AISSART_SWITCH_TEST, 5), AISSART_RADAR_TEST);
    aissart_radar_report_replies(&radar, 1);
    EXPECT(hold(0, 5) == AISSART_RADAR_TEST_TRIGGERED && hold(0, 21) == AISSART_RADAR_OFF);
    EXPECT(info_of().test_was_triggered && !info_of().has_been_activated &&
           info_of().standby_left_s == 97 * 3600 - 30);
    EXPECT(hold(AISSART_SWITCH_TEST, 5) == AISSART_RADAR_TEST && !info_of().test_was_triggered);
    EXPECT_EQUAL(hold(AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE, 60), AISSART_RADAR_STANDBY);
}

TEST(clauses_3_3_and_5_9_the_account_holds_96_h_and_then_8_h_and_never_stops_a_reply)
{
    boot();
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    EXPECT(info_of().is_battery_sound);
    hold(0, 96 * 3600.0);
    EXPECT(info_of().standby_left_s == 3600 && !info_of().is_battery_sound && writes < 100);
    for (unsigned second = 0; second < 9 * 3600; second++) {
        EXPECT_EQUAL(info_of().reply_left_s, second < 8 * 3600 + 600 ? 8 * 3600 + 600 - second : 0);
        aissart_radar_report_replies(&radar, 1000);
        EXPECT_EQUAL(hold(0, 1), AISSART_RADAR_TRIGGERED);
    }
}

TEST(the_golden_image_resumes_after_a_reset_but_not_after_a_switch_on)
{
    memcpy(records[0], golden_image, sizeof golden_image);
    boot();
    EXPECT(info_of().standby_left_s == 95 * 3600 && info_of().reply_left_s == 8 * 3600 - 400);
    EXPECT(aissart_radar_resume(&radar) == AISSART_OK && hold(0, 1) == AISSART_RADAR_STANDBY);
    boot();
    EXPECT_EQUAL(hold(0, 1), AISSART_RADAR_OFF);
    boot();
    EXPECT(aissart_radar_resume(&radar) == AISSART_NONE && info_of().has_been_activated);
}

TEST(it_works_with_dead_storage_or_none)
{
    is_storage_dead = true;
    boot();
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    EXPECT(hold(0, 1) == AISSART_RADAR_STANDBY && info_of().storage_errors == 2);
    EXPECT(hold(0, 9999) == AISSART_RADAR_STANDBY && hold(AISSART_SWITCH_ARM, 1) != 0);
    EXPECT(hold(0, 3 * 3600) == AISSART_RADAR_OFF && poll_radar() == AISSART_WAIT_FOREVER);
    aissart_radar_init(
        &radar, &(aissart_radar_config_t){sizeof config, TICK_HZ, 1, 2, 3, 4},
        &(aissart_radar_hal_t){sizeof hal, read_ticks, .set_transponder = set_transponder}, NULL);
    aissart_radar_set_mode(&radar, AISSART_RADAR_TEST);
    run_polls(poll_radar, 2.1);
    EXPECT(!is_powered && info_of().standby_left_s == 96 * 3600 + 1);
}

TEST(bad_arguments_are_refused)
{
    aissart_radar_info_t info = {.size = sizeof info};
    const aissart_status_t nulls[] = {
        aissart_radar_init(NULL, &config, &hal, NULL),
        aissart_radar_init(&radar, NULL, &hal, NULL),
        aissart_radar_init(&radar, &config, NULL, NULL),
        aissart_radar_init(&radar, &config, &(aissart_radar_hal_t){.size = sizeof hal}, NULL),
        aissart_radar_resume(NULL),
        aissart_radar_set_switches(NULL, 0),
        aissart_radar_set_mode(NULL, 0),
        aissart_radar_report_replies(NULL, 1),
        aissart_radar_get_info(NULL, &info),
        aissart_radar_get_info(&radar, NULL)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT(aissart_radar_resume(&radar) == AISSART_ERROR_UNINITIALISED &&
           poll_radar() == AISSART_WAIT_FOREVER);
    EXPECT_EQUAL(aissart_radar_init(&radar, &(aissart_radar_config_t){0}, &hal, NULL),
                 AISSART_ERROR_STRUCT_SIZE);
    EXPECT_EQUAL(
        aissart_radar_init(&radar, &(aissart_radar_config_t){.size = sizeof config}, &hal, NULL),
        AISSART_ERROR_TICK_RATE);
    boot();
    EXPECT_EQUAL(aissart_radar_set_mode(&radar, AISSART_RADAR_TRIGGERED), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_radar_set_switches(&radar, 16), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_radar_get_info(&radar, &(aissart_radar_info_t){0}),
                 AISSART_ERROR_STRUCT_SIZE);
}

TEST(disarming_still_works_across_a_reset)
{
    boot();
    hold(AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE, 9);
    boot();
    EXPECT(aissart_radar_resume(&radar) == AISSART_OK && hold(0, 2) == AISSART_RADAR_OFF);
}

static void reset_with_failing_reads(void)
{
    do_reads_fail = true;
    boot();
    EXPECT_EQUAL(aissart_radar_resume(&radar), AISSART_NONE);
}

TEST(a_record_that_turns_up_late_is_resumed_unless_the_sart_was_disarmed_meanwhile)
{
    for (unsigned switches = 0; switches <= AISSART_SWITCH_ARM; switches++) {
        boot();
        hold(AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE, 9);
        reset_with_failing_reads();
        EXPECT_EQUAL(hold(switches, 30), AISSART_RADAR_OFF);
        do_reads_fail = false;
        run_polls(poll_radar, 3);
        EXPECT_EQUAL(shown, switches != 0 ? AISSART_RADAR_STANDBY : AISSART_RADAR_OFF);
    }
}

TEST(a_record_that_stays_unread_lets_it_sleep_and_never_answers_a_test_with_a_distress)
{
    memcpy(records[0], golden_image, sizeof golden_image);
    reset_with_failing_reads();
    EXPECT(hold(0, 61) == AISSART_RADAR_OFF && poll_radar() == AISSART_WAIT_FOREVER);
    do_reads_fail = false;
    EXPECT(hold(AISSART_SWITCH_TEST, 5) == AISSART_RADAR_TEST && hold(0, 30) == AISSART_RADAR_OFF);
    boot();
    EXPECT(aissart_radar_resume(&radar) == AISSART_NONE && info_of().has_been_activated);
    EXPECT_EQUAL(info_of().standby_left_s, 95 * 3600 - 30);
}

typedef struct {
    double standby_s;
    double reply_s;
} use_t;

/* What the account shows as used after so many runs, each ended by a reset. */
static use_t use_after_resets(unsigned runs, unsigned run_s, uint16_t replies_a_second)
{
    memset(records, 0, sizeof records);
    boot();
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    for (unsigned run = 0; run < runs; run++) {
        for (unsigned second = 0; second < run_s; second++) {
            aissart_radar_report_replies(&radar, replies_a_second);
            run_polls(poll_radar, 1);
        }
        boot();
        EXPECT_EQUAL(aissart_radar_resume(&radar), AISSART_OK);
    }
    return (use_t){97 * 3600.0 - info_of().standby_left_s, 29400.0 - info_of().reply_left_s};
}

/* The first run may be charged an hour too much, and each later one an eighth, or 10 s. */
TEST(resets_never_make_the_battery_look_fuller_nor_much_emptier)
{
    static const unsigned runs_s[] = {11, 45, 300, 58 * 60, 61 * 60, 5 * 3600};

    for (size_t i = 0; i < COUNT_OF(runs_s); i++) {
        const unsigned runs = 20 * 3600 / runs_s[i];
        const double true_s = runs * runs_s[i];
        const double slack_s = runs * fmax(10, runs_s[i] / 8.0);
        test_case("a reset every %u s", runs_s[i]);
        const use_t quiet = use_after_resets(runs, runs_s[i], 0);
        EXPECT_WITHIN(quiet.standby_s, true_s, true_s + slack_s + 3600);
        EXPECT(quiet.reply_s == 0);
        EXPECT_WITHIN(use_after_resets(runs, runs_s[i], 100).reply_s, true_s / 10,
                      true_s / 10 + slack_s);
    }
}

TEST(nothing_is_written_in_the_first_10_s_after_a_reset_and_a_switch_off_stores_the_true_use)
{
    (void)use_after_resets(1, 20, 1000);
    const unsigned before = writes;
    const uint32_t left_s = info_of().standby_left_s;

    EXPECT_EQUAL(left_s, 97 * 3600 - 600);
    aissart_radar_report_replies(&radar, 1000);
    EXPECT(hold(0, 9.9) == AISSART_RADAR_TRIGGERED && writes == before);
    hold(0, 990.1);
    aissart_radar_set_mode(&radar, AISSART_RADAR_OFF);
    poll_radar();
    boot();
    EXPECT_EQUAL(info_of().standby_left_s, left_s - 1000);
}

TEST(a_switch_off_is_stored_even_after_the_record_was_given_up)
{
    for (unsigned is_by_switch = 0; is_by_switch < 2; is_by_switch++) {
        boot();
        hold(AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE, 9);
        reset_with_failing_reads();
        hold(AISSART_SWITCH_ARM, 99);
        do_reads_fail = false;
        if (is_by_switch == 0) {
            aissart_radar_set_mode(&radar, AISSART_RADAR_OFF);
        }
        hold(is_by_switch != 0 ? 0 : AISSART_SWITCH_ARM, 2);
        boot();
        EXPECT_EQUAL(aissart_radar_resume(&radar), AISSART_NONE);
    }
}
