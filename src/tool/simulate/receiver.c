#include "receiver.h"

#include "../text/utc.h"
#include "drift.h"

#include <math.h>

#define HOT_FIX_S 3.0
#define WARM_FIX_S 35.0
#define EPHEMERIS_DOWNLOAD_S 30.0
#define EPHEMERIS_LIFE_S 7200.0
#define LEAP_DOWNLOAD_S 750.0
#define BYTES_PER_S 960.0

void receiver_position_at(const receiver_t *receiver, double time_s, double *latitude,
                          double *longitude)
{
    const drift_t drift = {receiver->latitude, receiver->longitude, receiver->sog_knots,
                           receiver->cog_degrees};

    drift_position_at(&drift, time_s, latitude, longitude);
}

static bool track_satellites(receiver_t *receiver, const world_t *world, double time_s)
{
    const double on_s = time_s - world->receiver_on_since_s;
    const bool is_cold = receiver->first_fix_s < world->cold_start_s;
    const bool has_ephemeris = !is_cold && time_s - receiver->ephemeris_s < EPHEMERIS_LIFE_S;
    const double needed_s = has_ephemeris ? HOT_FIX_S : WARM_FIX_S;

    if (time_s >= receiver->lost_s || time_s < world->cold_start_s + receiver->fix_after_s ||
        (on_s < needed_s && world->receiver_on_since_s != world->cold_start_s)) {
        return false;
    }
    if (is_cold) {
        receiver->first_fix_s = time_s;
    }
    if (is_cold || on_s >= EPHEMERIS_DOWNLOAD_S) {
        receiver->ephemeris_s = time_s;
    }
    return true;
}

static epoch_t observe(receiver_t *receiver, const world_t *world, double time_s)
{
    epoch_t epoch = {.time_s = time_s,
                     .sog_knots = receiver->sog_knots,
                     .cog_degrees = receiver->cog_degrees,
                     .raim_error_m = NAN,
                     .delay_s = WORLD_REPORT_DELAY_S};

    epoch.has_fix = track_satellites(receiver, world, time_s);
    /* From cold, a receiver has the time a little before it has a position. */
    const bool has_time = fabs(time_s + 0.5 - world->cold_start_s - receiver->fix_after_s) <= 0.5 &&
                          time_s < receiver->lost_s;
    epoch.pulse_count = epoch.has_fix || has_time ? 1 : 0;
    epoch.is_leap_confirmed = receiver->first_fix_s >= world->cold_start_s &&
                              time_s >= receiver->first_fix_s + LEAP_DOWNLOAD_S;
    const int error_s = epoch.is_leap_confirmed ? 0 : receiver->leap_error_s;
    epoch.leap_seconds = WORLD_LEAP_SECONDS - error_s;
    epoch.utc_second = (long)((llround(world->start_unix_s + time_s) + error_s + SECONDS_PER_DAY) %
                              SECONDS_PER_DAY);
    receiver_position_at(receiver, time_s, &epoch.latitude, &epoch.longitude);
    return epoch;
}

/* Sentences follow one another at the pace of 9600 baud. */
static void report_epoch(world_t *world, const epoch_t *epoch, char *text, size_t capacity)
{
    static const sentence_t order[] = {SENTENCE_RMC, SENTENCE_GGA, SENTENCE_GBS, SENTENCE_PUBX};
    const fields_t fields = sentence_fields(epoch, world->start_unix_s);
    double time_s = epoch->time_s + epoch->delay_s;
    size_t used = 0;

    for (size_t i = 0; i < sizeof order / sizeof order[0]; i++) {
        const size_t size = sentence_write(order[i], &fields, &text[used], capacity - used);
        if (size > 0) {
            world_queue(world, time_s, &text[used], size);
        }
        used += size;
        time_s += (double)size / BYTES_PER_S;
    }
}

static void emit_second(source_t *source, world_t *world)
{
    receiver_t *receiver = (receiver_t *)source;
    const double time_s = source->next_s;

    source->next_s += 1;
    if (!world->is_receiver_on) {
        return;
    }
    epoch_t epoch = observe(receiver, world, time_s);
    if (receiver->tamper != NULL) {
        receiver->tamper(world, &epoch);
    }
    for (size_t i = 0; i < epoch.pulse_count; i++) {
        world_queue(world, time_s + epoch.pulse_delays_s[i], NULL, 0);
    }
    report_epoch(world, &epoch, receiver->text[receiver->epochs++ % 2], sizeof receiver->text[0]);
}

void receiver_attach(receiver_t *receiver, world_t *world)
{
    *receiver = (receiver_t){
        .source = {ceil(world->start_unix_s) - world->start_unix_s, emit_second},
        .latitude = DRIFT_DEFAULT_LATITUDE,
        .longitude = DRIFT_DEFAULT_LONGITUDE,
        .fix_after_s = WARM_FIX_S,
        .lost_s = INFINITY,
        .first_fix_s = -1,
    };
    world->source = &receiver->source;
}
