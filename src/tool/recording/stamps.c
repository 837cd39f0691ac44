#include "stamps.h"

#include "../cli/cli.h"
#include "../text/nmea.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CATCHER_LABEL "timestamp: "
/* Digits. Where nothing marks a number as a time, 9 are an MMSI. */
#define SHORTEST_LOOSE_UNIX 10
#define NO_STAMP ((line_time_t){.source = TIME_FROM_HOST})

static long number_in_field(const char *text, unsigned index)
{
    return strtol(nmea_field(text, index), NULL, 10);
}

line_time_t stamp_of_gatehouse(const char *text)
{
    line_time_t time = NO_STAMP;
    long fields[6];

    if (*text == '\0' || !nmea_is_intact(text + 1, strcspn(text + 1, "*"))) {
        return NO_STAMP;
    }
    for (unsigned i = 0; i < 6; i++) {
        fields[i] = number_in_field(text, i + 2);
    }
    if (utc_from_fields(fields, &time.stamp.unix_s)) {
        time.stamp.unix_s += (double)(labs(number_in_field(text, 8) % 1000)) / 1000;
        time.stamp.resolution_s = 1e-3;
    }
    return time;
}

/* Without a fix, a receiver's time may be any. Returns whether the sentence vouches for it. */
static bool read_gnss_date(const char *body, line_time_t *time)
{
    const char *kind = &body[2];

    if (strncmp(kind, "RMC,", 4) == 0) {
        time->date =
            utc_read_nmea_date(nmea_field(body, 9), &time->stamp.unix_s) ? DATE_WHOLE : DATE_NONE;
        return *nmea_field(body, 2) == 'A';
    }
    if (strncmp(kind, "ZDA,", 4) == 0) {
        const long fields[6] = {number_in_field(body, 4), number_in_field(body, 3),
                                number_in_field(body, 2)};
        return utc_from_fields(fields, &time->stamp.unix_s);
    }
    time->date = DATE_NONE;
    return strncmp(kind, "GGA,", 4) == 0 && number_in_field(body, 6) > 0;
}

line_time_t stamp_of_gnss(const char *body)
{
    const size_t length = strcspn(body, "*$\r\n");
    line_time_t time = NO_STAMP;

    if (length < strlen("GPRMC,") || body[0] == 'P' || !read_gnss_date(body, &time) ||
        !nmea_is_intact(body, length)) {
        return NO_STAMP;
    }
    const long day_ms = utc_read_nmea_time(nmea_field(body, 1));
    time.stamp = (stamp_t){time.stamp.unix_s + (double)day_ms / 1000, 1};
    return day_ms != NO_TIME ? time : NO_STAMP;
}

/* The value of a key in the object that starts here, quoted or not; "" if it has none. */
static const char *json_value(const char *object, const char *key)
{
    const char *found = memmem(object, strcspn(object, "}"), key, strlen(key));

    return found != NULL ? found + strlen(key) + strspn(found + strlen(key), ": \t\"") : "";
}

static const char *read_number(const char *text, stamp_t *stamp)
{
    return strspn(text, DIGITS) == strlen("YYYYMMDDHHMMSS") ? utc_read_compact(text, stamp)
                                                            : utc_read_unix(text, stamp);
}

/* Not parsed, so that a stray byte or comma elsewhere in the line does not cost the time. */
static bool read_json_stamp(const char *object, line_time_t *time)
{
    /* In order of trust. When AIS-catcher replays a log, only `toa` is the time of reception. */
    static const struct {
        const char *key;
        const char *(*read)(const char *text, stamp_t *stamp);
    } keys[] = {{"\"toa\"", utc_read_unix},       {"\"rxuxtime\"", utc_read_unix},
                {"\"rxtime\"", utc_read_compact}, {"\"time\"", utc_read_iso},
                {"\"timestamp\"", utc_read_iso},  {"\"timestamp\"", read_number}};

    if (utc_read_unix(json_value(object, "\"time\""), &time->stamp) != NULL) {
        /* JSON drops the zeros at the end of a slot start's six decimals. */
        const bool is_slot = time->stamp.resolution_s < 1;
        time->source = is_slot ? TIME_OF_SLOT : TIME_FROM_HOST;
        time->stamp.resolution_s = is_slot ? 1e-6 : 1;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].read(json_value(object, keys[i].key), &time->stamp) != NULL) {
            return true;
        }
    }
    return false;
}

static bool read_tag_block(const char *body, size_t length, stamp_t *stamp)
{
    if (!nmea_is_intact(body, length)) {
        return false;
    }
    for (const char *field = body; *field != '\0'; field = nmea_field(field, 1)) {
        if (strncmp(field, "c:", 2) == 0) {
            return utc_read_unix(field + 2, stamp) != NULL;
        }
    }
    return false;
}

