#include "transform.h"

#include "../cli/cli.h"

#include <string.h>

static float complex *allocate_aligned(size_t count)
{
    return memset(require_memory(fftwf_alloc_complex(count)), 0, count * sizeof(float complex));
}

transform_t transform_open(size_t size, int direction)
{
    transform_t transform = {size, allocate_aligned(size), allocate_aligned(size), NULL};

    require_spare_memory();
    /* A measured plan would differ from run to run, and so would the last digits of the results. */
    transform.plan =
        fftwf_plan_dft_1d((int)size, transform.input, transform.output, direction, FFTW_ESTIMATE);
    return transform;
}

void transform_close(transform_t *transform)
{
    fftwf_destroy_plan(transform->plan);
    fftwf_free(transform->input);
    fftwf_free(transform->output);
}
