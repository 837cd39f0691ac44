/* One second of a virtual receiver, as NMEA. */
#ifndef TOOL_SIMULATE_SENTENCES_H
#define TOOL_SIMULATE_SENTENCES_H

#include <stdbool.h>
#include <stddef.h>

#define EPOCH_MAX_PULSES 4

/* What the receiver is about to say for one second. */
typedef struct {
    double time_s;
    bool has_fix;
    long utc_second; /* Of the day; 86400 is a leap second. */
    int leap_seconds;
    bool is_leap_confirmed;
    double latitude;
    double longitude;
    double sog_knots;
    double cog_degrees;  /* NAN for none. */
    double raim_error_m; /* Likewise. */
    double delay_s;
    size_t pulse_count;
    double pulse_delays_s[EPOCH_MAX_PULSES];
    bool omits_time;
    int utc_hundredths;
    double date_error_s;
    bool is_rmc_damaged;
} epoch_t;

typedef enum {
    SENTENCE_RMC,
    SENTENCE_GGA,
    SENTENCE_GBS,
    SENTENCE_PUBX,
    SENTENCE_GSV /* All three. */
} sentence_t;

/* The fields that an epoch's sentences share. */
typedef struct {
    const epoch_t *epoch;
    char clock[24];
    char date[24];
    char position[48];
} fields_t;

fields_t sentence_fields(const epoch_t *epoch, double start_unix_s);

/* Returns its size, which is 0 if the epoch has nothing for this kind. */
size_t sentence_write(sentence_t kind, const fields_t *fields, char *text, size_t capacity);

#endif
