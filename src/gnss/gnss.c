/* The public face of the parser: checks arguments, and hides the state. */
#include "../core/layout.h"
#include "parser.h"

AISSART_ASSERT_FITS(aissart_nmea_t, aissart_gnss_t);

static aissart_status_t check_reader(const aissart_gnss_t *gnss, const aissart_fix_t *fix)
{
    if (gnss == NULL || fix == NULL) {
        return AISSART_ERROR_NULL;
    }
    return fix->size < offsetof(aissart_fix_t, age_ticks) ? AISSART_ERROR_STRUCT_SIZE : AISSART_OK;
}

aissart_status_t aissart_gnss_init(aissart_gnss_t *gnss, aissart_gnss_timing_t timing)
{
    if (gnss == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (timing != AISSART_GNSS_WHEN_CLOSED && timing != AISSART_GNSS_WHEN_COMPLETE) {
        return AISSART_ERROR_RANGE;
    }
    aissart_nmea_start((aissart_nmea_t *)gnss, timing == AISSART_GNSS_WHEN_COMPLETE);
    return AISSART_OK;
}

aissart_status_t aissart_gnss_read(aissart_gnss_t *gnss, aissart_gnss_input_t *input,
                                   aissart_fix_t *fix)
{
    const aissart_status_t status = check_reader(gnss, fix);
    aissart_fix_t found;

    if (status != AISSART_OK) {
        return status;
    }
    if (input == NULL || (input->bytes == NULL && input->size > 0)) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_nmea_scan((aissart_nmea_t *)gnss, input, &found)) {
        return AISSART_NONE;
    }
    aissart_layout_export(fix, &found, sizeof found);
    return AISSART_OK;
}

aissart_status_t aissart_gnss_finish(aissart_gnss_t *gnss, aissart_fix_t *fix)
{
    aissart_nmea_t *parser = (aissart_nmea_t *)gnss;
    const aissart_status_t status = check_reader(gnss, fix);
    aissart_gnss_input_t line_end = {(const uint8_t *)"\n", 1, 0};
    aissart_fix_t found;

    if (status != AISSART_OK) {
        return status;
    }
    (void)aissart_nmea_scan(parser, &line_end, &found); /* Counts a cut last sentence. */
    if (!aissart_nmea_report_epoch(parser, parser->epoch.tick, &found)) {
        return AISSART_NONE;
    }
    aissart_layout_export(fix, &found, sizeof found);
    return AISSART_OK;
}

aissart_status_t aissart_gnss_get_counts(const aissart_gnss_t *gnss, aissart_gnss_counts_t *counts)
{
    if (gnss == NULL || counts == NULL) {
        return AISSART_ERROR_NULL;
    }
    *counts = ((const aissart_nmea_t *)gnss)->counts;
    return AISSART_OK;
}
