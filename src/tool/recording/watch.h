/* What standard error shows while a source is live: the messages, and each burst as it ends. */
#ifndef TOOL_RECORDING_WATCH_H
#define TOOL_RECORDING_WATCH_H

#include "recording.h"

typedef struct watch watch_t;

watch_t *watch_open(const listener_t *listener, const tally_t *tally);
/* Sums up the bursts that the end of the recording cuts short. */
void watch_close(watch_t *watch);

/* Takes a wanted message, just after the listener has. */
void watch_take(watch_t *watch, const packet_t *packet);

#endif
