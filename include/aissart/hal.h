/**
 * @file
 * The callbacks through which a beacon drives its board.
 */
#ifndef AISSART_HAL_H
#define AISSART_HAL_H

#include <aissart/device.h>
#include <aissart/indicator.h>
#include <aissart/message.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup hal hal.h: the board
 * The table of callbacks that ports a beacon. Only `read_ticks` and `transmit` are required.
 *
 * Callbacks run inside the `aissart_beacon_` calls, on the caller's stack, and get the `board`
 * pointer given to aissart_beacon_init(). They must not call an `aissart_beacon_` function; the
 * rest of the library is open to them. They should return promptly, except that `write_record`
 * may take up to 0.4 s: the beacon calls it only when no slot is near.
 * @since 1.0
 * @{
 */

#define AISSART_CHANNEL_A_HZ UINT32_C(161975000) /**< AIS 1. */
#define AISSART_CHANNEL_B_HZ UINT32_C(162025000) /**< AIS 2. */
#define AISSART_TRANSMISSION_MAX_SIZE 33U /**< The most bytes behind a transmission's `bits`. */

/**
 * One packet to send. The struct lasts only for the call. The bytes behind `message` and `bits`
 * stay as they are until `radio_off` is due, so an interrupt or DMA may read them in place.
 */
typedef struct {
    uint16_t size;      /**< Bytes of this struct that the library has filled. */
    uint16_t bit_count; /**< On-air bits, from the training sequence to the end flag. */
    /**
     * The counter's value at the start of the slot. The power ramps up from here, and the first
     * of `bits` follows 8 bit times (833 us) later. Start it from a hardware timer.
     */
    uint32_t start_tick;
    uint32_t frequency_hz; /**< The carrier. */
    /**
     * For a radio that only modulates; packed as in packet.h. NULL only when
     * aissart_beacon_start_signal() asks for a bare carrier, of `bit_count` bit times.
     */
    const uint8_t *bits;
    /** For a radio that frames by itself; as in message.h. NULL in a test signal. */
    const uint8_t *message;
    uint8_t message_size; /**< Bytes in `message`. */
    uint8_t channel;      /**< An #aissart_channel_t. */
} aissart_transmission_t;

/** What the GNSS receiver should do. */
typedef enum {
    /** Sleep, but keep time and orbits. The beacon learns how long it then needs for a fix. */
    AISSART_RECEIVER_OFF = 0,
    AISSART_RECEIVER_ON = 1, /**< Run, with whatever it kept. */
    /**
     * Forget time, position and orbits, and run (IEC 61097-14 4.1.6.2). It is also the cure for a
     * receiver that has hung, so it may come at any time.
     */
    AISSART_RECEIVER_COLD_START = 2
} aissart_receiver_power_t;

/** The board's callbacks. Leave out those that it lacks. The beacon keeps a copy of the table. */
typedef struct {
    uint16_t size; /**< `sizeof(aissart_hal_t)`. */

    /**
     * Required. Reads a free-running counter that uses all 32 bits and then wraps. It must run
     * at aissart_beacon_config_t::tick_hz, also while the processor sleeps.
     */
    uint32_t (*read_ticks)(void *board);

    /**
     * Required. Arms the radio for one packet, and returns without waiting for it.
     * Returns false if it cannot; the beacon counts that, and tries the next slot.
     */
    bool (*transmit)(void *board, const aissart_transmission_t *transmission);

    /**
     * Stops the radio, and cancels a packet that has not begun. Called at start-up, a slot
     * after each packet's own, after a refusal, and when the mode changes.
     * It does not replace the 2 s cut-off in hardware (IEC 61097-14 4.2.1.3).
     */
    void (*radio_off)(void *board);

    /** Powers the GNSS receiver. Called at start-up and on each change. */
    void (*set_receiver)(void *board, aissart_receiver_power_t power);

    /** Shows a state. Called at start-up and on each change. */
    void (*set_indicator)(void *board, aissart_indicator_t state);

    /** Gives any noise that the board has. Slots are well spread without it, too, but it also helps
     * a beacon past writes that reset the board. */
    uint32_t (*read_entropy)(void *board);

    /** Gives the battery's voltage in millivolts. Called whenever `radio_off` is due. */
    uint16_t (*read_battery_mv)(void *board);

    /**
     * Reads #AISSART_RECORD_SIZE bytes of copy 0 or 1, whatever they hold, erased or not.
     * Returns false only if the memory does not answer. Give both record callbacks or neither.
     */
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);

    /**
     * Replaces copy 0 or 1 with #AISSART_RECORD_SIZE bytes, and returns whether that worked.
     * It must not disturb the other copy: in flash, give each its own page, and erase it first.
     */
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes);
} aissart_hal_t;

/** @} */

#ifdef __cplusplus
}
#endif

#endif
