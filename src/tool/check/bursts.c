/* Puts a beacon's messages in order, and tells its bursts, its modes and its GNSS phases. */
#include "beacon.h"

#include <string.h>

#define LONGEST_GAP_IN_BURST_S 20.0
#define HOST_JITTER_S 0.7
#define ASSUMED_PPM 50.0
#define FADING_S 135.0 /* Two bursts may still carry the last fix. */
#define METRES_PER_UNIT 0.1852

void beacon_add(beacon_t *beacon, const packet_t *packet)
{
    const bool is_timed = packet->stamp.resolution_s > 0 && packet->stamp.resolution_s <= 1;
    char text[AISSART_TEXT_MAX_LENGTH + 1] = "";

    beacon->heard = grow(beacon->heard, beacon->count, &beacon->capacity, sizeof *beacon->heard);
    heard_t *heard = &beacon->heard[beacon->count++];
    *heard =
        (heard_t){is_timed ? packet->stamp.unix_s : NAN, packet->line, packet->envelope.channel,
                  .bit_count = (uint16_t)packet->bit_count, .header = packet->header};
    heard->digest = aissart_packet_crc(packet->message, packet->bit_count / 8);
    heard->is_report =
        aissart_message_decode1(packet->message, packet->bit_count, &heard->report) == AISSART_OK;
    heard->is_text = aissart_message_decode14(packet->message, packet->bit_count, text,
                                              sizeof text) == AISSART_OK;
    aissart_sotdma_decode_state(heard->report.communication_state, &heard->state);
    snprintf(heard->text, sizeof heard->text, "%.23s", text);
    if (is_timed) {
        beacon->time_source = beacon->resolution_s == 0 || packet->time_source < beacon->time_source
                                  ? packet->time_source
                                  : beacon->time_source;
        beacon->resolution_s = fmax(beacon->resolution_s, packet->stamp.resolution_s);
    }
}

/* Those without a time go last, in the order of their lines. */
static int compare_heard(const void *first, const void *second)
{
    const heard_t *a = first;
    const heard_t *b = second;
    const double a_s = isnan(a->time_s) ? INFINITY : a->time_s;
    const double b_s = isnan(b->time_s) ? INFINITY : b->time_s;

    return a_s != b_s ? (a_s > b_s) - (a_s < b_s) : (a->line > b->line) - (a->line < b->line);
}

/*
 * A TAG block may hold a slot start or a host's stamp. A host's comes after the packet has ended,
 * and jitters, so times that keep to the grid of the beacon's own slots cannot be a host's.
 */
static bool are_slot_starts(const beacon_t *beacon)
{
    size_t pairs[2] = {0}; /* Unsteady and steady. */
    size_t announced[2] = {0};

    for (const heard_t *heard = beacon->heard; heard < &beacon->heard[beacon->count]; heard++) {
        if (heard > beacon->heard && heard->time_s - heard[-1].time_s > 1 &&
            heard->time_s - heard[-1].time_s < BURST_S) {
            pairs[fabs(remainder(heard->time_s - heard[-1].time_s, SLOT_S)) < 1.5e-3]++;
        }
        if (heard->is_report && heard->state.sync_state == 0 && !isnan(heard->time_s)) {
            const bool has_number = heard->state.timeout % 2 == 0 && heard->state.timeout > 0;
            announced[fabs(remainder(heard->time_s, SLOT_S)) < 1e-4 ||
                      (has_number &&
                       fabs(remainder(heard->time_s - heard->state.slot_number * SLOT_S, 1)) <
                           0.02)] += has_number || fabs(remainder(heard->time_s, SLOT_S)) < 1e-4;
        }
    }
    return beacon->resolution_s < 1e-4 && pairs[1] > 3 * pairs[0] && announced[1] >= announced[0];
}

