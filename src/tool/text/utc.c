#include "utc.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define LAST_YEAR 2200
#define FIRST_GPS_YEAR 80
#define LEAP_CLOCK 235960

/* NULL passes through, so that a whole pattern is checked once, at its end. */
static const char *read_digits(const char *text, int count, long *value)
{
    *value = 0;
    for (int i = 0; text != NULL && i < count; i++) {
        if (isdigit((unsigned char)*text) == 0) {
            return NULL;
        }
        *value = *value * 10 + (*text++ - '0');
    }
    return text;
}

static const char *read_one_of(const char *text, const char *characters)
{
    return text != NULL && *text != '\0' && strchr(characters, *text) != NULL ? text + 1 : NULL;
}

/* A decimal comma counts only where it cannot be the end of a field. */
static const char *read_fraction(const char *text, stamp_t *stamp)
{
    const size_t length = *text == '.' || *text == ',' ? strspn(text + 1, DIGITS) : 0;

    if (length == 0 || (*text == ',' && read_one_of(text + 1 + length, "; \t\"Z+") == NULL)) {
        return text;
    }
    double fraction = 0;
    for (size_t i = 1; i <= length && i <= 9; i++) {
        stamp->resolution_s /= 10;
        fraction += (text[i] - '0') * stamp->resolution_s;
    }
    stamp->unix_s += fraction;
    return text + 1 + length;
}

static const char *read_zone(const char *text, stamp_t *stamp)
{
    long hours;
    long minutes = 0;
    const char *end = read_digits(read_one_of(text, "+-"), 2, &hours);

    if (end == NULL || hours > 14) {
        return *text == 'Z' || *text == 'z' ? text + 1 : text;
    }
    const char *after_minutes = read_digits(*end == ':' ? end + 1 : end, 2, &minutes);
    stamp->unix_s -= (*text == '-' ? -60.0 : 60.0) *
                     (double)(hours * 60 + (after_minutes != NULL ? minutes : 0));
    return after_minutes != NULL ? after_minutes : end;
}

bool utc_from_fields(const long fields[6], double *unix_s)
{
    if (fields[0] < 1970 || fields[0] > LAST_YEAR || fields[1] < 1 || fields[1] > 12 ||
        fields[2] < 1 || fields[2] > 31 || fields[3] < 0 || fields[3] > 23 || fields[4] < 0 ||
        fields[4] > 59 || fields[5] < 0 || fields[5] > 60) {
        return false;
    }
    struct tm date = {
        .tm_year = (int)fields[0] - 1900, .tm_mon = (int)fields[1] - 1, .tm_mday = (int)fields[2]};
    *unix_s = (double)(timegm(&date) + fields[3] * 3600 + fields[4] * 60 + fields[5]);
    return date.tm_mday == fields[2];
}

const char *utc_read_iso(const char *text, stamp_t *stamp)
{
    long fields[6] = {0};

    text = read_digits(text, 4, &fields[0]);
    text = read_digits(read_one_of(text, "-/"), 2, &fields[1]);
    text = read_digits(read_one_of(text, "-/"), 2, &fields[2]);
    text = read_digits(read_one_of(text, "Tt "), 2, &fields[3]);
    text = read_digits(read_one_of(text, ":"), 2, &fields[4]);
    const char *after_seconds = read_digits(read_one_of(text, ":"), 2, &fields[5]);
    if (text == NULL || !utc_from_fields(fields, &stamp->unix_s)) {
        return NULL;
    }
    stamp->resolution_s = after_seconds != NULL ? 1 : 60;
    return read_zone(after_seconds != NULL ? read_fraction(after_seconds, stamp) : text, stamp);
}

const char *utc_read_unix(const char *text, stamp_t *stamp)
{
    const size_t length = strspn(text, DIGITS);

    if (length < 9 || length > 19) {
        return NULL;
    }
    stamp->resolution_s = length <= 10 ? 1 : length <= 13 ? 1e-3 : length <= 16 ? 1e-6 : 1e-9;
    stamp->unix_s = (double)strtoull(text, NULL, 10) * stamp->resolution_s;
    return read_fraction(text + length, stamp);
}

const char *utc_read_basic(const char *text, stamp_t *stamp)
{
    const char *end =
        strspn(text, DIGITS) == strlen("YYYYMMDD") ? utc_read_compact(text, stamp) : NULL;

    return end != NULL ? read_zone(end, stamp) : NULL;
}

const char *utc_read_compact(const char *text, stamp_t *stamp)
{
    long fields[6];

    for (int i = 0; i < 6; i++) {
        text = i == 3 && text != NULL && *text == 'T' ? text + 1 : text;
        text = read_digits(text, i == 0 ? 4 : 2, &fields[i]);
    }
    stamp->resolution_s = 1;
    return text != NULL && utc_from_fields(fields, &stamp->unix_s) ? read_fraction(text, stamp)
                                                                   : NULL;
}

