#include "receiver.h"

#include "../text/nmea.h"
#include "../text/utc.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define HOT_FIX_S 3.0
#define WARM_FIX_S 35.0
#define EPHEMERIS_DOWNLOAD_S 30.0
#define EPHEMERIS_LIFE_S 7200.0
#define LEAP_DOWNLOAD_S 750.0
#define BYTES_PER_S 960.0
#define RADIANS (M_PI / 180)

typedef struct {
    world_t *world;
    char *next;
    char *end;
    double time_s;
} report_t;

/* Along a rhumb line, which ends at a pole. */
void receiver_position_at(const receiver_t *receiver, double time_s, double *latitude,
                          double *longitude)
{
    const double run = receiver->sog_knots * time_s / 3600 / 60;
    const double from = receiver->latitude;
    const double to = fmax(-90, fmin(90, from + run * cos(receiver->cog_degrees * RADIANS)));
    const double stretch =
        fabs(to - from) < 1e-6
            ? 1 / cos(from * RADIANS)
            : (asinh(tan(to * RADIANS)) - asinh(tan(from * RADIANS))) / ((to - from) * RADIANS);

    *latitude = to;
    *longitude =
        remainder(receiver->longitude + run * sin(receiver->cog_degrees * RADIANS) * stretch, 360);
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
__attribute__((format(printf, 2, 3))) static void say(report_t *report, const char *format, ...)
{
    char body[120];
    va_list values;

    va_start(values, format);
    const int length = vsnprintf(body, sizeof body, format, values);
    va_end(values);
    const int size = snprintf(report->next, (size_t)(report->end - report->next), "$%s*%02X\r\n",
                              body, nmea_checksum(body, (size_t)length));
    world_queue(report->world, report->time_s, report->next, (size_t)size);
    report->next += size;
    report->time_s += size / BYTES_PER_S;
}

static void format_position(const epoch_t *epoch, char *text, size_t capacity)
{
    const long north = labs(lround(epoch->latitude * AISSART_UNITS_PER_DEGREE));
    const long east = labs(lround(epoch->longitude * AISSART_UNITS_PER_DEGREE));

    snprintf(text, capacity, "%02ld%02ld.%04ld,%c,%03ld%02ld.%04ld,%c", north / 600000 % 100,
             north / 10000 % 60, north % 10000, epoch->latitude < 0 ? 'S' : 'N',
             east / 600000 % 1000, east / 10000 % 60, east % 10000,
             epoch->longitude < 0 ? 'W' : 'E');
}

static void report_epoch(report_t *report, const epoch_t *epoch)
{
    const int leap = epoch->utc_second == SECONDS_PER_DAY ? 1 : 0;
    const int second = (int)epoch->utc_second - leap;
    const time_t unix_s = (time_t)llround(report->world->start_unix_s + epoch->time_s);
    struct tm day;
    char clock[24];
    char date[24];
    char position[48];
    char course[16] = "";

    gmtime_r(&unix_s, &day);
    snprintf(date, sizeof date, "%02d%02d%02d", day.tm_mday % 100, (day.tm_mon + 1) % 100,
             day.tm_year % 100);
    snprintf(clock, sizeof clock, "%02d%02d%02d.00", second / 3600, second / 60 % 60,
             second % 60 + leap);
    format_position(epoch, position, sizeof position);
    if (!isnan(epoch->cog_degrees)) {
        snprintf(course, sizeof course, "%.2f", epoch->cog_degrees);
    }
    if (epoch->has_fix) {
        say(report, "GPRMC,%s,A,%s,%.3f,%s,%s,,,A", clock, position, epoch->sog_knots, course,
            date);
        say(report, "GPGGA,%s,%s,1,08,1.0,0.0,M,0.0,M,,", clock, position);
    } else {
        say(report, "GPRMC,%s,V,,,,,,,%s,,,N", clock, date);
        say(report, "GPGGA,%s,,,,,0,00,99.9,,,,,,", clock);
    }
    if (!isnan(epoch->raim_error_m)) {
        say(report, "GPGBS,%s,%.1f,0.0,0.0,,,,", clock, epoch->raim_error_m);
    }
    say(report, "PUBX,04,%s,%s,0.00,0,%d%s,0,0.0,21,", clock, date, epoch->leap_seconds,
        epoch->is_leap_confirmed ? "" : "D");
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
    char *text = receiver->text[receiver->epochs++ % 2];
    report_t report = {world, text, text + sizeof receiver->text[0], time_s + epoch.delay_s};
    report_epoch(&report, &epoch);
}

void receiver_attach(receiver_t *receiver, world_t *world)
{
    *receiver = (receiver_t){
        .source = {ceil(world->start_unix_s) - world->start_unix_s, emit_second},
        .latitude = 48.0, /* The Atlantic, far west of Brittany. */
        .longitude = -12.0,
        .fix_after_s = WARM_FIX_S,
        .lost_s = INFINITY,
        .first_fix_s = -1,
    };
    world->source = &receiver->source;
}
