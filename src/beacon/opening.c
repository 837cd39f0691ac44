/* The first burst of a distress. */
#include "unit.h"

/* Its windows. The earliest leaves time to store that the beacon is active. */
#define SART_EARLIEST AISSART_SECONDS(2)
#define LATEST AISSART_SECONDS(59) /* IEC 61097-14 3.7.1. */
#define MOB_EARLIEST AISSART_SECONDS(55)
#define EARLY_BURST_EARLIEST (AISSART_SECONDS(10) + 1) /* EN 303 098 5.2.2.1. */
#define EARLY_BURST_LATEST (AISSART_SECONDS(30) - 1)

void aissart_unit_plan_opening(aissart_unit_t *unit)
{
    uint32_t earliest = SART_EARLIEST;
    uint32_t latest = LATEST;

    if (aissart_unit_is_mob(unit)) {
        earliest = MOB_EARLIEST;
        if ((unit->settings.options & AISSART_BEACON_EARLY_BURST) != 0) {
            earliest = EARLY_BURST_EARLIEST;
            latest = EARLY_BURST_LATEST;
        }
    }
    aissart_unit_plan(unit, aissart_unit_draw(unit, earliest, latest));
}
