/* Finds packets in I/Q or in discriminator audio, in constant memory. */
#ifndef TOOL_SAMPLES_DEMODULATOR_H
#define TOOL_SAMPLES_DEMODULATOR_H

#include "../recording/recording.h"
#include "format.h"

typedef struct {
    const listener_t *listener;
    int signal;
    tally_t *tally;
} search_t;

typedef struct demodulator demodulator_t;

/* With 1 or 2 audio channels, a sample's real part is the left one. With 0, samples are I/Q. */
demodulator_t *demodulator_open(iq_format_t format, unsigned audio_channels,
                                const search_t *search);
void demodulator_push(demodulator_t *demodulator, const float complex *samples, size_t count);
void demodulator_close(demodulator_t *demodulator);

#endif
