/* From frames to the parts of EGC messages, also those that are split over two frames. */
#ifndef AISSART_INMARSAT_READER_H
#define AISSART_INMARSAT_READER_H

#include "packets.h"
#include "part.h"
#include "tally.h"

typedef struct {
    void (*take)(void *owner, const aissart_egc_part_t *part);
    uint32_t damaged_packets;
    /* The start of a packet that the last frame could not hold. */
    uint16_t split_size;
    bool is_split_intact;
    uint8_t split[2 * AISSART_INMARSAT_LONGEST_PACKET];
} aissart_egc_reader_t;

/* Gives each part to the reader's `take`. */
void aissart_egc_reader_read(aissart_egc_reader_t *reader, const uint8_t *frame,
                             aissart_egc_order_t order, void *owner);
/* Gives the start of a split packet as it is, since its end will not come. */
void aissart_egc_reader_flush(aissart_egc_reader_t *reader, void *owner);

#endif
