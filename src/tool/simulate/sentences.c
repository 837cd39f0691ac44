#include "sentences.h"

#include "../text/nmea.h"
#include "../text/utc.h"

#include <aissart/message.h>

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define PARTS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* As "%0*ld" and then `suffix`, where printf() would take a quarter of a simulation's time.
 * Returns the place of the terminator. */
static char *put_number(char *next, long value, int width, const char *suffix)
{
    char reversed[24];
    int count = 0;

    if (value < 0) {
        *next++ = '-';
        width--;
    }
    for (long rest = labs(value); rest > 0 || count < width || count == 0; rest /= 10) {
        reversed[count++] = (char)('0' + rest % 10);
    }
    while (count > 0) {
        *next++ = reversed[--count];
    }
    return stpcpy(next, suffix);
}

/* Joins the parts of a body, and makes a sentence of it. */
static size_t say(char *text, size_t capacity, const char *const *parts)
{
    static const char hex[] = "0123456789ABCDEF";
    size_t size = 1;

    text[0] = '$';
    for (; *parts != NULL; parts++) {
        const size_t length = strlen(*parts);

        assert(size + length + sizeof "*00\r\n" <= capacity);
        memcpy(&text[size], *parts, length);
        size += length;
    }
    const unsigned checksum = nmea_checksum(&text[1], size - 1);
    const char ending[] = {'*', hex[checksum / 16], hex[checksum % 16], '\r', '\n', '\0'};

    memcpy(&text[size], ending, sizeof ending);
    return size + sizeof ending - 1;
}

static char *put_angle(char *next, double degrees, bool is_longitude, const char *suffix)
{
    const long units = labs(lround(degrees * AISSART_UNITS_PER_DEGREE));

    next = put_number(next, units / 600000 % (is_longitude ? 1000 : 100), is_longitude ? 3 : 2, "");
    next = put_number(next, units / 10000 % 60, 2, ".");
    return put_number(next, units % 10000, 4, suffix);
}

static void put_position(char *next, const epoch_t *epoch)
{
    next = put_angle(next, epoch->latitude, false, epoch->latitude < 0 ? ",S," : ",N,");
    put_angle(next, epoch->longitude, true, epoch->longitude < 0 ? ",W" : ",E");
}

static char *put_pairs(char *next, long first, long second, long third, const char *suffix)
{
    return put_number(put_number(put_number(next, first, 2, ""), second, 2, ""), third, 2, suffix);
}

fields_t sentence_fields(const epoch_t *epoch, double start_unix_s)
{
    const int leap = epoch->utc_second == SECONDS_PER_DAY ? 1 : 0;
    const int second = (int)epoch->utc_second - leap;
    const time_t unix_s = (time_t)llround(start_unix_s + epoch->time_s + epoch->date_error_s);
    fields_t fields = {.epoch = epoch};
    struct tm day;

    if (epoch->has_fix) {
        put_position(fields.position, epoch);
    }
    if (epoch->omits_time) {
        return fields;
    }
    gmtime_r(&unix_s, &day);
    put_pairs(fields.date, day.tm_mday, day.tm_mon + 1, day.tm_year % 100, "");
    char *fraction =
        put_pairs(fields.clock, second / 3600, second / 60 % 60, second % 60 + leap, ".");
    put_number(fraction, epoch->utc_hundredths % 100, 2, "");
    return fields;
}

static size_t write_rmc(const fields_t *fields, char *text, size_t capacity)
{
    const epoch_t *epoch = fields->epoch;
    char speed[16] = "";
    char course[16] = "";

    if (!epoch->has_fix) {
        return say(text, capacity,
                   PARTS("GPRMC,", fields->clock, ",V,,,,,,,", fields->date, ",,,N"));
    }
    if (!isnan(epoch->sog_knots)) {
        snprintf(speed, sizeof speed, "%.3f", epoch->sog_knots);
    }
    if (!isnan(epoch->cog_degrees)) {
        snprintf(course, sizeof course, "%.2f", epoch->cog_degrees);
    }
    return say(text, capacity,
               PARTS("GPRMC,", fields->clock, ",A,", fields->position, ",", speed, ",", course, ",",
                     fields->date, ",,,A"));
}

static size_t write_gga(const fields_t *fields, char *text, size_t capacity)
{
    if (!fields->epoch->has_fix) {
        return say(text, capacity, PARTS("GPGGA,", fields->clock, ",,,,,0,00,99.9,,,,,,"));
    }
    return say(text, capacity,
               PARTS("GPGGA,", fields->clock, ",", fields->position, ",1,08,1.0,0.0,M,0.0,M,,"));
}

static size_t write_gbs(const fields_t *fields, char *text, size_t capacity)
{
    const double error_m = fields->epoch->raim_error_m;
    char error[16];

    if (isnan(error_m)) {
        return 0;
    }
    snprintf(error, sizeof error, "%.1f", error_m);
    return say(text, capacity, PARTS("GPGBS,", fields->clock, ",", error, ",0.0,0.0,,,,"));
}

static size_t write_pubx(const fields_t *fields, char *text, size_t capacity)
{
    char leap[16];

    put_number(leap, fields->epoch->leap_seconds, 1, fields->epoch->is_leap_confirmed ? "" : "D");
    return say(text, capacity,
               PARTS("PUBX,04,", fields->clock, ",", fields->date, ",0.00,0,", leap, ",0,0.0,21,"));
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
