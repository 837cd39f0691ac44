#include "reader.h"

#include "../input/input.h"

#include <sndfile.h>
#include <stdlib.h>

#define BLOCK 16384
#define FASTEST_AUDIO_HZ 48000

void read_raw(const char *path, iq_format_t format, const search_t *search)
{
    static uint8_t bytes[BLOCK * sizeof(float complex)];
    static float complex samples[BLOCK];
    const size_t sample_size = iq_sample_size(format.type);
    input_t *input = input_open_binary(path);
    demodulator_t *demodulator = demodulator_open(format, 0, search);

    for (size_t count = BLOCK; count == BLOCK;) {
        count = input_read(input, bytes, BLOCK * sample_size) / sample_size;
        iq_decode(format.type, bytes, count, samples);
        demodulator_push(demodulator, samples, count);
    }
    demodulator_close(demodulator);
    input_close(input);
}

void read_wav(const char *path, iq_format_t format, wav_content_t content, const search_t *search)
{
    static float values[2 * BLOCK];
    static float complex samples[BLOCK];
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    double done = 0;

    if (file == NULL) {
        fail("cannot read %s: %s", path, sf_strerror(NULL));
    }
    const bool is_iq =
        content == WAV_IQ || (content == WAV_BY_RATE && info.channels == 2 &&
                              (info.samplerate > FASTEST_AUDIO_HZ || search->signal != NO_SIGNAL));
    if (info.channels > 2 || (is_iq && info.channels != 2) ||
        (!is_iq && search->signal != NO_SIGNAL)) {
        fail("%s has %d channels; I/Q has two, and audio one or two", path, info.channels);
    }
    format.rate_hz = info.samplerate;
    demodulator_t *demodulator =
        demodulator_open(format, is_iq ? 0 : (unsigned)info.channels, search);
    for (sf_count_t count; (count = sf_readf_float(file, values, BLOCK)) > 0;) {
        for (sf_count_t n = 0; n < count; n++) {
            samples[n] = values[n * info.channels] + I * values[(n + 1) * info.channels - 1];
        }
        demodulator_push(demodulator, samples, (size_t)count);
        done += (double)count;
        show_progress(done / (double)info.frames);
    }
    demodulator_close(demodulator);
    sf_close(file);
}
