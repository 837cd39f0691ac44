/* aissart dsc decode: the DSC calls in audio. */
#include "../cli/output.h"
#include "../commands.h"
#include "../input/wait.h"
#include "../samples/sound.h"
#include "describe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A click silences its block, which must not span a symbol's two copies. */
#define BLOCKS_PER_S 50U
#define MODEM_DELAY_BITS 2 /* From the end of a bit. */
#define LONGEST_CALL_S 0.9 /* With the longest expansion that the decoder has room for. */
#define SAME_MOMENT_S 0.1  /* Two receivers differ by less, and repeated calls by more. */

static const option_t options[] = {
    {"format", "text|json", "how calls are printed (text)"},
    {NULL, NULL, NULL},
};

typedef struct {
    aissart_dsc_modem_t modem;
    aissart_dsc_decoder_t decoder;
    aissart_dsc_symbols_t call; /* It waits here for an expansion. Its count is 0 if none does. */
    double start_s;
} channel_t;

typedef struct {
    call_format_t format;
    unsigned rate_hz;
    size_t channel_count;
    channel_t *channels;
    uint64_t sample_count;
    unsigned long call_count;
} listener_t;

static double heard_s(const listener_t *listener)
{
    return (double)listener->sample_count / listener->rate_hz;
}

static bool is_same_call(const channel_t *one, const channel_t *other)
{
    return one->call.count == other->call.count &&
           memcmp(one->call.symbols, other->call.symbols, one->call.count) == 0 &&
           fabs(one->start_s - other->start_s) < SAME_MOMENT_S;
}

static bool is_better(const aissart_dsc_symbols_t *one, const aissart_dsc_symbols_t *other)
{
    return one->expansion_count != other->expansion_count
               ? one->expansion_count > other->expansion_count
               : one->damage < other->damage;
}

/* Prints the best copy of a channel's waiting call, and drops them all. */
static void release(listener_t *listener, const channel_t *channel)
{
    channel_t best = *channel;

    for (size_t i = 0; i < listener->channel_count; i++) {
        channel_t *other = &listener->channels[i];

        if (is_same_call(other, &best)) {
            best = is_better(&other->call, &best.call) ? *other : best;
            other->call.count = 0;
        }
    }
    show_progress(1);
    print_call(stdout, listener->format, &best.call, fmax(0, round(best.start_s * 1e3) / 1e3));
    require_standard_output();
    listener->call_count++;
}

static void take_bit(listener_t *listener, channel_t *channel, bool bit, double now_s)
{
    aissart_dsc_symbols_t call;
    const aissart_dsc_heard_t heard = aissart_dsc_read_bit(&channel->decoder, bit, &call);
    const bool is_waiting = channel->call.count > 0;

    if (heard == AISSART_DSC_HEARD_EXPANSION && is_waiting) {
        channel->call = call;
    } else if (heard == AISSART_DSC_HEARD_CALL) {
        const double bits = aissart_dsc_count_bits(&call) + MODEM_DELAY_BITS;

        if (is_waiting) {
            release(listener, channel);
        }
        channel->call = call;
        channel->start_s = now_s - bits / AISSART_DSC_BIT_RATE_HZ;
    }
}

static double finite_or_zero(float value)
{
    return isfinite(value) ? value : 0;
}

/* Each block is brought to full scale by itself, so that neither level nor offset matters. */
static void listen_to(listener_t *listener, channel_t *channel, const float *values, size_t count)
{
    const size_t step = listener->channel_count;
    double mean = 0;
    double peak = 0;

    for (size_t i = 0; i < count; i++) {
        mean += finite_or_zero(values[i * step]) / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        peak = fmax(peak, fabs(finite_or_zero(values[i * step]) - mean));
    }
    const double gain = peak > 0 ? INT16_MAX / peak : 0;
    for (size_t i = 0; i < count; i++) {
        const double sample = (finite_or_zero(values[i * step]) - mean) * gain;
        const int bit = aissart_dsc_demodulate(&channel->modem, (int16_t)sample);

        if (bit != AISSART_DSC_NO_BIT) {
            take_bit(listener, channel, bit == 1,
                     heard_s(listener) + (double)i / listener->rate_hz);
        }
    }
}

static void take_block(listener_t *listener, const float *values, size_t count)
{
    for (size_t i = 0; i < listener->channel_count; i++) {
        listen_to(listener, &listener->channels[i], &values[i], count);
    }
    listener->sample_count += count;
    for (size_t i = 0; i < listener->channel_count; i++) {
        const channel_t *channel = &listener->channels[i];
        const bool is_due = heard_s(listener) > channel->start_s + LONGEST_CALL_S;

        if (channel->call.count > 0 && (is_due || channel->call.expansion_count > 0)) {
            release(listener, channel);
        }
    }
}

/* Returns the sound's length in seconds. */
static double read_calls(listener_t *listener, sound_t *sound, bool is_pipe)
{
    const size_t block = listener->rate_hz / BLOCKS_PER_S;
    const size_t value_count = block * listener->channel_count;
    float *values = allocate(value_count, sizeof *values);

    for (size_t count; (count = sound_read(sound, values, block)) > 0;) {
        take_block(listener, values, count);
        if (is_pipe) {
            show_progress_of_samples(heard_s(listener), listener->call_count);
        }
    }
    const double length_s = heard_s(listener);
    /* Silence ends a call that lacks its last copies, and the wait for an expansion. */
    memset(values, 0, value_count * sizeof *values);
    while (heard_s(listener) <= length_s + LONGEST_CALL_S) {
        take_block(listener, values, block);
    }
    free(values);
    return length_s;
}

static input_t *open_audio(const char *path)
{
    stream_t *stream = stream_open(path);
    const uint8_t *bytes;

    if (!stream->is_file) {
        wait_end_after(INFINITY);
    }
    input_t *input = input_begin(stream);
    if (input_peek(input, 0, &bytes) == 0) {
        fail("%s is empty; record the audio of channel 70", input_name(input));
    }
    if (input_packing(input) != NULL) {
        fail("%s is %s; unpack it", input_name(input), input_packing(input));
    }
    return input;
}

static int run_dsc_decode(const arguments_t *arguments)
{
    const call_format_t format = (call_format_t)cli_choice(arguments, "format", CALL_AS_TEXT);
    input_t *input = open_audio(arguments->operand);
    const char *name = input_name(input);
    sound_t *sound = sound_open(input, arguments->operand);
    listener_t listener = {format, sound_rate_hz(sound), sound_channels(sound),
                           .channels = allocate(sound_channels(sound), sizeof(channel_t))};

    for (size_t i = 0; i < listener.channel_count; i++) {
        if (aissart_dsc_start_listening(&listener.channels[i].modem, listener.rate_hz) !=
            AISSART_OK) {
            fail("%s has %u samples a second; DSC needs %u to %u", name, listener.rate_hz,
                 AISSART_DSC_LEAST_SAMPLE_RATE_HZ, AISSART_DSC_MOST_SAMPLE_RATE_HZ);
        }
    }
    const double length_s = read_calls(&listener, sound, !input_is_file(input));
    free(listener.channels);
    sound_close(sound);
    input_close(input);
    if (listener.call_count == 0) {
        fail("%s: found no DSC call in %.1f s of audio", name, length_s);
    }
    return EXIT_SUCCESS;
}

const command_t dsc_decode_command = {
    "dsc decode",
    "FILE",
    "Print the DSC calls in audio of VHF channel 70.",
    "aissart dsc decode channel70.wav --format json",
    options,
    run_dsc_decode,
};
