/**
 * @file
 * What the beacon shows its user, and flash patterns for it.
 */
#ifndef AISSART_INDICATOR_H
#define AISSART_INDICATOR_H

#include <aissart/status.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup indicator indicator.h: indicator states
 * The states that IEC 61097-14 4.1.8 and EN 303 098 4.3 want told apart, and optional flash
 * patterns that show them on one lamp or buzzer.
 * @since 1.0
 * @{
 */

/** What the user should be shown. The results of a test and "deactivated" last 10 s. */
typedef enum {
    AISSART_INDICATOR_OFF = 0,           /**< At rest. Dark. */
    AISSART_INDICATOR_ACTIVE_NO_FIX = 1, /**< In distress, with no position now. Two flashes. */
    AISSART_INDICATOR_ACTIVE_FIX = 2,    /**< In distress, with a position. One flash. */
    AISSART_INDICATOR_ACTIVE_FAULT =
        3, /**< In distress, but eight messages in a row have failed. Five flashes. */
    AISSART_INDICATOR_TESTING = 4, /**< A test or service waits for GNSS. Slow blinking. */
    AISSART_INDICATOR_TEST_TRANSMITTING = 5,   /**< Test messages are going out. Fast blinking. */
    AISSART_INDICATOR_TEST_PASSED = 6,         /**< The test found no fault. Steady. */
    AISSART_INDICATOR_TEST_FAILED_BATTERY = 7, /**< One long flash and one short. */
    AISSART_INDICATOR_TEST_FAILED_GNSS = 8,    /**< One long flash and two short. */
    AISSART_INDICATOR_TEST_FAILED_TRANSMITTER = 9, /**< One long flash and three short. */
    AISSART_INDICATOR_TEST_FAILED_STORAGE = 10,    /**< Or no identity. One long, four short. */
    AISSART_INDICATOR_DEACTIVATED = 11             /**< Switched off by the user. One long flash. */
} aissart_indicator_t;

/** One step of a flash pattern. */
typedef struct {
    uint16_t duration_ms; /**< Until the next change; 0 if there is none. */
    bool lit;             /**< Whether the lamp is on meanwhile. */
} aissart_indicator_step_t;

/**
 * Tells what one lamp should do now. Every pattern repeats after 4 s. Safe in an interrupt.
 * @param state The state to show.
 * @param elapsed_ms Time since that state began.
 * @param[out] step The lamp's level, and how long to hold it.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_indicator_flash(aissart_indicator_t state, uint32_t elapsed_ms,
                                                     aissart_indicator_step_t *step);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
