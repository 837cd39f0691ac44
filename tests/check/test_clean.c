/* The checker's first stage: copies, repeaters, and what the recorder's clock is worth. */
#include "../../src/tool/check/clean/clean.h"
#include "../support/test.h"
#include "script.h"

#define BURSTS 10
#define MESSAGES (BURSTS * BURST_MESSAGES)

static intake_t distress(void)
{
    intake_t intake = script_open();

    script_bursts(&intake, 10, 7, BURSTS, LIVE_FIX);
    return intake;
}

static clean_t cleaned(intake_t intake)
{
    setting_t setting = script_setting();

    setting.is_complete = true;
    return clean_recording(&intake, &setting);
}

static void shift(intake_t *intake, double seconds)
{
    for (size_t i = 0; i < intake->messages.count; i++) {
        intake->messages.items[i].time_s += seconds;
    }
}

TEST(stamps_on_the_beacons_own_slots_are_slot_times)
{
    clean_t clean = cleaned(distress());

    EXPECT(clean.recorder.stamps == SLOT_STARTS && clean.recorder.keeps_utc && clean.loses_nothing);
    EXPECT_EQUAL(clean.direct.count, MESSAGES);
    clean_free(&clean);
}

TEST(slot_numbers_and_the_time_of_day_show_a_hosts_offset)
{
    static const double offsets_s[] = {0, 3, -40, 130, 3600, -12 * 3600 + 5};

    for (size_t i = 0; i < COUNT_OF(offsets_s); i++) {
        intake_t intake = distress();
        script_stamp_by_host(&intake, offsets_s[i]);
        clean_t clean = cleaned(intake);
        test_case("%g s", offsets_s[i]);
        EXPECT(clean.recorder.stamps == HOST_STAMPS && clean.recorder.offset.is_whole);
        EXPECT_WITHIN(clean.recorder.offset.seconds - offsets_s[i], 0, 0.4);
        clean_free(&clean);
    }
}

TEST(fine_stamps_are_a_hosts_if_no_faulty_beacon_would_be_so_far_out)
{
    static const struct {
        double offset_s;
        stamps_t due;
    } cases[] = {{400e-6, SLOT_STARTS},
                 {SLOT_S, SLOT_STARTS},
                 {-18, SLOT_STARTS},
                 {0.31, HOST_STAMPS},
                 {-40, HOST_STAMPS}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        intake_t intake = distress();
        shift(&intake, cases[i].offset_s);
        clean_t clean = cleaned(intake);
        test_case("%g s", cases[i].offset_s);
        EXPECT_EQUAL(clean.recorder.stamps, cases[i].due);
        clean_free(&clean);
    }
}

TEST(a_doubled_line_costs_nothing_and_a_second_clock_costs_the_order)
{
    for (int tenths = 0; tenths <= 30; tenths += 5) {
        intake_t intake = distress();
        script_copy(&intake, tenths / 10.0, 0);
        clean_t clean = cleaned(intake);
        test_case("%d tenths", tenths);
        EXPECT_EQUAL(clean.direct.count, MESSAGES);
        EXPECT_EQUAL(clean.duplicates, MESSAGES);
        EXPECT_EQUAL(clean.recorder.stamps, tenths == 0 ? SLOT_STARTS : HOST_STAMPS);
        EXPECT_EQUAL(clean.recorder.is_merged, tenths >= 10);
        clean_free(&clean);
    }
}

TEST(a_repeaters_copies_are_set_aside_whatever_their_delay)
{
    static const double delays_s[] = {0.2, 30 * SLOT_S, 2, 4};

    for (size_t i = 0; i < COUNT_OF(delays_s); i++) {
        intake_t intake = distress();
        script_copy(&intake, delays_s[i], 1);
        clean_t clean = cleaned(intake);
        test_case("%g s", delays_s[i]);
        EXPECT_EQUAL(clean.direct.count, MESSAGES);
        EXPECT_EQUAL(clean.repeated, MESSAGES);
        EXPECT(clean.recorder.keeps_utc && !clean.loses_nothing);
        clean_free(&clean);
    }
}

TEST(only_slot_times_show_that_the_beacon_set_the_indicator)
{
    for (int is_host = 0; is_host < 2; is_host++) {
        intake_t intake = distress();
        for (size_t i = 0; i < MESSAGES; i++) {
            intake.messages.items[i].header.repeat = 1;
        }
        if (is_host) {
            script_stamp_by_host(&intake, 0);
        }
        clean_t clean = cleaned(intake);
        EXPECT_EQUAL(clean.direct.count, is_host ? 0 : MESSAGES);
        clean_free(&clean);
    }
}

TEST(lines_with_no_times_are_turned_round_if_the_newest_is_first)
{
    intake_t intake = distress();

    script_drop_times(&intake);
    for (size_t i = 0; i < MESSAGES; i++) {
        intake.messages.items[i].line = MESSAGES - i;
    }
    clean_t clean = cleaned(intake);
    EXPECT(clean.was_reversed && clean.recorder.stamps == UNTIMED);
    EXPECT_EQUAL(clean.direct.items[0].line, MESSAGES);
    clean_free(&clean);
}

TEST(a_stray_line_with_no_time_does_not_cost_the_others_theirs)
{
    intake_t intake = distress();

    intake.messages.items[20].time_s = NAN;
    clean_t clean = cleaned(intake);
    EXPECT(clean.recorder.stamps == SLOT_STARTS && !clean.loses_nothing);
    EXPECT_EQUAL(clean.loose.count, 1);
    clean_free(&clean);
}
