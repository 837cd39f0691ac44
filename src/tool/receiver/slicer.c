#include "slicer.h"

#include "../cli/cli.h"
#include "receiver.h"

#include <aissart/modem.h>
#include <aissart/packet.h>

#include <stdlib.h>
#include <string.h>

#define HEAD_BITS 32
#define FFT_BLOCK 1024U /* Longer than any head, and a divisor of every count. */
#define SLOT_BITS 272   /* With the worst stuffing. */
#define SIGNAL_BITS 224 /* A test signal's, before stuffing. */
#define SHORTEST_MESSAGE_SIZE 5
#define LAST_MESSAGE_TYPE 27

/* A bit's sample is its level, plus `spill` of each neighbour's, times `gain`, plus `centre`. */
typedef struct {
    double start;
    double gain;
    double centre;
    double spill;
    double
        tracking; /* How fast the centre is followed, which audio coupled by a capacitor needs. */
} model_t;

/* Training and flag on the air. Ships begin the training with 0 or with 1. */
static const char *const heads[SLICER_HEADS] = {"00110011001100110011001100000001",
                                                "10011001100110011001100100000001"};

static double head_level(size_t head, long bit)
{
    return bit < 0 || bit >= HEAD_BITS ? 0 : heads[head][bit] == '1' ? 1 : -1;
}

static fftfilt_rrrf make_correlator(size_t head, size_t length, double samples_per_bit)
{
    float *taps = allocate(length, sizeof *taps);
    double mean = 0;
    double energy = 0;

    for (size_t n = 0; n < length; n++) {
        const double bit = (double)n / samples_per_bit;
        taps[length - 1 - n] =
            (float)(head_level(head, lround(bit - 0.8)) + head_level(head, lround(bit - 0.5)) +
                    head_level(head, lround(bit - 0.2)));
        mean += taps[length - 1 - n] / (double)length;
    }
    for (size_t n = 0; n < length; n++) {
        taps[n] -= (float)mean;
        energy += taps[n] * taps[n];
    }
    fftfilt_rrrf correlator = fftfilt_rrrf_create(taps, (unsigned)length, FFT_BLOCK);
    fftfilt_rrrf_set_scale(correlator, (float)(1 / sqrt(energy)));
    free(taps);
    return correlator;
}

void slicer_open(slicer_t *slicer, double samples_per_bit, size_t capacity, size_t history)
{
    *slicer =
        (slicer_t){samples_per_bit, capacity, history, (size_t)lround(HEAD_BITS * samples_per_bit),
                   .samples = allocate(capacity, sizeof(float))};
    for (size_t head = 0; head < SLICER_HEADS; head++) {
        slicer->matches[head] = allocate(capacity, sizeof(float));
        slicer->correlators[head] = make_correlator(head, slicer->head_length, samples_per_bit);
    }
}

void slicer_close(slicer_t *slicer)
{
    for (size_t head = 0; head < SLICER_HEADS; head++) {
        fftfilt_rrrf_destroy(slicer->correlators[head]);
        free(slicer->matches[head]);
    }
    free(slicer->samples);
}

void slicer_correlate(slicer_t *slicer, size_t count)
{
    const size_t length = slicer->head_length;
    const size_t first = slicer->capacity - count - length + 1;
    const float *samples = slicer->samples;
    double sum = 0;
    double squares = 0;

    for (size_t head = 0; head < SLICER_HEADS; head++) {
        for (size_t done = 0; done < count; done += FFT_BLOCK) {
            fftfilt_rrrf_execute(slicer->correlators[head],
                                 &slicer->samples[slicer->capacity - count + done],
                                 &slicer->matches[head][first + done]);
        }
    }
    for (size_t n = first; n < slicer->capacity; n++) {
        sum += samples[n];
        squares += (double)samples[n] * samples[n];
        if (n + 1 >= first + length) {
            const size_t start = n + 1 - length;
            const double spread = squares - sum * sum / (double)length;
            const float scale = spread > 1e-6 * squares + 1e-9 ? 1 / sqrtf((float)spread) : 0;
            for (size_t head = 0; head < SLICER_HEADS; head++) {
                slicer->matches[head][start] = fabsf(slicer->matches[head][start]) * scale;
            }
            sum -= samples[start];
            squares -= (double)samples[start] * samples[start];
        }
    }
}

