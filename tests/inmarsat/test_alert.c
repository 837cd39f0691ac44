/* IEC 61097-4 3.3.7. */
#include "../support/small_board.h"

#include <aissart/alert.h>

#include <limits.h>

/* An alert for sinking under way, from a position entered by hand. Every later release must read
 * it. */
static const uint8_t golden_image[] = {
    0x61, 0x01, 0x01, 0x06, 0xA8, 0x7E, 0x04, 0x02, 0xB0, 0xEB, 0xCD, 0xFF, 0xD0, 0x02, 0x01, 0x00,
    0x58, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x4D, 0x55, 0x06, 0xFC};

#define BOTH (AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE)

static aissart_alert_t alert;
static aissart_alert_info_t sent;
static unsigned sends;
static unsigned stops;
static bool is_modem_busy;
static aissart_alert_status_t status;
static unsigned warnings;

static bool send_alert(void *board, const aissart_alert_info_t *content)
{
    (void)board;
    sent = *content;
    sends++;
    return !is_modem_busy;
}

static void stop(void *board)
{
    (void)board;
    stops++;
}

static void show(void *board, aissart_alert_status_t new_status, unsigned new_warnings)
{
    (void)board;
    status = new_status;
    warnings = new_warnings;
}

static const aissart_alert_hal_t hal = {sizeof hal, read_ticks,  send_alert,  stop,
                                        show,       read_record, write_record};

static uint32_t poll_alert(void)
{
    return aissart_alert_poll(&alert);
}

static void boot(void)
{
    EXPECT_EQUAL(aissart_alert_init(&alert, TICK_HZ, &hal, NULL), AISSART_OK);
}

static aissart_alert_status_t hold(unsigned station, unsigned switches, double seconds)
{
    aissart_alert_set_switches(&alert, station, switches);
    run_polls(poll_alert, seconds);
    return status;
}

static void press(void)
{
    hold(0, BOTH, 5.1);
    hold(0, 0, 1);
}

static void feed(const char *body)
{
    EXPECT_EQUAL(aissart_alert_feed_nmea(&alert, nmea_line(body), strlen(nmea_line(body))),
                 AISSART_OK);
}

TEST(clauses_3_3_7_to_3_3_7_3_only_cover_and_button_of_one_station_start_an_alert)
{
    boot();
    hold(0, AISSART_SWITCH_ARM, 1);
    EXPECT_EQUAL(hold(1, AISSART_SWITCH_ACTIVATE, 60), AISSART_ALERT_IDLE);
    EXPECT(hold(0, BOTH, 4.9) == AISSART_ALERT_BUTTON_HELD &&
           hold(0, 0, 60) == AISSART_ALERT_IDLE && sends == 0);
    for (unsigned station = 0; station < AISSART_ALERT_STATIONS; station++) {
        EXPECT(hold(station, BOTH, 60) == AISSART_ALERT_SENDING && sends == station + 1);
    }
}

TEST(clause_3_3_7_4_the_status_follows_the_alert_and_a_failed_one_goes_again)
{
    boot();
    EXPECT_EQUAL(aissart_alert_report(&alert, true), AISSART_NONE);
    is_modem_busy = true;
    press();
    EXPECT(hold(0, 0, 30) == AISSART_ALERT_RETRYING && sends == 4);
    is_modem_busy = false;
    EXPECT(hold(0, 0, 320) == AISSART_ALERT_SENDING && sends == 6);
    aissart_alert_report(&alert, false);
    EXPECT(hold(0, 0, 5) == AISSART_ALERT_RETRYING && hold(0, 0, 6) == AISSART_ALERT_SENDING);
    aissart_alert_report(&alert, true);
    EXPECT(hold(0, 0, 9999) == AISSART_ALERT_ACKNOWLEDGED && sends == 7 && stops == 0);
}

TEST(clause_3_3_7_5_it_can_be_interrupted_and_started_at_any_time)
{
    boot();
    press();
    EXPECT_EQUAL(aissart_alert_interrupt(&alert), AISSART_OK);
    EXPECT(hold(0, 0, 999) == AISSART_ALERT_INTERRUPTED && stops == 1 && sends == 1);
    boot();
    EXPECT_EQUAL(aissart_alert_resume(&alert), AISSART_NONE);
    press();
    EXPECT_EQUAL(sends, 2);
}

