#include "sources.h"

#include "../cli/cli.h"

#include <aissart/inmarsat.h>

#include <string.h>

unsigned long read_frames(input_t *input, frame_sink_t *sink)
{
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];
    unsigned long frames = 0;
    size_t size;

    while ((size = input_read(input, frame, sizeof frame)) > 0) {
        if (size < sizeof frame) {
            warn("%s: the last frame has only %zu of its 640 bytes", input_name(input), size);
            memset(&frame[size], 0, sizeof frame - size);
        }
        frames += frame[0] == 0x7D; /* The bulletin board. */
        sink(frame);
    }
    return frames;
}
