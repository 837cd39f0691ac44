/* The test burst: 8.3.2 with GNSS, and 8.3.3 without. */
#include "beacon.h"

#define SART_DEADLINE_S (15 * 60.0)

/* The two clauses have these items in common, under different letters. */
typedef struct {
    item_t order, identity, status, state, stop, text;
} test_items_t;

static const test_items_t with_gnss = {TEST_ORDER, TEST_IDENTITY, TEST_STATUS,
                                       TEST_STATE, TEST_STOP,     TEST_TEXT};
static const test_items_t without_gnss = {BLIND_ORDER, BLIND_IDENTITY, BLIND_STATUS,
                                          BLIND_STATE, BLIND_STOP,     BLIND_TEXT};

static bool had_gnss(const beacon_t *beacon, const burst_t *burst)
{
    int votes = 0;

    if (!isnan(beacon->setting->lost_s) && burst->is_timed &&
        beacon->time_source != TIME_IN_RECORDING) {
        return burst->first->time_s < beacon->setting->lost_s;
    }
    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        votes += heard->is_report ? 2 * (has_position(heard) + (heard->report.time_stamp < 60) +
                                         (heard->report.sog_deciknots != 1023)) -
                                        3
                                  : 0;
    }
    return votes >= 0;
}

static void judge_with_gnss(beacon_t *beacon, const heard_t *heard)
{
    const aissart_message1_t *report = &heard->report;

    expect(beacon, TEST_START, has_position(heard), heard,
           "a test message with no position, due only once there is one");
    expect(beacon, TEST_SOG, report->sog_deciknots != 1023, heard,
           "SOG not available, due the receiver's");
    expect(beacon, TEST_ACCURACY, report->accuracy <= report->raim, heard,
           "high accuracy without RAIM, due low");
    judge_position(beacon, TEST_POSITION, heard);
    if (report->cog_decidegrees != 3600 ||
        (report->sog_deciknots >= 10 && report->sog_deciknots != 1023)) {
        expect(beacon, TEST_COG, report->cog_decidegrees < 3600, heard, "COG %.1f, due 0 to 359.9",
               report->cog_decidegrees / 10.0);
    }
    expect(beacon, TEST_STAMP, report->time_stamp < 60, heard, "time stamp %u, due 0 to 59",
           report->time_stamp);
    if (is_mob(beacon)) {
        judge_timing(beacon, heard);
    }
}

static void judge_without_gnss(beacon_t *beacon, const heard_t *heard)
{
    const aissart_message1_t *report = &heard->report;

    if (is_mob(beacon)) {
        expect(beacon, BLIND_START, false, heard, "a test message without GNSS, due none");
    }
    expect(beacon, BLIND_SOG, report->sog_deciknots == 1023, heard, "SOG %u, due 1023",
           report->sog_deciknots);
    expect(beacon, BLIND_ACCURACY, report->accuracy == 0, heard, "high accuracy, due low");
    expect(beacon, BLIND_POSITION, report->latitude == 54600000 && report->longitude == 108600000,
           heard, "position %.5f, %.5f, due 91, 181", report->latitude / 6e5,
           report->longitude / 6e5);
    expect(beacon, BLIND_COG, report->cog_decidegrees == 3600, heard, "COG %u, due 3600",
           report->cog_decidegrees);
    expect(beacon, BLIND_STAMP, report->time_stamp == 63, heard, "time stamp %u, due 63",
           report->time_stamp);
    expect(beacon, BLIND_RAIM, report->raim == 0, heard, "RAIM flag 1, due 0");
}

static void judge_order(beacon_t *beacon, const burst_t *burst, const test_items_t *items)
{
    const double span_s = burst->end[-1].time_s - burst->first->time_s;
    const bool has_both_ends = burst->count >= 8 || (is_precise(beacon) && span_s > BURST_S - 1);
    const unsigned long kept = beacon->findings[items->order].kept;

    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        const bool is_end = heard == burst->first || heard + 1 == burst->end;
        if (heard->is_text || has_both_ends) {
            expect_timed(beacon, items->order, is_end ? heard->is_text : heard->is_report, heard,
                         "Message %u, due %s", heard->header.type,
                         is_end ? "14 at either end" : "1 between the ends");
        }
        if (heard > burst->first) {
            judge_neighbours(beacon, heard, items->order, items->order);
        }
    }
    if (burst->count < 8) {
        beacon->findings[items->order].kept = kept;
    }
    if (span_s > BURST_S + interval_tolerance_s(beacon, span_s) && burst->count > 8) {
        expect(beacon, items->stop, false, burst->first, "a burst of %zu messages, due 8",
               burst->count);
    }
}

static void judge_times(beacon_t *beacon, const burst_t *burst, const test_items_t *items)
{
    const burst_t *next =
        burst + 1 < &beacon->bursts[beacon->burst_count] && burst[1].is_test ? burst + 1 : NULL;
    const double first_s = burst->first->time_s - beacon->setting->activated_s;
    const double earliest_s =
        fmin(first_s, burst->end[-1].time_s - BURST_S - beacon->setting->activated_s);

    judge_order(beacon, burst, items);
    if (next != NULL && fabs(next->first->time_s - burst->first->time_s - 60) <= 7) {
        expect(beacon, items->stop, false, next->first,
               "another test burst a minute later, due none");
    } else if (beacon->setting->tally.end_s > burst->first->time_s + 80) {
        beacon->findings[items->stop].kept++;
    }
    if (items == &without_gnss && !is_mob(beacon) && beacon->time_source != TIME_IN_RECORDING &&
        first_s >= 0 &&
        (first_s <= SART_DEADLINE_S ||
         earliest_s > SART_DEADLINE_S + clock_tolerance_s(beacon, burst->first))) {
        expect(beacon, BLIND_START, first_s <= SART_DEADLINE_S, burst->first,
               "a test burst after %.0f s, due within 900 s", first_s);
    }
}

void judge_tests(beacon_t *beacon)
{
    bool has_seen[2] = {false, false};

    for (const burst_t *burst = beacon->bursts; burst < &beacon->bursts[beacon->burst_count];
         burst++) {
        if (!burst->is_test) {
            continue;
        }
        const bool has_gnss = had_gnss(beacon, burst);
        const test_items_t *items = has_gnss ? &with_gnss : &without_gnss;
        has_seen[has_gnss] = true;
        for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
            judge_identity(beacon, items->identity, heard);
            if (heard->is_text) {
                judge_text(beacon, items->text, heard, "TEST");
            } else if (heard->is_report) {
                expect(beacon, items->status, heard->report.nav_status == 15, heard,
                       "navigational status %u, due 15", heard->report.nav_status);
                expect(beacon, items->state, (heard->report.communication_state & 0x1FFFFU) == 0,
                       heard, "time-out %u and sub-message %u, due 0 and 0", heard->state.timeout,
                       heard->report.communication_state & 0x3FFFU);
                (has_gnss ? judge_with_gnss : judge_without_gnss)(beacon, heard);
            }
        }
        if (burst->is_timed) {
            judge_times(beacon, burst, items);
        }
    }
    if (!has_seen[true]) {
        explain(beacon, TEST_START, TEST_LAMP, "the recording has no test burst with GNSS");
    }
    if (!has_seen[false]) {
        explain(beacon, BLIND_START, BLIND_LAMP,
                is_mob(beacon) ? "silence leaves no trace in a recording"
                               : "the recording has no test burst without GNSS");
    }
}
