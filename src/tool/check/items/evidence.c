#include "evidence.h"

#define AGREEMENT_S 5.0            /* Two clocks so close are not both wrong. */
#define LAB_LOSS_S (20 * MINUTE_S) /* 8.2.1. */
#define LOST_BURSTS 10U            /* Half of those that are due in that time. */
#define LAST_BURST_S 90.0          /* The last burst in that time may be so early. */
#define UNNOTICED_LOSS_S 150.0     /* A beacon commonly takes so long to show a loss. */
#define AFTER_TEST_S 150.0         /* Time for a test that repeats to show it. */

static bool never(const sight_t *at)
{
    (void)at;
    return false;
}

static bool is_iq(const sight_t *at)
{
    return at->beacon->setting->tally.is_iq;
}

static bool has_packets(const sight_t *at)
{
    return at->transmitter != NULL && at->transmitter->count > 0;
}

/* A test signal is recorded on one channel at a time. */
static bool has_both_carriers(const sight_t *at)
{
    const transmitter_t *channels = at->beacon->channels;

    return is_signal(at->beacon) ||
           (channels[AISSART_CHANNEL_A].count > 0 && channels[AISSART_CHANNEL_B].count > 0);
}

static bool is_unclipped(const sight_t *at)
{
    return !at->beacon->setting->tally.is_clipped;
}

static bool has_slot_times(const sight_t *at)
{
    return is_precise(at->recorder);
}

static bool has_start(const sight_t *at)
{
    return at->recorder->has_date;
}

static bool has_reference(const sight_t *at)
{
    return !at->beacon->setting->tally.is_samples || !isnan(at->beacon->setting->reference_ppm);
}

static bool agrees_on_utc(const sight_t *at)
{
    return is_precise(at->recorder) ? at->recorder->keeps_utc
                                    : fabs(at->run->offset.seconds) < AGREEMENT_S;
}

static bool was_activated(const sight_t *at)
{
    return is_known(at->run->told.activated);
}

static bool has_first_burst(const sight_t *at)
{
    return at->heard->time_s < at->run->told.activated.earliest_s + FIRST_BURST_S;
}

static bool is_in_order(const sight_t *at)
{
    return !at->recorder->is_merged;
}

static bool has_changed_channel(const sight_t *at)
{
    return at->heard > at->burst->first && are_on_two_channels(at->heard - 1, at->heard);
}

static bool is_whole(const sight_t *at)
{
    return is_whole_burst(at->burst);
}

bool is_next_burst(const sight_t *at)
{
    const step_t *previous = at->step->previous;

    return previous != NULL && lround((at->step->at_s - previous->at_s) / MINUTE_S) == 1;
}

static bool is_change_of_slots(const sight_t *at)
{
    return is_next_burst(at) && at->step->previous->burst->timeout == 0;
}

static bool has_two_increments(const sight_t *at)
{
    size_t count = 0;

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        count += step->burst->timeout == 0 ? 1 : 0;
    }
    return count >= 2;
}

static bool has_station_count(const sight_t *at)
{
    return counts_stations(at->heard);
}

static bool has_slot_number(const sight_t *at)
{
    return names_its_slot(at->heard);
}

static bool has_minute(const sight_t *at)
{
    return names_its_minute(at->heard);
}

static bool has_text_pair(const sight_t *at)
{
    return at->burst->texts >= 2;
}

static bool is_whole_with_text(const sight_t *at)
{
    return is_whole(at) && at->burst->texts > 0;
}

static bool has_two_text_bursts(const sight_t *at)
{
    size_t count = 0;

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        count += step->burst->texts > 0 ? 1 : 0;
    }
    return count >= 2;
}

bool follows_fix(const sight_t *at)
{
    const heard_t *earlier = at->sky->earlier;

    return earlier != NULL && sky_of(at->run, earlier)->phase == TRACKING;
}

static bool has_new_position(const sight_t *at)
{
    return follows_fix(at) && !is_same_place(at->sky->earlier, at->heard);
}

static bool has_new_stamp(const sight_t *at)
{
    return follows_fix(at) && at->sky->earlier->report.time_stamp != at->heard->report.time_stamp;
}

static bool reports_way(const sight_t *at)
{
    return is_under_way(at->heard);
}

static bool has_course(const sight_t *at)
{
    return has_cog(at->heard);
}

static bool is_steady(const sight_t *at)
{
    return at->sky->is_steady;
}

bool has_seen_whole_loss(const sight_t *at)
{
    double since_s = NAN;
    unsigned bursts = 0;

    for (const step_t *step = at->run->first; step < at->run->end; step++) {
        const sky_t *sky = sky_of(at->run, step->burst->end - 1);
        const double lost_s =
            sky->is_vouched ? at->run->told.lost.latest_s : step->at_s - UNNOTICED_LOSS_S;
        since_s = sky->phase == LOST ? fmin(since_s, lost_s) : NAN;
        bursts = sky->phase == LOST ? bursts + 1 : 0;
        if (step->at_s - since_s >= LAB_LOSS_S - LAST_BURST_S && bursts >= LOST_BURSTS) {
            return true;
        }
    }
    return false;
}

/* An activation ends the test whether or not it would have stopped. */
static bool runs_on(const sight_t *at)
{
    return aftermath_s(at) > AFTER_TEST_S && until_next_run_s(at) > AFTER_TEST_S;
}

