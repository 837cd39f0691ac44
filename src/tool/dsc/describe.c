#include "describe.h"

#include "../cli/json.h"
#include "fields.h"

#include <aissart/message.h>

#include <math.h>
#include <stdlib.h>

#define UNITS_PER_MINUTE (AISSART_UNITS_PER_DEGREE / 60)

/* `signs` has the letter for a positive angle, and then that for a negative one. */
static void print_angle(FILE *file, int32_t angle, int width, bool has_fraction, const char *signs)
{
    const long size = labs(angle);

    fprintf(file, " %0*ld°%02ld", width, size / AISSART_UNITS_PER_DEGREE,
            size / UNITS_PER_MINUTE % 60);
    if (has_fraction) {
        fprintf(file, ".%04ld", size % UNITS_PER_MINUTE);
    }
    fprintf(file, "'%c", signs[angle < 0 ? 1 : 0]);
}

static void print_distress(FILE *file, const call_fields_t *fields)
{
    const aissart_dsc_call_t *alert = &fields->alert;

    if (fields->distress_mmsi == ABSENT) {
        fputs(" for an unknown vessel", file);
    } else if (fields->distress_mmsi != fields->from_mmsi) {
        fprintf(file, " for %09ld", fields->distress_mmsi);
    }
    fprintf(file, ": %s%s", fields->nature, alert->has_position ? " at" : ", position unknown");
    if (alert->has_position) {
        print_angle(file, alert->latitude, 2, alert->has_expansion, "NS");
        print_angle(file, alert->longitude, 3, alert->has_expansion, "EW");
    }
    if (alert->has_time) {
        fprintf(file, ", %02u:%02u UTC", alert->utc_minute / 60, alert->utc_minute % 60);
    }
}

static void print_parties(FILE *file, const call_fields_t *fields)
{
    fprintf(file, "%s from %09ld", fields->kind, fields->from_mmsi);
    if (fields->audience != NULL) {
        fprintf(file, " to %s", fields->audience);
    }
    if (fields->to_mmsi != ABSENT) {
        fprintf(file, "%09ld", fields->to_mmsi);
    }
}

static void print_line(FILE *file, const aissart_dsc_symbols_t *symbols,
                       const call_fields_t *fields, double time_s)
{
    fprintf(file, "%9.3f s  ", time_s);
    if (fields->kind != NULL) {
        print_parties(file, fields);
    } else {
        fprintf(file, "call of format %u", symbols->symbols[0]);
    }
    if (fields->nature != NULL) {
        print_distress(file, fields);
    } else if (fields->channel != ABSENT) {
        fprintf(file, ": channel %02ld", fields->channel);
    }
    for (size_t i = 0; !fields->is_whole && i < symbols->count; i++) {
        fprintf(file, "%s %u", i == 0 ? ": symbols" : "", symbols->symbols[i]);
    }
    fputs(symbols->damage == AISSART_DSC_REBUILT ? " (rebuilt, so unchecked)\n" : "\n", file);
}

static json_t *json_symbols(const uint8_t *symbols, size_t count)
{
    json_t *array = count > 0 ? json_array() : json_null();

    for (size_t i = 0; i < count; i++) {
        json_array_append_new(array, json_integer(symbols[i]));
    }
    return array;
}

static json_t *json_mmsi(long mmsi)
{
    return mmsi != ABSENT ? json_integer(mmsi) : json_null();
}

static json_t *json_degrees(bool is_known, int32_t angle)
{
    return is_known ? json_real(round(angle * 1e7 / AISSART_UNITS_PER_DEGREE) / 1e7) : json_null();
}

static json_t *json_of_fields(const call_fields_t *fields)
{
    const aissart_dsc_call_t *alert = &fields->alert;
    json_t *utc = alert->has_time
                      ? json_sprintf("%02u:%02u", alert->utc_minute / 60, alert->utc_minute % 60)
                      : json_null();

    return json_pack("{ss so so so ss? so so so}", "kind",
                     fields->kind != NULL ? fields->kind : "other", "mmsi",
                     json_mmsi(fields->from_mmsi), "to_mmsi", json_mmsi(fields->to_mmsi),
                     "distress_mmsi", json_mmsi(fields->distress_mmsi), "nature", fields->nature,
                     "lat", json_degrees(alert->has_position, alert->latitude), "lon",
                     json_degrees(alert->has_position, alert->longitude), "utc", utc);
}

static void print_object(FILE *file, const aissart_dsc_symbols_t *symbols,
                         const call_fields_t *fields, double time_s)
{
    static const char *const damages[] = {"none", "mended", "rebuilt"};
    const uint8_t *ecc = &symbols->symbols[symbols->count];
    json_t *object = json_pack("{so}", "time_s", json_time(time_s));

    json_object_update_new(object, json_of_fields(fields));
    json_object_set_new(object, "symbols", json_symbols(symbols->symbols, symbols->count));
    json_object_set_new(object, "ecc", json_integer(*ecc));
    json_object_set_new(object, "expansion", json_symbols(&ecc[1], symbols->expansion_count));
    json_object_set_new(object, "damage", json_string(damages[symbols->damage]));
    print_json(file, object, 0);
}

void print_call(FILE *file, call_format_t format, const aissart_dsc_symbols_t *symbols,
                double time_s)
{
    const call_fields_t fields = fields_of_call(symbols);

    if (format == CALL_AS_JSON) {
        print_object(file, symbols, &fields, time_s);
    } else {
        print_line(file, symbols, &fields, time_s);
    }
}
