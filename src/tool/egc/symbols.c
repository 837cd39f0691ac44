#include "sources.h"

#include "../cli/cli.h"

#include <aissart/inmarsat.h>

#include <string.h>

/* Hard symbols may also be saved as text, in the characters 0 and 1. */
static size_t harden(const input_t *input, uint8_t *symbols, size_t count)
{
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        if (symbols[i] <= 1 || symbols[i] == '0' || symbols[i] == '1') {
            symbols[kept++] = symbols[i] & 1U;
        } else if (strchr(" ,\t\r\n", symbols[i]) == NULL) {
            fail("%s holds the byte %u, which is no symbol; try --input frames or --input soft",
                 input_name(input), symbols[i]);
        }
    }
    return kept;
}

unsigned long read_symbols(input_t *input, frame_sink_t *sink, bool is_soft)
{
    static aissart_inmarsat_t decoder;
    uint8_t symbols[1200]; /* A second's worth. */
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];
    unsigned long frames = 0;

    for (size_t count; (count = input_read(input, symbols, sizeof symbols)) > 0;) {
        aissart_inmarsat_input_t block = {symbols, is_soft ? count : harden(input, symbols, count),
                                          is_soft};
        const bool was_synchronised = aissart_inmarsat_is_synchronised(&decoder);

        for (; aissart_inmarsat_read(&decoder, &block, frame) == AISSART_OK; frames++) {
            sink(frame);
        }
        if (was_synchronised && !aissart_inmarsat_is_synchronised(&decoder)) {
            warn("frame sync lost after frame %lu", frames);
        }
    }
    return frames;
}
