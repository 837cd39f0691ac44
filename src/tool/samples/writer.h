/* Packets as a stream of samples, in constant memory. Times are seconds from sample 0. */
#ifndef TOOL_SAMPLES_WRITER_H
#define TOOL_SAMPLES_WRITER_H

#include "../cli/output.h"
#include "format.h"

#include <sndfile.h>
#include <stdio.h>

#define AUDIO_RATE_HZ 48000
#define LONGEST_AUDIO_S (6 * 3600.0) /* A WAV file ends at 4 GiB. */

/* All zero is a writer that ignores what it is given. */
typedef struct {
    const char *path;
    iq_format_t format;
    uint64_t written;
    FILE *file;
    SNDFILE *audio;
    uint64_t noise;
} writer_t;

void writer_open_iq(writer_t *writer, const char *path, iq_format_t format,
                    const char *description);
void writer_open_audio(writer_t *writer, const char *path, output_t *output);

/* Packets come in order. One below the centre is on the left in audio. */
void writer_add(writer_t *writer, double slot_s, int32_t offset_hz, const uint8_t *bits,
                size_t bit_count);
void writer_close(writer_t *writer, double end_s);

#endif
