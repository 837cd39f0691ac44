#include "samples.h"

#include "../input/input.h"

#include <math.h>
#include <sndfile.h>
#include <stdlib.h>

#define BLOCK 16384
#define FASTEST_AUDIO_HZ 48000

static void deliver(void *context, const reception_t *reception)
{
    const search_t *search = context;
    const listener_t *listener = search->listener;
    const double start_s = search->tally->start_s;
    packet_t packet = {.stamp = {start_s + reception->start_s, 1e-6},
                       .time_source = start_s > 0 ? TIME_OF_SLOT : TIME_IN_RECORDING,
                       .envelope.channel = reception->channel};

    if (search->signal == NO_SIGNAL && !packet_fill(&packet, reception->message, reception->size)) {
        return;
    }
    search->tally->messages++;
    if (search->signal == NO_SIGNAL) {
        if (!listener_wants(listener, packet.header.mmsi)) {
            return;
        }
        listener->handle(listener->context, &packet);
    }
    waveform_t *waveform = reception->capture != NULL && listener->room_for_waveform != NULL
                               ? listener->room_for_waveform(listener->context, &packet)
                               : NULL;
    if (waveform != NULL) {
        measure_waveform(reception->capture, waveform);
    }
}

static receiver_t *open_receiver(iq_format_t format, unsigned audio_channels, search_t *search)
{
    const receiver_config_t config = {search->tally->name,
                                      format.rate_hz,
                                      format.centre_hz,
                                      audio_channels,
                                      search->signal,
                                      search->listener->room_for_waveform != NULL,
                                      deliver,
                                      search};

    search->tally->is_iq = audio_channels == 0;
    return receiver_open(&config);
}

static void close_receiver(receiver_t *receiver, double length_s, tally_t *tally)
{
    const receiver_findings_t findings = receiver_close(receiver);

    if (findings.images > 0) {
        warn("%s: %lu packets were left out as mirror images of the other channel's", tally->name,
             findings.images);
    }
    tally->end_s = tally->start_s + length_s;
    tally->is_clipped = findings.is_clipped;
    tally->carrier_hz = findings.carrier_hz;
}

void read_raw(const char *path, iq_format_t format, search_t *search)
{
    static uint8_t bytes[BLOCK * sizeof(float complex)];
    static float complex samples[BLOCK];
    const size_t sample_size = iq_sample_size(format.type);
    input_t *input = input_open_binary(path);
    receiver_t *receiver = open_receiver(format, 0, search);
    double done = 0;

    for (size_t count = BLOCK; count == BLOCK;) {
        count = input_read(input, bytes, BLOCK * sample_size) / sample_size;
        iq_decode(format.type, bytes, count, samples);
        receiver_push(receiver, samples, count);
        done += (double)count;
    }
    close_receiver(receiver, done / format.rate_hz, search->tally);
    input_close(input);
}

void read_wav(const char *path, iq_format_t format, wav_content_t content, search_t *search)
{
    static float values[2 * BLOCK];
    static float complex samples[BLOCK];
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    double done = 0;

    if (file == NULL) {
        fail("cannot read %s: %s", path, sf_strerror(NULL));
    }
    input_close(input_open_binary(path));
    const bool is_iq =
        content == WAV_IQ || (content == WAV_BY_RATE && info.channels == 2 &&
                              (info.samplerate > FASTEST_AUDIO_HZ || search->signal != NO_SIGNAL));
    if (info.channels > 2 || (is_iq && info.channels != 2) ||
        (!is_iq && search->signal != NO_SIGNAL)) {
        fail("%s has %d channels; I/Q has two, and audio one or two", path, info.channels);
    }
    format.rate_hz = info.samplerate;
    receiver_t *receiver = open_receiver(format, is_iq ? 0 : (unsigned)info.channels, search);
    for (sf_count_t count; (count = sf_readf_float(file, values, BLOCK)) > 0;) {
        for (sf_count_t n = 0; n < count; n++) {
            samples[n] = values[n * info.channels] + I * values[(n + 1) * info.channels - 1];
        }
        receiver_push(receiver, samples, (size_t)count);
        done += (double)count;
        show_progress(done / (double)info.frames);
    }
    close_receiver(receiver, done / format.rate_hz, search->tally);
    sf_close(file);
}
