/* The layout of the communication state, ITU-R M.1371-5 annex 2, 3.3.7.2.2. */
#ifndef AISSART_SOTDMA_STATE_H
#define AISSART_SOTDMA_STATE_H

#include <aissart/sotdma.h>

#define AISSART_TIMEOUT_WITH_OFFSET 0U
#define AISSART_TIMEOUT_WITH_UTC 1U

static inline uint32_t aissart_state_pack(uint32_t sync_state, uint32_t timeout,
                                          uint32_t sub_message)
{
    return sync_state << 17 | timeout << 14 | sub_message;
}

static inline uint32_t aissart_state_pack_utc(uint32_t hour, uint32_t minute)
{
    return hour << 9 | minute << 2;
}

#endif
