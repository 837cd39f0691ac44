#include "format.h"

#include "../cli/cli.h"
#include "../cli/json.h"
#include "../cli/output.h"
#include "../text/utc.h"

#include <endian.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_VALUE 1e9F

static void decode_16(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        uint16_t word;

        memcpy(&word, &bytes[n * sizeof word], sizeof word);
        values[n] = (float)(int16_t)le16toh(word) / 32768;
    }
}

/* One NaN would spread through every filter. */
static void decode_floats(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        uint32_t word;
        float value;

        memcpy(&word, &bytes[n * sizeof word], sizeof word);
        word = le32toh(word);
        memcpy(&value, &word, sizeof value);
        values[n] = fabsf(value) < LARGEST_VALUE ? value : 0;
    }
}

static void decode_doubles(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        const uint64_t word = little_endian(&bytes[n * sizeof word], sizeof word);
        double value;

        memcpy(&value, &word, sizeof value);
        values[n] = fabs(value) < LARGEST_VALUE ? (float)value : 0;
    }
}

static void decode_24(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        values[n] = (float)(int32_t)(little_endian(&bytes[3 * n], 3) << 8) * 0x1p-31F;
    }
}

static void decode_32(const uint8_t *bytes, size_t count, float *restrict values)
{
    for (size_t n = 0; n < count; n++) {
        values[n] = (float)(int32_t)little_endian(&bytes[4 * n], 4) * 0x1p-31F;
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

static const struct {
    const char *extension;
    const char *sigmf_name;
    size_t value_size;
    void (*decode)(const uint8_t *bytes, size_t count, float *values);
} types[] = {
    [IQ_CS16] = {".cs16", "ci16_le", 2, decode_16},
    [IQ_CF32] = {".cf32", "cf32_le", 4, decode_floats},
    [IQ_CU8] = {".cu8", "cu8", 1, decode_unsigned_8},
    [IQ_CS8] = {".cs8", "ci8", 1, decode_8},
    [IQ_CS24] = {".cs24", NULL, 3, decode_24},
    [IQ_CS32] = {".cs32", "ci32_le", 4, decode_32},
    [IQ_CF64] = {".cf64", "cf64_le", 8, decode_doubles},
};

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');

    return dot != NULL && strcasecmp(dot, extension) == 0;
}

iq_type_t iq_type_of(const char *path)
{
    for (iq_type_t type = IQ_CS16; type <= IQ_CS8; type++) {
        if (has_extension(path, types[type].extension)) {
            return type;
        }
    }
    return has_extension(path, ".sigmf-data") ? IQ_CS16 : IQ_UNKNOWN;
}

iq_type_t iq_type_named(const char *datatype)
{
    for (iq_type_t type = IQ_CS16; type < IQ_UNKNOWN; type++) {
        if (types[type].sigmf_name != NULL && strcmp(datatype, types[type].sigmf_name) == 0) {
            return type;
        }
    }
    return IQ_UNKNOWN;
}

const char *iq_type_name(iq_type_t type)
{
    return types[type].extension + 1;
}

size_t iq_value_size(iq_type_t type)
{
    return types[type].value_size;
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

void iq_decode(iq_type_t type, const uint8_t *bytes, size_t count, float *values)
{
    types[type].decode(bytes, count, values);
}

void name_sibling(const char *path, const char *extension, char name[PATH_MAX])
{
    snprintf(name, PATH_MAX, "%.*s%s", (int)(strrchr(path, '.') - path), path, extension);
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
    name_sibling(path, ".sigmf-meta", name);
    FILE *file = begin_output(claim_output(name));
    print_json(file,
               json_pack("{s{ss sf ss ss ss} s[o] s[]}", "global", "core:datatype",
                         types[format->type].sigmf_name, "core:sample_rate", format->rate_hz,
                         "core:version", "1.0.0", "core:recorder", "aissart", "core:description",
                         description, "captures", capture, "annotations"),
               JSON_INDENT(2));
    close_output(file, name);
}
