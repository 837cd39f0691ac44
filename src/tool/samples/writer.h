/* Packets as a stream of samples, in constant memory. Times are seconds from sample 0. */
#ifndef TOOL_SAMPLES_WRITER_H
#define TOOL_SAMPLES_WRITER_H

#include "../cli/output.h"
#include "format.h"

#include <sndfile.h>
#include <stdio.h>

#define AUDIO_RATE_HZ 48000

/* All zero is a writer that ignores what it is given. */
typedef struct {
    const char *path;
    iq_format_t format;
    uint64_t written;
    FILE *file;
    SNDFILE *audio;
    int channels;
    uint64_t noise;
} writer_t;

void writer_open_iq(writer_t *writer, const char *path, iq_format_t format,
                    const char *description);
/* For --audio. Ends the program if the name or the length does not suit a WAV file. */
output_t *writer_claim_audio(const char *path, int channels, double duration_s);
/* AIS takes two channels, and other sound one. */
void writer_open_audio(writer_t *writer, const char *path, output_t *output, int channels);

/* Packets come in order. One below the centre is on the left in audio. */
void writer_add(writer_t *writer, double slot_s, int32_t offset_hz, const uint8_t *bits,
                size_t bit_count);
/* For one channel. It follows what is written already, if that has passed its start. */
void writer_add_sound(writer_t *writer, double start_s, const int16_t *samples, size_t count);
void writer_close(writer_t *writer, double end_s);

#endif
