/* The framing that NMEA 0183 sentences and TAG blocks share. */
#ifndef TOOL_TEXT_NMEA_H
#define TOOL_TEXT_NMEA_H

#include <stdbool.h>
#include <stddef.h>

unsigned nmea_checksum(const char *body, size_t length);

/* Whether a body of this length is followed by `*` and its checksum. */
bool nmea_is_intact(const char *body, size_t length);

/* What follows a body's comma number `index`; "" if it has none. */
const char *nmea_field(const char *body, unsigned index);

#endif