/* The same message recurs on its channel after 4 s at the soonest. Anything nearer is a copy. */
static void drop_duplicates(beacon_t *beacon)
{
    size_t kept = 0;

    for (size_t i = 0; i < beacon->count; i++) {
        const heard_t *heard = &beacon->heard[i];
        const double window_s = is_precise(beacon)                          ? SLOT_S / 2
                                : heard->channel == AISSART_CHANNEL_UNKNOWN ? 0.9
                                                                            : 2.1;
        bool is_copy = false;

        for (size_t back = 1; back <= kept && back <= 16 &&
                              heard->time_s - beacon->heard[kept - back].time_s < window_s;
             back++) {
            const heard_t *other = &beacon->heard[kept - back];
            is_copy =
                is_copy || (other->digest == heard->digest && other->channel == heard->channel);
        }
        beacon->heard[kept] = *heard;
        kept += !is_copy;
    }
    beacon->duplicates = beacon->count - kept;
    beacon->count = kept;
}

static bool begins_burst(const burst_t *burst, const heard_t *heard)
{
    if (burst->is_timed) {
        return !(heard->time_s - heard[-1].time_s < LONGEST_GAP_IN_BURST_S);
    }
    return heard->is_report && burst->report != NULL &&
           heard->state.timeout != burst->report->state.timeout;
}

/* Any one field may be the fault, so the fields vote on the mode. */
static void describe_burst(burst_t *burst)
{
    unsigned timeouts[8] = {0};
    int test_votes = 0;

    burst->count = (size_t)(burst->end - burst->first);
    burst->timeout = -1;
    for (const heard_t *heard = burst->first; heard < burst->end; heard++) {
        burst->texts += heard->is_text;
        test_votes += strstr(heard->text, "TEST") != NULL     ? 6
                      : strstr(heard->text, "ACTIVE") != NULL ? -6
                                                              : 0;
        if (heard->is_report) {
            test_votes += (heard->report.nav_status == 15 ? 2 : -2) +
                          ((heard->report.communication_state & 0x1FFFFU) == 0 ? 3 : -3);
            timeouts[heard->state.timeout]++;
            burst->timeout =
                burst->timeout < 0 || timeouts[heard->state.timeout] > timeouts[burst->timeout]
                    ? heard->state.timeout
                    : burst->timeout;
        }
    }
    burst->is_test = test_votes > 0;
}

static void find_bursts(beacon_t *beacon)
{
    size_t capacity = 0;
    burst_t *burst = NULL;

    for (heard_t *heard = beacon->heard; heard < &beacon->heard[beacon->count]; heard++) {
        if (burst == NULL || begins_burst(burst, heard)) {
            beacon->bursts = grow(beacon->bursts, beacon->burst_count, &capacity, sizeof *burst);
            burst = &beacon->bursts[beacon->burst_count++];
            *burst = (burst_t){heard, .is_timed = !isnan(heard->time_s)};
        }
        burst->end = heard + 1;
        burst->report = burst->report == NULL && heard->is_report ? heard : burst->report;
    }
    for (size_t i = 0; i < beacon->burst_count; i++) {
        describe_burst(&beacon->bursts[i]);
    }
}

static phase_t phase_as_told(const beacon_t *beacon, const heard_t *heard, bool had_fix)
{
    const double since_s = heard->time_s - beacon->setting->lost_s;

    if (since_s > -clock_tolerance_s(beacon, heard)) {
        return since_s > LOSS_GRACE_S ? LOST : CHANGING;
    }
    return had_fix || is_settled(beacon, heard) ? TRACKING : SEARCHING;
}

