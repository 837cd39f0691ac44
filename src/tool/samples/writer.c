#include "writer.h"

#include "../cli/cli.h"
#include "random.h"

#include <math.h>
#include <string.h>

#define BLOCK 4096
#define LONGEST_MONO_HOURS 12 /* A WAV file ends at 4 GiB. */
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

output_t *writer_claim_audio(const char *path, int channels, double duration_s)
{
    if (!has_extension(path, ".wav")) {
        fail("--audio: %s does not end in .wav", path);
    }
    if (isfinite(duration_s) && duration_s * channels > LONGEST_MONO_HOURS * 3600.0) {
        fail("--audio: a WAV file holds %d hours at most", LONGEST_MONO_HOURS / channels);
    }
    return claim_output(path);
}

void writer_open_audio(writer_t *writer, const char *path, output_t *output, int channels)
{
    SF_INFO info = {.samplerate = AUDIO_RATE_HZ,
                    .channels = channels,
                    .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};

    *writer = (writer_t){.path = path,
                         .format.rate_hz = AUDIO_RATE_HZ,
                         .file = begin_output(output),
                         .channels = channels};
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

static void put_frames(writer_t *writer, const short *frames, size_t count)
{
    if (sf_writef_short(writer->audio, frames, (sf_count_t)count) != (sf_count_t)count) {
        fail("cannot write %s: %s", writer->path, sf_strerror(writer->audio));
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
    put_frames(writer, frames[0], count);
}

static void put_silence(writer_t *writer, uint64_t end)
{
    static const aissart_iq_t zeros[BLOCK];
    static const short hush[BLOCK];
    uint8_t bytes[BLOCK * sizeof(float complex)];

    iq_encode(writer->format.type, zeros, BLOCK, bytes);
    while (writer->written < end) {
        const size_t count =
            end - writer->written < BLOCK ? (size_t)(end - writer->written) : BLOCK;
        if (writer->channels == 1) {
            put_frames(writer, hush, count);
        } else if (writer->audio != NULL) {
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

void writer_add_sound(writer_t *writer, double start_s, const int16_t *samples, size_t count)
{
    put_silence(writer, (uint64_t)llround(start_s * writer->format.rate_hz));
    put_frames(writer, samples, count);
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
