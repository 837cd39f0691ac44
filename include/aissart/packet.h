/**
 * @file
 * CRC-16, bit stuffing, NRZI and whole packets.
 */
#ifndef AISSART_PACKET_H
#define AISSART_PACKET_H

#include <aissart/status.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup packet packet.h: framing
 * Between a message's bytes and the bits on the air (ITU-R M.1371-5 annex 2).
 *
 * Bits are packed in the order of sending, least significant first: bit `i` is
 * `(bits[i / 8] >> (i % 8)) & 1`. On the air, 1 is the higher frequency. Unused bits of the last
 * byte are 0. Buffers must not overlap. These functions keep no state, so any context may call
 * them.
 *
 * An encoder wants room for the worst stuffing whatever the message, so that a buffer which works
 * on the bench works at every position on Earth.
 * @since 1.0
 * @{
 */

#define AISSART_BIT_RATE_HZ 9600U          /**< Bits a second. */
#define AISSART_SLOT_BITS 256U             /**< Bit times in a slot. */
#define AISSART_PACKET_RAMP_BITS 8U        /**< Bit times from slot start to the first bit. */
#define AISSART_PACKET_MAX_INPUT_SIZE 512U /**< The most bytes that an encoder here takes. */

/** Bytes that @p size bytes can fill once stuffed. */
#define AISSART_PACKET_STUFFED_SIZE(size) (((size)*8U + (size)*8U / 5U + 7U) / 8U)
/** Bytes that the packet of a message of @p size bytes can fill: 33 for Message 1. */
#define AISSART_PACKET_SIZE(size) (5U + AISSART_PACKET_STUFFED_SIZE((size) + 2U))

/**
 * Builds the on-air bits of a message: training, flag, stuffed message and FCS, flag, all in NRZI.
 * @param message The message's bytes.
 * @param size Bytes in @p message, 1 to #AISSART_PACKET_MAX_INPUT_SIZE.
 * @param[out] bits The packet, without the ramps.
 * @param capacity Bytes of room in @p bits, at least AISSART_PACKET_SIZE(size).
 * @param[out] bit_count Bits to send.
 * @return #AISSART_OK, #AISSART_ERROR_LENGTH or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_packet_encode(const uint8_t *message, size_t size,
                                                   uint8_t *bits, size_t capacity,
                                                   size_t *bit_count);

/**
 * Finds the first good packet in on-air bits of either polarity, and gives its message.
 * @param bits The bits, which may have noise before and after the packet.
 * @param bit_count Bits in @p bits.
 * @param[out] message The message's bytes, without the FCS.
 * @param capacity Bytes of room in @p message.
 * @param[out] size Bytes written.
 * @return #AISSART_OK, #AISSART_ERROR_FORMAT if no two flags enclose whole bytes,
 *         #AISSART_ERROR_CHECKSUM or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_packet_decode(const uint8_t *bits, size_t bit_count,
                                                   uint8_t *message, size_t capacity, size_t *size);

/**
 * Computes the frame check sequence, CRC-16/X-25. It is sent low byte first.
 * @param bytes The data; NULL counts as none.
 * @param size Bytes in @p bytes.
 * @return The FCS.
 */
AISSART_API uint16_t aissart_packet_crc(const uint8_t *bytes, size_t size);

/**
 * Copies bytes, with a 0 inserted after every five 1s in a row.
 * @param bytes The data.
 * @param size Bytes in @p bytes, at most #AISSART_PACKET_MAX_INPUT_SIZE.
 * @param[out] bits The stuffed bits.
 * @param capacity Bytes of room in @p bits, at least AISSART_PACKET_STUFFED_SIZE(size).
 * @param[out] bit_count Bits written.
 * @return #AISSART_OK, #AISSART_ERROR_LENGTH or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_packet_stuff(const uint8_t *bytes, size_t size, uint8_t *bits,
                                                  size_t capacity, size_t *bit_count);

/**
 * Undoes aissart_packet_stuff().
 * @param bits The stuffed bits.
 * @param bit_count Bits in @p bits.
 * @param[out] bytes The data.
 * @param capacity Bytes of room in @p bytes.
 * @param[out] size Bytes written.
 * @return #AISSART_OK, #AISSART_ERROR_FORMAT for six 1s in a row or a partial byte, or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_packet_unstuff(const uint8_t *bits, size_t bit_count,
                                                    uint8_t *bytes, size_t capacity, size_t *size);

/**
 * Turns data into NRZI levels in place: the level starts at 1, and each 0 changes it.
 * @param[in,out] bits The bits.
 * @param bit_count Bits in @p bits.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_packet_encode_nrzi(uint8_t *bits, size_t bit_count);

/**
 * Undoes aissart_packet_encode_nrzi() in place.
 * @param[in,out] bits The bits.
 * @param bit_count Bits in @p bits.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_packet_decode_nrzi(uint8_t *bits, size_t bit_count);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
