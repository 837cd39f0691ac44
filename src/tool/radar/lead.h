/* The return sweep that a reply must begin with, IEC 61097-1 5.5. Only idle rows come before it. */
#ifndef TOOL_RADAR_LEAD_H
#define TOOL_RADAR_LEAD_H

#include "reply.h"

/* Sets the kind and origin of the first sweep, once all else is measured. */
void lead_measure(reply_t *reply);

#endif
