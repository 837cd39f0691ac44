/**
 * @file
 * The communication state and the burst schedule.
 */
#ifndef AISSART_SOTDMA_H
#define AISSART_SOTDMA_H

#include <aissart/message.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup sotdma sotdma.h: the burst schedule
 * Which message goes in which slot (IEC 61097-14 3.7 and 4.3.4, EN 303 098 annex B).
 *
 * The schedule has no clock. It counts slots from an origin that the caller chooses, in a number
 * that wraps after 3.6 years. Calls on one schedule must not overlap.
 * @since 1.0
 * @{
 */

#define AISSART_SLOTS_PER_MINUTE 2250U          /**< Slot 0 starts each UTC minute. */
#define AISSART_SLOTS_PER_DAY UINT32_C(3240000) /**< Slots in a day without a leap second. */
#define AISSART_BURST_MESSAGES 8U               /**< Messages in a burst. */
#define AISSART_BURST_SPACING_SLOTS 75U         /**< From one message of a burst to the next. */
#define AISSART_SYNC_UTC_DIRECT 0U              /**< Sync state: within 312 us of UTC's slots. */
#define AISSART_SYNC_NONE 3U                    /**< Sync state of a beacon otherwise. */
#define AISSART_SOTDMA_UTC_UNKNOWN UINT32_MAX   /**< In place of a slot of the UTC day. */

#define AISSART_SOTDMA_TEST 1U       /**< Option: the one test burst, not the endless cycle. */
#define AISSART_SOTDMA_START_ON_B 2U /**< Option: each burst begins on AIS 2. */

/** The communication state of Message 1. The time-out selects which later members are sent. */
typedef struct {
    uint8_t sync_state;   /**< 0 to 3. */
    uint8_t timeout;      /**< Further minutes for which this slot is kept, 0 to 7. */
    uint8_t utc_hour;     /**< With time-out 1: 0 to 23. */
    uint8_t utc_minute;   /**< With time-out 1: 0 to 59. */
    uint16_t stations;    /**< With time-out 3, 5 or 7: stations heard, 0 to 16383. */
    uint16_t slot_number; /**< With time-out 2, 4 or 6: this slot, 0 to 2249. */
    uint16_t slot_offset; /**< With time-out 0: slots to its successor, 0 to 16383. */
} aissart_sotdma_state_t;

/** One planned transmission. */
typedef struct {
    uint32_t slot;        /**< When, on the caller's count. */
    uint8_t channel;      /**< An #aissart_channel_t. */
    uint8_t message_type; /**< 1 or 14. */
    uint8_t index;        /**< Place in the burst, 0 to 7. */
    uint8_t timeout;      /**< 7 in the first burst of a cycle, down to 0; 0 in a test. */
} aissart_sotdma_entry_t;

/** A schedule: 32 bytes, half of them spare. */
typedef union {
    unsigned char opaque[32]; /**< Private. */
    uint32_t alignment;       /**< Private. */
} aissart_sotdma_t;

/**
 * Packs a communication state.
 * @param state The fields.
 * @param[out] bits The value for aissart_message1_t::communication_state.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_sotdma_encode_state(const aissart_sotdma_state_t *state,
                                                         uint32_t *bits);

/**
 * Unpacks a communication state. Fields are given as sent; those that were not sent are 0.
 * @param bits From aissart_message1_t::communication_state.
 * @param[out] state The fields.
 * @return #AISSART_OK, or #AISSART_ERROR_RANGE for more than 19 bits.
 */
AISSART_API aissart_status_t aissart_sotdma_decode_state(uint32_t bits,
                                                         aissart_sotdma_state_t *state);

/**
 * Makes an empty schedule.
 * @param[out] schedule The state.
 * @param mmsi The identity, which seeds the random choices so that no two units share them.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_sotdma_init(aissart_sotdma_t *schedule, uint32_t mmsi);

/**
 * Mixes a value into all later random choices. A poor or constant value does no harm.
 * @param schedule The state.
 * @param entropy Noise, a counter reading, or anything else that varies.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_sotdma_stir(aissart_sotdma_t *schedule, uint32_t entropy);

/**
 * Plans the first burst, in a slot drawn without bias from a window. Any earlier plan is dropped.
 * @param schedule The state.
 * @param earliest_slot The window's first slot.
 * @param slot_count Slots in the window, at least 1.
 * @param options 0, or any of #AISSART_SOTDMA_TEST and #AISSART_SOTDMA_START_ON_B.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_sotdma_start(aissart_sotdma_t *schedule,
                                                  uint32_t earliest_slot, uint16_t slot_count,
                                                  unsigned options);

/**
 * Tells the next transmission, and leaves it planned.
 * @param schedule The state.
 * @param[out] entry The transmission.
 * @return #AISSART_OK, or #AISSART_NONE before the start and after a test burst.
 */
AISSART_API aissart_status_t aissart_sotdma_peek(const aissart_sotdma_t *schedule,
                                                 aissart_sotdma_entry_t *entry);

/**
 * Gives the packed communication state for the next transmission.
 * @param schedule The state.
 * @param utc_slot That transmission's slot, counted from UTC midnight. With
 *                 #AISSART_SOTDMA_UTC_UNKNOWN the hour and minute are 0, and the slot number comes
 *                 from the caller's count.
 * @param synchronised Whether it will start within 312 us of that slot.
 * @param[out] bits The value for aissart_message1_t::communication_state.
 * @return #AISSART_OK, #AISSART_NONE as for aissart_sotdma_peek(), or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_sotdma_announce(const aissart_sotdma_t *schedule,
                                                     uint32_t utc_slot, bool synchronised,
                                                     uint32_t *bits);

/**
 * Moves past the next transmission, whether it was sent or missed.
 * @param schedule The state.
 * @return #AISSART_OK, or #AISSART_NONE if none was planned.
 */
AISSART_API aissart_status_t aissart_sotdma_advance(aissart_sotdma_t *schedule);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
