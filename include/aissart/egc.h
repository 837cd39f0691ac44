/**
 * @file
 * The EGC receiver of an Inmarsat-C terminal.
 */
#ifndef AISSART_EGC_H
#define AISSART_EGC_H

#include <aissart/inmarsat.h>
#include <aissart/message.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup egc egc.h: the EGC receiver
 * From frames to printed text, by IEC 61097-4 3.4. It is in libaissart-inmarsat.
 *
 * Frames are untrusted input. Calls on one receiver must not overlap, and its callbacks must not
 * call it.
 * @since 1.0
 * @{
 */

/** Bytes in each of the two copies of the stored record, which holds the unprinted messages. */
#define AISSART_EGC_RECORD_SIZE 17408U
#define AISSART_EGC_IA5 0U /**< The presentation of text. Any other is handed up as bytes. */

#define AISSART_EGC_REJECT_FLEET 1U  /**< Services 02, 23 and 33. */
#define AISSART_EGC_REJECT_CHARTS 2U /**< Services 72 and 73. */

/** How urgent a message is. */
typedef enum {
    AISSART_EGC_ROUTINE = 0, /**< Routine. */
    AISSART_EGC_SAFETY = 1,  /**< Safety. */
    AISSART_EGC_URGENCY = 2, /**< Urgency: always accepted, and sounds the alarm. */
    AISSART_EGC_DISTRESS = 3 /**< Distress: likewise. */
} aissart_egc_priority_t;

/** The message that is being printed. It lasts only for the call. */
typedef struct {
    uint16_t size;        /**< Bytes of this struct that the library has filled. */
    uint16_t number;      /**< With `station` and `service`, this is the message's identity. */
    uint16_t piece;       /**< Calls made before this one for the message: 0 at its start. */
    uint8_t station;      /**< The originating station. */
    uint8_t service;      /**< The service code. */
    uint8_t priority;     /**< An #aissart_egc_priority_t. */
    uint8_t presentation; /**< #AISSART_EGC_IA5, 6 for ITA2 or 7 for binary. */
    bool is_damaged;      /**< Characters or packets are missing, so a repeat will print again. */
} aissart_egc_message_t;

/** The board's callbacks. Only `print` is required. */
typedef struct {
    uint16_t size; /**< `sizeof(aissart_egc_hal_t)`. */
    /**
     * Prints one line of printable ASCII with its LF; five empty lines end a message. For another
     * presentation it gets raw bytes. Returns false if it cannot: the message is then kept, and
     * printed again from its start after the next frame.
     */
    bool (*print)(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                  size_t size);
    /** Sounds and shows the alarm of 3.4.6. Called at start-up and on each change. */
    void (*set_alarm)(void *board, bool is_on);
    /** As aissart_hal_t::read_record, for #AISSART_EGC_RECORD_SIZE bytes. Give both or neither. */
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);
    /** Likewise. It is not read back, so return true only once the bytes are safe. */
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes);
} aissart_egc_hal_t;

/** The operator's choices, which are stored. All zero after `size` accepts everything. */
typedef struct {
    uint16_t size;      /**< `sizeof(aissart_egc_filter_t)`. */
    uint8_t rejected;   /**< Any `AISSART_EGC_REJECT_` flags. */
    uint8_t line_width; /**< 40 to 132 characters. Default 80. */
    /** NAVAREAs and METAREAs: bit n for area n, 1 to 21. It counts only with a position. */
    uint32_t areas;
    uint32_t coastal_areas; /**< Bit 0 for A to bit 25 for Z. Likewise. */
    /** Coastal subjects, likewise by letter. A, B, D and L cannot be rejected (3.4.9). */
    uint32_t rejected_subjects;
} aissart_egc_filter_t;

/** Counts since aissart_egc_init(), and the alarm. */
typedef struct {
    uint16_t size;            /**< `sizeof(aissart_egc_info_t)`, set by the caller. */
    bool is_alarm_on;         /**< The alarm waits to be reset. */
    uint8_t waiting;          /**< Messages that are still coming, or wait for the printer. */
    uint32_t printed;         /**< Messages printed. */
    uint32_t damaged_packets; /**< Packets that failed their check. */
    uint32_t lost;            /**< Messages dropped because memory was full and `print` refused. */
    uint32_t storage_errors;  /**< Failures to read or write the record. */
    /** The position is over 12 h old, so every area is accepted. Show it. @since 1.1 */
    bool is_position_old;
} aissart_egc_info_t;

/** An EGC receiver. */
typedef union {
    unsigned char opaque[AISSART_EGC_RECORD_SIZE + 1024]; /**< Private. */
    uint32_t alignment;                                   /**< Private. */
    void *pointer_alignment;                              /**< Private. */
} aissart_egc_t;

/**
 * Sets up a receiver. It takes up its stored choices and alarm, and prints what was left waiting.
 * If the record cannot be read, later calls try again, and need 2 KiB more stack for that.
 * @param[out] egc The state.
 * @param hal The callbacks, which are copied.
 * @param board Optional; passed to every callback.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_egc_init(aissart_egc_t *egc, const aissart_egc_hal_t *hal,
                                              void *board);

/**
 * Takes a frame, and prints each message that it completes. One that has had no packet for seven
 * frames is printed as far as it came.
 * @param egc The state.
 * @param frame #AISSART_INMARSAT_FRAME_SIZE bytes, as from aissart_inmarsat_read().
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_egc_feed_frame(aissart_egc_t *egc, const uint8_t *frame);

/**
 * Prints every message as far as it has come. Call it when the signal is lost, and then now and
 * again: a printer or a memory that has failed is otherwise tried again only at the next frame.
 * @param egc The state.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_egc_flush(aissart_egc_t *egc);

/**
 * Sets the operator's choices.
 * @param egc The state.
 * @param filter The choices, which are copied.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE, or #AISSART_ERROR_RANGE, also for an attempt to
 *         reject what cannot be.
 */
AISSART_API aissart_status_t aissart_egc_set_filter(aissart_egc_t *egc,
                                                    const aissart_egc_filter_t *filter);

/**
 * Sets the ship's position, by hand or from aissart_alert_get_info(). Without one, which is also
 * the case after a power cut, every area is accepted. So it is 12 h after the latest call, as the
 * frames count time. Do not renew a position that has a warning in aissart_alert_info_t.
 * @param egc The state.
 * @param latitude In 1/10000 minute, or #AISSART_LATITUDE_UNKNOWN for none.
 * @param longitude Likewise.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_egc_set_position(aissart_egc_t *egc, int32_t latitude,
                                                      int32_t longitude);

/**
 * Resets the alarm, which nothing else does. Tie it to a key beside the printer (3.4.6).
 * @param egc The state.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_egc_reset_alarm(aissart_egc_t *egc);

/**
 * Tells the counts and the alarm.
 * @param egc The state.
 * @param[in,out] info Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_egc_get_info(const aissart_egc_t *egc,
                                                  aissart_egc_info_t *info);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
