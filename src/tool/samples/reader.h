/* Files of samples, into the demodulator. */
#ifndef TOOL_SAMPLES_READER_H
#define TOOL_SAMPLES_READER_H

#include "demodulator.h"

/* By rate, a stereo file above 48 kHz is I/Q. */
typedef enum { WAV_BY_RATE, WAV_AUDIO, WAV_IQ } wav_content_t;

void read_raw(const char *path, iq_format_t format, const search_t *search);
void read_wav(const char *path, iq_format_t format, wav_content_t content, const search_t *search);

#endif
