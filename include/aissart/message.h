/**
 * @file
 * Six-bit text and Messages 1 and 14.
 */
#ifndef AISSART_MESSAGE_H
#define AISSART_MESSAGE_H

#include <aissart/status.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup message message.h: Messages 1 and 14
 * The two messages that a beacon sends (ITU-R M.1371-5 annex 8), and their text.
 *
 * A message is an array of bytes in field order: its first bit is the top bit of byte 0.
 * These functions keep no state, so any context may call them.
 * @since 1.0
 * @{
 */

/** Units of latitude or longitude in a degree; the unit is 1/10000 minute. */
#define AISSART_UNITS_PER_DEGREE INT32_C(600000)
#define AISSART_LATITUDE_UNKNOWN (91 * AISSART_UNITS_PER_DEGREE)   /**< No latitude. */
#define AISSART_LONGITUDE_UNKNOWN (181 * AISSART_UNITS_PER_DEGREE) /**< No longitude. */
#define AISSART_SOG_MAX 1022U                                      /**< 102.2 knots or more. */
#define AISSART_SOG_UNKNOWN 1023U                                  /**< No speed over ground. */
#define AISSART_COG_UNKNOWN 3600U                                  /**< No course over ground. */
#define AISSART_HEADING_UNKNOWN 511U                               /**< No heading. */
#define AISSART_TURN_UNKNOWN (-128)                                /**< No rate of turn. */
#define AISSART_TIME_STAMP_NO_FIX 63U /**< The position source is not working. */
#define AISSART_NAV_STATUS_ACTIVE 14U /**< A beacon in distress. */
#define AISSART_NAV_STATUS_TEST 15U   /**< A beacon under test. */
#define AISSART_MESSAGE_SLOT_SIZE 21U /**< Bytes of Message 1, and the most that fit one slot. */
#define AISSART_MESSAGE_MAX_SIZE 126U /**< Bytes of the longest AIS message. */
#define AISSART_TEXT_SLOT_LENGTH 16U  /**< Characters of Message 14 that fit one slot. */
#define AISSART_TEXT_MAX_LENGTH 161U  /**< Characters that Message 14 can hold. */

/** The two AIS channels. */
typedef enum {
    AISSART_CHANNEL_A = 0,      /**< AIS 1, 161.975 MHz. */
    AISSART_CHANNEL_B = 1,      /**< AIS 2, 162.025 MHz. */
    AISSART_CHANNEL_UNKNOWN = 2 /**< A sentence that names no channel. */
} aissart_channel_t;

/** Message 1, the position report. The wire format fixes its fields, so it will not grow. */
typedef struct {
    uint32_t mmsi;     /**< Identity, at most 999,999,999. */
    int32_t latitude;  /**< North positive, to 90 degrees, or #AISSART_LATITUDE_UNKNOWN. */
    int32_t longitude; /**< East positive, to 180 degrees, or #AISSART_LONGITUDE_UNKNOWN. */
    uint32_t communication_state; /**< 19 bits; see aissart_sotdma_encode_state(). */
    uint16_t sog_deciknots;       /**< 0 to #AISSART_SOG_MAX, or #AISSART_SOG_UNKNOWN. */
    uint16_t cog_decidegrees;     /**< 0 to 3599, or #AISSART_COG_UNKNOWN. */
    uint16_t heading_degrees;     /**< 0 to 359, or #AISSART_HEADING_UNKNOWN. */
    int8_t rate_of_turn;          /**< As coded on the air; a beacon sends #AISSART_TURN_UNKNOWN. */
    uint8_t repeat;               /**< 0 to 3; a beacon sends 0. */
    uint8_t nav_status;           /**< 0 to 15. */
    uint8_t accuracy;             /**< 1 if RAIM puts the error at 10 m or less, else 0. */
    uint8_t time_stamp;           /**< UTC second of the fix, or 60 to 63. */
    uint8_t manoeuvre;            /**< 0 to 3; a beacon sends 0. */
    uint8_t spare;                /**< 0 to 7; a beacon sends 0. */
    uint8_t raim;                 /**< 1 if RAIM is in use, else 0. */
} aissart_message1_t;

/** The fields with which every AIS message begins. */
typedef struct {
    uint32_t mmsi;  /**< The sender's identity. */
    uint8_t type;   /**< Message number, 0 to 63. */
    uint8_t repeat; /**< Times that the message has been relayed, 0 to 3. */
} aissart_message_header_t;

/**
 * Fills in Message 1 as an active beacon sends it before it has a position or UTC.
 * @param[out] report The fields.
 * @param mmsi The identity; aissart_message_encode1() checks it.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_message_init1(aissart_message1_t *report, uint32_t mmsi);

/**
 * Encodes Message 1, which always takes #AISSART_MESSAGE_SLOT_SIZE bytes.
 * @param report The fields.
 * @param[out] message The bytes.
 * @param capacity Bytes of room in @p message.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_message_encode1(const aissart_message1_t *report,
                                                     uint8_t *message, size_t capacity);

/**
 * Decodes Message 1. Fields are given as they were sent, in range or not.
 * @param message The bytes.
 * @param bit_count Bits in @p message; any past the 168th are ignored.
 * @param[out] report The fields.
 * @return #AISSART_OK, #AISSART_ERROR_MESSAGE_TYPE or #AISSART_ERROR_LENGTH.
 */
AISSART_API aissart_status_t aissart_message_decode1(const uint8_t *message, size_t bit_count,
                                                     aissart_message1_t *report);

/**
 * Encodes Message 14, the safety text, with repeat indicator 0 and padded to a whole byte.
 * @param mmsi The identity, at most 999,999,999.
 * @param text At most #AISSART_TEXT_MAX_LENGTH characters, as for aissart_message_encode_text().
 * @param[out] message The bytes.
 * @param capacity Bytes of room in @p message.
 * @param[out] size Bytes written.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE, #AISSART_ERROR_CHARACTER, #AISSART_ERROR_LENGTH or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_message_encode14(uint32_t mmsi, const char *text,
                                                      uint8_t *message, size_t capacity,
                                                      size_t *size);

/**
 * Decodes the text of Message 14; aissart_message_decode_header() gives its other fields.
 * @param message The bytes.
 * @param bit_count Bits in @p message.
 * @param[out] text As from aissart_message_decode_text().
 * @param capacity Bytes of room in @p text; #AISSART_TEXT_MAX_LENGTH + 1 is always enough.
 * @return #AISSART_OK, #AISSART_ERROR_MESSAGE_TYPE, #AISSART_ERROR_LENGTH or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_message_decode14(const uint8_t *message, size_t bit_count,
                                                      char *text, size_t capacity);

/**
 * Decodes the start of an AIS message of any type.
 * @param message The bytes.
 * @param bit_count Bits in @p message, at least 38.
 * @param[out] header The fields.
 * @return #AISSART_OK or #AISSART_ERROR_LENGTH.
 */
AISSART_API aissart_status_t aissart_message_decode_header(const uint8_t *message, size_t bit_count,
                                                           aissart_message_header_t *header);

/**
 * Packs text at six bits a character, and pads the last byte with zeros.
 * @param text At most #AISSART_TEXT_MAX_LENGTH characters of ASCII 32 to 95, so no lower case,
 *             and a closing NUL.
 * @param[out] bytes The packed text.
 * @param capacity Bytes of room in @p bytes.
 * @param[out] bit_count Six times the number of characters.
 * @return #AISSART_OK, #AISSART_ERROR_CHARACTER, #AISSART_ERROR_LENGTH or
 *         #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_message_encode_text(const char *text, uint8_t *bytes,
                                                         size_t capacity, size_t *bit_count);

/**
 * Unpacks six-bit text. A partial last character and trailing `@` and spaces are padding, and
 * are dropped.
 * @param bytes The packed text.
 * @param bit_count Bits in @p bytes, for at most #AISSART_TEXT_MAX_LENGTH characters.
 * @param[out] text The characters and a closing NUL.
 * @param capacity Bytes of room in @p text.
 * @return #AISSART_OK, #AISSART_ERROR_LENGTH or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_message_decode_text(const uint8_t *bytes, size_t bit_count,
                                                         char *text, size_t capacity);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
