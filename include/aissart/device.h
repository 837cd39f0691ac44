/**
 * @file
 * What the beacon and the companions' controllers have in common.
 */
#ifndef AISSART_DEVICE_H
#define AISSART_DEVICE_H

#include <stdint.h>

/**
 * @defgroup device device.h: switches, sleep and storage
 * Constants that every controller shares.
 * @since 1.0
 * @{
 */

/** From a poll: nothing is due until the board has something to report. */
#define AISSART_WAIT_FOREVER UINT32_MAX

/** Bytes in each of the two copies of a stored record. No later release will need more. */
#define AISSART_RECORD_SIZE 32U

#define AISSART_SWITCH_ARM 1U      /**< The first action. Undoing it for 1 s deactivates. */
#define AISSART_SWITCH_ACTIVATE 2U /**< The second action; activates after 0.1 s if armed. */
#define AISSART_SWITCH_WATER 4U    /**< The immersion sensor; activates after its delay if armed. */
#define AISSART_SWITCH_TEST 8U     /**< The test button; starts a test, or ends a beacon's. */

/** @} */

#endif