TEST(clauses_3_3_7_4_and_5_a_report_on_an_earlier_alert_does_not_close_one_that_was_refused)
{
    for (unsigned is_acknowledged = 0; is_acknowledged < 2; is_acknowledged++) {
        boot();
        press();
        is_modem_busy = true;
        aissart_alert_select_nature(&alert, AISSART_NATURE_PIRACY);
        press();
        EXPECT_EQUAL(aissart_alert_report(&alert, is_acknowledged != 0), AISSART_NONE);
        EXPECT_EQUAL(hold(0, 0, 1), AISSART_ALERT_RETRYING);
        is_modem_busy = false;
        EXPECT(hold(0, 0, 9) == AISSART_ALERT_SENDING && sent.nature == AISSART_NATURE_PIRACY);
        EXPECT_EQUAL(aissart_alert_report(&alert, true), AISSART_OK);
        EXPECT_EQUAL(hold(0, 0, 1), AISSART_ALERT_ACKNOWLEDGED);
    }
}

TEST(a_late_acknowledgement_counts_while_the_modem_refuses_the_same_alert_again)
{
    boot();
    press();
    is_modem_busy = true;
    EXPECT_EQUAL(hold(0, 0, 400), AISSART_ALERT_RETRYING);
    aissart_alert_report(&alert, true);
    EXPECT_EQUAL(hold(0, 0, 1), AISSART_ALERT_ACKNOWLEDGED);
}

TEST(after_a_power_cut_a_report_counts_only_once_the_alert_has_been_handed_over_again)
{
    boot();
    press();
    boot();
    aissart_alert_resume(&alert);
    EXPECT_EQUAL(aissart_alert_report(&alert, true), AISSART_NONE);
    EXPECT(hold(0, 0, 1) == AISSART_ALERT_SENDING && sends == 2);
}

TEST(clause_3_3_7_6_choosing_a_nature_starts_nothing_and_the_default_is_undesignated)
{
    boot();
    aissart_alert_select_nature(&alert, AISSART_NATURE_PIRACY);
    EXPECT_EQUAL(hold(0, 0, 500), AISSART_ALERT_IDLE);
    press();
    EXPECT(sent.nature == AISSART_NATURE_PIRACY && sent.latitude == AISSART_LATITUDE_UNKNOWN &&
           (sent.warnings & AISSART_ALERT_STALE) != 0);
    press();
    EXPECT_EQUAL(sent.nature, AISSART_NATURE_UNDESIGNATED);
    aissart_alert_select_nature(&alert, AISSART_NATURE_FIRE);
    hold(0, 0, 600);
    press();
    EXPECT_EQUAL(sent.nature, AISSART_NATURE_UNDESIGNATED);
}

TEST(clauses_3_3_7_7_and_9_the_position_comes_from_nmea_and_its_loss_is_an_alarm)
{
    boot();
    feed("GPGLL,5624.9,N,00528.2,W,235959,A");
    feed("GPRMC,235960,A,5624.9,N,00528.2,W,1.2,271.5,,,");
    feed("GPZDA,000000,,,,,");
    press();
    EXPECT(sent.latitude == 33849000 && sent.cog_decidegrees == 2715 && sent.utc_minute == 1439 &&
           !sent.is_manual && sent.warnings == 0);
    hold(0, 0, 56);
    EXPECT_EQUAL(warnings, AISSART_ALERT_NO_FEED);
    hold(0, 0, 24 * 3600 - 70);
    EXPECT_EQUAL(warnings, AISSART_ALERT_NO_FEED);
    hold(0, 0, 10);
    EXPECT_EQUAL(warnings, AISSART_ALERT_NO_FEED | AISSART_ALERT_STALE);
}

TEST(a_fix_from_before_the_feed_was_lost_does_not_count_as_new)
{
    boot();
    feed("GPGLL,5624.9,N,00528.2,W,120000,A");
    hold(0, 0, 999);
    feed("GPRMC,,V,,,,,,,,,,N");
    hold(0, 0, 1);
    EXPECT((warnings & AISSART_ALERT_NO_FEED) != 0);
}

TEST(clauses_3_3_7_8_and_9_a_position_entered_by_hand_is_an_alarm_after_4_h)
{
    aissart_alert_info_t info = {.size = sizeof info};

    boot();
    aissart_alert_enter_position(&alert, -600000, 1200000, 720, 60);
    hold(0, 0, 3 * 3600 - 1);
    aissart_alert_get_info(&alert, &info);
    EXPECT(info.warnings == 0 && info.is_manual && info.utc_minute == 720 &&
           info.longitude == 1200000);
    hold(0, 0, 3);
    EXPECT_EQUAL(warnings, AISSART_ALERT_MANUAL_OLD);
}

