/* Where each kind of logger puts the time. */
#include "../text/nmea.h"
#include "log.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CATCHER_LABEL "timestamp: "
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

/* The value of a key in the object that starts here, quoted or not; "" if it has none. */
static const char *json_value(const char *object, const char *key)
{
    const char *found = memmem(object, strcspn(object, "}"), key, strlen(key));

    return found != NULL ? found + strlen(key) + strspn(found + strlen(key), ": \t\"") : "";
}

/* Not parsed, so that a stray byte or comma elsewhere in the line does not cost the time. */
static bool read_json_stamp(const char *object, packet_t *packet)
{
    if (utc_read_unix(json_value(object, "\"time\""), &packet->stamp) != NULL) {
        /* JSON drops the zeros at the end of a slot start's six decimals. */
        const bool is_slot = packet->stamp.resolution_s < 1;
        packet->time_source = is_slot ? TIME_OF_SLOT : TIME_FROM_HOST;
        packet->stamp.resolution_s = is_slot ? 1e-6 : 1;
        return true;
    }
    return utc_read_unix(json_value(object, "\"rxuxtime\""), &packet->stamp) != NULL ||
           utc_read_compact(json_value(object, "\"rxtime\""), &packet->stamp) != NULL;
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

static bool find_date(const char *text, const char *end, stamp_t *stamp)
{
    for (; text < end && *text != '\\'; text++) {
        if (isdigit((unsigned char)*text) != 0 && utc_read_iso(text, stamp) != NULL) {
            return true;
        }
    }
    return false;
}

static bool read_opening_number(const char *text, stamp_t *stamp)
{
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
    const char *object = memrchr(line->text, '{', (size_t)(start - line->text));
    bool is_found = true;

    if (object != NULL && (*first == '{' || *first == '[')) {
        is_found = read_json_stamp(object, packet);
    } else if (read_tag_blocks(first, start, &packet->stamp)) {
        packet->time_source = TIME_FROM_TAG;
    } else {
        is_found = find_date(first, start, &packet->stamp) ||
                   read_opening_number(first, &packet->stamp) ||
                   read_trailer(end, &packet->stamp) ||
                   find_date(end, line->text + line->length, &packet->stamp);
    }
    if (!is_found) {
        packet->stamp = (stamp_t){0, 0};
    }
}
