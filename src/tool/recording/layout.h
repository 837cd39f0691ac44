/* How samples are to be read. An option overrides a header, and a header a name. */
#ifndef TOOL_RECORDING_LAYOUT_H
#define TOOL_RECORDING_LAYOUT_H

#include "../samples/format.h"
#include "reading.h"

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

/* Fills in what a header leaves open, and says on standard error where each part came from. */
layout_t layout_settle(const reading_t *reading, layout_t header);

#endif
