#include "sentences.h"

#include "../text/nmea.h"
#include "../text/utc.h"

#include <aissart/message.h>

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

__attribute__((format(printf, 3, 4))) static size_t say(char *text, size_t capacity,
                                                        const char *format, ...)
{
    char body[120];
    va_list values;

    va_start(values, format);
    const int length = vsnprintf(body, sizeof body, format, values);
    va_end(values);
    return (size_t)snprintf(text, capacity, "$%s*%02X\r\n", body,
                            nmea_checksum(body, (size_t)length));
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

fields_t sentence_fields(const epoch_t *epoch, double start_unix_s)
{
    const int leap = epoch->utc_second == SECONDS_PER_DAY ? 1 : 0;
    const int second = (int)epoch->utc_second - leap;
    const time_t unix_s = (time_t)llround(start_unix_s + epoch->time_s + epoch->date_error_s);
    fields_t fields = {.epoch = epoch};
    struct tm day;

    if (epoch->has_fix) {
        format_position(epoch, fields.position, sizeof fields.position);
    }
    if (epoch->omits_time) {
        return fields;
    }
    gmtime_r(&unix_s, &day);
    snprintf(fields.date, sizeof fields.date, "%02d%02d%02d", day.tm_mday % 100,
             (day.tm_mon + 1) % 100, day.tm_year % 100);
    snprintf(fields.clock, sizeof fields.clock, "%02d%02d%02d.%02d", second / 3600,
             second / 60 % 60, second % 60 + leap, epoch->utc_hundredths % 100);
    return fields;
}

static size_t write_rmc(const fields_t *fields, char *text, size_t capacity)
{
    const epoch_t *epoch = fields->epoch;
    char speed[16] = "";
    char course[16] = "";

    if (!epoch->has_fix) {
        return say(text, capacity, "GPRMC,%s,V,,,,,,,%s,,,N", fields->clock, fields->date);
    }
    if (!isnan(epoch->sog_knots)) {
        snprintf(speed, sizeof speed, "%.3f", epoch->sog_knots);
    }
    if (!isnan(epoch->cog_degrees)) {
        snprintf(course, sizeof course, "%.2f", epoch->cog_degrees);
    }
    return say(text, capacity, "GPRMC,%s,A,%s,%s,%s,%s,,,A", fields->clock, fields->position, speed,
               course, fields->date);
}

static size_t write_gga(const fields_t *fields, char *text, size_t capacity)
{
    if (!fields->epoch->has_fix) {
        return say(text, capacity, "GPGGA,%s,,,,,0,00,99.9,,,,,,", fields->clock);
    }
    return say(text, capacity, "GPGGA,%s,%s,1,08,1.0,0.0,M,0.0,M,,", fields->clock,
               fields->position);
}

static size_t write_gbs(const fields_t *fields, char *text, size_t capacity)
{
    const double error_m = fields->epoch->raim_error_m;

    return isnan(error_m)
               ? 0
               : say(text, capacity, "GPGBS,%s,%.1f,0.0,0.0,,,,", fields->clock, error_m);
}

static size_t write_pubx(const fields_t *fields, char *text, size_t capacity)
{
    return say(text, capacity, "PUBX,04,%s,%s,0.00,0,%d%s,0,0.0,21,", fields->clock, fields->date,
               fields->epoch->leap_seconds, fields->epoch->is_leap_confirmed ? "" : "D");
}

/* Nothing reads them, but they take half of the line's time. */
static size_t write_gsv(const fields_t *fields, char *text, size_t capacity)
{
    (void)fields;
    return (size_t)snprintf(
        text, capacity, "%s",
        "$GPGSV,3,1,12,02,61,275,44,05,18,041,36,07,33,158,40,09,72,093,46*7A\r\n"
        "$GPGSV,3,2,12,13,09,322,31,16,45,212,42,20,27,067,38,23,54,130,43*78\r\n"
        "$GPGSV,3,3,12,26,06,189,28,27,14,248,33,29,03,011,25,30,38,301,41*7C\r\n");
}

size_t sentence_write(sentence_t kind, const fields_t *fields, char *text, size_t capacity)
{
    static size_t (*const writers[])(const fields_t *, char *, size_t) = {
        [SENTENCE_RMC] = write_rmc,   [SENTENCE_GGA] = write_gga, [SENTENCE_GBS] = write_gbs,
        [SENTENCE_PUBX] = write_pubx, [SENTENCE_GSV] = write_gsv,
    };
    const size_t size = writers[kind](fields, text, capacity);

    if (kind == SENTENCE_RMC && fields->epoch->is_rmc_damaged) {
        text[size / 2] ^= 1;
    }
    return size;
}
