/* The file types of complex samples. */
#ifndef TOOL_SAMPLES_FORMAT_H
#define TOOL_SAMPLES_FORMAT_H

#include <aissart/modem.h>

#include <complex.h>
#include <limits.h>
#include <stdbool.h>

#define CENTRE_HZ 162000000.0
#define DEFAULT_RATE_HZ 96000
#define FASTEST_RATE_HZ 10000000
#define IQ_EXTENSIONS ".cs16, .cf32, .cu8, .cs8 or .sigmf-data"

/* All are little-endian, I first. Only the first four have an extension, and can be written. */
typedef enum { IQ_CS16, IQ_CF32, IQ_CU8, IQ_CS8, IQ_CS24, IQ_CS32, IQ_CF64, IQ_UNKNOWN } iq_type_t;

typedef struct {
    iq_type_t type;
    double rate_hz;
    double centre_hz;    /* 0 if it is not known. */
    double start_unix_s; /* Likewise. */
} iq_format_t;

static inline uint64_t little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;

    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)bytes[i] << 8 * i;
    }
    return value;
}

bool has_extension(const char *path, const char *extension);
iq_type_t iq_type_of(const char *path);
/* By its SigMF datatype. */
iq_type_t iq_type_named(const char *datatype);
/* Such as "cs16". */
const char *iq_type_name(iq_type_t type);
size_t iq_value_size(iq_type_t type);
size_t iq_sample_size(iq_type_t type);
void iq_encode(iq_type_t type, const aissart_iq_t *samples, size_t count, uint8_t *bytes);
/* Counts values, of which an I/Q sample has two. Full scale becomes 1. */
void iq_decode(iq_type_t type, const uint8_t *bytes, size_t count, float *values);

/* The path with its extension replaced. */
void name_sibling(const char *path, const char *extension, char name[PATH_MAX]);
/* Takes the path of the .sigmf-data file. */
void sigmf_write(const char *path, const iq_format_t *format, const char *description);

#endif
