/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_INDICATOR_H
#define AISSART_INDICATOR_H
#include <aissart/status.h>
#include <stdbool.h>
#include <stdint.h>
typedef enum {
    AISSART_INDICATOR_OFF = 0,
    AISSART_INDICATOR_ACTIVE_NO_FIX = 1,
    AISSART_INDICATOR_ACTIVE_FIX = 2,
    AISSART_INDICATOR_ACTIVE_FAULT = 3,
    AISSART_INDICATOR_TESTING = 4,
    AISSART_INDICATOR_TEST_TRANSMITTING = 5,
    AISSART_INDICATOR_TEST_PASSED = 6,
    AISSART_INDICATOR_TEST_FAILED_BATTERY = 7,
    AISSART_INDICATOR_TEST_FAILED_GNSS = 8,
    AISSART_INDICATOR_TEST_FAILED_TRANSMITTER = 9,
    AISSART_INDICATOR_TEST_FAILED_STORAGE = 10,
    AISSART_INDICATOR_DEACTIVATED = 11
} aissart_indicator_t;
typedef struct {
    uint16_t duration_ms;
    bool lit;
} aissart_indicator_step_t;
AISSART_API aissart_status_t aissart_indicator_flash(aissart_indicator_t state, uint32_t elapsed_ms,
                                                     aissart_indicator_step_t *step);
#endif
