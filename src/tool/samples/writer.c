#include "writer.h"

#include "../cli/cli.h"
#include "random.h"

#include <math.h>
#include <string.h>

#define BLOCK 4096
#define AUDIO_PER_HZ 5
#define AUDIO_HISS 1024U /* Between packets. Decoders lock worse after digital silence. */

void writer_open_iq(writer_t *writer, const char *path, iq_format_t format, const char *description)
{
    format.type = strcmp(path, "-") == 0 ? IQ_CS16 : iq_type_of(path);
    if (format.type == IQ_UNKNOWN) {
        fail("--iq: %s does not end in " IQ_EXTENSIONS, path);
    }
    output_t *output = claim_output(path);
    if (has_extension(path, ".sigmf-data")) {
        sigmf_write(path, &format, description);
    }
    *writer = (writer_t){.path = path, .format = format, .file = begin_output(output)};
}

void writer_open_audio(writer_t *writer, const char *path, output_t *output)
{
    SF_INFO info = {
        .samplerate = AUDIO_RATE_HZ, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};

    *writer =
        (writer_t){.path = path, .format.rate_hz = AUDIO_RATE_HZ, .file = begin_output(output)};
    writer->audio = sf_open_fd(fileno(writer->file), SFM_WRITE, &info, SF_FALSE);
    if (writer->audio == NULL) {
        fail("--audio: cannot write %s: %s", path, sf_strerror(NULL));
    }
}

static void put_bytes(writer_t *writer, const uint8_t *bytes, size_t count)
{
    if (fwrite(bytes, iq_sample_size(writer->format.type), count, writer->file) != count) {
        flush_output(writer->file, writer->path);
    }
    writer->written += count;
}

static void put_audio(writer_t *writer, const int16_t *deviations_hz, size_t side, size_t count)
{
    short frames[BLOCK][2];

    for (size_t n = 0; n < count; n++) {
        const uint32_t noise = draw_random(&writer->noise);
        frames[n][0] = (short)((int)(noise % (2 * AUDIO_HISS)) - (int)AUDIO_HISS);
        frames[n][1] = (short)((int)((noise >> 16) % (2 * AUDIO_HISS)) - (int)AUDIO_HISS);
        if (deviations_hz != NULL) {
            frames[n][side] = (short)(AUDIO_PER_HZ * deviations_hz[n]);
        }
    }
    if (sf_writef_short(writer->audio, frames[0], (sf_count_t)count) != (sf_count_t)count) {
        fail("cannot write %s: %s", writer->path, sf_strerror(writer->audio));
    }
    writer->written += count;
}

static void put_silence(writer_t *writer, uint64_t end)
{
    static const aissart_iq_t zeros[BLOCK];
    uint8_t bytes[BLOCK * sizeof(float complex)];

    iq_encode(writer->format.type, zeros, BLOCK, bytes);
    while (writer->written < end) {
        const size_t count =
            end - writer->written < BLOCK ? (size_t)(end - writer->written) : BLOCK;
        if (writer->audio != NULL) {
            put_audio(writer, NULL, 0, count);
        } else {
            put_bytes(writer, bytes, count);
        }
    }
}

void writer_add(writer_t *writer, double slot_s, int32_t offset_hz, const uint8_t *bits,
                size_t bit_count)
{
    /* A deviation stands for the middle of its sample, and a discriminator's for the instant. */
    const double place = slot_s * writer->format.rate_hz + (writer->audio != NULL ? 0.5 : 0);
    const double first = ceil(place - 0.5);
    const aissart_modem_config_t config = {
        sizeof config, (int16_t)fmin(round((first - place) * 65536), INT16_MAX),
        (uint32_t)writer->format.rate_hz, writer->audio != NULL ? 0 : offset_hz};
    aissart_modem_t modem;

    if (writer->path == NULL) {
        return;
    }
    put_silence(writer, (uint64_t)first);
    aissart_modem_start(&modem, &config, bits, bit_count);
    for (size_t count = BLOCK; count == BLOCK;) {
        if (writer->audio != NULL) {
            int16_t deviations_hz[BLOCK];
            count = aissart_modem_write_deviation(&modem, deviations_hz, NULL, BLOCK);
            put_audio(writer, deviations_hz, offset_hz < 0 ? 0 : 1, count);
        } else {
            aissart_iq_t samples[BLOCK];
            uint8_t bytes[BLOCK * sizeof(float complex)];
            count = aissart_modem_write_iq(&modem, samples, BLOCK);
            iq_encode(writer->format.type, samples, count, bytes);
            put_bytes(writer, bytes, count);
        }
    }
}

void writer_close(writer_t *writer, double end_s)
{
    if (writer->path == NULL) {
        return;
    }
    put_silence(writer, (uint64_t)llround(end_s * writer->format.rate_hz));
    if (writer->audio != NULL && sf_close(writer->audio) != 0) {
        fail("cannot write %s", writer->path);
    }
    close_output(writer->file, writer->path);
}
