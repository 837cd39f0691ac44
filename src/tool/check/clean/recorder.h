/* What a recorder's clock is worth. */
#ifndef TOOL_CHECK_CLEAN_RECORDER_H
#define TOOL_CHECK_CLEAN_RECORDER_H

#include "../heard.h"
#include "../setting.h"

#define HOST_JITTER_S 0.7 /* A serial line, an operating system and a network, on a bad day. */

typedef enum { UNTIMED, HOST_STAMPS, SLOT_STARTS } stamps_t;

/* How far the recorder's clock is ahead of the beacon's UTC. */
typedef struct {
    double seconds;
    bool is_measured; /* The beacon named its slots, which gives it within the minute. */
    bool is_whole;    /* It also named the hour and the minute. */
} offset_t;

typedef struct {
    stamps_t stamps;
    bool has_date;   /* Samples with no start are timed from 0. */
    bool keeps_utc;  /* Its times are UTC to the slot, so any offset is the beacon's fault. */
    bool is_merged;  /* Messages may be out of order, and a copy may pass for the next message. */
    double jitter_s; /* How wrong the time between two of a host's stamps may be. */
    double rate_error;
    double start_s; /* From when the rate's error adds up. */
    offset_t offset;
} recorder_t;

/* `copy_delay_s` is from copies_find_delay(). The messages are in order. */
recorder_t recorder_assess(const intake_t *intake, const setting_t *setting, double copy_delay_s);
/* As these messages show it, or else as the whole recording does. 0 if the recorder keeps UTC. */
offset_t recorder_offset(const recorder_t *recorder, const heard_t *first, const heard_t *end);

static inline bool is_precise(const recorder_t *recorder)
{
    return recorder->stamps == SLOT_STARTS;
}

/* How far a measured interval, and a time once the offset is taken off, may be from the truth. */
double interval_tolerance_s(const recorder_t *recorder, double interval_s);
double clock_tolerance_s(const recorder_t *recorder, double time_s);
/* Whether two messages are a whole number of steps of 2 s apart, as far as the clock can tell. */
bool is_on_grid(const recorder_t *recorder, const heard_t *first, const heard_t *second);

#endif
