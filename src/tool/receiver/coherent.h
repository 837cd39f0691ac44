/*
 * Reads a packet from I/Q by its phase, which takes about 4 dB less signal than by its frequency.
 * The head gives a first estimate of the transmitter, and each search of the trellis a better one.
 */
#ifndef TOOL_RECEIVER_COHERENT_H
#define TOOL_RECEIVER_COHERENT_H

#include "frame.h"

#include <complex.h>

#define COHERENT_REACH_BITS 6 /* How far from the given sample a head is taken. */

typedef struct coherent coherent_t;

coherent_t *coherent_open(double rate_hz);
void coherent_close(coherent_t *coherent);

/*
 * Reads the packet that begins near this sample, from which the frame's start is counted. There
 * must be samples for a head's length before it, and for as much after the longest frame.
 */
bool coherent_read(coherent_t *coherent, const float complex *samples, double carrier_hz,
                   frame_t *frame);

#endif
