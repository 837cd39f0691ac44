/*
 * A beacon's messages, decoded. The checker is a second reading of the standards: it shares the
 * codecs with the library, and nothing of the scheduler.
 */
#ifndef TOOL_CHECK_HEARD_H
#define TOOL_CHECK_HEARD_H

#include "../recording/packet.h"

#include <aissart/sotdma.h>

#include <math.h>
#include <stdlib.h>

/* The schedule of IEC 61097-14 3.7 and 4.3.4. */
#define MINUTE_S 60.0
#define SLOTS_PER_MINUTE 2250
#define SPACING_SLOTS 75
#define SPACING_S 2.0
#define BURST_S 14.0
#define BURST_MESSAGES 8U
#define CYCLE_BURSTS 8
#define FIRST_TIMEOUT 7
#define CYCLE_SHIFT_S 6.0

#define TIMING_LIMIT_S 312e-6 /* 4.3.3.2. */
#define LOSS_GRACE_S 300.0    /* From minute 40 to minute 45, 8.2.8. */
#define LEAP_ALLOWANCE_S 19.0 /* How wrong UTC may be in a receiver that starts from GPS time. */
#define UNDER_WAY_KN 1.0      /* Below this a receiver's course is noise, or absent. */
#define MOST_OF 0.75 /* A share that chance does not reach, and a few strays do not spoil. */
#define REPORT_BITS 168U
#define NAUTICAL_MILE_M 1852.0
#define KNOT_M_S (NAUTICAL_MILE_M / 3600)

typedef struct heard {
    double time_s; /* NAN if it has none. */
    unsigned long line;
    uint32_t digest;
    uint16_t bit_count;
    uint8_t channel;
    bool is_report; /* It has all the fields of Message 1. */
    bool is_text;
    aissart_message_header_t header;
    aissart_message1_t report;
    aissart_sotdma_state_t state;
    char text[24];
} heard_t;

typedef struct {
    heard_t *items;
    size_t count;
    size_t capacity;
} heard_list_t;

/* All that came from one identity, in the order of the recording. */
typedef struct {
    heard_list_t messages;
    time_source_t time_source; /* The roughest of its messages', as is the next. */
    double resolution_s;       /* 0 if none has a time. */
} intake_t;

void intake_add(intake_t *intake, const packet_t *packet);
void heard_append(heard_list_t *list, const heard_t *heard);

static inline bool is_synchronised(const heard_t *heard)
{
    return heard->is_report && heard->state.sync_state == AISSART_SYNC_UTC_DIRECT;
}

/* Without UTC, a beacon's slot number and time of day mean nothing. */
static inline bool names_its_slot(const heard_t *heard)
{
    return is_synchronised(heard) && heard->state.timeout > 0 && heard->state.timeout % 2 == 0;
}

static inline bool names_its_minute(const heard_t *heard)
{
    return is_synchronised(heard) && heard->state.timeout == 1;
}

static inline bool counts_stations(const heard_t *heard)
{
    return heard->state.timeout > 1 && heard->state.timeout % 2 == 1;
}

static inline bool has_second(const heard_t *heard)
{
    return heard->is_report && heard->report.time_stamp < 60;
}

static inline bool has_channel(const heard_t *heard)
{
    return heard->channel != AISSART_CHANNEL_UNKNOWN;
}

static inline bool are_on_two_channels(const heard_t *first, const heard_t *second)
{
    return has_channel(first) && has_channel(second) && first->channel != second->channel;
}

static inline bool has_cog(const heard_t *heard)
{
    return heard->report.cog_decidegrees != AISSART_COG_UNKNOWN;
}

static inline bool has_sog(const heard_t *heard)
{
    return heard->report.sog_deciknots != AISSART_SOG_UNKNOWN;
}

static inline double knots_of(const heard_t *heard)
{
    return heard->report.sog_deciknots / 10.0;
}

static inline bool is_under_way(const heard_t *heard)
{
    return has_sog(heard) && knots_of(heard) >= UNDER_WAY_KN;
}

static inline double degrees_of(int32_t units)
{
    return (double)units / AISSART_UNITS_PER_DEGREE;
}

unsigned sub_message_of(const heard_t *heard);
/* The time-out and the sub-message are both 0, as in a test. */
bool has_empty_state(const heard_t *heard);
bool has_position(const heard_t *heard);
bool is_same_place(const heard_t *first, const heard_t *second);
/* On a flat earth, which is good for a day's drift. The bearing may be NULL. */
double metres_between(const aissart_message1_t *from, const aissart_message1_t *to,
                      double *bearing);
double metres_from(double latitude, double longitude, const heard_t *heard);

/* In steps of 2 s, to the nearest. */
long steps_between(const heard_t *earlier, const heard_t *later);
/* How much later a message's time is than the nearest line of a grid that starts each minute. */
double grid_miss_s(const heard_t *heard, double grid_s);
/* How much later a message's time is than the slot that it names, within half a minute. */
double slot_number_miss_s(const heard_t *heard);
/* The same for the middle of the minute that it names, within half a day. */
double minute_miss_s(const heard_t *heard);
/* How old its fix is by the time stamp, if the recorder's clock is `offset_s` ahead: -2 to 58 s. */
double fix_age_s(const heard_t *heard, double offset_s);

#endif
