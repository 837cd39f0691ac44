/* A Fourier transform of one size, by FFTW, with its own input and output. It is not scaled. */
#ifndef TOOL_RECEIVER_TRANSFORM_H
#define TOOL_RECEIVER_TRANSFORM_H

#include <complex.h> /* Before FFTW's header, which then uses its types. */

#include <fftw3.h>

typedef struct {
    size_t size;
    float complex *input; /* Zeros at first, and left as it is. */
    float complex *output;
    fftwf_plan plan;
} transform_t;

/* FFTW_FORWARD or FFTW_BACKWARD. */
transform_t transform_open(size_t size, int direction);
void transform_close(transform_t *transform);

static inline void transform_run(const transform_t *transform)
{
    fftwf_execute(transform->plan);
}

#endif
