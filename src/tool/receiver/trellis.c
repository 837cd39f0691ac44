#include "trellis.h"

#include "gmsk.h"

#include <math.h>

/*
 * With an index near a half, paths whose counts of high levels differ by two have the same phase.
 * So a state is that count's lowest bit, for the bits that have ended, and the level of the next.
 */
#define STATES 4U
#define HIGH 1U
#define ODD 2U
#define LARGEST_ERROR 1.5F /* A burst of interference must not throw the loop. */

typedef struct {
    float score;
    float complex unturn; /* Takes the carrier and the bits that have ended out of a sample. */
    float drift;
    float frequency; /* Radians a step. */
} survivor_t;

typedef struct {
    uint8_t earlier;
    float drift;
    float fit;
} branch_t;

typedef struct {
    loop_gains_t gains;
    float complex shapes[2][2][STEP_SAMPLES]; /* Conjugated, by the two levels. */
    float complex unturns[2];                 /* Of a whole bit, by its level. */
    survivor_t survivors[STATES];
} trellis_t;

static int level_of(unsigned state)
{
    return (state & HIGH) != 0 ? 1 : -1;
}

static float complex unturn_by(double turns, double index)
{
    return cexpf((float)(-M_PI * index * turns) * I);
}

static void start_after_head(trellis_t *trellis, const int8_t *levels, double index)
{
    int sum = 0;

    for (unsigned before = 0; before < 2; before++) {
        trellis->unturns[before] = unturn_by(level_of(before), index);
        for (unsigned level = 0; level < 2; level++) {
            for (size_t sample = 0; sample < STEP_SAMPLES; sample++) {
                trellis->shapes[before][level][sample] =
                    unturn_by(turn_made(level_of(before), level_of(level), sample), index) /
                    STEP_SAMPLES;
            }
        }
    }
    for (size_t bit = 0; bit + 1 < HEAD_BITS; bit++) {
        sum += levels[bit];
    }
    for (unsigned state = 0; state < STATES; state++) {
        trellis->survivors[state] = (survivor_t){-INFINITY, unturn_by(sum, index), 0, 0};
    }
    trellis->survivors[levels[HEAD_BITS - 1] > 0 ? HIGH : 0].score = 0;
}

static survivor_t extend(const trellis_t *trellis, unsigned earlier, float complex match)
{
    const survivor_t *from = &trellis->survivors[earlier];
    const float error = fabsf(cimagf(match)) < LARGEST_ERROR ? cimagf(match) : 0;
    const float frequency = from->frequency + trellis->gains.frequency * error;
    const float turn = frequency + trellis->gains.phase * error;
    const float complex small_unturn = 1 - turn * turn / 2 - turn * I;

    return (survivor_t){from->score + crealf(match),
                        from->unturn * trellis->unturns[earlier & HIGH] * small_unturn,
                        from->drift + turn, frequency};
}

static void take_step(trellis_t *trellis, const float complex *samples, branch_t *branches)
{
    survivor_t next[STATES];

    for (unsigned state = 0; state < STATES; state++) {
        const unsigned ways[2] = {state & ODD, (~state & ODD) | HIGH};
        float complex matches[2];
        float scores[2];

        for (unsigned way = 0; way < 2; way++) {
            const float complex *shape = trellis->shapes[way][state & HIGH];
            matches[way] = (samples[0] * shape[0] + samples[1] * shape[1]) *
                           trellis->survivors[ways[way]].unturn;
            scores[way] = trellis->survivors[ways[way]].score + crealf(matches[way]);
        }
        const unsigned best = scores[1] > scores[0] ? 1 : 0;
        branches[state] = (branch_t){(uint8_t)ways[best], trellis->survivors[ways[best]].drift,
                                     crealf(matches[best])};
        next[state] = extend(trellis, ways[best], matches[best]);
    }
    for (unsigned state = 0; state < STATES; state++) {
        trellis->survivors[state] = next[state];
    }
}

void trellis_search(const float complex *samples, size_t count, double index, loop_gains_t gains,
                    path_t *path)
{
    static branch_t branches[FRAME_MAX_BITS][STATES];
    trellis_t trellis = {.gains = gains};
    unsigned state = 0;

    start_after_head(&trellis, path->levels, index);
    for (size_t step = HEAD_BITS; step < count; step++) {
        take_step(&trellis, &samples[STEP_SAMPLES * step], branches[step]);
    }
    for (unsigned other = 1; other < STATES; other++) {
        state = trellis.survivors[other].score > trellis.survivors[state].score ? other : state;
    }
    for (size_t step = count - 1; step >= HEAD_BITS; step--) {
        const branch_t *branch = &branches[step][state];
        path->levels[step] = (int8_t)level_of(state);
        path->drifts[step] = branch->drift;
        path->fits[step] = branch->fit;
        state = branch->earlier;
    }
}
