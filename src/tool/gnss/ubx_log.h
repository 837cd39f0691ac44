/* The epochs of a log in UBX. Its functions are built only with libaissart-drivers. */
#ifndef TOOL_GNSS_UBX_LOG_H
#define TOOL_GNSS_UBX_LOG_H

#include "../text/utc.h"

#include <aissart/ubx.h>

#define UBX_HEAD_SIZE 22 /* Of a NAV-PVT, from its length to its nanoseconds. */

typedef struct {
    aissart_fix_t fix;
    bool has_fix;
    long day_ms;       /* Or NO_TIME. */
    double midnight_s; /* Its date as a Unix time, or NAN. */
} ubx_epoch_t;

typedef struct {
    ubx_epoch_t *epochs; /* Oldest first. A reader that is done with them sets `count` to 0. */
    size_t count;
    size_t capacity;
    bool has_fix; /* In any epoch so far. */
    aissart_ubx_info_t info;

    const char *name;
    aissart_ubx_t parser;
    uint32_t last_bytes;
    uint8_t head[UBX_HEAD_SIZE];
    size_t head_size;
    long last_day_ms;
    uint8_t worst_jamming;
    uint8_t worst_spoofing;
} ubx_log_t;

void ubx_log_init(ubx_log_t *log, const char *name);

/* An input_tap_t. It warns when jamming or spoofing is first reported, and when it gets worse. */
void ubx_log_add(void *context, const uint8_t *bytes, size_t size);

#endif
