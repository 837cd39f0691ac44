/* The packets of a frame, their checks, and those that are split over two frames. */
#ifndef AISSART_INMARSAT_PACKETS_H
#define AISSART_INMARSAT_PACKETS_H

#include "part.h"

#define AISSART_EGC_LONGEST_PACKET 257U

typedef struct {
    void (*take)(void *owner, const aissart_egc_part_t *part);
    uint32_t damaged_packets;
    /* The first part of a packet that the last frame could not hold. */
    uint16_t split_frame;
    uint16_t split_size;
    bool is_split_intact;
    uint8_t split[2 * AISSART_EGC_LONGEST_PACKET];
} aissart_egc_reader_t;

/* Gives each part of a message to the reader's `take`. */
void aissart_egc_read_packets(aissart_egc_reader_t *reader, const uint8_t *frame, void *owner);

#endif
