/* How samples are to be read. An option overrides a header, and a header a name. */
#ifndef TOOL_RECORDING_LAYOUT_H
#define TOOL_RECORDING_LAYOUT_H

#include "../samples/format.h"
#include "reading.h"

#define LOWEST_CENTRE_HZ 1e6
#define HIGHEST_CENTRE_HZ 1e9

typedef enum { CONTENT_UNKNOWN, CONTENT_AUDIO, CONTENT_IQ } content_t;

/* A number that is not known is 0. */
typedef struct {
    iq_type_t type;
    content_t content;
    unsigned channels; /* I/Q has two. */
    double rate_hz;
    double centre_hz;
    double start_unix_s;
} layout_t;

#define UNKNOWN_LAYOUT ((layout_t){.type = IQ_UNKNOWN})

layout_t layout_of_options(const reading_t *reading);

/* Fills in what a header leaves open, and says on standard error where each part came from. */
layout_t layout_settle(const reading_t *reading, layout_t header);

#endif
