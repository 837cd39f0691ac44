/* What the packet encoder and decoder share, ITU-R M.1371-5 annex 2, 3.2.2. */
#ifndef AISSART_PACKET_FRAMING_H
#define AISSART_PACKET_FRAMING_H

#include <aissart/packet.h>

#define AISSART_FLAG 0x7EU
#define AISSART_LONGEST_RUN 5U /* Of 1s in stuffed data. */
#define AISSART_CRC_START 0xFFFFU

/* Eight steps of the reflected polynomial 0x8408 at once, which needs no table. */
static inline uint16_t aissart_crc_step(uint16_t crc, uint8_t byte)
{
    unsigned folded = (crc ^ byte) & 0xFFU;

    folded = (folded ^ folded << 4) & 0xFFU;
    return (uint16_t)((unsigned)crc >> 8 ^ folded << 8 ^ folded << 3 ^ folded >> 4);
}

/* aissart_packet_encode() for a message that is known to fit. Returns the count of bits. */
size_t aissart_packet_frame(const uint8_t *message, size_t size, uint8_t *bits);

#endif
