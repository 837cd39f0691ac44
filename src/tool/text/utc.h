/* Times as text. */
#ifndef TOOL_TEXT_UTC_H
#define TOOL_TEXT_UTC_H

#include <stdbool.h>

#define DIGITS "0123456789"
#define SECONDS_PER_DAY 86400
#define NO_TIME (-1L)
#define SLOT_S (2.0 / 75)

typedef struct {
    double unix_s;
    double resolution_s; /* One unit of its last digit; 0 if there is no time. */
} stamp_t;

typedef struct {
    char text[40];
} utc_text_t;

/* Each reader returns the end of what it read, or NULL. */

/* 2026-06-01T12:00:00.5Z, also with a space for the T, with no seconds, or with an offset. */
const char *utc_read_iso(const char *text, stamp_t *stamp);
/* Seconds since 1970, or milli-, micro- or nanoseconds, told apart by their size. */
const char *utc_read_unix(const char *text, stamp_t *stamp);
/* YYYYMMDDHHMMSS, with or without a T before the hour. */
const char *utc_read_compact(const char *text, stamp_t *stamp);
/* 20260601T120000Z, also with an offset or with none. */
const char *utc_read_basic(const char *text, stamp_t *stamp);
/* 12:00:00.5 or 1:00:00 PM, as a time on 1 January 1970. */
const char *utc_read_clock(const char *text, stamp_t *stamp);
/* Jun 01 12:00:00.5 2026. Without its year it is taken in 2000, which has a 29 February. */
const char *utc_read_month_first(const char *text, stamp_t *stamp, bool *has_year);

/* NMEA 0183's hhmmss.ss, as milliseconds since midnight, or NO_TIME. */
long utc_read_nmea_time(const char *field);
/* Its ddmmyy. Leaves the output alone if that is no date. */
bool utc_read_nmea_date(const char *field, double *midnight_s);

/* Year, month, day, hour, minute and second. Fails on a date that does not exist. */
bool utc_from_fields(const long fields[6], double *unix_s);

double wall_clock_s(void);

/* 2026-06-01T12:00:00.027Z, and 12:00:00.027. */
utc_text_t utc_iso(double unix_s);
utc_text_t utc_clock(double unix_s);
/* As utc_clock(), from the time since midnight, which may lie in a leap second. */
utc_text_t utc_time_of_day(unsigned long day_ms);

#endif