TEST(clause_3_2_1_4_an_alert_and_its_position_outlast_a_power_cut_but_not_a_switch_off)
{
    memcpy(records[1], golden_image, sizeof golden_image);
    boot();
    EXPECT(aissart_alert_resume(&alert) == AISSART_OK && hold(0, 0, 1) == AISSART_ALERT_SENDING);
    EXPECT(sent.nature == AISSART_NATURE_SINKING && sent.longitude == -3282000 && sent.is_manual &&
           sent.utc_minute == 720 && sent.warnings == 0);
    boot();
    EXPECT(hold(0, 0, 60) == AISSART_ALERT_IDLE && (warnings & AISSART_ALERT_STALE) != 0);
    EXPECT_EQUAL(aissart_alert_resume(&alert), AISSART_NONE);
    press();
    boot();
    EXPECT_EQUAL(aissart_alert_resume(&alert), AISSART_OK);
}

/* The true age at which a warning comes, with the power cut for 30 s after each run. */
static unsigned age_at_warning_s(unsigned warning, unsigned run_s)
{
    for (unsigned age_s = 0, on_s = 0;; age_s++, on_s++) {
        if (on_s == run_s) {
            boot();
            aissart_alert_resume(&alert);
            age_s += 30;
            on_s = 0;
        }
        run_polls(poll_alert, 1);
        if ((warnings & warning) != 0 || age_s > 48 * 3600) {
            return age_s;
        }
    }
}

TEST(power_cuts_never_delay_the_warning_of_an_old_position_and_hardly_hasten_it)
{
    static const unsigned runs_s[] = {10 * 60, 30 * 60, 58 * 60, 61 * 60, 125 * 60};

    for (size_t i = 0; i < COUNT_OF(runs_s); i++) {
        test_case("a cut every %u s", runs_s[i]);
        boot();
        aissart_alert_enter_position(&alert, 0, 0, 720, 0);
        EXPECT_WITHIN(age_at_warning_s(AISSART_ALERT_MANUAL_OLD, runs_s[i]), 3.4 * 3600, 4 * 3600);
        boot();
        hold(0, 0, 3599);
        feed("GPRMC,120000,A,5624.9,N,00528.2,W,1.2,271.5,,,");
        feed("GPRMC,120001,A,5624.9,N,00528.2,W,1.2,271.5,,,");
        EXPECT_WITHIN(age_at_warning_s(AISSART_ALERT_STALE, runs_s[i]), 20 * 3600, 24 * 3600);
    }
}

TEST(four_power_cuts_in_an_alert_age_a_position_by_minutes)
{
    boot();
    aissart_alert_enter_position(&alert, 0, 0, 720, 0);
    for (unsigned cut = 0; cut < 4; cut++) {
        press();
        boot();
        aissart_alert_resume(&alert);
    }
    EXPECT_WITHIN(age_at_warning_s(AISSART_ALERT_MANUAL_OLD, UINT_MAX), 230 * 60, 236 * 60);
}

TEST(a_position_from_before_a_switch_off_is_still_stale_after_a_power_cut)
{
    boot();
    aissart_alert_enter_position(&alert, 0, 0, 720, 0);
    hold(0, 0, 1);
    boot();
    hold(0, 0, 1);
    boot();
    aissart_alert_resume(&alert);
    hold(0, 0, 1);
    EXPECT((warnings & AISSART_ALERT_STALE) != 0);
}

TEST(with_a_live_feed_the_record_is_written_once_an_hour)
{
    boot();
    aissart_alert_resume(&alert);
    for (unsigned second = 0; second < 10 * 3600; second++) {
        feed(second % 2 == 0 ? "GPRMC,120000,A,5624.9,N,00528.2,W,1.2,271.5,,,"
                             : "GPRMC,120001,A,5624.9,N,00528.2,W,1.2,271.5,,,");
        hold(0, 0, 1);
    }
    EXPECT(writes == 10 && warnings == 0);
}

/* Returns whether the stored alert is sent once the record can be read. */
static bool is_sent_after_reads_fail(double seconds, bool is_interrupted)
{
    memcpy(records[0], golden_image, sizeof golden_image);
    memcpy(records[1], golden_image, sizeof golden_image);
    do_reads_fail = true;
    boot();
    EXPECT_EQUAL(aissart_alert_resume(&alert), AISSART_NONE);
    hold(0, 0, seconds);
    if (is_interrupted) {
        aissart_alert_interrupt(&alert);
    }
    do_reads_fail = false;
    sends = 0;
    hold(0, 0, 2);
    return sends > 0;
}

