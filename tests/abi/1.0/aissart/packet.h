/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_PACKET_H
#define AISSART_PACKET_H
#include <aissart/status.h>
#include <stddef.h>
#include <stdint.h>
#define AISSART_BIT_RATE_HZ 9600U
#define AISSART_SLOT_BITS 256U
#define AISSART_PACKET_RAMP_BITS 8U
#define AISSART_PACKET_MAX_INPUT_SIZE 512U
#define AISSART_PACKET_STUFFED_SIZE(size) (((size)*8U + (size)*8U / 5U + 7U) / 8U)
#define AISSART_PACKET_SIZE(size) (5U + AISSART_PACKET_STUFFED_SIZE((size) + 2U))
AISSART_API aissart_status_t aissart_packet_encode(const uint8_t *message, size_t size,
                                                   uint8_t *bits, size_t capacity,
                                                   size_t *bit_count);
AISSART_API aissart_status_t aissart_packet_decode(const uint8_t *bits, size_t bit_count,
                                                   uint8_t *message, size_t capacity, size_t *size);
AISSART_API uint16_t aissart_packet_crc(const uint8_t *bytes, size_t size);
AISSART_API aissart_status_t aissart_packet_stuff(const uint8_t *bytes, size_t size, uint8_t *bits,
                                                  size_t capacity, size_t *bit_count);
AISSART_API aissart_status_t aissart_packet_unstuff(const uint8_t *bits, size_t bit_count,
                                                    uint8_t *bytes, size_t capacity, size_t *size);
AISSART_API aissart_status_t aissart_packet_encode_nrzi(uint8_t *bits, size_t bit_count);
AISSART_API aissart_status_t aissart_packet_decode_nrzi(uint8_t *bits, size_t bit_count);
#endif
