/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_SOTDMA_H
#define AISSART_SOTDMA_H
#include <aissart/message.h>
#include <stdbool.h>
#include <stdint.h>
#define AISSART_SLOTS_PER_MINUTE 2250U
#define AISSART_SLOTS_PER_DAY UINT32_C(3240000)
#define AISSART_BURST_MESSAGES 8U
#define AISSART_BURST_SPACING_SLOTS 75U
#define AISSART_SYNC_UTC_DIRECT 0U
#define AISSART_SYNC_NONE 3U
#define AISSART_SOTDMA_UTC_UNKNOWN UINT32_MAX
#define AISSART_SOTDMA_TEST 1U
#define AISSART_SOTDMA_START_ON_B 2U
typedef struct {
    uint8_t sync_state;
    uint8_t timeout;
    uint8_t utc_hour;
    uint8_t utc_minute;
    uint16_t stations;
    uint16_t slot_number;
    uint16_t slot_offset;
} aissart_sotdma_state_t;
typedef struct {
    uint32_t slot;
    uint8_t channel;
    uint8_t message_type;
    uint8_t index;
    uint8_t timeout;
} aissart_sotdma_entry_t;
typedef union {
    unsigned char opaque[32];
    uint32_t alignment;
} aissart_sotdma_t;
AISSART_API aissart_status_t aissart_sotdma_encode_state(const aissart_sotdma_state_t *state,
                                                         uint32_t *bits);
AISSART_API aissart_status_t aissart_sotdma_decode_state(uint32_t bits,
                                                         aissart_sotdma_state_t *state);
AISSART_API aissart_status_t aissart_sotdma_init(aissart_sotdma_t *schedule, uint32_t mmsi);
AISSART_API aissart_status_t aissart_sotdma_stir(aissart_sotdma_t *schedule, uint32_t entropy);
AISSART_API aissart_status_t aissart_sotdma_start(aissart_sotdma_t *schedule,
                                                  uint32_t earliest_slot, uint16_t slot_count,
                                                  unsigned options);
AISSART_API aissart_status_t aissart_sotdma_peek(const aissart_sotdma_t *schedule,
                                                 aissart_sotdma_entry_t *entry);
AISSART_API aissart_status_t aissart_sotdma_announce(const aissart_sotdma_t *schedule,
                                                     uint32_t utc_slot, bool synchronised,
                                                     uint32_t *bits);
AISSART_API aissart_status_t aissart_sotdma_advance(aissart_sotdma_t *schedule);
#endif
