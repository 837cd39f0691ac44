/**
 * @file
 * AIVDM and AIVDO sentences.
 */
#ifndef AISSART_AIVDM_H
#define AISSART_AIVDM_H

#include <aissart/message.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup aivdm aivdm.h: sentences
 * AIS messages as the lines of text that receivers and chart plotters exchange.
 *
 * These functions keep no state, so any context may call them.
 * @since 1.0
 * @{
 */

/** Room for the sentence of a one-slot message, with CR, LF and NUL. */
#define AISSART_AIVDM_SLOT_SIZE 50U
/** Room for the three sentences of the longest message. */
#define AISSART_AIVDM_MAX_SIZE 235U
/** The `sequence` of a sentence that leaves that field empty. */
#define AISSART_AIVDM_NO_SEQUENCE 255U

/** What a sentence says besides the message. All zero is a received message on channel A. */
typedef struct {
    uint8_t channel;  /**< An #aissart_channel_t. */
    uint8_t sequence; /**< 0 to 9: ties together the sentences of a long message. */
    bool own;         /**< The station's own message (VDO), not a received one (VDM). */
} aissart_aivdm_envelope_t;

/** One sentence, taken apart. */
typedef struct {
    const char *payload;               /**< Points into the caller's text; no closing NUL. */
    size_t payload_length;             /**< Characters in `payload`. */
    size_t length;                     /**< Characters from the `!` to the end of the checksum. */
    aissart_aivdm_envelope_t envelope; /**< Channel, sequence and kind. */
    uint8_t part;                      /**< Which sentence of the message this is, from 1. */
    uint8_t part_count;                /**< Sentences in the message, 1 to 9. */
    uint8_t fill_bits; /**< Bits at the end of `payload` that are padding, 0 to 5. */
} aissart_aivdm_sentence_t;

/**
 * Writes a message as one sentence or, past 45 bytes, as several. Each ends with CR LF.
 * @param envelope Channel and kind; the sequence is used only if there are several sentences.
 * @param message The message's bytes.
 * @param size Bytes in @p message, 1 to #AISSART_MESSAGE_MAX_SIZE.
 * @param[out] text The sentences and a closing NUL.
 * @param capacity Bytes of room in @p text.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE, #AISSART_ERROR_LENGTH or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_aivdm_encode(const aissart_aivdm_envelope_t *envelope,
                                                  const uint8_t *message, size_t size, char *text,
                                                  size_t capacity);

/**
 * Checks a VDM or VDO sentence from any talker and takes it apart.
 *
 * The channel may be A, B, 1, 2 or empty. Extra fields before the checksum are ignored, and so
 * is whatever follows it.
 * @param text Starts at the `!`, and needs no closing NUL. It must outlive @p sentence.
 * @param length Characters in @p text.
 * @param[out] sentence The fields.
 * @return #AISSART_OK, #AISSART_ERROR_MESSAGE_TYPE for another kind of sentence,
 *         #AISSART_ERROR_FORMAT, #AISSART_ERROR_CHECKSUM or #AISSART_ERROR_CHARACTER.
 */
AISSART_API aissart_status_t aissart_aivdm_decode(const char *text, size_t length,
                                                  aissart_aivdm_sentence_t *sentence);

/**
 * Appends a sentence's payload to a message. Call it for each part, in order.
 * @param sentence From aissart_aivdm_decode().
 * @param[in,out] message The message's bytes.
 * @param capacity Bytes of room in @p message.
 * @param[in,out] bit_count Bits in @p message; set it to 0 before the first part.
 * @return #AISSART_OK, #AISSART_ERROR_LENGTH past #AISSART_MESSAGE_MAX_SIZE, or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_aivdm_append(const aissart_aivdm_sentence_t *sentence,
                                                  uint8_t *message, size_t capacity,
                                                  size_t *bit_count);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
