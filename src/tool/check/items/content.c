/* The fields that a message shows by itself: 4.3.2, 8.2.3 and 8.2.4, and the same in a test. */
#include "../runs/sky.h"
#include "functions.h"

#include <ctype.h>
#include <string.h>

#define POSITION_REPORT 1
#define ADDRESSED_TEXT 12
#define BROADCAST_TEXT 14
#define NEAR_M NAUTICAL_MILE_M /* How well a user is taken to know --position. */
#define SPARE_BITS 6U /* ITU-R M.1371-6 is said to make the last of the three a power flag. */
#define EPIRB_IDENTITY_DIGITS 15

static bool is_meant_as_text(const heard_t *heard)
{
    return heard->header.type == BROADCAST_TEXT || heard->header.type == ADDRESSED_TEXT;
}

void judge_type(const sight_t *at)
{
    if (!is_meant_as_text(at->heard)) {
        expect(at, NO_EXCUSE, at->heard->header.type == POSITION_REPORT, "message ID %u, due 1",
               at->heard->header.type);
    }
}

/* Another message in a text's place shows only by that place, which is 8.2.7's matter. */
void judge_text_type(const sight_t *at)
{
    if (is_meant_as_text(at->heard)) {
        expect(at, NO_EXCUSE, at->heard->is_text, "message ID %u of %u bits, due 14 with a text",
               at->heard->header.type, at->heard->bit_count);
    }
}

void judge_layout(const sight_t *at)
{
    const heard_t *heard = at->heard;

    if (heard->header.type != POSITION_REPORT) {
        return;
    }
    if (heard->bit_count != REPORT_BITS) {
        expect(at, NO_EXCUSE, false, "Message 1 of %u bits, due 168", heard->bit_count);
    } else {
        expect(at, NO_EXCUSE,
               heard->report.manoeuvre == 0 && (heard->report.spare & SPARE_BITS) == 0,
               "manoeuvre indicator %u and spare bits %u, due 0 and 0", heard->report.manoeuvre,
               heard->report.spare);
    }
}

void judge_repeat(const sight_t *at)
{
    const unsigned repeat = at->heard->header.repeat;
    const bool has_slot_time = is_precise(at->recorder) && !isnan(at->heard->time_s);
    const bool is_repeaters = at->run->is_loose && repeat > 0 && has_slot_time;

    if (!is_repeaters) {
        expect(at, at->run->is_loose ? MAY_BE_REPEATER : NO_EXCUSE, repeat == 0,
               "repeat indicator %u, due 0", repeat);
    }
}

void judge_identity(const sight_t *at)
{
    expect(at, NO_EXCUSE, device_of(at->heard->header.mmsi) != AISSART_DEVICE_ANY,
           "user ID %09u, due 970, 972 or 974 and six digits", at->heard->header.mmsi);
}

void judge_status(const sight_t *at)
{
    const unsigned due = is_test(at->run) ? AISSART_NAV_STATUS_TEST : AISSART_NAV_STATUS_ACTIVE;

    expect(at, NO_EXCUSE, at->heard->report.nav_status == due, "navigational status %u, due %u",
           at->heard->report.nav_status, due);
}

void judge_turn(const sight_t *at)
{
    expect(at, NO_EXCUSE, at->heard->report.rate_of_turn == AISSART_TURN_UNKNOWN,
           "rate of turn %d, due -128", at->heard->report.rate_of_turn);
}

void judge_heading(const sight_t *at)
{
    expect(at, NO_EXCUSE, at->heard->report.heading_degrees == AISSART_HEADING_UNKNOWN,
           "heading %u, due 511", at->heard->report.heading_degrees);
}

void judge_accuracy(const sight_t *at)
{
    expect(at, NO_EXCUSE, at->heard->report.accuracy <= at->heard->report.raim,
           "high accuracy without RAIM, due low");
}

void judge_position(const sight_t *at)
{
    const setting_t *setting = at->beacon->setting;
    const aissart_message1_t *report = &at->heard->report;

    if (!at->sky->has_place) {
        expect(at, NO_EXCUSE, false, "position %.5f, %.5f, due the receiver's",
               degrees_of(report->latitude), degrees_of(report->longitude));
    } else if (isnan(setting->latitude)) {
        expect(at, MAY_BE_SIMULATOR, !is_at_origin(at->heard),
               "position 0 N 0 E, due the receiver's");
    } else {
        const double metres = metres_from(setting->latitude, setting->longitude, at->heard);
        expect(at, NO_EXCUSE, metres <= NEAR_M,
               "position %.0f m from --position, due %.0f m at most", metres, NEAR_M);
    }
}

/* As in "SART ACTIVE A01". */
static bool has_model_suffix(const char *text, const char *device, const char *mode)
{
    char stem[sizeof "EPIRB ACTIVE "];
    const size_t length = (size_t)snprintf(stem, sizeof stem, "%s %s ", device, mode);

    return strncmp(text, stem, length) == 0 && isalnum((unsigned char)text[length]) != 0 &&
           strspn(&text[length + 1], "0123456789") == 2 && text[length + 3] == '\0';
}

static bool is_newer_text(const char *text, aissart_device_t device, const char *mode)
{
    const bool is_hex_identity = strlen(text) == EPIRB_IDENTITY_DIGITS &&
                                 strspn(text, "0123456789ABCDEF") == EPIRB_IDENTITY_DIGITS;

    return has_model_suffix(text, device_name(device), mode) ||
           has_model_suffix(text, device_name(device), "OFF") ||
           (device == AISSART_DEVICE_EPIRB && is_hex_identity);
}

void judge_text(const sight_t *at)
{
    const aissart_device_t device = device_of(at->beacon->mmsi);
    const char *mode = is_test(at->run) ? "TEST" : "ACTIVE";
    const char *text = at->heard->text;
    char due[sizeof at->heard->text];

    snprintf(due, sizeof due, "%s %s", device_name(device), mode);
    expect(at, is_newer_text(text, device, mode) ? MAY_BE_NEWER_EDITION : NO_EXCUSE,
           strcmp(text, due) == 0, "text \"%s\", due \"%s\"", text, due);
}
