/* Gathers a capture's slow sweeps into replies, and finds their turning points. */
#ifndef TOOL_RADAR_REPLIES_H
#define TOOL_RADAR_REPLIES_H

#include "reply.h"

#define LONGEST_STEP_US 0.6 /* Sparser rows miss whole sweeps. */

/* Returns how many there are. Strays in and beside them are mended. */
size_t replies_find(point_t *points, size_t count, reply_t **replies);
void replies_free(reply_t *replies, size_t count);

#endif
