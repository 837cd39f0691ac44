#include "slicer.h"

#include "../cli/cli.h"
#include "receiver.h"

#include <aissart/modem.h>

#include <math.h>
#include <string.h>

#define SIGNAL_BITS 224 /* A test signal's, before stuffing. */
#define LEAST_SIGNAL_MATCH 0.85F
#define WEAK_MATCH 0.7F /* Noise often has less, and gets only the first tries. */
#define WEAK_TRIES 2

/* A bit's sample is its level, plus `spill` of each neighbour's, times `gain`, plus `centre`. */
typedef struct {
    double start;
    double gain;
    double centre;
    double spill;
    double tracking; /* How fast the centre is followed, for audio behind a capacitor. */
} model_t;

static double sample_of_bit(const trace_t *trace, double start, size_t bit)
{
    const double place = start + ((double)bit + 0.5) * trace->samples_per_bit;
    const float *before = &trace->samples[(long)floor(place)];

    return before[0] + (before[1] - before[0]) * (place - floor(place));
}

/* A least-squares line through the head, whose first bits may still be settling. */
static void fit_model(const trace_t *trace, size_t head, model_t *model)
{
    double sums[4] = {0}; /* Of x, y, xx and xy. */
    const long first = 4;
    const double count = (double)(HEAD_BITS - 1 - first);

    for (long bit = first; bit < HEAD_BITS - 1; bit++) {
        const double x = head_level(head, bit) +
                         model->spill * (head_level(head, bit - 1) + head_level(head, bit + 1));
        const double y = sample_of_bit(trace, model->start, (size_t)bit);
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
static void find_levels(const trace_t *trace, const model_t *model, size_t count, int8_t *levels)
{
    static uint8_t earlier[FRAME_MAX_BITS][4];
    double costs[4] = {0};
    double centres[4] = {model->centre, model->centre, model->centre, model->centre};
    unsigned best = 0;

    for (size_t bit = 0; bit < count; bit++) {
        const double sample = sample_of_bit(trace, model->start, bit);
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

static bool read_message(const trace_t *trace, const model_t *model, frame_t *frame)
{
    find_levels(trace, model, FRAME_SLOT_BITS, frame->levels);
    if (end_of_flag(frame->levels, TRAINING_BITS, HEAD_BITS + 1) != HEAD_BITS) {
        return false;
    }
    frame->bit_count = end_of_frame(frame->levels, FRAME_SLOT_BITS);
    if (frame->bit_count == 0) {
        find_levels(trace, model, FRAME_MAX_BITS, frame->levels);
        frame->bit_count = end_of_frame(frame->levels, FRAME_MAX_BITS);
    }
    return frame_decode(frame);
}

/* Its data is not checked by an FCS but by its own pattern, which may begin anywhere. */
static bool read_signal(const trace_t *trace, const model_t *model, int signal, frame_t *frame)
{
    const int8_t *levels = frame->levels;
    size_t fitting = 0;

    find_levels(trace, model, FRAME_SLOT_BITS, frame->levels);
    for (size_t bit = HEAD_BITS + 9; bit < 200; bit++) {
        const int due = signal == AISSART_SIGNAL_1   ? -levels[bit - 1]
                        : signal == AISSART_SIGNAL_2 ? -levels[bit - 4]
                                                     : -levels[bit - 5] * levels[bit - 9];
        fitting +=
            levels[bit] == due && (signal != AISSART_SIGNAL_2 || levels[bit] == levels[bit - 1] ||
                                   levels[bit - 1] == levels[bit - 4]);
    }
    frame->bit_count = SIGNAL_BITS + 3;
    while (frame->bit_count > SIGNAL_BITS &&
           (end_of_flag(levels, frame->bit_count - 8, frame->bit_count) != frame->bit_count ||
            levels[frame->bit_count - 9] == levels[frame->bit_count - 8])) {
        frame->bit_count--;
    }
    return fitting > 150;
}

/* Where the whole packet, now that it is known, fits best. */
static double refine_start(const trace_t *trace, const frame_t *frame, double start)
{
    const double probe = 0.3 * trace->samples_per_bit;

    for (int round = 0; round < 3; round++) {
        double fits[3] = {0};
        for (size_t bit = 2; bit + 2 < frame->bit_count; bit++) {
            const int edges =
                2 * frame->levels[bit] - frame->levels[bit - 1] - frame->levels[bit + 1];
            for (int side = 0; side < 3; side++) {
                fits[side] += edges * sample_of_bit(trace, start + (side - 1) * probe, bit);
            }
        }
        start += probe *
                 fmax(-1, fmin(1, (fits[2] - fits[0]) / (2 * (2 * fits[1] - fits[0] - fits[2]))));
    }
    return start;
}

bool slicer_read(const trace_t *trace, const head_t *head, int signal, frame_t *frame)
{
    /* Receivers differ in their filters, so several readings are tried until the FCS is right. */
    static const model_t tries[] = {
        {0, .spill = 0.15, .tracking = 0.02},    {0, .spill = 0.25, .tracking = 0.08},
        {0.15, .spill = 0.15, .tracking = 0.04}, {-0.15, .spill = 0.15, .tracking = 0.04},
        {0.15, .spill = 0.3, .tracking = 0.02},  {-0.15, .spill = 0.3, .tracking = 0.02},
        {0, .spill = 0.05, .tracking = 0.15}};
    const size_t try_count = head->match < WEAK_MATCH ? WEAK_TRIES : COUNT_OF(tries);

    if (signal != NO_SIGNAL && head->match <= LEAST_SIGNAL_MATCH) {
        return false;
    }
    for (size_t i = 0; i < try_count; i++) {
        model_t model = tries[i];
        model.start = head->start + model.start * trace->samples_per_bit;
        fit_model(trace, head->kind, &model);
        if (signal == NO_SIGNAL ? read_message(trace, &model, frame)
                                : read_signal(trace, &model, signal, frame)) {
            frame->start = refine_start(trace, frame, head->start);
            return true;
        }
    }
    return false;
}
