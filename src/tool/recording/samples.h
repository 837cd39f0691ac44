/* Files of samples, into the receiver. */
#ifndef TOOL_RECORDING_SAMPLES_H
#define TOOL_RECORDING_SAMPLES_H

#include "../samples/format.h"
#include "recording.h"

typedef struct {
    const listener_t *listener;
    int signal;
    tally_t *tally;
} search_t;

/* By rate, a stereo file above 48 kHz is I/Q. */
typedef enum { WAV_BY_RATE, WAV_AUDIO, WAV_IQ } wav_content_t;

void read_raw(const char *path, iq_format_t format, search_t *search);
void read_wav(const char *path, iq_format_t format, wav_content_t content, search_t *search);

#endif
