/* What an active beacon's messages say: 8.1 to 8.2.4, and the sub-messages of 8.2.6. */
#include "beacon.h"

#include <string.h>

#define LEAP_ALLOWANCE_S 19.0 /* How wrong a cold receiver's UTC may be before it has settled. */
#define KNOT_M_S (1852.0 / 3600)
#define NEAR_M 1852.0
#define OLD_FIX_S 25.0

static bool has_utc(const beacon_t *beacon, const heard_t *heard)
{
    return !isnan(heard->time_s) && beacon->time_source != TIME_IN_RECORDING;
}

void judge_identity(beacon_t *beacon, item_t item, const heard_t *heard)
{
    expect(beacon, item, device_of(heard->header.mmsi) != AISSART_DEVICE_ANY, heard,
           "user ID %09u, due 970, 972 or 974 and six digits", heard->header.mmsi);
}

void judge_position(beacon_t *beacon, item_t item, const heard_t *heard)
{
    const setting_t *setting = beacon->setting;

    expect(beacon, item, has_position(heard), heard, "position %.5f, %.5f, due a valid one",
           heard->report.latitude / 6e5, heard->report.longitude / 6e5);
    if (has_position(heard) && !isnan(setting->latitude)) {
        const aissart_message1_t truth = {.latitude = (int32_t)(setting->latitude * 6e5),
                                          .longitude = (int32_t)(setting->longitude * 6e5)};
        const double metres = metres_between(&truth, &heard->report, NULL);
        expect(beacon, item, metres <= NEAR_M, heard,
               "position %.0f m from --position, due %.0f m at most", metres, NEAR_M);
    }
}

void judge_text(beacon_t *beacon, item_t item, const heard_t *heard, const char *mode)
{
    char due[sizeof heard->text];

    snprintf(due, sizeof due, "%s %s", device_name(device_of(beacon->mmsi)), mode);
    expect(beacon, item, strcmp(heard->text, due) == 0, heard, "text \"%s\", due \"%s\"",
           heard->text, due);
}

void judge_timing(beacon_t *beacon, const heard_t *heard)
{
    const bool is_strict = is_mob(beacon) || is_settled(beacon, heard);
    const double error_s = remainder(fmod(heard->time_s, 60), is_strict ? SLOT_S : SLOT_S / 2);
    const double doubt_s = clock_tolerance_s(beacon, heard);

    if (beacon->time_source != TIME_OF_SLOT || isnan(heard->time_s) ||
        (!is_strict && heard->state.sync_state != 0) ||
        (beacon->setting->tally.is_samples && isnan(beacon->setting->reference_ppm))) {
        return;
    }
    if (fabs(fabs(error_s) - TIMING_LIMIT_S) < doubt_s || doubt_s > TIMING_LIMIT_S) {
        beacon->findings[TIMING].is_unsure = true;
        explain(beacon, TIMING, TIMING,
                "the recorder's clock is not good enough for 312 us over this long");
    } else {
        expect(beacon, TIMING, fabs(error_s) <= TIMING_LIMIT_S, heard,
               "%+.0f us from its slot, due 312 us at most", error_s * 1e6);
    }
}

