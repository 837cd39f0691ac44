/* The only tie between beacon and parser, in a file of its own so that a linker can drop both. */
#include "unit.h"

/* They arrived at that tick, or with NULL just now. */
static aissart_status_t feed_bytes(aissart_beacon_t *beacon, const void *bytes, size_t size,
                                   const uint32_t *tick)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status =
        bytes == NULL && size > 0 ? AISSART_ERROR_NULL : aissart_unit_check(beacon);

    if (status == AISSART_OK && unit->modes.mode != AISSART_MODE_OFF) {
        aissart_gnss_input_t input = {bytes, size,
                                      tick != NULL ? *tick : aissart_unit_read_ticks(unit)};
        const uint32_t before = aissart_nmea_count_whole(&unit->parser);
        aissart_fix_t fix;

        while (aissart_nmea_scan(&unit->parser, &input, &fix)) {
            /* A lost RMC or VTG leaves the last valid values, IEC 61097-14 8.2.8 d and g. */
            if (!aissart_nmea_told_motion(&unit->parser)) {
                fix.sog_deciknots = unit->position.place.sog_deciknots;
                fix.cog_decidegrees = unit->position.place.cog_decidegrees;
            }
            (void)aissart_unit_take_fix(unit, &fix, input.tick);
        }
        if (aissart_nmea_count_whole(&unit->parser) != before) {
            aissart_duty_note_life(&unit->duty);
        }
    }
    return status;
}

aissart_status_t aissart_beacon_feed_nmea(aissart_beacon_t *beacon, const void *bytes, size_t size)
{
    return feed_bytes(beacon, bytes, size, NULL);
}

aissart_status_t aissart_beacon_feed_nmea_at(aissart_beacon_t *beacon, const void *bytes,
                                             size_t size, uint32_t tick)
{
    return feed_bytes(beacon, bytes, size, &tick);
}
