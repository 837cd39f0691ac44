/* Where each kind of logger puts the time. */
#include "../text/nmea.h"
#include "log.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CATCHER_LABEL "timestamp: "
#define LAST_UNIX_S 1e10

bool log_read_gatehouse(const char *text, stamp_t *stamp)
{
    long fields[6];

    if (*text == '\0' || !nmea_is_intact(text + 1, strcspn(text + 1, "*"))) {
        return false;
    }
    for (unsigned i = 0; i < 6; i++) {
        fields[i] = strtol(nmea_field(text, i + 2), NULL, 10);
    }
    if (!utc_from_fields(fields, &stamp->unix_s)) {
        return false;
    }
    stamp->unix_s += (double)(labs(strtol(nmea_field(text, 8), NULL, 10) % 1000)) / 1000;
    stamp->resolution_s = 1e-3;
    return true;
}

static bool read_json_number(const json_t *object, const char *key, double resolution_s,
                             stamp_t *stamp)
{
    const json_t *value = json_object_get(object, key);

    *stamp = (stamp_t){json_number_value(value), json_is_integer(value) ? 1 : resolution_s};
    return stamp->unix_s > 0 && stamp->unix_s < LAST_UNIX_S;
}

static bool read_json_stamp(const char *text, packet_t *packet)
{
    json_t *object = json_loads(text, JSON_DISABLE_EOF_CHECK, NULL);
    const char *rxtime = json_string_value(json_object_get(object, "rxtime"));
    bool is_found = true;

    if (read_json_number(object, "time", 1e-6, &packet->stamp)) {
        packet->time_source = packet->stamp.resolution_s < 1 ? TIME_OF_SLOT : TIME_FROM_HOST;
    } else if (!read_json_number(object, "rxuxtime", 1e-3, &packet->stamp)) {
        is_found = rxtime != NULL && utc_read_compact(rxtime, &packet->stamp) != NULL;
    }
    json_decref(object);
    return is_found;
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

/* A date anywhere before the sentence, or a Unix time that opens the line. */
static bool read_prefix(const char *text, const char *end, stamp_t *stamp)
{
    for (const char *next = text; next < end && *next != '\\'; next++) {
        if (isdigit((unsigned char)*next) != 0 && utc_read_iso(next, stamp) != NULL) {
            return true;
        }
    }
    text += strspn(text, " \t\"'[");
    return (strspn(text, "0123456789") == 14 ? utc_read_compact(text, stamp)
                                             : utc_read_unix(text, stamp)) != NULL;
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

void log_find_stamp(const line_t *line, const char *start, const char *end, packet_t *packet)
{
    const char *first = line->text + strspn(line->text, " \t");
    bool is_found = true;

    if (*first == '{') {
        is_found = read_json_stamp(first, packet);
    } else if (read_tag_blocks(first, start, &packet->stamp)) {
        packet->time_source = TIME_FROM_TAG;
    } else {
        is_found = read_prefix(first, start, &packet->stamp) || read_trailer(end, &packet->stamp);
    }
    if (!is_found) {
        packet->stamp = (stamp_t){0, 0};
    }
}