static bool read_tag_blocks(const char *text, const char *end, stamp_t *stamp)
{
    for (; (text = memchr(text, '\\', (size_t)(end - text))) != NULL; text++) {
        if (read_tag_block(text + 1, strcspn(text + 1, "*\\"), stamp)) {
            return true;
        }
    }
    return false;
}

typedef bool time_reader_t(const char *text, line_time_t *time);

static bool read_date(const char *text, line_time_t *time)
{
    bool has_year = true;

    if (utc_read_iso(text, &time->stamp) == NULL && utc_read_basic(text, &time->stamp) == NULL &&
        utc_read_month_first(text, &time->stamp, &has_year) == NULL) {
        return false;
    }
    time->date = has_year ? DATE_WHOLE : DATE_WITHOUT_YEAR;
    return true;
}

static bool read_loose_number(const char *text, line_time_t *time)
{
    return strspn(text, DIGITS) >= SHORTEST_LOOSE_UNIX && read_number(text, &time->stamp) != NULL;
}

static bool read_time_of_day(const char *text, line_time_t *time)
{
    const char *end = utc_read_clock(text, &time->stamp);

    /* A hardware address goes on. */
    if (end == NULL || (end[0] == ':' && isxdigit((unsigned char)end[1]) != 0)) {
        return false;
    }
    time->date = DATE_NONE;
    return true;
}

/* Anywhere up to a TAG block. */
static bool find_date(const char *text, const char *end, line_time_t *time)
{
    for (; text < end && *text != '\\'; text++) {
        if (isalnum((unsigned char)*text) != 0 && read_date(text, time)) {
            return true;
        }
    }
    return false;
}

/* Tries the start of each word, up to any TAG block or sentence. */
static bool find_word(const char *text, const char *end, time_reader_t *read, line_time_t *time)
{
    static const char before_word[] = " \t\"',;|[(<";

    for (; text < end && strchr("\\!$", *text) == NULL; text += strcspn(text, before_word)) {
        text += strspn(text, before_word);
        if (text < end && read(text, time)) {
            return true;
        }
    }
    return false;
}

static bool read_opening_number(const char *text, stamp_t *stamp)
{
    return read_number(text + strspn(text, " \t\"'["), stamp) != NULL;
}

/* The US Coast Guard's fields: the logger's Unix time, and the receiver's second of the minute. */
static bool read_trailer(const char *text, stamp_t *stamp)
{
    double second = NAN;

    for (const char *field = nmea_field(text, 1); *text == ',' && *field != '\0';
         field = nmea_field(field, 1)) {
        if (*field == 'T' && isdigit((unsigned char)field[1]) != 0) {
            second = strtod(field + 1, NULL);
        } else if (utc_read_unix(field, stamp) != NULL) {
            if (second < 60) {
                *stamp = (stamp_t){stamp->unix_s + remainder(second - stamp->unix_s, 60), 1e-2};
            }
            return true;
        }
    }
    const char *label = strstr(text, CATCHER_LABEL);
    return label != NULL && utc_read_compact(label + strlen(CATCHER_LABEL), stamp) != NULL;
}

/* The surer a form is to be a time, the sooner it is tried. */
static bool read_plain_stamp(const line_t *line, const char *start, const char *end,
                             line_time_t *time)
{
    const char *line_end = line->text + line->length;

    return find_date(line->text, start, time) || read_opening_number(line->text, &time->stamp) ||
           read_trailer(end, &time->stamp) || find_date(end, line_end, time) ||
           find_word(line->text, start, read_time_of_day, time) ||
           find_word(line->text, start, read_loose_number, time) ||
           find_word(end, line_end, read_loose_number, time) ||
           find_word(end, line_end, read_time_of_day, time);
}

line_time_t stamp_of_sentence(const line_t *line, const char *start, const char *end)
{
    const char *first = line->text + strspn(line->text, " \t");
    const char *object = memrchr(line->text, '{', (size_t)(start - line->text));
    line_time_t time = NO_STAMP;

    if (object != NULL && (*first == '{' || *first == '[')) {
        return read_json_stamp(object, &time) ? time : NO_STAMP;
    }
    if (read_tag_blocks(first, start, &time.stamp)) {
        time.source = TIME_FROM_TAG;
        return time;
    }
    return read_plain_stamp(line, start, end, &time) ? time : NO_STAMP;
}

double first_date_in(const char *text)
{
    for (; *text != '\0'; text++) {
        line_time_t time = *text == '$' ? stamp_of_gnss(text + 1) : NO_STAMP;

        if ((time.stamp.resolution_s > 0 || read_date(text, &time)) && time.date == DATE_WHOLE) {
            return time.stamp.unix_s;
        }
    }
    return 0;
}
