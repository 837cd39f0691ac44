/* The first burst of a distress, which a MOB sends as soon as it has a position to send. */
#include "unit.h"

/* Its windows. The earliest leaves time to store that the beacon is active. */
#define SART_EARLIEST AISSART_SECONDS(2)
#define LATEST AISSART_SECONDS(59) /* IEC 61097-14 3.7.1. */
#define MOB_EARLIEST (AISSART_SECONDS(55) + 1)
#define EARLY_BURST_EARLIEST (AISSART_SECONDS(10) + 1) /* EN 303 098 5.2.2.1. */
#define EARLY_BURST_LATEST (AISSART_SECONDS(30) - 1)
/* The receivers of a crowd find their fixes together, so its first bursts need room. */
#define CROWD_WINDOW (AISSART_SECONDS(23) / 2)
#define LONGEST_LEAD 20U /* Slots. */

enum { SETTLED, EARLY_BURST_PLANNED, AWAITING_POSITION };

static const struct {
    uint16_t earliest;
    uint16_t length;
} opening_windows[] = {
    [SETTLED] = {SART_EARLIEST, LATEST - SART_EARLIEST},
    [EARLY_BURST_PLANNED] = {EARLY_BURST_EARLIEST, EARLY_BURST_LATEST - EARLY_BURST_EARLIEST},
    [AWAITING_POSITION] = {MOB_EARLIEST, LATEST - MOB_EARLIEST},
};

static void enter_stage(aissart_unit_t *unit, unsigned stage)
{
    unit->opening.stage = (uint8_t)stage;
    aissart_unit_plan(unit, opening_windows[stage].earliest, opening_windows[stage].length);
}

void aissart_unit_plan_opening(aissart_unit_t *unit)
{
    const unsigned options = unit->settings.options;
    unsigned stage = SETTLED;

    if (aissart_unit_is_mob(unit)) {
        stage =
            (options & AISSART_BEACON_EARLY_BURST) != 0 ? EARLY_BURST_PLANNED : AWAITING_POSITION;
        if ((options & AISSART_FIRST_CHANNELS) == 0) {
            aissart_unit_draw_channel(unit);
        }
    }
    enter_stage(unit, stage);
}

void aissart_unit_run_opening(aissart_unit_t *unit)
{
    const aissart_schedule_t *schedule = &unit->schedule;

    if (unit->opening.stage == SETTLED || schedule->index != 0) {
        return;
    }
    if (schedule->timeout != AISSART_FIRST_TIMEOUT) {
        if (unit->opening.stage == AWAITING_POSITION) {
            unit->opening.stage = SETTLED;
            return;
        }
        /* The early burst is an extra one: the cycle starts as it would have without it. */
        enter_stage(unit, AWAITING_POSITION);
    }
    if (unit->position.fresh_until == 0 || aissart_unit_withholds_position(unit)) {
        return;
    }
    const uint32_t earliest = unit->clock.slot + LONGEST_LEAD;
    const uint32_t window = unit->clock.is_locked ? CROWD_WINDOW : AISSART_PROMPT_SLOTS;
    unit->opening.stage = SETTLED;
    /* A late fix has a shorter window, but none narrower than the one that was drawn from. */
    if (earliest < MOB_EARLIEST) {
        const uint32_t left = LATEST - earliest;
        aissart_unit_plan(unit, earliest, window < left ? window : left);
    }
}