/* With no word from the user, time stamps of 60 and more after good ones mean a loss. */
static void find_phases(beacon_t *beacon)
{
    const bool is_told =
        !isnan(beacon->setting->lost_s) && beacon->time_source != TIME_IN_RECORDING;
    const heard_t *last_fix = NULL;
    double next_loss_s = INFINITY;

    for (heard_t *heard = beacon->heard; heard < &beacon->heard[beacon->count]; heard++) {
        const bool is_stale = heard->report.time_stamp >= 60;
        const bool has_fix = heard->is_report &&
                             (!is_stale || ((last_fix == NULL || heard->report.time_stamp < 63) &&
                                            has_position(heard) && heard->state.sync_state == 0));

        last_fix = has_fix && !is_stale ? heard : last_fix;
        if (is_told && !isnan(heard->time_s)) {
            heard->phase = (uint8_t)phase_as_told(beacon, heard, last_fix != NULL);
        } else if (!heard->is_report) {
            heard->phase = heard > beacon->heard ? heard[-1].phase : SEARCHING;
        } else if (has_fix) {
            heard->phase = TRACKING;
        } else if (last_fix == NULL) {
            heard->phase = has_position(heard) ? LOST : SEARCHING;
        } else {
            heard->phase =
                heard->time_s - last_fix->time_s <= LOSS_GRACE_S - FADING_S ? CHANGING : LOST;
        }
    }
    for (size_t i = beacon->count; i > 0 && !is_told; i--) {
        heard_t *heard = &beacon->heard[i - 1];
        next_loss_s = heard->phase >= CHANGING ? heard->time_s : next_loss_s;
        heard->phase = heard->phase == TRACKING && next_loss_s - heard->time_s < FADING_S
                           ? CHANGING
                           : heard->phase;
    }
}

void beacon_arrange(beacon_t *beacon)
{
    const setting_t *setting = beacon->setting;

    if (beacon->count == 0) {
        return;
    }
    qsort(beacon->heard, beacon->count, sizeof *beacon->heard, compare_heard);
    if (setting->stated_times >= 0 && !setting->tally.is_samples) {
        beacon->time_source =
            beacon->resolution_s < 1e-4 ? (time_source_t)setting->stated_times : TIME_FROM_HOST;
    } else if (beacon->time_source == TIME_FROM_TAG) {
        beacon->time_source = are_slot_starts(beacon) ? TIME_OF_SLOT : TIME_FROM_HOST;
    }
    drop_duplicates(beacon);
    const bool knows_start =
        !isnan(setting->activated_s) && beacon->time_source != TIME_IN_RECORDING;
    beacon->settled_s = (knows_start ? setting->activated_s : beacon->heard[0].time_s) +
                        (is_mob(beacon) ? 5 : 15) * 60;
    find_bursts(beacon);
    find_phases(beacon);
}

void beacon_free(beacon_t *beacon)
{
    for (size_t item = 0; item < ITEM_COUNT; item++) {
        free(beacon->findings[item].detail);
    }
    free(beacon->heard);
    free(beacon->bursts);
    free(beacon->waveforms);
}

static double recorder_error(const beacon_t *beacon)
{
    const setting_t *setting = beacon->setting;

    return 1e-6 * (!setting->tally.is_samples      ? 0
                   : isnan(setting->reference_ppm) ? ASSUMED_PPM
                                                   : setting->reference_ppm);
}

/* Precise times leave room for the half slot by which a beacon moves when UTC arrives or steps. */
double interval_tolerance_s(const beacon_t *beacon, double interval_s)
{
    return is_precise(beacon) ? 0.55 * SLOT_S + recorder_error(beacon) * fabs(interval_s)
                              : beacon->resolution_s + HOST_JITTER_S;
}

double clock_tolerance_s(const beacon_t *beacon, const heard_t *heard)
{
    return is_precise(beacon)
               ? recorder_error(beacon) * (heard->time_s - beacon->setting->tally.start_s)
               : beacon->resolution_s + 2;
}

double metres_between(const aissart_message1_t *from, const aissart_message1_t *to, double *bearing)
{
    const double north = (double)to->latitude - from->latitude;
    const double east =
        remainder((double)to->longitude - from->longitude, 360.0 * AISSART_UNITS_PER_DEGREE) *
        cos(from->latitude * M_PI / 180 / AISSART_UNITS_PER_DEGREE);

    if (bearing != NULL) {
        *bearing = fmod(atan2(east, north) * 180 / M_PI + 360, 360);
    }
    return hypot(north, east) * METRES_PER_UNIT;
}
