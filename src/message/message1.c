/* The position report, ITU-R M.1371-5 annex 8, table 48. */
#include "../core/layout.h"
#include "fields.h"

#define POSITION_REPORT 1U
#define UNSYNCHRONISED_FIRST_BURST UINT32_C(0x7C000) /* Sync state 3, time-out 7. */

static bool report_is_in_range(const aissart_message1_t *report)
{
    return report->mmsi <= AISSART_MMSI_MAX &&
           (aissart_within_degrees(report->latitude, 90) ||
            report->latitude == AISSART_LATITUDE_UNKNOWN) &&
           (aissart_within_degrees(report->longitude, 180) ||
            report->longitude == AISSART_LONGITUDE_UNKNOWN) &&
           report->communication_state >> 19 == 0 && report->sog_deciknots <= AISSART_SOG_UNKNOWN &&
           report->cog_decidegrees <= AISSART_COG_UNKNOWN &&
           (report->heading_degrees < 360 || report->heading_degrees == AISSART_HEADING_UNKNOWN) &&
           report->repeat <= 3 && report->nav_status <= 15 && report->accuracy <= 1 &&
           report->time_stamp <= 63 && report->manoeuvre <= 3 && report->spare <= 7 &&
           report->raim <= 1;
}

static int32_t get_signed(aissart_field_reader_t *reader, unsigned width)
{
    const uint32_t sign = UINT32_C(1) << (width - 1);
    return (int32_t)(aissart_field_get(reader, width) ^ sign) - (int32_t)sign;
}

aissart_status_t aissart_message_init1(aissart_message1_t *report, uint32_t mmsi)
{
    if (report == NULL) {
        return AISSART_ERROR_NULL;
    }
    aissart_layout_clear(report, sizeof *report);
    report->mmsi = mmsi;
    report->latitude = AISSART_LATITUDE_UNKNOWN;
    report->longitude = AISSART_LONGITUDE_UNKNOWN;
    report->communication_state = UNSYNCHRONISED_FIRST_BURST;
    report->sog_deciknots = AISSART_SOG_UNKNOWN;
    report->cog_decidegrees = AISSART_COG_UNKNOWN;
    report->heading_degrees = AISSART_HEADING_UNKNOWN;
    report->rate_of_turn = AISSART_TURN_UNKNOWN;
    report->nav_status = AISSART_NAV_STATUS_ACTIVE;
    report->time_stamp = AISSART_TIME_STAMP_NO_FIX;
    return AISSART_OK;
}

void aissart_message_pack1(const aissart_message1_t *report, uint8_t *message)
{
    aissart_field_writer_t writer = {message, 0};

    /* Short fields go in together; aissart_message_decode1() lists them one by one. */
    aissart_field_put(&writer, POSITION_REPORT << 2 | report->repeat, 8);
    aissart_field_put(&writer, report->mmsi, 30);
    aissart_field_put(&writer,
                      (uint32_t)report->nav_status << 19 |
                          (uint32_t)(uint8_t)report->rate_of_turn << 11 |
                          (uint32_t)report->sog_deciknots << 1 | report->accuracy,
                      23);
    aissart_field_put(&writer, (uint32_t)report->longitude, 28);
    aissart_field_put(&writer, (uint32_t)report->latitude, 27);
    aissart_field_put(&writer,
                      (uint32_t)report->cog_decidegrees << 15 |
                          (uint32_t)report->heading_degrees << 6 | report->time_stamp,
                      27);
    aissart_field_put(&writer,
                      (uint32_t)report->manoeuvre << 23 | (uint32_t)report->spare << 20 |
                          (uint32_t)report->raim << 19 | report->communication_state,
                      25);
}

aissart_status_t aissart_message_encode1(const aissart_message1_t *report, uint8_t *message,
                                         size_t capacity)
{
    if (report == NULL || message == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!report_is_in_range(report)) {
        return AISSART_ERROR_RANGE;
    }
    if (capacity < AISSART_MESSAGE_SLOT_SIZE) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    aissart_message_pack1(report, message);
    return AISSART_OK;
}

aissart_status_t aissart_message_decode1(const uint8_t *message, size_t bit_count,
                                         aissart_message1_t *report)
{
    aissart_field_reader_t reader = {message, 6};

    if (message == NULL || report == NULL) {
        return AISSART_ERROR_NULL;
    }
    const aissart_status_t status = aissart_field_expect(message, bit_count, POSITION_REPORT, 168);
    if (status != AISSART_OK) {
        return status;
    }
    report->repeat = (uint8_t)aissart_field_get(&reader, 2);
    report->mmsi = aissart_field_get(&reader, 30);
    report->nav_status = (uint8_t)aissart_field_get(&reader, 4);
    report->rate_of_turn = (int8_t)get_signed(&reader, 8);
    report->sog_deciknots = (uint16_t)aissart_field_get(&reader, 10);
    report->accuracy = (uint8_t)aissart_field_get(&reader, 1);
    report->longitude = get_signed(&reader, 28);
    report->latitude = get_signed(&reader, 27);
    report->cog_decidegrees = (uint16_t)aissart_field_get(&reader, 12);
    report->heading_degrees = (uint16_t)aissart_field_get(&reader, 9);
    report->time_stamp = (uint8_t)aissart_field_get(&reader, 6);
    report->manoeuvre = (uint8_t)aissart_field_get(&reader, 2);
    report->spare = (uint8_t)aissart_field_get(&reader, 3);
    report->raim = (uint8_t)aissart_field_get(&reader, 1);
    report->communication_state = aissart_field_get(&reader, 19);
    return AISSART_OK;
}
