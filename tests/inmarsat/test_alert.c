/* IEC 61097-4 3.3.7. */
#include "bridge.h"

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
