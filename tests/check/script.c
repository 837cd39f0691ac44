#include "script.h"

#include "../support/test.h"

#define MMSI 970001234
#define HOST_DELAY_MS 300U

intake_t script_open(void)
{
    return (intake_t){.time_source = TIME_FROM_TAG};
}

setting_t script_setting(void)
{
    return (setting_t){NAN, NAN, NAN, NAN, NAN, NO_SIGNAL, TIME_FROM_TAG, false, {0}};
}

/* The bits of the communication state, from ITU-R M.1371. */
static uint32_t state_of(double time_s, int timeout, bool is_test, script_fix_t fix)
{
    const uint32_t second = (uint32_t)fmod(time_s, SECONDS_PER_DAY);
    uint32_t sub_message = 0;

    if (timeout == 0 && !is_test) {
        sub_message = SLOTS_PER_MINUTE;
    } else if (timeout == 1) {
        sub_message = second / 3600 << 9 | second / 60 % 60 << 2;
    } else if (timeout % 2 == 0 && !is_test) {
        sub_message = (uint32_t)lround(fmod(time_s, 60) / SLOT_S) % SLOTS_PER_MINUTE;
    }
    return (fix == LIVE_FIX ? 0U : 3U) << 17 | (uint32_t)timeout << 14 | sub_message;
}

static size_t write_report(uint8_t *message, double time_s, int timeout, bool is_test,
                           script_fix_t fix)
{
    aissart_message1_t report;

    aissart_message_init1(&report, MMSI);
    report.nav_status = is_test ? 15 : 14;
    report.communication_state = state_of(time_s, timeout, is_test, fix);
    report.time_stamp = fix == LIVE_FIX ? (uint8_t)fmod(time_s, 60) : 63;
    if (fix != NO_FIX) {
        report.latitude = 54 * AISSART_UNITS_PER_DEGREE;
        report.longitude = 10 * AISSART_UNITS_PER_DEGREE;
        report.sog_deciknots = 0;
        report.cog_decidegrees = 0;
    }
    EXPECT_EQUAL(aissart_message_encode1(&report, message, AISSART_MESSAGE_SLOT_SIZE), AISSART_OK);
    return AISSART_MESSAGE_SLOT_SIZE;
}

static void write_burst(intake_t *intake, double start_s, int timeout, bool is_test,
                        script_fix_t fix)
{
    for (unsigned place = 0; place < BURST_MESSAGES; place++) {
        const double time_s = NOON_S + start_s + place * SPACING_S;
        const bool is_text = is_test ? place % 7 == 0 : timeout % 4 == 3 && place / 2 == 2;
        packet_t packet = {{time_s, 1e-6},
                           TIME_FROM_TAG,
                           intake->messages.count + 1,
                           .envelope.channel = (uint8_t)(place % 2)};
        uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
        size_t size = 0;

        if (is_text) {
            aissart_message_encode14(MMSI, is_test ? "SART TEST" : "SART ACTIVE", message,
                                     sizeof message, &size);
        } else {
            size = write_report(message, time_s, timeout, is_test, fix);
        }
        EXPECT(packet_fill(&packet, message, size));
        intake_add(intake, &packet);
    }
}

void script_test(intake_t *intake, double start_s, script_fix_t fix)
{
    write_burst(intake, start_s, 0, true, fix);
}

void script_bursts(intake_t *intake, double start_s, int timeout, int count, script_fix_t fix)
{
    for (int i = 0; i < count; i++) {
        write_burst(intake, start_s + 60.0 * i, (timeout + 7 * i) % CYCLE_BURSTS, false, fix);
    }
}

void script_copy(intake_t *intake, double delay_s, uint8_t repeat)
{
    const size_t count = intake->messages.count;

    for (size_t i = 0; i < count; i++) {
        heard_t copy = intake->messages.items[i];
        copy.time_s += delay_s;
        copy.header.repeat = repeat;
        heard_append(&intake->messages, &copy);
    }
}

void script_stamp_by_host(intake_t *intake, double offset_s)
{
    for (size_t i = 0; i < intake->messages.count; i++) {
        intake->messages.items[i].time_s += offset_s + SLOT_S + test_random(HOST_DELAY_MS) / 1000.0;
    }
    intake->resolution_s = 1e-3;
}

void script_drop_times(intake_t *intake)
{
    for (size_t i = 0; i < intake->messages.count; i++) {
        intake->messages.items[i].time_s = NAN;
    }
    intake->resolution_s = 0;
}
