/* The cycle of eight bursts and the test burst, IEC 61097-14 3.7. */
#include "schedule.h"

#include "state.h"

#define INCREMENT_MIN 2025U
#define INCREMENT_MAX 2475U

static bool is_test_burst(const aissart_schedule_t *schedule)
{
    return (schedule->options & AISSART_SOTDMA_TEST) != 0;
}

void aissart_schedule_stir(aissart_schedule_t *schedule, uint32_t entropy)
{
    schedule->random = aissart_schedule_next_random(schedule, entropy);
}

uint32_t aissart_schedule_draw(aissart_schedule_t *schedule, uint32_t count)
{
    /* The lowest 2^32 mod count values would favour small results, so they are drawn again. */
    const uint32_t surplus = (0 - count) % count;
    uint32_t value;

    do {
        value = aissart_schedule_next_random(schedule, 0);
    } while (value < surplus);
    return value % count;
}

void aissart_schedule_start(aissart_schedule_t *schedule, uint32_t first_slot, unsigned options)
{
    schedule->slot = first_slot;
    schedule->options = (uint8_t)options;
    schedule->increment = 0;
    schedule->index = 0;
    schedule->timeout = is_test_burst(schedule) ? 0 : AISSART_FIRST_TIMEOUT;
    schedule->running = true;
}

void aissart_schedule_advance(aissart_schedule_t *schedule)
{
    if (schedule->index < AISSART_LAST_INDEX) {
        schedule->index++;
        schedule->slot += AISSART_BURST_SPACING_SLOTS;
        return;
    }
    schedule->slot = aissart_schedule_burst_slot(schedule) +
                     (schedule->timeout == 0 ? schedule->increment : AISSART_SLOTS_PER_MINUTE);
    schedule->index = 0;
    schedule->timeout =
        schedule->timeout == 0 ? AISSART_FIRST_TIMEOUT : (uint8_t)(schedule->timeout - 1);
    schedule->running = !is_test_burst(schedule);
    if (schedule->timeout == 0) {
        schedule->increment =
            (uint16_t)(INCREMENT_MIN +
                       aissart_schedule_draw(schedule, INCREMENT_MAX - INCREMENT_MIN + 1));
    }
}

bool aissart_schedule_wants_text(const aissart_schedule_t *schedule)
{
    unsigned places = 0; /* A bit for each. */

    if (is_test_burst(schedule)) {
        places = 1U << 0 | 1U << AISSART_LAST_INDEX;
    } else if (schedule->timeout % AISSART_BURSTS_PER_TEXT ==
               AISSART_FIRST_TIMEOUT % AISSART_BURSTS_PER_TEXT) {
        places = 3U << AISSART_TEXT_INDEX;
    }
    return (places >> schedule->index % AISSART_BURST_MESSAGES & 1U) != 0;
}

uint32_t aissart_schedule_announce(const aissart_schedule_t *schedule, uint32_t utc_slot,
                                   bool synchronised)
{
    const bool has_utc = utc_slot != AISSART_SOTDMA_UTC_UNKNOWN;
    uint32_t sub_message = 0; /* Also the stations heard: a beacon has no receiver. */

    if (schedule->timeout == AISSART_TIMEOUT_WITH_OFFSET) {
        sub_message = schedule->increment;
    } else if (schedule->timeout == AISSART_TIMEOUT_WITH_UTC && has_utc) {
        const uint32_t minutes = utc_slot / AISSART_SLOTS_PER_MINUTE;
        sub_message = aissart_state_pack_utc(minutes / 60, minutes % 60);
    } else if (schedule->timeout % 2 == 0) {
        sub_message = (has_utc ? utc_slot : schedule->slot) % AISSART_SLOTS_PER_MINUTE;
    }
    return aissart_state_pack(synchronised ? AISSART_SYNC_UTC_DIRECT : AISSART_SYNC_NONE,
                              schedule->timeout, sub_message);
}
