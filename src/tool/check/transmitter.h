/* The packets that were measured on one channel, and what is typical of them. */
#ifndef TOOL_CHECK_TRANSMITTER_H
#define TOOL_CHECK_TRANSMITTER_H

#include "../receiver/measure.h"
#include "../recording/packet.h"

#define MAX_WAVEFORMS 48 /* On each channel. */
#define CHANNEL_KINDS (AISSART_CHANNEL_UNKNOWN + 1)
#define RAMP_BITS 8       /* From the start of the slot to the first training bit. */
#define STANDARD_ERRORS 3 /* Noise seldom moves a figure further. */

typedef struct {
    waveform_t *waveforms;
    size_t count;
} transmitter_t;

/* NULL once it has enough. */
waveform_t *transmitter_make_room(transmitter_t *transmitter);

/* Against the packet's own power. */
double typical_noise_db(const transmitter_t *transmitter);
/* The noise cancels the signal now and then, so that a packet's traces show nothing. */
bool is_drowned(const transmitter_t *transmitter);
/* NAN where the recording cannot tell. A test signal's peaks are held, as in the lab. */
double typical_spectrum_db(const transmitter_t *transmitter, size_t point, bool is_signal);
double typical_floor_db(const transmitter_t *transmitter, size_t point, bool is_signal);

/* From the start of the slot to the end of the flag. */
static inline double end_bit(const waveform_t *waveform)
{
    return RAMP_BITS + (double)waveform->bit_count;
}

static inline double spectrum_hz(size_t point)
{
    return ((double)point - (SPECTRUM_POINTS - 1) / 2.0) * SPECTRUM_STEP_HZ;
}

static inline const char *channel_name(size_t channel)
{
    return channel == AISSART_CHANNEL_A ? "AIS 1" : "AIS 2";
}

#endif
