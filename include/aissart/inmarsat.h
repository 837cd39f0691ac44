/**
 * @file
 * Frames and packets of the Inmarsat-C forward link.
 */
#ifndef AISSART_INMARSAT_H
#define AISSART_INMARSAT_H

#include <aissart/status.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup inmarsat inmarsat.h: Inmarsat-C frames
 * Between BPSK symbols and a frame's bytes, both ways, and the packets of a test signal.
 *
 * With @ref egc and @ref alert, it makes up libaissart-inmarsat. Symbols are untrusted input.
 * @since 1.0
 * @{
 */

#define AISSART_INMARSAT_FRAME_SIZE 640U      /**< Bytes in a frame; the last is always 0. */
#define AISSART_INMARSAT_FRAME_SYMBOLS 10368U /**< Symbols in a frame, which lasts 8.64 s. */

/** Symbols that wait to be decoded. aissart_inmarsat_read() moves through them. */
typedef struct {
    const uint8_t *symbols; /**< The next symbol, in either polarity. */
    size_t count;           /**< Symbols left. */
    bool is_soft; /**< They run from 0, a sure 0, to 255, a sure 1; else they are 0 or 1. */
} aissart_inmarsat_input_t;

/** A frame decoder. All zero is a new one. Calls on one decoder must not overlap. */
typedef union {
    unsigned char opaque[11776]; /**< Private. */
    uint64_t alignment;          /**< Private. */
} aissart_inmarsat_t;

/**
 * Decodes up to the next frame, in which the polarity may change once. Call it until it returns
 * something other than #AISSART_OK.
 * @param decoder The state.
 * @param[in,out] input The symbols; on return, those that are left.
 * @param[out] frame #AISSART_INMARSAT_FRAME_SIZE descrambled bytes.
 * @return #AISSART_OK with a frame, or #AISSART_NONE when the symbols are used up.
 */
AISSART_API aissart_status_t aissart_inmarsat_read(aissart_inmarsat_t *decoder,
                                                   aissart_inmarsat_input_t *input, uint8_t *frame);

/**
 * Tells whether to show that the receiver is on the carrier (IEC 61097-4 3.4.7). The symbols are
 * its clock, so a demodulator that has lost the signal must go on giving some.
 * @param decoder The state; NULL gives false.
 * @return Whether a frame ended within the last frame and a half.
 */
AISSART_API bool aissart_inmarsat_is_synchronised(const aissart_inmarsat_t *decoder);

/**
 * Scrambles, encodes and interleaves a frame, as a signal source.
 * @param frame #AISSART_INMARSAT_FRAME_SIZE bytes.
 * @param[out] symbols #AISSART_INMARSAT_FRAME_SYMBOLS bytes, each 0 or 1.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_inmarsat_encode(const uint8_t *frame, uint8_t *symbols);

/**
 * Fills in the two check bytes that end a packet, or an EGC packet's header.
 * @param[in,out] bytes From the packet's first byte on.
 * @param size Bytes in @p bytes, the two included.
 * @return #AISSART_OK or #AISSART_ERROR_LENGTH.
 */
AISSART_API aissart_status_t aissart_inmarsat_seal(uint8_t *bytes, size_t size);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
