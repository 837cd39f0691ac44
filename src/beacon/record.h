/* What a beacon stores, and its bytes. doc/record.md is the format's definition. */
#ifndef AISSART_BEACON_RECORD_H
#define AISSART_BEACON_RECORD_H

#include <aissart/hal.h>

#define AISSART_RECORD_FORMAT 1U
#define AISSART_RECORD_WAS_ACTIVATED 1U
#define AISSART_RECORD_IS_ACTIVE 2U
#define AISSART_RECORD_IS_ARMED 4U
/* The flags' other bits count the distresses after the first. */
#define AISSART_RECORD_ONE_DISTRESS 8U

/* From 1 to 32, or 0 before the first. Rounding up adds the one that the count leaves out. */
static inline unsigned aissart_record_distress_number(unsigned flags)
{
    return (flags + AISSART_RECORD_ONE_DISTRESS - 1) / AISSART_RECORD_ONE_DISTRESS;
}

/* The last known position. */
typedef struct {
    int32_t latitude;
    int32_t longitude;
    uint16_t sog_deciknots;
    uint16_t cog_decidegrees;
} aissart_place_t;

#define AISSART_RESETS_RESTLESS 0x0FU /* Resets since the beacon last ran for most of a minute. */
#define AISSART_RESETS_IN_BURST 0x80U

/* resets.c */
typedef struct {
    uint8_t in_a_row;
    uint8_t state;
} aissart_resets_t;

static inline void aissart_resets_count(aissart_resets_t *resets)
{
    if (resets->in_a_row < UINT8_MAX) {
        resets->in_a_row++;
    }
}

/* All the rest. */
typedef struct {
    uint8_t flags;
    uint8_t leap_seconds;
    uint16_t test_count;
    uint16_t active_minutes;
    aissart_resets_t resets;
    uint32_t mmsi;
} aissart_record_t;

void aissart_record_forget_place(aissart_place_t *place);

/* These handle only what lies between the store's head and its check. */
void aissart_record_pack(const aissart_record_t *record, const aissart_place_t *place,
                         uint32_t utc_ms, uint8_t *bytes);
/* Returns the start of the position's minute, in ms of the UTC day. */
uint32_t aissart_record_unpack(aissart_record_t *record, aissart_place_t *place,
                               const uint8_t *bytes);

#endif
