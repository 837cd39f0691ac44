/* What a lab's analyser would show for one packet. */
#ifndef TOOL_RECEIVER_MEASURE_H
#define TOOL_RECEIVER_MEASURE_H

#include <complex.h>
#include <stddef.h>
#include <stdint.h>

#define CAPTURE_BEFORE_BITS 280
#define WAVEFORM_MAX_BITS 264
#define SPECTRUM_STEP_HZ 500.0
#define SPECTRUM_POINTS 251 /* 62.5 kHz either side of the carrier. */
#define TRACE_PER_BIT 4
#define TRACE_LEAD_BITS 8 /* Before the slot. */
#define TRACE_POINTS ((TRACE_LEAD_BITS + 8 + WAVEFORM_MAX_BITS + 16) * TRACE_PER_BIT)

typedef struct {
    const float complex *samples; /* With a slot's worth before the packet, and after it. */
    double rate_hz;
    double offset_hz;  /* Of the channel. */
    double slot_start; /* In samples. */
    const int8_t *levels;
    size_t bit_count;
    double recorded_rate_hz;   /* Of the recording that the samples were cut from. */
    double recorded_offset_hz; /* Of the channel in that. */
    double recorded_before_s;  /* How much of it precedes the slot. */
} capture_t;

typedef struct {
    size_t bit_count;
    int8_t levels[WAVEFORM_MAX_BITS];
    float frequency_error_hz;
    float noise_db; /* In the traces' bandwidth, in a quiet slot. All dB are against the packet. */
    float spectrum_db[SPECTRUM_POINTS]; /* NAN where the recording cannot tell. */
    float floor_db[SPECTRUM_POINTS];    /* The same in that quiet slot. */
    float deviation_hz[TRACE_POINTS];
    float power_db[TRACE_POINTS];
} waveform_t;

/* The point of a trace at a time in bits from the start of the slot. */
static inline size_t trace_point(double bit)
{
    return (size_t)((bit + TRACE_LEAD_BITS) * TRACE_PER_BIT + 0.5);
}

void measure_waveform(const capture_t *capture, waveform_t *waveform);

#endif
