/*
 * A GNSS receiver's log, in NMEA or UBX. A pipe can be read only once, so the UBX is collected from
 * the raw bytes while the caller reads the same bytes as text, and the choice is made at the end.
 */
#ifndef TOOL_GNSS_GNSS_LOG_H
#define TOOL_GNSS_GNSS_LOG_H

#include "../cli/cli.h"
#include "../input/input.h"
#include "ubx_log.h"

#define PROTOCOL_CHOICES "nmea|ubx"
typedef enum { PROTOCOL_NMEA, PROTOCOL_UBX, PROTOCOL_EITHER } protocol_t;

/* What a log's NMEA turned out to hold. */
typedef enum { NMEA_NOTHING, NMEA_NO_FIX, NMEA_FIXES } nmea_yield_t;

typedef struct {
    input_t *input; /* Read it to its end, whatever the protocol. */
    const char *name;
    protocol_t protocol;
    const char *packing;
    ubx_log_t ubx;
} gnss_log_t;

/* In the protocol that the command's --input names. The log must stay where it is. */
void gnss_log_open(gnss_log_t *log, const char *path, const arguments_t *arguments);

/* Whether UBX is the protocol to use. Ends the program if it is, but has no epoch. */
bool gnss_log_chooses_ubx(const gnss_log_t *log, nmea_yield_t nmea);

/* Completes "has no whole NMEA sentence" with what else was looked for. */
const char *gnss_log_also_missing(const gnss_log_t *log);

void gnss_log_close(gnss_log_t *log);

#endif
