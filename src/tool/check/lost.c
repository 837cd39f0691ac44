/* What an active beacon says once GNSS is lost: 8.2.8. */
#include "beacon.h"

#define STEADY_S 130.0

/* The last fix that was received. The beacon's own last may be a little newer. */
typedef struct {
    const heard_t *fix;
    const heard_t *first_stale;
    double sog_since_s; /* From when its speed, and its course, had been the same. */
    double cog_since_s;
} memory_t;

static void remember(memory_t *memory, const heard_t *heard)
{
    const heard_t *before = memory->fix;

    memory->sog_since_s =
        before != NULL && before->report.sog_deciknots == heard->report.sog_deciknots
            ? memory->sog_since_s
            : heard->time_s;
    memory->cog_since_s =
        before != NULL && before->report.cog_decidegrees == heard->report.cog_decidegrees
            ? memory->cog_since_s
            : heard->time_s;
    memory->fix = heard;
    memory->first_stale = NULL;
}

/* It must stay the same, be known if it was, and be the last one heard if that had been steady. */
static void judge_motion(beacon_t *beacon, item_t item, const heard_t *heard,
                         const unsigned values[3], unsigned unknown, bool was_steady)
{
    const unsigned now = values[0];
    const unsigned due = was_steady || values[1] == unknown ? values[2] : values[1];

    expect(beacon, item, now == due, heard, "%s %.1f, due the last valid %.1f",
           item == LOST_SOG ? "SOG" : "COG", now / 10.0, due / 10.0);
}

static void judge_last_values(beacon_t *beacon, const heard_t *heard, const memory_t *memory)
{
    const aissart_message1_t *now = &heard->report;
    const aissart_message1_t *stale = &memory->first_stale->report;
    const aissart_message1_t *last = &memory->fix->report;
    const double unheard_s = memory->first_stale->time_s - memory->fix->time_s;
    const double reach_m =
        50 + (last->sog_deciknots / 10.0 + 1) * 0.52 * (isnan(unheard_s) ? 600 : unheard_s + 60);
    const bool is_next = unheard_s < STEADY_S;

    judge_motion(beacon, LOST_SOG, heard,
                 (unsigned[]){now->sog_deciknots, stale->sog_deciknots, last->sog_deciknots}, 1023,
                 is_next && memory->fix->time_s - memory->sog_since_s > STEADY_S);
    judge_motion(beacon, LOST_COG, heard,
                 (unsigned[]){now->cog_decidegrees, stale->cog_decidegrees, last->cog_decidegrees},
                 last->sog_deciknots < 10 ? UINT16_MAX : 3600,
                 is_next && memory->fix->time_s - memory->cog_since_s > STEADY_S);
    expect(beacon, LOST_POSITION,
           has_position(heard) && metres_between(stale, now, NULL) == 0 &&
               metres_between(last, now, NULL) < reach_m,
           heard, "position %.5f, %.5f, due the last valid, which was near %.5f, %.5f",
           now->latitude / 6e5, now->longitude / 6e5, last->latitude / 6e5, last->longitude / 6e5);
}

static void judge_lost_report(beacon_t *beacon, const heard_t *heard)
{
    const aissart_message1_t *report = &heard->report;

    beacon->findings[LOST_GOES_ON].kept++;
    expect(beacon, LOST_SYNC, heard->state.sync_state == 3, heard, "sync state %u, due 3",
           heard->state.sync_state);
    expect(beacon, LOST_ACCURACY, report->accuracy == 0, heard, "high accuracy, due low");
    expect(beacon, LOST_STAMP, report->time_stamp == 63, heard, "time stamp %u, due 63",
           report->time_stamp);
    expect(beacon, LOST_RAIM, report->raim == 0, heard, "RAIM flag 1, due 0");
}

static void judge_silence(beacon_t *beacon, const heard_t *last)
{
    const setting_t *setting = beacon->setting;
    const double due_s = setting->lost_s + LOSS_GRACE_S;

    if (last != NULL && beacon->time_source != TIME_IN_RECORDING &&
        last->time_s > setting->lost_s - STEADY_S && last->time_s < due_s &&
        setting->tally.end_s > due_s + 180) {
        expect(beacon, LOST_GOES_ON, false, last,
               "the last message, though the recording runs %.0f s more; due a burst each minute",
               setting->tally.end_s - last->time_s);
    }
}

void judge_loss(beacon_t *beacon)
{
    memory_t memory = {0};
    const heard_t *last = NULL;

    for (const burst_t *burst = beacon->bursts; burst < &beacon->bursts[beacon->burst_count];
         burst++) {
        for (const heard_t *heard = burst->first; heard < burst->end && !burst->is_test; heard++) {
            const unsigned stamp = heard->report.time_stamp;

            last = heard;
            if (!heard->is_report) {
                continue;
            }
            if (heard->phase != LOST && stamp < 60 && has_position(heard)) {
                remember(&memory, heard);
            } else if (memory.first_stale == NULL) {
                memory.first_stale = heard;
            }
            if (heard->phase == LOST) {
                judge_lost_report(beacon, heard);
            } else if (heard->phase != TRACKING && stamp >= 60 && stamp < 63) {
                expect(beacon, LOST_STAMP, false, heard, "time stamp %u with no fix, due 63",
                       stamp);
            }
            if (heard->phase == LOST && memory.fix != NULL && memory.first_stale != NULL) {
                judge_last_values(beacon, heard, &memory);
            }
        }
    }
    judge_silence(beacon, last);
    explain(beacon, LOST_GOES_ON, LOST_LAMP,
            beacon->findings[LOST_GOES_ON].kept > 0
                ? "no valid fix was received before the loss"
                : "the recording does not run 5 min past a loss of GNSS");
}
