/* A live source of sentences as a stream. One that drops is reported, and tried again. */
#ifndef TOOL_INPUT_LINK_H
#define TOOL_INPUT_LINK_H

#include "stream.h"

#define USUAL_BAUD 38400U
#define BAUD_AS_SET 0U /* The port's own, if someone has set that; or else the usual. */

/* Each ends the program if its first try fails, since that is mostly a wrong name. */
stream_t *link_open_serial(const char *device, unsigned baud);
/* [ADDRESS:]PORT. A port alone is on loopback. */
stream_t *link_open_udp(const char *endpoint);
stream_t *link_open_tcp(const char *endpoint);

#endif
