#include "gps.h"

#include "../text/utc.h"
#include "world.h"

#include <math.h>

#define SUBFRAME_S 6
#define FRAME_SUBFRAMES 5
#define ALMANAC_FRAMES 25
#define ALMANAC_SUBFRAMES 125
#define LEAP_PLACE_IN_FRAME 3
#define EPHEMERIS_LIFE_S (3 * 3600.0)
#define REGAIN_S 1.0                      /* From a wave's end to a fix. */
#define COAST_S 60.0                      /* After so long with no sky, it must search again. */
#define MEDIATEK_FIRST_UNIX_S 315964782.0 /* 1980-01-05T23:59:42Z: GPS time 0, less 18 s. */
#define MEDIATEK_HUNDREDTHS 80

void gps_init(gps_t *gps, uint64_t seed)
{
    *gps = (gps_t){
        .drift = {DRIFT_DEFAULT_LATITUDE, DRIFT_DEFAULT_LONGITUDE, 0, 0},
        .cold_search_s = {4, 14},
        .hot_start_s = {1, 2},
        .has_backup_supply = true,
        .hangs_at_s = INFINITY,
        .bad_backup_at_s = INFINITY,
        .chance = seed,
        .first_fix_s = INFINITY,
    };
    gps->leap_subframe =
        draw_random(&gps->chance) % ALMANAC_FRAMES * FRAME_SUBFRAMES + LEAP_PLACE_IN_FRAME;
}

void gps_lose_backup(gps_t *gps)
{
    gps->backup = (gps_backup_t){0};
}

static bool has_ephemeris(const gps_t *gps, double time_s)
{
    return time_s < gps->backup.ephemeris_until_s;
}

/* A fix comes only on the second, and the wait for that is part of the start's time. */
static double draw_hot_start_s(gps_t *gps)
{
    const range_t start_s = gps->hot_start_s;

    return chance_uniform(&gps->chance,
                          (range_t){start_s.least, fmax(start_s.least, start_s.most - 1)});
}

static void begin_search(gps_t *gps, double time_s)
{
    gps->waking.search_left_s = has_ephemeris(gps, time_s)
                                    ? draw_hot_start_s(gps)
                                    : chance_uniform(&gps->chance, gps->cold_search_s);
    gps->waking.heard_s = time_s;
    gps->waking.tracking_since_s = INFINITY;
}

static void wake(gps_t *gps, double time_s)
{
    gps->waking = (gps_waking_t){.since_s = time_s, .fix_since_s = INFINITY};
    gps->waking.free_phase_s = chance_uniform(&gps->chance, (range_t){0, 1});
    if (!gps->has_backup_supply) {
        gps_lose_backup(gps);
        gps->waking.ready_s = time_s + draw_hot_start_s(gps);
    }
    begin_search(gps, time_s);
}

void gps_set_power(gps_t *gps, aissart_receiver_power_t power, double time_s)
{
    if (power == AISSART_RECEIVER_COLD_START) {
        gps_lose_backup(gps);
        gps->is_hung = false;
        gps->has_bad_backup = false;
        wake(gps, time_s);
    } else if (power == AISSART_RECEIVER_ON && !gps->is_on) {
        wake(gps, time_s);
    }
    gps->is_on = power != AISSART_RECEIVER_OFF;
}

static void suffer_faults(gps_t *gps, double time_s)
{
    if (time_s >= gps->hangs_at_s) {
        gps->hangs_at_s = INFINITY;
        gps->is_hung = true;
    }
    if (time_s >= gps->bad_backup_at_s) {
        gps->bad_backup_at_s = INFINITY;
        gps->has_bad_backup = true;
    }
}

/* A wave holds a search up, but does not undo it. */
static void search(gps_t *gps, double clear_since_s, double time_s)
{
    gps_waking_t *waking = &gps->waking;

    if (clear_since_s > time_s) {
        if (time_s - waking->heard_s > COAST_S) {
            begin_search(gps, time_s);
        }
        return;
    }
    if (isinf(waking->tracking_since_s)) {
        waking->search_left_s -= fmax(time_s - fmax(clear_since_s, waking->heard_s), 0);
        if (waking->search_left_s <= 0) {
            waking->tracking_since_s = time_s + waking->search_left_s;
        }
    }
    waking->heard_s = time_s;
}

