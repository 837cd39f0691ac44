/*
 * Cuts bands out of I/Q at any rate and centre. One transform of each block serves all the bands:
 * each takes its own bins, which mixes, filters and decimates at once. A block gives a whole number
 * of samples to each, so that a packet's time is exact however long the recording is.
 */
#ifndef TOOL_RECEIVER_CHANNELISER_H
#define TOOL_RECEIVER_CHANNELISER_H

#include "transform.h"

typedef struct {
    transform_t transform;
    double rate_hz;
    size_t block_size; /* New samples in each block. */
    double delay_s;    /* Of every band. */
} channeliser_t;

typedef struct {
    transform_t transform;
    double rate_hz;
    double centre_hz; /* From the input's centre: near what was asked for. */
    size_t block_size;
    size_t centre_bin;
    float *response;
} band_t;

channeliser_t channeliser_open(double rate_hz);
void channeliser_close(channeliser_t *channeliser);
void channeliser_take(channeliser_t *channeliser, const float complex *block);

/* Its rate is a little over `least_rate_hz`, or the input's if that is less. */
band_t band_open(const channeliser_t *channeliser, double centre_hz, double cutoff_hz,
                 double least_rate_hz);
void band_close(band_t *band);
/* Writes its part of the block that was taken last. */
void band_extract(const band_t *band, const channeliser_t *channeliser, float complex *samples);

#endif
