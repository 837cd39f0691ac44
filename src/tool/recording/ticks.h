/*
 * Times for bare sentences, from the GNSS sentences among them. A message is held until the next
 * tick shows that the one before it was still fresh, for a receiver may fall silent at any time.
 */
#ifndef TOOL_RECORDING_TICKS_H
#define TOOL_RECORDING_TICKS_H

#include "calendar.h"
#include "recording.h"

#define TICKS_MOST_HELD 200 /* Both channels have 75 slots a second. */

/* All zero at first, but for the first two members. */
typedef struct {
    const listener_t *listener;
    calendar_t calendar;
    double latest_s;
    char talker[2];
    unsigned others; /* Ticks that were passed over since the latest. */
    bool is_stale;
    unsigned long stamped;
    unsigned long stamped_roughly;
    unsigned long unstamped; /* Of those that came after the first tick. */
    size_t held_count;
    packet_t held[TICKS_MOST_HELD];
} ticks_t;

/* Takes any sentence, from after its `$`. */
void ticks_take(ticks_t *ticks, const char *body);
/* Takes a message with no time, which the listener gets now or later. */
void ticks_stamp(ticks_t *ticks, const packet_t *packet);
/* Passes on those that are held. */
void ticks_flush(ticks_t *ticks);

#endif
