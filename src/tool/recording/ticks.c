#include "ticks.h"

#include <math.h>
#include <string.h>

#define TICK_S 1.0 /* What a stamp is good to, however fast the ticks come. */
#define LONGEST_TICK_S 10.0
#define LONGEST_LAG_S 10.0  /* Of a second source with the same talker. */
#define MOST_PASSED_OVER 20 /* Then the talker that was followed has stopped. */

/* With a resolution of 0, they get no time. */
static void release(ticks_t *ticks, double resolution_s)
{
    for (packet_t *packet = ticks->held; packet < &ticks->held[ticks->held_count]; packet++) {
        packet->stamp = (stamp_t){resolution_s > 0 ? ticks->latest_s : 0, resolution_s};
        ticks->listener->handle(ticks->listener->context, packet);
    }
    *(resolution_s > 0 ? &ticks->stamped : &ticks->unstamped) += ticks->held_count;
    ticks->stamped_roughly += resolution_s > TICK_S ? ticks->held_count : 0;
    ticks->held_count = 0;
}

/* A boat's bus may have several sources, whose seconds interleave. One is followed. */
static bool is_next_tick(const ticks_t *ticks, const char *talker, double step_s)
{
    const bool is_lagging = step_s <= 0 && step_s > -LONGEST_LAG_S;

    if (ticks->latest_s == 0 || (ticks->others >= MOST_PASSED_OVER && step_s != 0)) {
        return true;
    }
    return memcmp(talker, ticks->talker, sizeof ticks->talker) == 0 && !is_lagging;
}

void ticks_take(ticks_t *ticks, const char *body)
{
    const line_time_t time = stamp_of_gnss(body);
    calendar_t calendar = ticks->calendar;

    if (time.stamp.resolution_s == 0) {
        return;
    }
    calendar.has_told = true; /* An RMC beside it mostly has the date, and it may never be used. */
    const double unix_s = calendar_complete(&calendar, time).unix_s;
    const double step_s = unix_s - ticks->latest_s;
    if (!is_next_tick(ticks, body, step_s)) {
        ticks->others++;
        return;
    }
    const bool was_fresh =
        ticks->others < MOST_PASSED_OVER && step_s > 0 && step_s <= LONGEST_TICK_S;
    release(ticks, was_fresh ? fmax(round(step_s), TICK_S) : 0);
    ticks->calendar = calendar;
    ticks->latest_s = unix_s;
    memcpy(ticks->talker, body, sizeof ticks->talker);
    ticks->others = 0;
    ticks->is_stale = false;
}

void ticks_stamp(ticks_t *ticks, const packet_t *packet)
{
    if (ticks->latest_s == 0) {
        ticks->listener->handle(ticks->listener->context, packet);
        return;
    }
    ticks->held[ticks->held_count++] = *packet;
    ticks->is_stale = ticks->is_stale || ticks->held_count == TICKS_MOST_HELD;
    if (ticks->is_stale) {
        release(ticks, 0);
    }
}

/* No station sends two reports in a second. */
static bool holds_a_station_twice(const ticks_t *ticks)
{
    for (size_t later = 1; later < ticks->held_count; later++) {
        for (size_t earlier = 0; earlier < later; earlier++) {
            if (ticks->held[earlier].header.mmsi == ticks->held[later].header.mmsi) {
                return true;
            }
        }
    }
    return false;
}

void ticks_flush(ticks_t *ticks)
{
    release(ticks, holds_a_station_twice(ticks) ? 0 : TICK_S);
}
