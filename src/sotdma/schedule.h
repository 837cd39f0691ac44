/* The schedule behind aissart_sotdma_t, which a beacon embeds without the argument checks. */
#ifndef AISSART_SOTDMA_SCHEDULE_H
#define AISSART_SOTDMA_SCHEDULE_H

#include <aissart/sotdma.h>

#define AISSART_FIRST_TIMEOUT 7U
#define AISSART_TEXT_INDEX 4U /* The first of the two places that Message 14 may take. */
#define AISSART_BURSTS_PER_TEXT 4U
#define AISSART_LAST_INDEX (AISSART_BURST_MESSAGES - 1)

typedef struct {
    uint32_t slot; /* Of the next transmission. */
    uint32_t random;
    uint16_t increment; /* From the last burst of this cycle to the next; 0 in a test. */
    uint8_t index;
    uint8_t timeout;
    uint8_t options;
    bool running;
} aissart_schedule_t;

uint32_t aissart_schedule_next_random(aissart_schedule_t *schedule, uint32_t entropy);
void aissart_schedule_stir(aissart_schedule_t *schedule, uint32_t entropy);

/* Evenly one of 0 to count - 1. */
uint32_t aissart_schedule_draw(aissart_schedule_t *schedule, uint32_t count);

void aissart_schedule_start(aissart_schedule_t *schedule, uint32_t first_slot, unsigned options);
void aissart_schedule_advance(aissart_schedule_t *schedule);
bool aissart_schedule_wants_text(const aissart_schedule_t *schedule);
uint32_t aissart_schedule_announce(const aissart_schedule_t *schedule, uint32_t utc_slot,
                                   bool synchronised);

static inline uint8_t aissart_schedule_channel(const aissart_schedule_t *schedule)
{
    const unsigned first = (schedule->options & AISSART_SOTDMA_START_ON_B) != 0 ? 1U : 0U;
    return (uint8_t)((first + schedule->index) % 2);
}

static inline void aissart_schedule_stop(aissart_schedule_t *schedule)
{
    schedule->running = false;
}

/* With the odds that a burst has a text, leaves out the first burst's messages before its own. */
static inline void aissart_schedule_draw_text_first(aissart_schedule_t *schedule)
{
    if (aissart_schedule_draw(schedule, AISSART_BURSTS_PER_TEXT) == 0) {
        schedule->index = AISSART_TEXT_INDEX;
    }
}

static inline uint32_t aissart_schedule_burst_slot(const aissart_schedule_t *schedule)
{
    return schedule->slot - (uint32_t)schedule->index * AISSART_BURST_SPACING_SLOTS;
}

#endif