static void judge_slot_number(beacon_t *beacon, const heard_t *heard, const burst_t *burst)
{
    const unsigned number = heard->state.slot_number;
    const double miss_s = remainder(heard->time_s - number * SLOT_S, 60);
    const double tolerance_s = SLOT_S / 2 + clock_tolerance_s(beacon, heard);
    const bool may_be_cold = !is_settled(beacon, heard) && fabs(miss_s) < LEAP_ALLOWANCE_S;
    const heard_t *before = heard - 1;

    if (number >= AISSART_SLOTS_PER_MINUTE) {
        expect(beacon, SLOT_NUMBER, false, heard, "slot number %u, due 0 to 2249", number);
    } else if (has_utc(beacon, heard) && fabs(miss_s) < tolerance_s) {
        beacon->findings[SLOT_NUMBER].kept += tolerance_s < SLOT_S || !is_precise(beacon);
    } else if (has_utc(beacon, heard) && is_precise(beacon) &&
               !(may_be_cold && fabs(remainder(miss_s, 1)) < 0.6 * tolerance_s)) {
        expect(beacon, SLOT_NUMBER, false, heard, "slot number %u, due %ld", number,
               lround(fmod(heard->time_s, 60) / SLOT_S) % 2250);
    }
    /* Whatever the recorder's clock says, the numbers of a burst are whole steps of 75 apart. */
    if (heard > burst->first && before->is_report && before->state.sync_state == 0 &&
        before->state.timeout == heard->state.timeout && is_settled(beacon, before)) {
        const unsigned slots = (number + 2250U - before->state.slot_number) % 2250;
        if (slots % 75 != 0 || (slots == 0 && heard->channel != before->channel)) {
            expect(beacon, SLOT_NUMBER, false, heard, "slot number %u after %u, due steps of 75",
                   number, before->state.slot_number);
        }
    }
}

static void judge_utc(beacon_t *beacon, const heard_t *heard)
{
    const double tolerance_s = SLOT_S / 2 + clock_tolerance_s(beacon, heard) +
                               (is_settled(beacon, heard) ? 0 : LEAP_ALLOWANCE_S);
    const double miss_s = remainder(
        heard->time_s - 30 - 60.0 * (heard->state.utc_hour * 60 + heard->state.utc_minute),
        SECONDS_PER_DAY);
    const bool is_valid = heard->state.utc_hour < 24 && heard->state.utc_minute < 60;
    const bool is_right = is_valid && fabs(miss_s) < 30 + tolerance_s;
    /* A host may stamp in its local time. */
    const bool may_be_zone = !is_precise(beacon) && is_valid && !is_right &&
                             fabs(remainder(miss_s, 900)) < 30 + tolerance_s;

    /* Near the turn of a minute, a host's stamp fits either. */
    const bool is_open =
        !is_precise(beacon) && is_right && fabs(miss_s) > 30 - clock_tolerance_s(beacon, heard);

    if (!is_valid || (has_utc(beacon, heard) && !may_be_zone && !is_open)) {
        (is_valid ? expect_timed : expect)(beacon, UTC, is_right, heard, "UTC %02u:%02u, due %.5s",
                                           heard->state.utc_hour, heard->state.utc_minute,
                                           has_utc(beacon, heard) ? utc_clock(heard->time_s).text
                                                                  : "valid");
    }
}

static void judge_state(beacon_t *beacon, const heard_t *heard, const burst_t *burst)
{
    const aissart_sotdma_state_t *state = &heard->state;
    /* A fix that is this old may be the last before a loss that the recording does not show. */
    const bool may_be_fading = isnan(beacon->setting->lost_s) && has_utc(beacon, heard) &&
                               fmod(heard->time_s - heard->report.time_stamp + 2, 60) > OLD_FIX_S &&
                               burst + 2 >= &beacon->bursts[beacon->burst_count];

    if (state->sync_state == 0 || (is_settled(beacon, heard) && !may_be_fading)) {
        expect(beacon, SYNC_MODE, state->sync_state == 0, heard, "sync state %u, due 0",
               state->sync_state);
        expect(beacon, SYNC_STATE, state->sync_state == 0, heard, "sync state %u, due 0",
               state->sync_state);
    }
    if (state->sync_state != 0) {
        return; /* The slot number and UTC then mean nothing. */
    }
    expect(beacon, SOTDMA,
           state->slot_number < 2250 && state->utc_hour < 24 && state->utc_minute < 60, heard,
           "sub-message %u, due one that SOTDMA allows with time-out %u",
           heard->report.communication_state & 0x3FFFU, state->timeout);
    if (state->timeout == 1) {
        judge_utc(beacon, heard);
    } else if (state->timeout % 2 == 0 && state->timeout > 0) {
        judge_slot_number(beacon, heard, burst);
    }
}

