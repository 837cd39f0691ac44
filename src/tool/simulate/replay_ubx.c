#include "replay_ubx.h"

#include "../cli/cli.h"
#include "replay_time.h"

#include <math.h>
#include <stdlib.h>

#define SNAP_MS 2 /* As for aissart_beacon_feed_fix(). */

/* A measurement may just miss the second, but the pulse is on it. */
static long snap_to_second(long day_ms)
{
    const long second_ms = (day_ms + SNAP_MS) / 1000 * 1000;

    return day_ms != NO_TIME && labs(day_ms - second_ms) <= SNAP_MS ? second_ms : day_ms;
}

/*
 * Just before 23:59:60 and just before 00:00:00 are the same time of day. It was the leap second if
 * more of that follows, or if midnight comes again in a log that does not repeat its epochs.
 */
static bool is_early_leap(const ubx_log_t *ubx, size_t index)
{
    const ubx_epoch_t *report = &ubx->epochs[index];
    const long next_ms = index + 1 < ubx->count ? snap_to_second(report[1].day_ms) : NO_TIME;
    const bool repeats_epochs =
        index < 2 || report[-1].day_ms == report[-2].day_ms || report[-1].day_ms == report->day_ms;

    return next_ms > DAY_MS || ((next_ms == DAY_MS || next_ms == 0) && !repeats_epochs);
}

static long day_ms_of(const ubx_log_t *ubx, size_t index)
{
    const long measured_ms = ubx->epochs[index].day_ms;
    const long day_ms = snap_to_second(measured_ms);
    const bool is_early = day_ms > measured_ms;

    if (!is_early || day_ms < DAY_MS) {
        return day_ms;
    }
    return day_ms == DAY_MS && is_early_leap(ubx, index) ? day_ms : 0;
}

/* As in NMEA, the same time again is more of the same epoch, and takes no time. */
static void add_epoch(replay_t *replay, log_epoch_t epoch)
{
    log_epoch_t *last = replay->count > 0 ? &replay->epochs[replay->count - 1] : NULL;

    if (last == NULL || epoch.day_ms == NO_TIME || epoch.day_ms != last->day_ms) {
        replay->epochs[replay->count++] = epoch;
    } else if (epoch.has_fix) {
        *last = epoch;
    }
}

void replay_take_ubx_epochs(replay_t *replay, ubx_log_t *ubx)
{
    free(replay->bytes);
    free(replay->epochs);
    replay->bytes = NULL;
    replay->reports = ubx->epochs;
    replay->epochs = allocate(ubx->count, sizeof *replay->epochs);
    replay->count = 0;
    for (size_t i = 0; i < ubx->count; i++) {
        const ubx_epoch_t *report = &replay->reports[i];

        add_epoch(replay, (log_epoch_t){
                              .start = i, .day_ms = day_ms_of(ubx, i), .has_fix = report->has_fix});
    }
    ubx->epochs = NULL;
}

void replay_read_ubx_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s)
{
    const ubx_epoch_t *report = &replay->reports[epoch->start];
    const bool is_snapped_to_next_day = report->day_ms - epoch->day_ms > SNAP_MS;

    if (!isnan(report->midnight_s)) {
        *midnight_s = report->midnight_s + (is_snapped_to_next_day ? SECONDS_PER_DAY : 0);
    }
}

void replay_feed_ubx(aissart_beacon_t *beacon, const void *report)
{
    const ubx_epoch_t *epoch = report;

    aissart_beacon_report_receiver_alive(beacon);
    if (epoch->has_fix) {
        aissart_beacon_feed_fix(beacon, &epoch->fix);
    }
}
