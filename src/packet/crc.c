#include "framing.h"

uint16_t aissart_packet_crc(const uint8_t *bytes, size_t size)
{
    uint16_t crc = AISSART_CRC_START;

    for (size_t i = 0; bytes != NULL && i < size; i++) {
        crc = aissart_crc_step(crc, bytes[i]);
    }
    return (uint16_t)(crc ^ 0xFFFFU);
}
