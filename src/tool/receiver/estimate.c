#include "estimate.h"

#include "gmsk.h"

#include <liquid/liquid.h>
#include <math.h>

#define USUAL_INDEX_ERROR 0.012 /* A weak head alone would give a worse index than the nominal. */

enum { PHASE, FREQUENCY, INDEX, START, UNKNOWNS };

/* The normal equations of the phase error, which is linear in small errors of the unknowns. */
typedef struct {
    double products[UNKNOWNS][UNKNOWNS];
    double errors[UNKNOWNS];
    double in_phase;
    double noise;
    double count;
    /* The same for the start alone, by how the error has changed since the bit before. */
    double edge_product;
    double edge_error;
} sums_t;

typedef struct {
    double slope;
    double error;
} point_t;

static void add_edge(sums_t *sums, point_t before, point_t now)
{
    sums->edge_product += (now.slope - before.slope) * (now.slope - before.slope);
    sums->edge_error += (now.slope - before.slope) * (now.error - before.error);
}

static void add_sample(sums_t *sums, const double slopes[UNKNOWNS], float complex left,
                       double error)
{
    for (size_t row = 0; row < UNKNOWNS; row++) {
        for (size_t column = 0; column < UNKNOWNS; column++) {
            sums->products[row][column] += slopes[row] * slopes[column];
        }
        sums->errors[row] += slopes[row] * error;
    }
    sums->in_phase += crealf(left);
    sums->noise += cimagf(left) * cimagf(left);
    sums->count++;
}

static sums_t sum_up(const float complex *samples, const path_t *path, size_t count, double index)
{
    sums_t sums = {.count = 0};
    point_t before[STEP_SAMPLES] = {{0, 0}};
    int ended = 0;

    for (size_t step = 1; step < count; step++) {
        const int8_t *level = &path->levels[step];

        for (size_t sample = 0; sample < STEP_SAMPLES && step >= SETTLING_BITS; sample++) {
            const double turns = ended + turn_made(level[-1], level[0], sample);
            const double slopes[UNKNOWNS] = {[PHASE] = 1,
                                             [FREQUENCY] = (double)step + sample_time(sample),
                                             [INDEX] = M_PI * turns,
                                             [START] = -M_PI * index *
                                                       turn_speed(level[-1], level[0], sample)};
            const float due = (float)(M_PI * index * turns) + path->drifts[step];
            const float complex left =
                samples[STEP_SAMPLES * step + sample] * (cosf(due) - sinf(due) * I);
            const point_t now = {slopes[START], (double)path->drifts[step] + cimagf(left)};

            add_sample(&sums, slopes, left, now.error);
            add_edge(&sums, step > SETTLING_BITS ? before[sample] : now, now);
            before[sample] = now;
        }
        ended += level[-1];
    }
    return sums;
}

void estimate_improve(estimate_t *estimate, const float complex *samples, const path_t *path,
                      size_t count)
{
    sums_t sums = sum_up(samples, path, count, estimate->index);
    const double trust = sums.noise / sums.count / (USUAL_INDEX_ERROR * USUAL_INDEX_ERROR);
    double changes[UNKNOWNS];

    sums.products[INDEX][INDEX] += trust;
    sums.errors[INDEX] += trust * (NOMINAL_INDEX - estimate->index);
    matrix_linsolve(sums.products[0], UNKNOWNS, sums.errors, changes, NULL);
    estimate->start_by_edges = estimate->start + sums.edge_error / sums.edge_product;
    estimate->start += changes[START];
    estimate->frequency += changes[FREQUENCY];
    estimate->phase += changes[PHASE] + estimate->frequency * changes[START];
    estimate->index += changes[INDEX];
    estimate->amplitude *= sums.in_phase / sums.count;
}