void slicer_drop(slicer_t *slicer, size_t count)
{
    memmove(slicer->samples, &slicer->samples[count], (slicer->capacity - count) * sizeof(float));
    for (size_t head = 0; head < SLICER_HEADS; head++) {
        memmove(slicer->matches[head], &slicer->matches[head][count],
                (slicer->capacity - count) * sizeof(float));
    }
    slicer->busy_until = slicer->busy_until > count ? slicer->busy_until - count : 0;
}

static double sample_of_bit(const slicer_t *slicer, double start, size_t bit)
{
    const double place = start + ((double)bit + 0.5) * slicer->samples_per_bit;
    const float *before = &slicer->samples[(size_t)place];

    return before[0] + (before[1] - before[0]) * (place - floor(place));
}

/* A least-squares line through the head, whose first bits may still be settling. */
static void fit_model(const slicer_t *slicer, size_t head, model_t *model)
{
    double sums[4] = {0}; /* Of x, y, xx and xy. */
    const long first = 4;
    const double count = (double)(HEAD_BITS - 1 - first);

    for (long bit = first; bit < HEAD_BITS - 1; bit++) {
        const double x = head_level(head, bit) +
                         model->spill * (head_level(head, bit - 1) + head_level(head, bit + 1));
        const double y = sample_of_bit(slicer, model->start, (size_t)bit);
        sums[0] += x;
        sums[1] += y;
        sums[2] += x * x;
        sums[3] += x * y;
    }
    model->gain = (count * sums[3] - sums[0] * sums[1]) / (count * sums[2] - sums[0] * sums[0]);
    model->centre = (sums[1] - model->gain * sums[0]) / count;
    model->gain = fabs(model->gain);
}

/* Viterbi's search for the likeliest levels. A state is a bit's level and the next one's. */
static void find_levels(const slicer_t *slicer, const model_t *model, size_t count, int8_t *levels)
{
    static uint8_t earlier[SLICER_MAX_BITS][4];
    double costs[4] = {0};
    double centres[4] = {model->centre, model->centre, model->centre, model->centre};
    unsigned best = 0;

    for (size_t bit = 0; bit < count; bit++) {
        const double sample = sample_of_bit(slicer, model->start, bit);
        double new_costs[4];
        double new_centres[4];

        for (unsigned state = 0; state < 4; state++) {
            const double due = (state >= 2 ? 1 : -1) + model->spill * (state % 2 == 1 ? 1 : -1);
            const unsigned low = state / 2;
            const double misses[2] = {sample - centres[low] - model->gain * (due - model->spill),
                                      sample - centres[low + 2] -
                                          model->gain * (due + model->spill)};
            const unsigned way =
                costs[low + 2] + misses[1] * misses[1] < costs[low] + misses[0] * misses[0];
            earlier[bit][state] = (uint8_t)(low + 2 * way);
            new_costs[state] = costs[low + 2 * way] + misses[way] * misses[way];
            new_centres[state] =
                centres[low + 2 * way] + (bit < 8 ? 0 : model->tracking * misses[way]);
            best = state == 0 || new_costs[state] < new_costs[best] ? state : best;
        }
        memcpy(costs, new_costs, sizeof costs);
        memcpy(centres, new_centres, sizeof centres);
    }
    for (size_t bit = count; bit > 0; bit--) {
        levels[bit - 1] = best >= 2 ? 1 : -1;
        best = earlier[bit - 1][best];
    }
}

/* The bit after the first flag that begins at `from` or later, or 0. */
static size_t end_of_flag(const int8_t *levels, size_t from, size_t count)
{
    size_t held = 0;

    for (size_t bit = from + 1; bit + 1 < count; bit++) {
        held = levels[bit] == levels[bit - 1] ? held + 1 : 0;
        if (held == 6) {
            return bit + 2;
        }
    }
    return 0;
}

static bool read_message(const slicer_t *slicer, const model_t *model, slice_t *slice)
{
    uint8_t bits[SLICER_MAX_BITS / 8] = {0};

    find_levels(slicer, model, SLOT_BITS, slice->levels);
    if (end_of_flag(slice->levels, HEAD_BITS - 8, HEAD_BITS + 1) != HEAD_BITS) {
        return false;
    }
    slice->bit_count = end_of_flag(slice->levels, HEAD_BITS, SLOT_BITS);
    if (slice->bit_count == 0) {
        find_levels(slicer, model, SLICER_MAX_BITS, slice->levels);
        slice->bit_count = end_of_flag(slice->levels, HEAD_BITS, SLICER_MAX_BITS);
    }
    for (size_t bit = 0; bit < slice->bit_count; bit++) {
        bits[bit / 8] |= (uint8_t)((slice->levels[bit] > 0) << bit % 8);
    }
    return aissart_packet_decode(bits, slice->bit_count, slice->message, sizeof slice->message,
                                 &slice->size) == AISSART_OK &&
           slice->size >= SHORTEST_MESSAGE_SIZE && slice->message[0] >= 4 &&
           slice->message[0] >> 2 <= LAST_MESSAGE_TYPE;
}

