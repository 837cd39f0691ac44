#include "record.h"

#include "../device/store.h"

#include <aissart/message.h>

#define MS_PER_MINUTE UINT32_C(60000)
#define NO_MINUTE UINT16_MAX

enum {
    AT_FLAGS = 2,
    AT_LEAP_SECONDS = 3,
    AT_MMSI = 4,
    AT_LATITUDE = 8,
    AT_LONGITUDE = 12,
    AT_SOG = 16,
    AT_COG = 18,
    AT_FIX_MINUTE = 20,
    AT_TEST_COUNT = 22,
    AT_ACTIVE_MINUTES = 24,
    AT_RESETS = 26,
    AT_RESET_STATE = 27
};

void aissart_record_forget_place(aissart_place_t *place)
{
    place->latitude = AISSART_LATITUDE_UNKNOWN;
    place->longitude = AISSART_LONGITUDE_UNKNOWN;
    place->sog_deciknots = AISSART_SOG_UNKNOWN;
    place->cog_decidegrees = AISSART_COG_UNKNOWN;
}

void aissart_record_pack(const aissart_record_t *record, const aissart_place_t *place,
                         uint32_t utc_ms, uint8_t *bytes)
{
    const bool has_place = place->latitude != AISSART_LATITUDE_UNKNOWN;

    bytes[AT_FLAGS] = record->flags;
    bytes[AT_LEAP_SECONDS] = record->leap_seconds;
    aissart_store_put(&bytes[AT_MMSI], record->mmsi, 4);
    aissart_store_put(&bytes[AT_LATITUDE], (uint32_t)place->latitude, 4);
    aissart_store_put(&bytes[AT_LONGITUDE], (uint32_t)place->longitude, 4);
    aissart_store_put(&bytes[AT_SOG], place->sog_deciknots, 2);
    aissart_store_put(&bytes[AT_COG], place->cog_decidegrees, 2);
    aissart_store_put(&bytes[AT_FIX_MINUTE], has_place ? utc_ms / MS_PER_MINUTE : NO_MINUTE, 2);
    aissart_store_put(&bytes[AT_TEST_COUNT], record->test_count, 2);
    aissart_store_put(&bytes[AT_ACTIVE_MINUTES], record->active_minutes, 2);
    bytes[AT_RESETS] = record->resets.in_a_row;
    bytes[AT_RESET_STATE] = record->resets.state;
}

void aissart_record_unpack(aissart_record_t *record, const uint8_t *bytes)
{
    record->flags = bytes[AT_FLAGS];
    record->leap_seconds = bytes[AT_LEAP_SECONDS];
    record->mmsi = aissart_store_get(&bytes[AT_MMSI], 4);
    record->test_count = (uint16_t)aissart_store_get(&bytes[AT_TEST_COUNT], 2);
    record->active_minutes = (uint16_t)aissart_store_get(&bytes[AT_ACTIVE_MINUTES], 2);
    record->resets.in_a_row = bytes[AT_RESETS];
    record->resets.state = bytes[AT_RESET_STATE];
}

uint32_t aissart_record_unpack_place(aissart_place_t *place, const uint8_t *bytes)
{
    place->latitude = (int32_t)aissart_store_get(&bytes[AT_LATITUDE], 4);
    place->longitude = (int32_t)aissart_store_get(&bytes[AT_LONGITUDE], 4);
    place->sog_deciknots = (uint16_t)aissart_store_get(&bytes[AT_SOG], 2);
    place->cog_decidegrees = (uint16_t)aissart_store_get(&bytes[AT_COG], 2);
    return aissart_store_get(&bytes[AT_FIX_MINUTE], 2) * MS_PER_MINUTE;
}