static void take_ephemeris_part(gps_backup_t *backup, long long part, double time_s)
{
    backup->part_until_s[part] = time_s + EPHEMERIS_LIFE_S;
    for (size_t i = 0; i < GPS_EPHEMERIS_PARTS; i++) {
        if (backup->part_until_s[i] <= time_s) {
            return;
        }
    }
    backup->ephemeris_until_s = time_s + EPHEMERIS_LIFE_S;
    for (size_t i = 0; i < GPS_EPHEMERIS_PARTS; i++) {
        backup->part_until_s[i] = 0;
    }
}

static void take_subframe(gps_t *gps, long long number, double time_s)
{
    const long long place = number % FRAME_SUBFRAMES;

    gps->backup.has_time = true;
    if (place < GPS_EPHEMERIS_PARTS) {
        take_ephemeris_part(&gps->backup, place, time_s);
    } else if (number % ALMANAC_SUBFRAMES == gps->leap_subframe) {
        gps->backup.has_leap_count = true;
    }
}

/* Returns whether there is a fix. */
static bool listen_to_sky(gps_t *gps, sky_t *sky, long long unix_s, double time_s)
{
    const double clear_since_s = gps->has_bad_backup ? INFINITY : sky_clear_since(sky, time_s);
    const long long gps_s = unix_s + WORLD_LEAP_SECONDS;

    search(gps, clear_since_s, time_s);
    const double unbroken_s = time_s - fmax(clear_since_s, gps->waking.tracking_since_s);
    if (gps_s % SUBFRAME_S == 0 && unbroken_s >= SUBFRAME_S) {
        take_subframe(gps, gps_s / SUBFRAME_S - 1, time_s);
    }
    const bool is_tracking = unbroken_s >= 0 && time_s - clear_since_s >= REGAIN_S;
    return is_tracking && has_ephemeris(gps, time_s) && time_s >= gps->waking.ready_s;
}

static void tell_time(const gps_t *gps, long long unix_s, epoch_t *epoch)
{
    const int error_s = gps->backup.has_leap_count ? 0 : gps->leap_error_s;
    long long told_s = unix_s + error_s;

    epoch->is_leap_confirmed = gps->backup.has_leap_count;
    epoch->leap_seconds = WORLD_LEAP_SECONDS - error_s;
    if (!gps->backup.has_time) {
        told_s = llround(MEDIATEK_FIRST_UNIX_S + epoch->time_s - gps->waking.since_s);
        epoch->date_error_s = (double)(told_s - unix_s);
        epoch->utc_hundredths = MEDIATEK_HUNDREDTHS;
        epoch->omits_time = !gps->counts_from_1980;
    }
    epoch->utc_second = (long)((told_s + SECONDS_PER_DAY) % SECONDS_PER_DAY);
}

static void give_pulse(const gps_t *gps, epoch_t *epoch)
{
    if (epoch->has_fix) {
        epoch->pulse_count = epoch->time_s - gps->waking.fix_since_s >= gps->pulse_delay_s ? 1 : 0;
    } else if (gps->has_free_pulses) {
        epoch->pulse_count = 1;
        epoch->pulse_delays_s[0] = gps->waking.free_phase_s;
    }
}

bool gps_run_second(gps_t *gps, sky_t *sky, double start_unix_s, double time_s, epoch_t *epoch)
{
    suffer_faults(gps, time_s);
    if (!gps->is_on || gps->is_hung || time_s < gps->waking.since_s) {
        return false;
    }
    const long long unix_s = llround(start_unix_s + time_s);
    *epoch = (epoch_t){.time_s = time_s,
                       .has_fix = listen_to_sky(gps, sky, unix_s, time_s),
                       .sog_knots = gps->drift.sog_knots,
                       .cog_degrees = gps->drift.cog_degrees,
                       .raim_error_m = NAN};
    if (epoch->has_fix) {
        gps->first_fix_s = fmin(gps->first_fix_s, time_s);
        drift_position_at(&gps->drift, time_s, &epoch->latitude, &epoch->longitude);
    }
    gps->waking.fix_since_s = epoch->has_fix ? fmin(gps->waking.fix_since_s, time_s) : INFINITY;
    tell_time(gps, unix_s, epoch);
    give_pulse(gps, epoch);
    return true;
}