/* Its data is not checked by an FCS but by its own pattern, which may begin anywhere. */
static bool read_signal(const slicer_t *slicer, const model_t *model, int signal, slice_t *slice)
{
    const int8_t *levels = slice->levels;
    size_t fitting = 0;

    find_levels(slicer, model, SLOT_BITS, slice->levels);
    for (size_t bit = HEAD_BITS + 9; bit < 200; bit++) {
        const int due = signal == AISSART_SIGNAL_1   ? -levels[bit - 1]
                        : signal == AISSART_SIGNAL_2 ? -levels[bit - 4]
                                                     : -levels[bit - 5] * levels[bit - 9];
        fitting +=
            levels[bit] == due && (signal != AISSART_SIGNAL_2 || levels[bit] == levels[bit - 1] ||
                                   levels[bit - 1] == levels[bit - 4]);
    }
    slice->bit_count = SIGNAL_BITS + 3;
    while (slice->bit_count > SIGNAL_BITS &&
           (end_of_flag(levels, slice->bit_count - 8, slice->bit_count) != slice->bit_count ||
            levels[slice->bit_count - 9] == levels[slice->bit_count - 8])) {
        slice->bit_count--;
    }
    return fitting > 150;
}

/* Where the whole packet, now that it is known, fits best. */
static double refine_start(const slicer_t *slicer, const slice_t *slice, double start)
{
    const double probe = 0.3 * slicer->samples_per_bit;

    for (int round = 0; round < 3; round++) {
        double fits[3] = {0};
        for (size_t bit = 2; bit + 2 < slice->bit_count; bit++) {
            const int edges =
                2 * slice->levels[bit] - slice->levels[bit - 1] - slice->levels[bit + 1];
            for (int side = 0; side < 3; side++) {
                fits[side] += edges * sample_of_bit(slicer, start + (side - 1) * probe, bit);
            }
        }
        start += probe *
                 fmax(-1, fmin(1, (fits[2] - fits[0]) / (2 * (2 * fits[1] - fits[0] - fits[2]))));
    }
    return start;
}

bool slicer_read(slicer_t *slicer, size_t index, int signal, slice_t *slice)
{
    /* Receivers differ in their filters, so several readings are tried until the FCS is right. */
    static const model_t tries[] = {
        {0, .spill = 0.15, .tracking = 0.02},    {0, .spill = 0.25, .tracking = 0.08},
        {0.15, .spill = 0.15, .tracking = 0.04}, {-0.15, .spill = 0.15, .tracking = 0.04},
        {0.15, .spill = 0.3, .tracking = 0.02},  {-0.15, .spill = 0.3, .tracking = 0.02},
        {0, .spill = 0.05, .tracking = 0.15}};
    const size_t head = slicer->matches[1][index] > slicer->matches[0][index];
    const float *match = &slicer->matches[head][index];
    const long reach = lround((signal == NO_SIGNAL ? 1 : 12) * slicer->samples_per_bit);

    for (long n = -reach; n <= reach; n++) {
        if (match[n] > *match ||
            (signal != NO_SIGNAL && (slicer->matches[1 - head] + index)[n] > *match)) {
            return false;
        }
    }
    const double bend = 2 * (2.0 * match[0] - match[-1] - match[1]);
    const double peak = (double)index + (bend != 0 ? (match[1] - match[-1]) / bend : 0);
    for (size_t i = 0; i < COUNT_OF(tries); i++) {
        model_t model = tries[i];
        model.start = peak + model.start * slicer->samples_per_bit;
        fit_model(slicer, head, &model);
        if (signal == NO_SIGNAL ? read_message(slicer, &model, slice)
                                : *match > 0.85F && read_signal(slicer, &model, signal, slice)) {
            slice->start = refine_start(slicer, slice, peak);
            slicer->busy_until =
                index + (size_t)((double)slice->bit_count * slicer->samples_per_bit);
            return true;
        }
        if (*match < 0.7F && i >= 1) {
            break;
        }
    }
    return false;
}
