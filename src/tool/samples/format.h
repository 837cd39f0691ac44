/* The file types of complex samples. */
#ifndef TOOL_SAMPLES_FORMAT_H
#define TOOL_SAMPLES_FORMAT_H

#include <aissart/modem.h>

#include <complex.h>
#include <stdbool.h>

#define CENTRE_HZ 162000000.0
#define DEFAULT_RATE_HZ 96000
#define FASTEST_RATE_HZ 10000000
#define IQ_EXTENSIONS ".cs16, .cf32, .cu8, .cs8 or .sigmf-data"

/* All are little-endian, I first. */
typedef enum { IQ_CS16, IQ_CF32, IQ_CU8, IQ_CS8, IQ_UNKNOWN } iq_type_t;

typedef struct {
    iq_type_t type;
    double rate_hz;
    double centre_hz;    /* 0 if it is not known. */
    double start_unix_s; /* Likewise. */
    bool is_simulated;
} iq_format_t;

bool has_extension(const char *path, const char *extension);
iq_type_t iq_type_of(const char *path);
size_t iq_sample_size(iq_type_t type);
void iq_encode(iq_type_t type, const aissart_iq_t *samples, size_t count, uint8_t *bytes);
/* Full scale becomes 1. */
void iq_decode(iq_type_t type, const uint8_t *bytes, size_t count, float complex *samples);

/* Both take the path of the .sigmf-data file. */
void sigmf_write(const char *path, const iq_format_t *format, const char *description);
void sigmf_read(const char *path, iq_format_t *format);

#endif
