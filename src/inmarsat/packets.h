/* The packets of a frame and their checks. One wrong length does not hide the packets after it. */
#ifndef AISSART_INMARSAT_PACKETS_H
#define AISSART_INMARSAT_PACKETS_H

#include <aissart/inmarsat.h>

#define AISSART_INMARSAT_HEAD_SIZE 2U /* Of a packet with one byte of length. */
#define AISSART_INMARSAT_CHECK_SIZE 2U
#define AISSART_INMARSAT_LONGEST_PACKET 257U /* Of those that have one byte of length. */

/* A packet's first byte. */
enum {
    AISSART_INMARSAT_BULLETIN_BOARD = 0x7D,
    AISSART_INMARSAT_EGC_WHOLE = 0xB0,
    AISSART_INMARSAT_EGC_FIRST_HALF = 0xB1,
    AISSART_INMARSAT_EGC_SECOND_HALF = 0xB2,
    AISSART_INMARSAT_SPLIT_START = 0xBD,
    AISSART_INMARSAT_SPLIT_END = 0xBE
};

/* In an EGC packet. */
enum {
    AISSART_EGC_AT_SERVICE = 2,
    AISSART_EGC_AT_FLAGS = 3,
    AISSART_EGC_AT_MESSAGE = 4,
    AISSART_EGC_AT_NUMBER = 6,
    AISSART_EGC_AT_PRESENTATION = 7,
    AISSART_EGC_AT_STATION = 8,
    AISSART_EGC_AT_ADDRESS = 9
};

typedef struct {
    const uint8_t *bytes;
    size_t size; /* With its check. That of a damaged one ends where a sure packet begins. */
    bool is_intact;
} aissart_inmarsat_packet_t;

bool aissart_inmarsat_passes_check(const uint8_t *bytes, size_t size);
/* What a packet says of itself. It may read three bytes. */
uint32_t aissart_inmarsat_stated_size(const uint8_t *packet);
/* The size of an EGC packet's header, or 0 unless these bytes surely begin with all of one.
 * `is_intact` says that they have passed a final check. */
size_t aissart_inmarsat_egc_header_size(const uint8_t *bytes, size_t size, bool is_intact);

/* Moves on to a frame's next packet. Start with a zeroed one. */
bool aissart_inmarsat_next_packet(const uint8_t *frame, aissart_inmarsat_packet_t *packet);

#endif
