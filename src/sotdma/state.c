#include "state.h"

#include <string.h>

#define SUB_MESSAGE_MAX 0x3FFFU

/* More than SUB_MESSAGE_MAX if the selected field is out of range. */
static uint32_t selected_sub_message(const aissart_sotdma_state_t *state)
{
    if (state->timeout == AISSART_TIMEOUT_WITH_OFFSET) {
        return state->slot_offset;
    }
    if (state->timeout == AISSART_TIMEOUT_WITH_UTC) {
        return state->utc_hour < 24 && state->utc_minute < 60
                   ? aissart_state_pack_utc(state->utc_hour, state->utc_minute)
                   : UINT32_MAX;
    }
    if (state->timeout % 2 == 0) {
        return state->slot_number < AISSART_SLOTS_PER_MINUTE ? state->slot_number : UINT32_MAX;
    }
    return state->stations;
}

aissart_status_t aissart_sotdma_encode_state(const aissart_sotdma_state_t *state, uint32_t *bits)
{
    if (state == NULL || bits == NULL) {
        return AISSART_ERROR_NULL;
    }
    const uint32_t sub_message = selected_sub_message(state);
    if (state->sync_state > 3 || state->timeout > 7 || sub_message > SUB_MESSAGE_MAX) {
        return AISSART_ERROR_RANGE;
    }
    *bits = aissart_state_pack(state->sync_state, state->timeout, sub_message);
    return AISSART_OK;
}

aissart_status_t aissart_sotdma_decode_state(uint32_t bits, aissart_sotdma_state_t *state)
{
    const uint16_t sub_message = (uint16_t)(bits & SUB_MESSAGE_MAX);

    if (state == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (bits >> 19 != 0) {
        return AISSART_ERROR_RANGE;
    }
    memset(state, 0, sizeof *state);
    state->sync_state = (uint8_t)(bits >> 17);
    state->timeout = (uint8_t)(bits >> 14 & 7U);
    if (state->timeout == AISSART_TIMEOUT_WITH_OFFSET) {
        state->slot_offset = sub_message;
    } else if (state->timeout == AISSART_TIMEOUT_WITH_UTC) {
        state->utc_hour = (uint8_t)(sub_message >> 9);
        state->utc_minute = (uint8_t)(sub_message >> 2 & 0x7FU);
    } else if (state->timeout % 2 == 0) {
        state->slot_number = sub_message;
    } else {
        state->stations = sub_message;
    }
    return AISSART_OK;
}
