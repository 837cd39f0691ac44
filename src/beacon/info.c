/* What a beacon tells about itself. */
#include "../core/layout.h"
#include "unit.h"

aissart_status_t aissart_beacon_get_info(const aissart_beacon_t *beacon,
                                         aissart_beacon_info_t *info)
{
    const aissart_unit_t *unit = (const aissart_unit_t *)beacon;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL : aissart_unit_check(beacon);

    if (status != AISSART_OK) {
        return status;
    }
    if (info->size < offsetof(aissart_beacon_info_t, mmsi)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    const aissart_beacon_info_t own = {
        .mode = unit->modes.mode,
        .indicator = unit->lamp.shown,
        .mmsi = unit->settings.mmsi,
        .sent = unit->radio.sent,
        .refused = unit->radio.refused,
        .failed = unit->radio.failed,
        .skipped = unit->radio.skipped,
        .storage_errors = unit->storage.errors,
        .test_count = unit->storage.record.test_count,
        .active_minutes = unit->storage.record.active_minutes,
        .battery_mv = unit->radio.battery_mv,
        .faults = unit->modes.faults,
        .leap_seconds = unit->storage.record.leap_seconds,
        .has_been_activated = (unit->storage.record.flags & AISSART_RECORD_WAS_ACTIVATED) != 0,
        .has_fix = aissart_unit_has_fix_at(unit, unit->clock.slot),
        .synchronised = aissart_unit_is_synced_at(unit, unit->clock.slot),
        .identity_stored =
            unit->settings.mmsi != 0 && unit->settings.mmsi == unit->storage.record.mmsi,
    };
    aissart_layout_export(info, &own, sizeof own);
    return AISSART_OK;
}
