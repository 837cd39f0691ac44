#include "format.h"

#include "../cli/cli.h"
#include "../cli/json.h"
#include "../cli/output.h"
#include "../input/input.h"
#include "../text/utc.h"

#include <endian.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *extension;
    const char *sigmf_name;
    size_t value_size;
} types[] = {
    {".cs16", "ci16_le", 2}, {".cf32", "cf32_le", 4}, {".cu8", "cu8", 1}, {".cs8", "ci8", 1}};

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');

    return dot != NULL && strcasecmp(dot, extension) == 0;
}

iq_type_t iq_type_of(const char *path)
{
    size_t type = 0;

    while (type < COUNT_OF(types) && !has_extension(path, types[type].extension)) {
        type++;
    }
    return has_extension(path, ".sigmf-data") ? IQ_CS16 : (iq_type_t)type;
}

size_t iq_sample_size(iq_type_t type)
{
    return 2 * types[type].value_size;
}

static uint8_t *encode_value(iq_type_t type, int16_t value, uint8_t *bytes)
{
    const float real = (float)value / 32768;
    uint32_t word = (uint16_t)value;

    if (type == IQ_CF32) {
        memcpy(&word, &real, sizeof word);
    } else if (type != IQ_CS16) {
        /* The zero of an RTL-SDR's bytes is 127.5. */
        word = (uint32_t)(type == IQ_CU8 ? lrintf(floorf(real * 128 + 128)) : lrintf(real * 128));
    }
    for (size_t i = 0; i < types[type].value_size; i++) {
        *bytes++ = (uint8_t)(word >> 8 * i);
    }
    return bytes;
}

void iq_encode(iq_type_t type, const aissart_iq_t *samples, size_t count, uint8_t *bytes)
{
    for (size_t n = 0; n < count; n++) {
        bytes = encode_value(type, samples[n].q, encode_value(type, samples[n].i, bytes));
    }
}

static float decode_float(const uint8_t *bytes)
{
    uint32_t word;
    float value;

    memcpy(&word, bytes, sizeof word);
    word = le32toh(word);
    memcpy(&value, &word, sizeof value);
    return fabsf(value) < 1e9F ? value : 0; /* One NaN would spread through every filter. */
}

static void decode_16(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        uint16_t word;

        memcpy(&word, &bytes[n * sizeof word], sizeof word);
        values[n] = (float)(int16_t)le16toh(word) / 32768;
    }
}

static void decode_floats(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        values[n] = decode_float(&bytes[n * sizeof(float)]);
    }
}

static void decode_unsigned_8(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        values[n] = ((float)bytes[n] - 127.5F) / 128;
    }
}

static void decode_8(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        values[n] = (float)(int8_t)bytes[n] / 128;
    }
}

void iq_decode(iq_type_t type, const uint8_t *bytes, size_t count, float complex *samples)
{
    static void (*const decoders[])(const uint8_t *, size_t, float *) = {
        decode_16, decode_floats, decode_unsigned_8, decode_8};

    decoders[type](bytes, 2 * count, (float *)samples);
}

static void name_metadata(const char *path, char name[PATH_MAX])
{
    snprintf(name, PATH_MAX, "%.*s.sigmf-meta", (int)(strrchr(path, '.') - path), path);
}

void sigmf_write(const char *path, const iq_format_t *format, const char *description)
{
    json_t *capture = json_pack("{si}", "core:sample_start", 0);
    char name[PATH_MAX];
    char time[48];

    if (format->centre_hz > 0) {
        json_object_set_new(capture, "core:frequency", json_real(format->centre_hz));
    }
    if (format->start_unix_s > 0) {
        const double second = floor(format->start_unix_s + 0.5e-6);
        snprintf(time, sizeof time, "%.19s.%06ldZ", utc_iso(second).text,
                 labs(lround((format->start_unix_s - second) * 1e6)));
        json_object_set_new(capture, "core:datetime", json_string(time));
    }
    name_metadata(path, name);
    FILE *file = begin_output(claim_output(name));
    print_json(file,
               json_pack("{s{ss sf ss ss ss} s[o] s[]}", "global", "core:datatype",
                         types[format->type].sigmf_name, "core:sample_rate", format->rate_hz,
                         "core:version", "1.0.0", "core:recorder", "aissart", "core:description",
                         description, "captures", capture, "annotations"),
               JSON_INDENT(2));
    close_output(file, name);
}

void sigmf_read(const char *path, iq_format_t *format)
{
    const char *type = "";
    const char *recorder = "";
    const char *time = NULL;
    char name[PATH_MAX];
    json_error_t error;
    stamp_t stamp;

    name_metadata(path, name);
    input_close(input_open_binary(name));
    json_t *metadata = json_load_file(name, 0, &error);
    if (metadata == NULL ||
        json_unpack_ex(metadata, &error, 0, "{s{ss s?F s?s}}", "global", "core:datatype", &type,
                       "core:sample_rate", &format->rate_hz, "core:recorder", &recorder) != 0) {
        fail("%s: %s", name, error.text);
    }
    json_unpack(json_array_get(json_object_get(metadata, "captures"), 0), "{s?F s?s}",
                "core:frequency", &format->centre_hz, "core:datetime", &time);
    for (format->type = IQ_CS16;
         format->type < IQ_UNKNOWN && strcmp(type, types[format->type].sigmf_name) != 0;) {
        format->type++;
    }
    if (format->type == IQ_UNKNOWN) {
        fail("%s: the datatype is '%s', not ci16_le, cf32_le, cu8 or ci8", name, type);
    }
    format->start_unix_s = time != NULL && utc_read_iso(time, &stamp) != NULL ? stamp.unix_s : 0;
    format->is_simulated = strcmp(recorder, "aissart") == 0;
    json_decref(metadata);
}
