/* Which reply answers the radar's pulse at time 0, and the dots that it makes. */
#ifndef TOOL_RADAR_PULSE_H
#define TOOL_RADAR_PULSE_H

#include "captures.h"

#include <jansson.h>

/* NULL if none does. A file's only reply does, however late it is. */
const reply_t *pulse_answer(const capture_t *capture, bool is_only_reply);
/* Sets "dots_m" and "weak_dots_m", from the reply that shows them best. */
void pulse_add_dots(json_t *report, const capture_t *captures, size_t count, double radar_mhz);

#endif