static const struct {
    scope_t scope;
    condition_t *condition;
    const char *reason;
} kinds[EVIDENCE_COUNT] = {
    [EYES] = {ONCE, never, "a recording cannot show it: see the unit and its documentation"},
    [IQ] = {ONCE, is_iq, "it needs I/Q samples"},
    [PACKETS] = {ONCE, has_packets, "it needs modulated packets"},
    [BOTH_CARRIERS] = {ONCE, has_both_carriers, "only one of the two channels was measured"},
    [HEADROOM] = {ONCE, is_unclipped, "the recording is clipped; lower the recorder's gain"},
    [TIMES] = {ONCE, has_times, "the recording has no time stamps"},
    [LONG_LOSS] = {EACH_LOSS, is_steady, "no distress was heard 5 min past a loss of GNSS"},
    [BURSTS_BEFORE_LOSS] = {EACH_BURST_BEFORE_LOSS, NULL,
                            "GNSS was lost in every burst of the distress"},
    [REPORTS] = {EACH_REPORT, NULL, "no Message 1 was received in that mode"},
    [TEXTS] = {EACH_TEXT, NULL, "no Message 14 was received in that mode"},
    [FIXES] = {EACH_FIX, NULL, "no report with a fix was received in that mode"},
    [SLOT_TIMES] = {ONCE, has_slot_times,
                    "it needs slot times, and the stamps are taken for a host's"},
    [START] = {ONCE, has_start, "it needs --start, the UTC of sample 0"},
    [REFERENCE] = {ONCE, has_reference, "it needs --reference-ppm, the recorder's own accuracy"},
    [AGREED_UTC] = {ONCE, agrees_on_utc, "the recorder's clock and the beacon's UTC differ"},
    [ACTIVATION] = {ONCE, was_activated,
                    "it needs --activated, with the time at which such a run began"},
    [FIRST_BURST] = {ONCE, has_first_burst, "no burst is known to be the run's first"},
    [ORDER] = {ONCE, is_in_order, "merged receivers confuse the order and the count of messages"},
    [BOTH_CHANNELS] = {EACH_MESSAGE, has_changed_channel,
                       "it needs both channels, and their names"},
    [WHOLE_BURST] = {EACH_BURST, is_whole, "no burst of 8 messages was received in that mode"},
    [NEXT_BURST] = {EACH_BURST_BEFORE_LOSS, is_next_burst,
                    "it needs two bursts in a row, before any loss of GNSS"},
    [CHANGE_OF_SLOTS] = {EACH_BURST_BEFORE_LOSS, is_change_of_slots,
                         "it needs a change of slots, before any loss of GNSS"},
    [LOST_CHANGE_OF_SLOTS] = {EACH_LOST_BURST, is_change_of_slots,
                              "it needs a change of slots after the loss"},
    [TWO_INCREMENTS] = {ONCE, has_two_increments, "it needs two bursts with time-out 0"},
    [ODD_TIMEOUT] = {EACH_REPORT, has_station_count, "it needs time-out 3, 5 or 7"},
    [NAMED_SLOT] = {EACH_REPORT, has_slot_number, "it needs time-out 2, 4 or 6 in sync state 0"},
    [NAMED_MINUTE] = {EACH_REPORT, has_minute, "it needs time-out 1 in sync state 0"},
    [TEXT_PAIR] = {EACH_BURST_BEFORE_LOSS, has_text_pair,
                   "it needs both texts of a burst, before any loss of GNSS"},
    [WHOLE_TEXT_BURST] = {EACH_BURST, is_whole_with_text,
                          "no burst with Message 14 was received whole"},
    [TWO_TEXT_BURSTS] = {ONCE, has_two_text_bursts, "it needs two bursts with Message 14"},
    [NEW_POSITION] = {EACH_FIX, has_new_position, "the position never changed"},
    [NEW_STAMP] = {EACH_FIX, has_new_stamp,
                   "the time stamp never changed; it needs a change of slots"},
    [MOVEMENT] = {EACH_FIX, reports_way, "the beacon did not report 1 kn or more"},
    [COURSE] = {EACH_FIX, has_course, "a receiver at rest gives no course"},
    [LAST_FIX] = {EACH_LOSS, follows_fix, "the run with the loss has no fix before it"},
    [WHOLE_LOSS] = {ONCE, has_seen_whole_loss,
                    "the beacon was not heard for the 20 min that follow the loss"},
    [AFTERMATH] = {ONCE, runs_on,
                   "the recording is not known to run on quietly for 2.5 min after the test"},
};

evidence_set_t evidence_missing(const sight_t *at, evidence_set_t wanted)
{
    evidence_set_t missing = 0;

    for (evidence_t kind = EYES; kind < EVIDENCE_COUNT; kind++) {
        if ((wanted & NEEDS(kind)) != 0 &&
            !sight_any(at, kinds[kind].scope, kinds[kind].condition)) {
            missing |= NEEDS(kind);
        }
    }
    return missing;
}

evidence_t evidence_first(evidence_set_t set)
{
    evidence_t kind = EYES;

    while (kind < EVIDENCE_COUNT && (set & NEEDS(kind)) == 0) {
        kind++;
    }
    return kind;
}

const char *evidence_reason(evidence_t evidence)
{
    return kinds[evidence].reason;
}

const char *scope_reason(scope_t scope)
{
    switch (scope) {
    case EACH_REPORT:
        return kinds[REPORTS].reason;
    case EACH_TEXT:
        return kinds[TEXTS].reason;
    case EACH_SEARCH:
        return "no report is known to be from before the first fix";
    case EACH_FIX:
        return kinds[FIXES].reason;
    case EACH_BURST_BEFORE_LOSS:
        return kinds[BURSTS_BEFORE_LOSS].reason;
    default:
        return kinds[LONG_LOSS].reason; /* The other scopes are never empty. */
    }
}