TEST(an_alert_whose_record_turns_up_within_an_hour_goes_on_unless_it_was_interrupted)
{
    EXPECT(is_sent_after_reads_fail(3500, false));
    EXPECT(sent.nature == AISSART_NATURE_SINKING && sent.is_manual && sent.warnings == 0);
    EXPECT(!is_sent_after_reads_fail(3700, false) && !is_sent_after_reads_fail(10, true));
    boot();
    EXPECT_EQUAL(aissart_alert_resume(&alert), AISSART_NONE);
}

TEST(a_record_that_turns_up_late_replaces_neither_a_new_alert_nor_a_new_position)
{
    memcpy(records[0], golden_image, sizeof golden_image);
    do_reads_fail = true;
    boot();
    aissart_alert_resume(&alert);
    aissart_alert_enter_position(&alert, 600000, 1200000, 30, 0);
    aissart_alert_select_nature(&alert, AISSART_NATURE_PIRACY);
    press();
    do_reads_fail = false;
    hold(0, 0, 2);
    boot();
    EXPECT(aissart_alert_resume(&alert) == AISSART_OK && hold(0, 0, 1) == AISSART_ALERT_SENDING);
    EXPECT(sent.nature == AISSART_NATURE_PIRACY && sent.latitude == 600000);
}

TEST(a_memory_that_fails_for_a_day_is_written_within_about_a_minute_of_its_return)
{
    boot();
    press();
    is_storage_dead = true;
    aissart_alert_interrupt(&alert);
    for (unsigned minute = 0; minute < 24 * 60; minute++) {
        const unsigned before = writes;
        hold(0, 0, 65);
        EXPECT_WITHIN(writes - before, 1, 16);
    }
}

TEST(two_callbacks_are_enough_and_bad_arguments_are_refused)
{
    aissart_alert_info_t info = {.size = sizeof info};
    const aissart_status_t nulls[] = {
        aissart_alert_init(NULL, TICK_HZ, &hal, NULL),
        aissart_alert_init(&alert, TICK_HZ, NULL, NULL),
        aissart_alert_init(&alert, TICK_HZ, &(aissart_alert_hal_t){.size = sizeof hal}, NULL),
        aissart_alert_resume(NULL),
        aissart_alert_set_switches(NULL, 0, 0),
        aissart_alert_select_nature(NULL, 0),
        aissart_alert_interrupt(NULL),
        aissart_alert_feed_nmea(NULL, "", 0),
        aissart_alert_feed_nmea(&alert, NULL, 1),
        aissart_alert_get_info(NULL, &info),
        aissart_alert_get_info(&alert, NULL)};
    const aissart_status_t ranges[] = {aissart_alert_set_switches(&alert, 2, 0),
                                       aissart_alert_set_switches(&alert, 0, 4),
                                       aissart_alert_select_nature(&alert, (aissart_nature_t)11),
                                       aissart_alert_enter_position(&alert, 54000001, 0, 0, 0),
                                       aissart_alert_enter_position(&alert, 0, 0, 1440, 0)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT(nulls[i] == AISSART_ERROR_NULL &&
               ranges[i % COUNT_OF(ranges)] == AISSART_ERROR_RANGE);
    }
    EXPECT(poll_alert() == AISSART_WAIT_FOREVER &&
           aissart_alert_get_info(&alert, &info) == AISSART_ERROR_UNINITIALISED);
    EXPECT_EQUAL(aissart_alert_init(&alert, 1, &hal, NULL), AISSART_ERROR_TICK_RATE);
    EXPECT_EQUAL(aissart_alert_init(&alert, TICK_HZ, &(aissart_alert_hal_t){0}, NULL),
                 AISSART_ERROR_STRUCT_SIZE);
    aissart_alert_init(&alert, TICK_HZ,
                       &(aissart_alert_hal_t){sizeof hal, read_ticks, .send = send_alert}, NULL);
    EXPECT_EQUAL(aissart_alert_get_info(&alert, &(aissart_alert_info_t){0}),
                 AISSART_ERROR_STRUCT_SIZE);
    press();
    aissart_alert_interrupt(&alert);
    hold(0, 0, 999);
    EXPECT_EQUAL(sends, 1);
}
