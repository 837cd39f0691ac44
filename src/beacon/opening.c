/* The first burst of a distress, which a MOB sends as soon as it has a position to send. */
#include "unit.h"

/* Its windows. The earliest leaves time to store that the beacon is active. */
#define SART_EARLIEST AISSART_SECONDS(2)
#define LATEST AISSART_SECONDS(59) /* IEC 61097-14 3.7.1. */
#define MOB_EARLIEST (AISSART_SECONDS(55) + 1)
#define EARLY_BURST_EARLIEST (AISSART_SECONDS(10) + 1) /* EN 303 098 5.2.2.1. */
#define EARLY_BURST_LATEST (AISSART_SECONDS(30) - 1)

/* The receivers of a crowd find their fixes together, so its first bursts need room. */
#define CROWD_WINDOW AISSART_SECONDS(10)

enum { SETTLED, EARLY_BURST_PLANNED, AWAITING_POSITION };

static void await_position(aissart_unit_t *unit)
{
    unit->opening.stage = AWAITING_POSITION;
    aissart_unit_plan(unit, aissart_unit_draw(unit, MOB_EARLIEST, LATEST));
}

void aissart_unit_reset_opening(aissart_unit_t *unit)
{
    unit->opening.stage = SETTLED;
}

void aissart_unit_plan_opening(aissart_unit_t *unit)
{
    const unsigned options = unit->settings.options;

    if (!aissart_unit_is_mob(unit)) {
        aissart_unit_plan(unit, aissart_unit_draw(unit, SART_EARLIEST, LATEST));
        return;
    }
    if ((options & AISSART_FIRST_CHANNELS) == 0) {
        aissart_unit_draw_channel(unit);
    }
    if ((options & AISSART_BEACON_EARLY_BURST) == 0) {
        await_position(unit);
        return;
    }
    unit->opening.stage = EARLY_BURST_PLANNED;
    aissart_unit_plan(unit, aissart_unit_draw(unit, EARLY_BURST_EARLIEST, EARLY_BURST_LATEST));
}

void aissart_unit_run_opening(aissart_unit_t *unit)
{
    const aissart_schedule_t *schedule = &unit->schedule;
    const bool has_begun = !aissart_schedule_is_at_start(schedule);

    if (unit->opening.stage == AWAITING_POSITION && has_begun) {
        unit->opening.stage = SETTLED;
    }
    if (unit->opening.stage == SETTLED || schedule->index != 0) {
        return;
    }
    /* The early burst is an extra one: the cycle starts as it would have without it. */
    if (has_begun) {
        await_position(unit);
    }
    if (unit->position.fresh_until == 0 || aissart_unit_withholds_position(unit)) {
        return;
    }
    const uint32_t slot =
        aissart_unit_draw_soon(unit, unit->clock.is_locked ? CROWD_WINDOW : AISSART_PROMPT_SLOTS);
    unit->opening.stage = SETTLED;
    if (slot < schedule->slot) {
        aissart_unit_plan(unit, slot);
    }
}
