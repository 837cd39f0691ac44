/*
 * A distress after a reset. A battery that browns out at a packet would otherwise send the next at
 * once, and spend itself in minutes. So while resets come in a row, the record says whether a burst
 * is under way, and a beacon that was reset in one waits a minute. One that was reset at any other
 * time may have been silent for long, and does not.
 */
#include "unit.h"

#define RESETS_TO_WATCH 2U /* In a row. The next is the first that may be followed by a wait. */
#define STEADY AISSART_MINUTES(8)         /* With no reset for so long, the next is a lone one. */
#define WAIT_EARLIEST AISSART_SECONDS(55) /* Enough for a fix from cold. */
#define WAIT_SLOTS AISSART_SECONDS(4)
#define LISTENING 40U   /* Slots from the start, in which the receiver will have said something. */
#define MARK_NOTICE 64U /* Slots before a burst: the last quiet time, in which to write. */
#define NOTICE_WITH_WRITE 48U    /* Slots from the end of listening to the earliest burst. */
#define NOTICE_WITHOUT_WRITE 11U /* More than any radio's least notice. */
#define PROMPT_SLOTS 60U

/* Resets that come faster than this are not from packets. Writing each would wear the memory. */
#define RESTED AISSART_SECONDS(50)
#define MOST_RESTLESS 8U

#define BURSTS_BEFORE_WRITING 4U
#define MIXER UINT32_C(0x9E3779B9)

/*
 * It may be the writes that reset the board, and then the bursts must come first. A copy that is
 * not good suggests so. Since that can mislead either way, one start in eight does the opposite.
 * Only noise tells that start from the one before: the board's, and when the receiver spoke. With
 * no entropy and a silent receiver the noise is 0, which never does the opposite.
 */
bool aissart_unit_distrusts_writes(const aissart_unit_t *unit, bool are_copies_good)
{
    const uint32_t noise =
        aissart_unit_read_entropy(unit) + unit->parser.sentence.tick + unit->clock.pulses[0];
    const bool is_contrary = noise * MIXER >> 29 == 1;

    return are_copies_good == is_contrary;
}

static void plan_resumption(aissart_unit_t *unit)
{
    aissart_resets_t *resets = &unit->storage.record.resets;
    const bool are_copies_good = unit->storage.store.were_both_good;
    const bool holds_writes = aissart_unit_distrusts_writes(unit, are_copies_good);
    /* Only if the record can be believed, and will say that this wait has begun. */
    const bool must_wait =
        (resets->state & AISSART_RESETS_IN_BURST) != 0 && are_copies_good && !holds_writes;
    uint32_t notice = NOTICE_WITHOUT_WRITE;

    resets->state &= AISSART_RESETS_RESTLESS;
    if (resets->state < MOST_RESTLESS) {
        resets->state++;
        notice = NOTICE_WITH_WRITE;
        aissart_unit_save(unit, AISSART_WRITE_ONE);
    }
    aissart_storage_hold_writes(&unit->storage, holds_writes ? BURSTS_BEFORE_WRITING : 0);
    /* If only a packet or two get out each time, these must vary in channel and in kind. */
    aissart_unit_draw_channel(unit);
    if (!must_wait) {
        aissart_unit_plan(unit, unit->clock.slot + notice, PROMPT_SLOTS);
        return;
    }
    aissart_unit_count_minute(unit);
    aissart_unit_plan(unit, WAIT_EARLIEST, WAIT_SLOTS);
    aissart_schedule_draw_text_first(&unit->schedule);
}

static bool is_in_burst(aissart_unit_t *unit)
{
    const bool is_between_packets = unit->radio.has_transmitted && unit->schedule.index != 0;

    return !unit->radio.is_off || is_between_packets ||
           aissart_clock_is_near(&unit->clock, unit->schedule.slot, MARK_NOTICE);
}

void aissart_unit_run_resets(aissart_unit_t *unit)
{
    aissart_resets_t *resets = &unit->storage.record.resets;

    if (!unit->schedule.running) {
        if (!aissart_unit_has_reached(unit, LISTENING)) {
            return;
        }
        plan_resumption(unit);
    }
    const unsigned before = resets->state;
    unsigned state = unit->clock.slot < RESTED ? before & AISSART_RESETS_RESTLESS : 0;
    bool has_steadied = false;

    if (unit->clock.slot >= STEADY) {
        has_steadied = resets->in_a_row > 0;
        resets->in_a_row = 0;
    } else if (resets->in_a_row >= RESETS_TO_WATCH && state < MOST_RESTLESS && is_in_burst(unit)) {
        state |= AISSART_RESETS_IN_BURST;
    }
    resets->state = (uint8_t)state;
    if (has_steadied || ((state ^ before) & AISSART_RESETS_IN_BURST) != 0) {
        aissart_unit_save(unit, AISSART_WRITE_ONE);
    }
}
