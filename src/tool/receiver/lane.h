/* One channel's recent samples, and the search for packets in them. */
#ifndef TOOL_RECEIVER_LANE_H
#define TOOL_RECEIVER_LANE_H

#include "coherent.h"
#include "matcher.h"
#include "training.h"

#include <liquid/liquid.h>

/* By then the coherent detector has taken any packet that it can, and spared the slicer. */
#define LANE_SLICER_LAG_BITS 48
/* What a search needs before and after its place. */
#define LANE_BEHIND_BITS (LANE_SLICER_LAG_BITS + MATCHER_MOST_BITS + HEAD_BITS)
#define LANE_AHEAD_BITS (MATCHER_MOST_BITS + FRAME_MAX_BITS + HEAD_BITS)

typedef struct {
    double samples_per_bit;
    int signal;
    size_t capacity;
    size_t span;       /* From the place of one search to that of the next. */
    size_t busy_until; /* The end of the last packet. */
    size_t spans_since_slice;
    float complex *iq; /* NULL for audio. */
    float *trace; /* Of all the audio; or of that I/Q which the coherent detector cannot read. */
    firfilt_rrrf smoother;
    size_t smoother_delay;
    matcher_t *matcher;
    training_t training;
    coherent_t *coherent;
} lane_t;

void lane_open(lane_t *lane, double rate_hz, size_t capacity, bool is_iq, int signal);
void lane_close(lane_t *lane);

/* Takes one side of stereo samples, 0 for the left. I/Q is written straight into the lane. */
void lane_put_audio(lane_t *lane, size_t place, const float complex *samples, size_t count,
                    size_t side);
/* Forgets the oldest samples, and moves the others up. */
void lane_drop(lane_t *lane, size_t count);

/* Reads the packet that begins near this place or a little before, if one does. */
bool lane_search(lane_t *lane, size_t place, frame_t *frame);

#endif
