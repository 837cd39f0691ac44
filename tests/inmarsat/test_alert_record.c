/* The alert and its position through power cuts, IEC 61097-4 3.2.1.4. */
#include "bridge.h"

#include <limits.h>

/* An alert for sinking under way, from a position entered by hand. Every later release must read
 * it. */
static const uint8_t golden_image[] = {
    0x61, 0x01, 0x01, 0x06, 0xA8, 0x7E, 0x04, 0x02, 0xB0, 0xEB, 0xCD, 0xFF, 0xD0, 0x02, 0x01, 0x00,
    0x58, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x4D, 0x55, 0x06, 0xFC};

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
