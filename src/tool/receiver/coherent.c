#include "coherent.h"

#include "../cli/cli.h"
#include "baseband.h"
#include "estimate.h"
#include "gmsk.h"

#include <aissart/modem.h>

#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PHASES 64 /* Of the filter that takes samples between the given ones. */
#define TAPS 12
#define TAPS_STOP_BAND_DB 40
/* A head also fits fairly well 1, 2 or 4 bits from its place, so the search goes further. */
#define SEARCH_BITS (2 * COHERENT_REACH_BITS)
#define HEAD_SAMPLES (STEP_SAMPLES * HEAD_BITS)
#define SETTLING_SAMPLES (STEP_SAMPLES * SETTLING_BITS)
#define HEAD_FORMS (2 * HEAD_KINDS) /* Each also inverted. */
/* Of the power. It is 0.67 at an Eb/N0 of 6 dB, and 0.02 in noise. */
#define LEAST_HEAD_SHARE 0.38F
#define HEAD_ROUNDS 2
#define LEAST_FIT 0.7F /* The best path through noise has less, and a packet has 1. */
#define LARGEST_INDEX_ERROR 0.1

struct coherent {
    double samples_per_bit;
    float taps[PHASES][TAPS];
    float complex heads[HEAD_FORMS][HEAD_SAMPLES]; /* Conjugated. */
    float complex *mixed;
    float complex samples[STEP_SAMPLES * FRAME_MAX_BITS];
    path_t path;
};

/* The first search has to find the carrier as it goes. The later ones only follow its wander. */
static const loop_gains_t searches[] = {{0.1F, 0.002F}, {0.03F, 0}, {0.015F, 0}};

static int level_in_form(size_t form, long bit)
{
    return form < HEAD_KINDS ? head_level(form, bit) : -head_level(form - HEAD_KINDS, bit);
}

static void make_head(size_t form, float complex *samples)
{
    int ended = 0;

    for (long step = 0; step < HEAD_BITS; step++) {
        const int before = level_in_form(form, step - 1);

        for (size_t sample = 0; sample < STEP_SAMPLES; sample++) {
            const double turns = ended + turn_made(before, level_in_form(form, step), sample);
            *samples++ = cexpf((float)(-M_PI * NOMINAL_INDEX * turns) * I);
        }
        ended += before;
    }
}

coherent_t *coherent_open(double rate_hz)
{
    coherent_t *coherent = allocate(1, sizeof *coherent);
    const float cutoff = (float)(AISSART_BIT_RATE_HZ / rate_hz);

    coherent->samples_per_bit = rate_hz / AISSART_BIT_RATE_HZ;
    coherent->mixed = allocate((size_t)(FRAME_MAX_BITS * coherent->samples_per_bit) + 2 * TAPS,
                               sizeof(float complex));
    for (size_t phase = 0; phase < PHASES; phase++) {
        const float from_middle = ((float)phase + 0.5F) / PHASES - 0.5F;
        liquid_firdes_kaiser(TAPS, cutoff, TAPS_STOP_BAND_DB, -from_middle, coherent->taps[phase]);
    }
    for (size_t form = 0; form < HEAD_FORMS; form++) {
        make_head(form, coherent->heads[form]);
    }
    return coherent;
}

void coherent_close(coherent_t *coherent)
{
    free(coherent->mixed);
    free(coherent);
}

/* Takes the samples of `count` steps, with the estimated carrier taken out. */
static void take_samples(coherent_t *coherent, const float complex *input,
                         const estimate_t *estimate, size_t count)
{
    const double samples_per_bit = coherent->samples_per_bit;
    const double first_place = (estimate->start + sample_time(0)) * samples_per_bit;
    const long first = (long)floor(first_place) - (TAPS / 2 - 1);
    const double phase =
        estimate->phase + estimate->frequency * ((double)first / samples_per_bit - estimate->start);
    double place = first_place - floor(first_place);

    mix(&input[first], (size_t)((double)count * samples_per_bit) + TAPS,
        cexp(-phase * I) / estimate->amplitude, -estimate->frequency / (2 * M_PI) / samples_per_bit,
        coherent->mixed);
    for (size_t n = 0; n < STEP_SAMPLES * count; n++) {
        const long fine_place = (long)(place * PHASES);
        const float complex *near = &coherent->mixed[fine_place / PHASES];
        const float *taps = coherent->taps[fine_place % PHASES];
        float complex sum = 0;

        for (size_t tap = 0; tap < TAPS; tap++) {
            sum += near[tap] * taps[tap];
        }
        coherent->samples[n] = sum;
        place += samples_per_bit / STEP_SAMPLES;
    }
}

typedef struct {
    size_t form;
    size_t sample;
    float complex mean; /* Of its samples, with the modulation taken out. */
} sighting_t;