static void judge_report(beacon_t *beacon, const heard_t *heard, const burst_t *burst)
{
    const aissart_message1_t *report = &heard->report;

    expect(beacon, REPEAT, report->repeat == 0, heard, "repeat indicator %u, due 0",
           report->repeat);
    judge_identity(beacon, IDENTITY, heard);
    expect(beacon, STATUS, report->nav_status == 14, heard, "navigational status %u, due 14",
           report->nav_status);
    expect(beacon, TURN, report->rate_of_turn == -128, heard, "rate of turn %d, due -128",
           report->rate_of_turn);
    expect(beacon, HEADING, report->heading_degrees == 511, heard, "heading %u, due 511",
           report->heading_degrees);
    if (heard->state.timeout % 2 == 1 && heard->state.timeout > 1) {
        expect(beacon, STATIONS, heard->state.stations == 0, heard, "%u stations heard, due 0",
               heard->state.stations);
    }
    if (heard->phase != TRACKING ||
        (report->time_stamp == 63 && heard->state.sync_state != 0 && !is_settled(beacon, heard))) {
        return;
    }
    judge_position(beacon, POSITION, heard);
    expect(beacon, ACCURACY, report->accuracy <= report->raim, heard,
           "high accuracy without RAIM, due low");
    expect(beacon, STAMP, report->time_stamp < 60, heard, "time stamp %u, due 0 to 59",
           report->time_stamp);
    if (report->sog_deciknots == 1023) {
        expect(beacon, SOG, false, heard, "SOG not available, due the receiver's");
    }
    if (report->cog_decidegrees > 3600 ||
        (report->cog_decidegrees == 3600 && report->sog_deciknots >= 10 &&
         report->sog_deciknots < 1023)) {
        expect(beacon, COG, false, heard, "COG %.1f at %.1f kn, due 0 to 359.9",
               report->cog_decidegrees / 10.0, report->sog_deciknots / 10.0);
    }
    judge_timing(beacon, heard);
    judge_state(beacon, heard, burst);
}

/* There is no second receiver to ask, so speed and course are held against the beacon's own track.
 */
static void judge_track(beacon_t *beacon, const heard_t *before, const heard_t *heard)
{
    const aissart_message1_t *from = &before->report;
    const aissart_message1_t *to = &heard->report;
    const double between_s = heard->time_s - before->time_s;
    const double fixes_apart_s =
        between_s + remainder(to->time_stamp - from->time_stamp - between_s, 60);
    const double sog = (from->sog_deciknots + to->sog_deciknots) / 20.0;
    double bearing;
    const double metres = metres_between(from, to, &bearing);
    const double knots = metres / fixes_apart_s / KNOT_M_S;

    if (before->phase != TRACKING || heard->phase != TRACKING || !has_position(before) ||
        !has_position(heard) || !(between_s < 80) || from->time_stamp >= 60 ||
        to->time_stamp >= 60 || sog > 102.2) {
        return;
    }
    if (metres > 0 || sog >= 0.5 || from->time_stamp != to->time_stamp) {
        expect(beacon, UPDATE, metres > 0 || sog < 0.5, heard,
               "the position of the burst before, at %.1f kn; due a new one", sog);
    }
    if (metres > 0 || sog < 0.5) {
        expect_mostly(beacon, SOG, fabs(knots - sog) < 0.7 + 0.3 * knots, heard,
                      "SOG %.1f kn, due about %.1f kn by its track", sog, knots);
    }
    if (knots >= 0.95 && to->cog_decidegrees < 3600) {
        expect_mostly(beacon, COG, fabs(remainder(to->cog_decidegrees / 10.0 - bearing, 360)) < 45,
                      heard, "COG %.1f, due about %.0f by its track", to->cog_decidegrees / 10.0,
                      bearing);
    }
}

