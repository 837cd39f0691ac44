#include "lane.h"

#include "../cli/cli.h"
#include "baseband.h"
#include "receiver.h"
#include "slicer.h"

#include <aissart/modem.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DATA_CUTOFF_HZ 5600.0
#define DATA_STOP_BAND_DB 30
#define SMOOTHER_DELAY_BITS 1.6
#define IQ_SPAN_BITS 8 /* A third of a training sequence, so that one look has most of it. */
#define CLEARLY_STRONGER 1.5F
#define SPANS_IN_SLICE (MATCHER_MOST_BITS / IQ_SPAN_BITS)
#define STEADY_FROM_BITS 16 /* After a slow ramp. */
#define STEADY_BITS 64
#define LEAST_STEADINESS 0.6F /* It is 0.68 in the weakest packet that the slicer can read. */

static size_t samples_in(const lane_t *lane, double bits)
{
    return (size_t)(bits * lane->samples_per_bit);
}

void lane_open(lane_t *lane, double rate_hz, size_t capacity, bool is_iq, int signal)
{
    *lane = (lane_t){rate_hz / AISSART_BIT_RATE_HZ, signal, capacity,
                     .trace = allocate(capacity, sizeof(float))};
    lane->span = samples_in(lane, is_iq ? IQ_SPAN_BITS : MATCHER_MOST_BITS);
    lane->smoother_delay = (size_t)lround(SMOOTHER_DELAY_BITS * lane->samples_per_bit);
    require_spare_memory();
    lane->smoother =
        firfilt_rrrf_create_kaiser((unsigned)(2 * lane->smoother_delay + 1),
                                   (float)(DATA_CUTOFF_HZ / rate_hz), DATA_STOP_BAND_DB, 0);
    lane->matcher = matcher_open(lane->samples_per_bit, signal != NO_SIGNAL);
    if (is_iq) {
        lane->iq = allocate(capacity, sizeof *lane->iq);
        lane->training = training_open(rate_hz);
        lane->coherent = coherent_open(rate_hz);
    }
}

void lane_close(lane_t *lane)
{
    if (lane->iq != NULL) {
        training_close(&lane->training);
        coherent_close(lane->coherent);
        free(lane->iq);
    }
    matcher_close(lane->matcher);
    firfilt_rrrf_destroy(lane->smoother);
    free(lane->trace);
}

static void smooth(lane_t *lane, size_t place, size_t count)
{
    firfilt_rrrf_execute_block(lane->smoother, &lane->trace[place], (unsigned)count,
                               &lane->trace[place]);
}

void lane_put_audio(lane_t *lane, size_t place, const float complex *samples, size_t count,
                    size_t side)
{
    for (size_t n = 0; n < count; n++) {
        lane->trace[place + n] = side == 0 ? crealf(samples[n]) : cimagf(samples[n]);
    }
    smooth(lane, place, count);
}

void lane_drop(lane_t *lane, size_t count)
{
    if (lane->iq != NULL) {
        memmove(lane->iq, &lane->iq[count], (lane->capacity - count) * sizeof *lane->iq);
    } else {
        memmove(lane->trace, &lane->trace[count], (lane->capacity - count) * sizeof *lane->trace);
    }
    lane->busy_until = lane->busy_until > count ? lane->busy_until - count : 0;
}

/* The FM discriminator. Each frequency is that of half a sample before. */
static void discriminate(lane_t *lane, size_t from, size_t to)
{
    for (size_t n = from; n < to; n++) {
        lane->trace[n] = cargf(lane->iq[n] * conjf(lane->iq[n - 1]));
    }
    smooth(lane, from, to - from);
}

/* Tries each head of a span. I/Q is traced beyond the heads only once there is one. */
static bool slice(lane_t *lane, size_t from, size_t count, frame_t *frame)
{
    const trace_t trace = {&lane->trace[from], lane->samples_per_bit};
    const size_t frame_end = from + count + samples_in(lane, FRAME_MAX_BITS + MATCHER_MARGIN_BITS);
    size_t traced = frame_end;
    head_t head;

    if (lane->iq != NULL) {
        traced = from + count + samples_in(lane, HEAD_BITS + MATCHER_MARGIN_BITS);
        discriminate(lane, from - samples_in(lane, MATCHER_MARGIN_BITS) - 2 * lane->smoother_delay,
                     traced);
    }
    matcher_take(lane->matcher, trace.samples, count);
    while (matcher_next(lane->matcher, &head)) {
        if ((double)from + head.start < (double)lane->busy_until) {
            continue;
        }
        discriminate(lane, traced, frame_end);
        traced = frame_end;
        if (slicer_read(&trace, &head, lane->signal, frame)) {
            frame->start += (double)(from - lane->smoother_delay) - (lane->iq != NULL ? 0.5 : 0);
            return true;
        }
    }
    return false;
}

/* Then the next search has the better view, and this one would only find false heads. */
static bool is_too_early(const lane_t *lane, size_t place, lines_t lines)
{
    return training_find(&lane->training, &lane->iq[place + lane->span]).power >
           CLEARLY_STRONGER * lines.power;
}

static bool read_coherently(lane_t *lane, size_t place, frame_t *frame)
{
    if (lane->signal != NO_SIGNAL ||
        place + samples_in(lane, COHERENT_REACH_BITS) < lane->busy_until) {
        return false;
    }
    const lines_t lines = training_find(&lane->training, &lane->iq[place]);
    if (lines.power == 0 || is_too_early(lane, place, lines) ||
        !coherent_read(lane->coherent, &lane->iq[place], lines.carrier_hz, frame)) {
        return false;
    }
    frame->start += (double)place;
    return true;
}

/* Any packet that begins in a slice is on the air from just after its end. */
static bool may_hold_head(const lane_t *lane, size_t slice_end)
{
    return slice_end > lane->busy_until &&
           steadiness_of(&lane->iq[slice_end + samples_in(lane, STEADY_FROM_BITS)],
                         samples_in(lane, STEADY_BITS)) > LEAST_STEADINESS;
}

/* The slicer follows behind. It takes what is too far from GMSK, so that it can still be judged. */
static bool search_iq(lane_t *lane, size_t place, frame_t *frame)
{
    const size_t slice_end = place - samples_in(lane, LANE_SLICER_LAG_BITS);
    const size_t count = SPANS_IN_SLICE * lane->span;

    lane->spans_since_slice = (lane->spans_since_slice + 1) % SPANS_IN_SLICE;
    if (read_coherently(lane, place, frame)) {
        return true;
    }
    const bool is_slice_due = lane->spans_since_slice == 0;
    return is_slice_due && may_hold_head(lane, slice_end) &&
           slice(lane, slice_end - count, count, frame);
}

bool lane_search(lane_t *lane, size_t place, frame_t *frame)
{
    const bool is_found =
        lane->iq != NULL ? search_iq(lane, place, frame) : slice(lane, place, lane->span, frame);

    if (is_found) {
        lane->busy_until = (size_t)frame->start + samples_in(lane, (double)frame->bit_count);
    }
    return is_found;
}