static sighting_t find_best_head(const coherent_t *coherent)
{
    sighting_t best = {0, 0, 0};

    for (size_t sample = 0; sample <= 2 * SEARCH_BITS * STEP_SAMPLES; sample++) {
        for (size_t form = 0; form < HEAD_FORMS; form++) {
            float complex sum = 0;

            for (size_t n = SETTLING_SAMPLES; n < HEAD_SAMPLES; n++) {
                sum += coherent->samples[sample + n] * coherent->heads[form][n];
            }
            sum /= HEAD_SAMPLES - SETTLING_SAMPLES;
            if (power_of(sum) > power_of(best.mean)) {
                best = (sighting_t){form, sample, sum};
            }
        }
    }
    return best;
}

/* Puts the head into the path, and gives the first estimate. */
static bool find_head(coherent_t *coherent, const float complex *input, double carrier_hz,
                      estimate_t *estimate)
{
    const double frequency = 2 * M_PI * carrier_hz / AISSART_BIT_RATE_HZ;
    const size_t length = HEAD_SAMPLES - SETTLING_SAMPLES;

    *estimate = (estimate_t){-SEARCH_BITS, frequency, 0, 1, .index = NOMINAL_INDEX};
    take_samples(coherent, input, estimate, 2 * SEARCH_BITS + HEAD_BITS);
    const sighting_t head = find_best_head(coherent);
    const double later_bits = (double)head.sample / STEP_SAMPLES;
    const float power =
        energy_of(&coherent->samples[head.sample + SETTLING_SAMPLES], length) / (float)length;

    *estimate =
        (estimate_t){later_bits - SEARCH_BITS, frequency, cargf(head.mean) + frequency * later_bits,
                     cabsf(head.mean), .index = NOMINAL_INDEX};
    for (long bit = 0; bit < HEAD_BITS; bit++) {
        coherent->path.levels[bit] = (int8_t)level_in_form(head.form, bit);
    }
    return fabs(estimate->start) <= COHERENT_REACH_BITS &&
           power_of(head.mean) > LEAST_HEAD_SHARE * power;
}

/* Returns false if the estimate has run away, as it does on what is no packet. */
static bool improve(coherent_t *coherent, estimate_t *estimate, size_t count)
{
    estimate_improve(estimate, coherent->samples, &coherent->path, count);
    return fabs(estimate->start) < SEARCH_BITS && estimate->amplitude > 0 &&
           fabs(estimate->index - NOMINAL_INDEX) < LARGEST_INDEX_ERROR;
}

/* Where the signal ends, which wrong levels cannot hide as they can the end flag. */
static size_t end_of_signal(const path_t *path, size_t count)
{
    size_t end = HEAD_BITS;
    float surplus = 0;

    for (size_t step = HEAD_BITS; step < count; step++) {
        surplus += path->fits[step] - LEAST_FIT;
        if (surplus > 0) {
            surplus = 0;
            end = step + 1;
        }
    }
    return end;
}

/* Returns the end of the signal. Few packets are longer than a slot, so that is tried first. */
static size_t search(coherent_t *coherent, const float complex *input, const estimate_t *estimate,
                     loop_gains_t gains, frame_t *frame)
{
    static const size_t lengths[] = {FRAME_SLOT_BITS, FRAME_MAX_BITS};
    size_t end = 0;

    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        take_samples(coherent, input, estimate, lengths[i]);
        trellis_search(coherent->samples, lengths[i], estimate->index, gains, &coherent->path);
        frame->bit_count = end_of_frame(coherent->path.levels, lengths[i]);
        end = end_of_signal(&coherent->path, lengths[i]);
        if (frame->bit_count > 0 || end + HEAD_BITS < lengths[i]) {
            break;
        }
    }
    return end;
}

static bool decode(const path_t *path, size_t end, frame_t *frame)
{
    if (frame->bit_count == 0 || frame->bit_count > end + FLAG_BITS) {
        return false;
    }
    memcpy(frame->levels, path->levels, frame->bit_count);
    /* No bit follows the flag's last, so noise turns it far more easily than any other. */
    frame->levels[frame->bit_count - 1] = (int8_t)-frame->levels[frame->bit_count - 2];
    return frame_decode(frame);
}

bool coherent_read(coherent_t *coherent, const float complex *samples, double carrier_hz,
                   frame_t *frame)
{
    estimate_t estimate;
    bool may_be_packet = find_head(coherent, samples, carrier_hz, &estimate);

    for (int round = 0; round < HEAD_ROUNDS && may_be_packet; round++) {
        take_samples(coherent, samples, &estimate, HEAD_BITS);
        may_be_packet = improve(coherent, &estimate, HEAD_BITS);
    }
    for (size_t i = 0; i < COUNT_OF(searches) && may_be_packet; i++) {
        const size_t end = search(coherent, samples, &estimate, searches[i], frame);
        const bool is_decoded = decode(&coherent->path, end, frame);

        may_be_packet = improve(coherent, &estimate, is_decoded ? frame->bit_count - 1 : end);
        if (is_decoded && may_be_packet) {
            frame->start = estimate.start_by_edges * coherent->samples_per_bit;
            return true;
        }
    }
    return false;
}
