/* Flash patterns for one lamp. */
#include <aissart/indicator.h>

#include <stddef.h>

#define STEP_MS 125U
#define STEPS 32U

/* A bit for each step, lowest first. The patterns of a distress are short, to spare the battery. */
static const uint32_t flash_patterns[] = {
    [AISSART_INDICATOR_OFF] = 0,
    [AISSART_INDICATOR_ACTIVE_NO_FIX] = 0x00000009,
    [AISSART_INDICATOR_ACTIVE_FIX] = 0x00000001,
    [AISSART_INDICATOR_ACTIVE_FAULT] = 0x00001249,
    [AISSART_INDICATOR_TESTING] = 0x0F0F0F0F,
    [AISSART_INDICATOR_TEST_TRANSMITTING] = 0x33333333,
    [AISSART_INDICATOR_TEST_PASSED] = 0xFFFFFFFF,
    [AISSART_INDICATOR_TEST_FAILED_BATTERY] = 0x000010FF,
    [AISSART_INDICATOR_TEST_FAILED_GNSS] = 0x000110FF,
    [AISSART_INDICATOR_TEST_FAILED_TRANSMITTER] = 0x001110FF,
    [AISSART_INDICATOR_TEST_FAILED_STORAGE] = 0x011110FF,
    [AISSART_INDICATOR_DEACTIVATED] = 0x000000FF,
};

aissart_status_t aissart_indicator_flash(aissart_indicator_t state, uint32_t elapsed_ms,
                                         aissart_indicator_step_t *step)
{
    if (step == NULL) {
        return AISSART_ERROR_NULL;
    }
    if ((unsigned)state >= sizeof flash_patterns / sizeof flash_patterns[0]) {
        return AISSART_ERROR_RANGE;
    }
    const uint32_t pattern = flash_patterns[state];
    const uint32_t now = elapsed_ms / STEP_MS;
    const uint32_t level = pattern >> now % STEPS & 1U;
    uint32_t length = 1;

    while (length < STEPS && (pattern >> (now + length) % STEPS & 1U) == level) {
        length++;
    }
    step->lit = level != 0;
    step->duration_ms = (uint16_t)(length < STEPS ? length * STEP_MS - elapsed_ms % STEP_MS : 0);
    return AISSART_OK;
}
