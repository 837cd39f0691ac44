/*
 * All that a recording holds of one beacon. The checker is a second reading of the standards: it
 * shares the codecs with the library, and nothing of the scheduler.
 */
#ifndef TOOL_CHECK_BEACON_H
#define TOOL_CHECK_BEACON_H

#include "../samples/measure.h"
#include "items.h"

#include <aissart/sotdma.h>

#include <math.h>
#include <stdlib.h>

#define MAX_WAVEFORMS 48
#define SPACING_S 2.0
#define BURST_S 14.0
#define LOSS_GRACE_S 300.0 /* From minute 40 to minute 45, 8.2.8. */
#define TIMING_LIMIT_S 312e-6

/* What a message says, or the user, about GNSS at its time. */
typedef enum { SEARCHING, TRACKING, CHANGING, LOST } phase_t;

typedef struct {
    double time_s; /* NAN if it has none. */
    unsigned long line;
    uint8_t channel;
    uint8_t phase;
    bool is_report; /* A whole Message 1. */
    bool is_text;
    uint16_t bit_count;
    aissart_message_header_t header;
    aissart_message1_t report;
    aissart_sotdma_state_t state;
    uint32_t digest;
    char text[24];
} heard_t;

typedef struct {
    heard_t *first;
    heard_t *end;
    const heard_t *report; /* Its first, if any. */
    size_t count;
    size_t texts;
    int timeout; /* That of most of its reports, or -1. */
    bool is_test;
    bool is_timed;
} burst_t;

/* What the user and the recording tell. Times that are not known are NAN. */
typedef struct {
    double activated_s;
    double lost_s;
    double latitude;
    double longitude;
    double reference_ppm;
    int signal;
    int stated_times; /* TIME_FROM_HOST, TIME_OF_SLOT, or -1. */
    bool is_complete;
    tally_t tally;
} setting_t;

typedef struct {
    uint32_t mmsi;
    const setting_t *setting;
    heard_t *heard;
    size_t count;
    size_t capacity;
    size_t duplicates;
    time_source_t time_source; /* The roughest of its messages', as is the next. */
    double resolution_s;
    burst_t *bursts;
    size_t burst_count;
    double settled_s; /* From when it must have a position and true UTC. */
    waveform_t *waveforms;
    size_t waveform_count;
    finding_t findings[ITEM_COUNT];
} beacon_t;

static inline bool is_mob(const beacon_t *beacon)
{
    return device_of(beacon->mmsi) == AISSART_DEVICE_MOB;
}

/* Whether times are those of slots, as against a host's. */
static inline bool is_precise(const beacon_t *beacon)
{
    return beacon->time_source == TIME_OF_SLOT || beacon->time_source == TIME_IN_RECORDING;
}

static inline bool has_position(const heard_t *heard)
{
    return heard->is_report && abs(heard->report.latitude) <= 54000000 &&
           abs(heard->report.longitude) <= 108000000;
}

static inline bool is_settled(const beacon_t *beacon, const heard_t *heard)
{
    return heard->time_s >= beacon->settled_s;
}

/* bursts.c */
void beacon_add(beacon_t *beacon, const packet_t *packet);
void beacon_arrange(beacon_t *beacon);
void beacon_free(beacon_t *beacon);
/* How far a measured interval, and a time in UTC, may be from the truth. */
double interval_tolerance_s(const beacon_t *beacon, double interval_s);
double clock_tolerance_s(const beacon_t *beacon, const heard_t *heard);
double metres_between(const aissart_message1_t *from, const aissart_message1_t *to,
                      double *bearing);

/* items.c: one piece of evidence. The text says what was seen and what was due. */
__attribute__((format(printf, 5, 6))) void expect(beacon_t *beacon, item_t item, bool holds,
                                                  const heard_t *heard, const char *format, ...);
/* The same for what rests on time stamps: a host's must be wrong again and again to count. */
__attribute__((format(printf, 5, 6))) void expect_timed(beacon_t *beacon, item_t item, bool holds,
                                                        const heard_t *heard, const char *format,
                                                        ...);
/* The same for what is wrong now and then in any real beacon. */
__attribute__((format(printf, 5, 6))) void expect_mostly(beacon_t *beacon, item_t item, bool holds,
                                                         const heard_t *heard, const char *format,
                                                         ...);
/* Gives the items from `first` to `last` a reason, unless they have one. */
void explain(beacon_t *beacon, item_t first, item_t last, const char *missing);

/* content.c, and what test_mode.c and schedule.c share with it. */
void judge_content(beacon_t *beacon);
void judge_identity(beacon_t *beacon, item_t item, const heard_t *heard);
void judge_position(beacon_t *beacon, item_t item, const heard_t *heard);
void judge_text(beacon_t *beacon, item_t item, const heard_t *heard, const char *mode);
void judge_timing(beacon_t *beacon, const heard_t *heard);

void judge_schedule(beacon_t *beacon);
/* The spacing and the channels of two messages in a row. */
void judge_neighbours(beacon_t *beacon, const heard_t *heard, item_t spacing, item_t alternation);
void judge_loss(beacon_t *beacon);
void judge_tests(beacon_t *beacon);

/* radio.c */
void judge_radio(beacon_t *beacon);
double mask_db(double offset_hz);
/* Over the measured packets, or NAN. */
double typical_spectrum_db(const beacon_t *beacon, size_t point, bool of_floor);

/* report.c and html.c */
void print_summary(const beacon_t *beacon, bool is_verbose);
json_t *json_of_beacon(const beacon_t *beacon);
void count_verdicts(const beacon_t *beacon, unsigned counts[3]);
const char *clause_of(const beacon_t *beacon, item_t item); /* NULL if it is not listed. */
const char *standard_of(const beacon_t *beacon);
void write_html(const char *path, const setting_t *setting, const beacon_t *beacons, size_t count);

#endif
