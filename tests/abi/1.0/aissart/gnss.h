/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_GNSS_H
#define AISSART_GNSS_H
#include <aissart/message.h>
#include <stddef.h>
#include <stdint.h>
#define AISSART_MS_PER_DAY UINT32_C(86400000)
#define AISSART_FIX_RAIM 1U
#define AISSART_FIX_ACCURATE 2U
#define AISSART_FIX_LEAP_CONFIRMED 4U
typedef struct {
    uint16_t size;
    uint16_t flags;
    int32_t latitude;
    int32_t longitude;
    uint32_t utc_ms;
    uint16_t sog_deciknots;
    uint16_t cog_decidegrees;
    uint32_t age_ticks;
    uint32_t leap_seconds;
} aissart_fix_t;
typedef struct {
    const uint8_t *bytes;
    size_t size;
    uint32_t tick;
} aissart_gnss_input_t;
typedef struct {
    uint32_t used;
    uint32_t ignored;
    uint32_t damaged;
} aissart_gnss_counts_t;
typedef enum { AISSART_GNSS_WHEN_CLOSED = 0, AISSART_GNSS_WHEN_COMPLETE = 1 } aissart_gnss_timing_t;
typedef union {
    unsigned char opaque[128];
    uint32_t alignment;
} aissart_gnss_t;
AISSART_API aissart_status_t aissart_gnss_init(aissart_gnss_t *gnss, aissart_gnss_timing_t timing);
AISSART_API aissart_status_t aissart_gnss_read(aissart_gnss_t *gnss, aissart_gnss_input_t *input,
                                               aissart_fix_t *fix);
AISSART_API aissart_status_t aissart_gnss_finish(aissart_gnss_t *gnss, aissart_fix_t *fix);
AISSART_API aissart_status_t aissart_gnss_get_counts(const aissart_gnss_t *gnss,
                                                     aissart_gnss_counts_t *counts);
#endif
