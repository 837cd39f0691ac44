/* Tells a reply that the capture cut short from one that the SART did. */
#ifndef TOOL_RADAR_CUTS_H
#define TOOL_RADAR_CUTS_H

#include "captures.h"

/* Marks the replies at the ends of the captures. */
void cuts_mark(capture_t *captures, size_t count);

#endif
