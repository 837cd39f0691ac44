/* Takes a reader's samples to the receiver, and the receiver's packets to the listener. */
#ifndef TOOL_RECORDING_FEED_H
#define TOOL_RECORDING_FEED_H

#include "layout.h"

#define FEED_BLOCK 4096 /* Samples. Few enough that a live packet does not wait for them. */
#define FEED_ALL UINT64_MAX

typedef struct feed feed_t;

/* Where a recording was paused, or its clock was read anew. */
typedef struct {
    double from_s;  /* Into the samples. */
    double shift_s; /* From there on, UTC is so much later than the count of samples makes it. */
} jump_t;

/* The jumps are in order, and must last until it is closed. */
feed_t *feed_open(reading_t *reading, const layout_t *layout, const jump_t *jumps,
                  size_t jump_count);
/* Ends the program if nothing was found. */
void feed_close(feed_t *feed);

/* The samples that follow are around this centre. */
void feed_tune(feed_t *feed, double centre_hz);
/* Whether I/Q around a centre would hold either channel. */
bool feed_can_hear(const feed_t *feed, double centre_hz);

/* Takes at most so many whole samples from an input, and returns how many there were. */
uint64_t feed_from(feed_t *feed, input_t *input, uint64_t most);
/* The same, but they only count as time. */
uint64_t feed_past(feed_t *feed, input_t *input, uint64_t most);
/* At most FEED_BLOCK samples, with a value for each channel. */
void feed_values(feed_t *feed, const float *values, size_t count);

#endif
