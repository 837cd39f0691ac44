/* Finds packets in I/Q or in discriminator audio, in constant memory. */
#ifndef TOOL_RECEIVER_RECEIVER_H
#define TOOL_RECEIVER_RECEIVER_H

#include "measure.h"

#include <stdbool.h>

#define NO_SIGNAL (-1)

/* One packet, or one burst of a test signal. Its pointers last as long as the handler runs. */
typedef struct {
    double start_s; /* Of its slot, from the first sample. */
    uint8_t channel;
    const uint8_t *message;
    size_t size;
    const capture_t *capture; /* NULL unless it can be measured. */
} reception_t;

typedef struct {
    const char *name;
    double rate_hz;
    double centre_hz;
    /* With 1 or 2, a sample's real part is the left channel of audio. With 0, samples are I/Q. */
    unsigned audio_channels;
    int signal;        /* The aissart_signal_t to look for in place of messages, or NO_SIGNAL. */
    bool is_measuring; /* Captures are wanted, and whether the samples are clipped. */
    void (*handle)(void *context, const reception_t *reception);
    void *context;
} receiver_config_t;

typedef struct {
    bool is_clipped;
    double carrier_hz;    /* Of a bare carrier, from the centre; NAN if there is none. */
    unsigned long images; /* Packets that were dropped as mirror images of the other channel. */
} receiver_findings_t;

typedef struct receiver receiver_t;

bool receiver_can_hear(double rate_hz, double centre_hz, double channel_hz);

/* Ends the program if it cannot take that rate, or can hear neither channel. */
receiver_t *receiver_open(const receiver_config_t *config);
void receiver_push(receiver_t *receiver, const float complex *samples, size_t count);
receiver_findings_t receiver_close(receiver_t *receiver);

#endif