static void judge_start(beacon_t *beacon, const burst_t *burst)
{
    const double activated_s = beacon->setting->activated_s;
    const double tolerance_s = is_precise(beacon) ? 0 : clock_tolerance_s(beacon, burst->first);
    const double first_s = burst->first->time_s - activated_s;
    const double earliest_s = fmin(first_s, burst->end[-1].time_s - BURST_S - activated_s);
    const double deadline_s = beacon->settled_s - activated_s;
    const heard_t *last_without = NULL;
    const heard_t *heard = burst->first;

    /* A later time-out, or a second cycle, shows that the first burst was only not received. */
    if (first_s <= 60 ||
        (earliest_s > 60 + tolerance_s && burst->timeout == 7 && first_s < 7.5 * 60)) {
        expect(beacon, FIRST_MESSAGE, first_s <= 60, burst->first,
               "first message after %.1f s, due within 60 s", first_s);
    }
    for (; heard < &beacon->heard[beacon->count] && !has_position(heard); heard++) {
        last_without = heard->is_report ? heard : last_without;
    }
    const bool has_one = heard < &beacon->heard[beacon->count];
    if (has_one && heard->time_s - activated_s <= deadline_s) {
        beacon->findings[FIRST_POSITION].kept++;
    } else if (last_without != NULL &&
               last_without->time_s + BURST_S + 40 > beacon->settled_s + tolerance_s &&
               (has_one ? heard->time_s - last_without->time_s < 53 ||
                              last_without->time_s > beacon->settled_s
                        : last_without->time_s > beacon->settled_s &&
                              beacon->setting->lost_s > beacon->settled_s)) {
        expect(beacon, FIRST_POSITION, false, last_without,
               "no position after %.0f s, due within %.0f s", last_without->time_s - activated_s,
               deadline_s);
    }
}

static void judge_messages(beacon_t *beacon, const burst_t *burst)
{
    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        if (heard->header.type == 14) {
            expect(beacon, TEXT_TYPE, heard->is_text, heard,
                   "Message 14 of %u bits, due 40 and a text", heard->bit_count);
            expect(beacon, TEXT_REPEAT, heard->header.repeat == 0, heard,
                   "repeat indicator %u, due 0", heard->header.repeat);
            judge_identity(beacon, TEXT_IDENTITY, heard);
            judge_text(beacon, TEXT, heard, "ACTIVE");
            if (heard > burst->first && heard->phase == TRACKING && burst->report != NULL &&
                burst->report < heard && burst->report->state.sync_state == 0) {
                judge_timing(beacon, heard);
            }
            continue;
        }
        const bool is_for_text = heard->header.type == 12; /* The addressed kind of safety text. */
        expect(beacon, is_for_text ? TEXT_TYPE : TYPE, heard->is_report, heard,
               "message ID %u of %u bits, due %s", heard->header.type, heard->bit_count,
               is_for_text ? "14" : "1 of 168");
        if (heard->is_report) {
            judge_report(beacon, heard, burst);
        }
    }
}

void judge_content(beacon_t *beacon)
{
    const burst_t *previous = NULL;
    bool has_started = false;

    for (const burst_t *burst = beacon->bursts; burst < &beacon->bursts[beacon->burst_count];
         burst++) {
        if (burst->is_test) {
            continue;
        }
        judge_messages(beacon, burst);
        if (previous != NULL && previous->report != NULL && burst->report != NULL) {
            judge_track(beacon, previous->report, burst->report);
        }
        if (!has_started && has_utc(beacon, burst->first) &&
            burst->first->time_s > beacon->setting->activated_s - 3) {
            judge_start(beacon, burst);
            has_started = true;
        }
        previous = burst;
    }
    if (previous == NULL) {
        explain(beacon, FIRST_MESSAGE, LOST_LAMP, "the recording has no burst in active mode");
    }
}