const char *utc_read_clock(const char *text, stamp_t *stamp)
{
    long fields[6] = {1970, 1, 1};

    text = read_digits(text, strspn(text, DIGITS) == 1 ? 1 : 2, &fields[3]);
    text = read_digits(read_one_of(text, ":"), 2, &fields[4]);
    text = read_digits(read_one_of(text, ":"), 2, &fields[5]);
    if (text == NULL || isdigit((unsigned char)*text) != 0 ||
        !utc_from_fields(fields, &stamp->unix_s)) {
        return NULL;
    }
    stamp->resolution_s = 1;
    text = read_fraction(text, stamp);
    if (fields[3] <= 12 && (strncasecmp(text, " AM", 3) == 0 || strncasecmp(text, " PM", 3) == 0)) {
        const long hour = fields[3] % 12 + (toupper((unsigned char)text[1]) == 'P' ? 12 : 0);
        stamp->unix_s += 3600.0 * (double)(hour - fields[3]);
        text += strlen(" AM");
    }
    return text;
}

const char *utc_read_month_first(const char *text, stamp_t *stamp, bool *has_year)
{
    static const char months[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                     "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    long fields[6] = {0};
    double midnight_s;

    while (fields[1] < 12 && strncmp(text, months[fields[1]], 3) != 0) {
        fields[1]++;
    }
    if (++fields[1] > 12) {
        return NULL;
    }
    text += 3 + strspn(text + 3, " ");
    text = read_one_of(read_digits(text, strspn(text, DIGITS) == 1 ? 1 : 2, &fields[2]), " ");
    if (text == NULL || (text = utc_read_clock(text, stamp)) == NULL) {
        return NULL;
    }
    const char *after_year = read_digits(read_one_of(text, " "), 4, &fields[0]);
    *has_year = after_year != NULL && isdigit((unsigned char)*after_year) == 0;
    fields[0] = *has_year ? fields[0] : 2000;
    if (!utc_from_fields(fields, &midnight_s)) {
        return NULL;
    }
    stamp->unix_s += midnight_s;
    return *has_year ? after_year : text;
}

static bool is_time_of_day(long clock)
{
    return clock == LEAP_CLOCK ||
           (clock / 10000 < 24 && clock / 100 % 100 < 60 && clock % 100 < 60);
}

long utc_read_nmea_time(const char *field)
{
    const long clock = strtol(field, NULL, 10);

    if (strspn(field, DIGITS) != 6 || !is_time_of_day(clock)) {
        return NO_TIME;
    }
    return (clock / 10000 * 3600 + clock / 100 % 100 * 60 + clock % 100) * 1000 +
           (field[6] == '.' ? (long)(strtod(&field[6], NULL) * 1000 + 1e-6) % 1000 : 0);
}

bool utc_read_nmea_date(const char *field, double *midnight_s)
{
    const long date = strtol(field, NULL, 10);
    const long fields[6] = {date % 100 + (date % 100 < FIRST_GPS_YEAR ? 2000 : 1900),
                            date / 100 % 100, date / 10000};
    double unix_s;

    if (!utc_from_fields(fields, &unix_s)) {
        return false;
    }
    *midnight_s = unix_s;
    return true;
}

double wall_clock_s(void)
{
    struct timespec now;

    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static utc_text_t format_utc(double unix_s, bool with_date)
{
    const long long milliseconds = llround(unix_s * 1000);
    const time_t seconds = (time_t)(milliseconds / 1000);
    utc_text_t result;
    struct tm date;

    gmtime_r(&seconds, &date);
    const size_t length = strftime(result.text, sizeof result.text,
                                   with_date ? "%Y-%m-%dT%H:%M:%S" : "%H:%M:%S", &date);
    snprintf(&result.text[length], sizeof result.text - length, ".%03d%s",
             (int)(milliseconds % 1000), with_date ? "Z" : "");
    return result;
}

utc_text_t utc_iso(double unix_s)
{
    return format_utc(unix_s, true);
}

utc_text_t utc_clock(double unix_s)
{
    return format_utc(unix_s, false);
}

utc_text_t utc_time_of_day(unsigned long day_ms)
{
    const unsigned long leap = day_ms / 1000 >= SECONDS_PER_DAY ? 1 : 0;
    const unsigned long second = day_ms / 1000 - leap;
    utc_text_t result;

    snprintf(result.text, sizeof result.text, "%02lu:%02lu:%02lu.%03lu", second / 3600,
             second / 60 % 60, second % 60 + leap, day_ms % 1000);
    return result;
}
