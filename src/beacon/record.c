#include "record.h"

#include "../device/store.h"

#include <aissart/message.h>

#define MS_PER_MINUTE UINT32_C(60000)
#define NO_MINUTE UINT16_MAX

/* Two single bytes follow the store's head, and then six words, some of which hold several numbers.
 */
enum { AT_FLAGS = 2, AT_LEAP_SECONDS = 3, AT_WORDS = 4 };
enum { MMSI_WORD, LATITUDE_WORD, LONGITUDE_WORD, SOG_COG, MINUTE_TESTS, ACTIVE_RESETS, WORD_COUNT };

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
    const uint32_t minute =
        place->latitude != AISSART_LATITUDE_UNKNOWN ? utc_ms / MS_PER_MINUTE : NO_MINUTE;
    const uint32_t words[WORD_COUNT] = {
        [MMSI_WORD] = record->mmsi,
        [LATITUDE_WORD] = (uint32_t)place->latitude,
        [LONGITUDE_WORD] = (uint32_t)place->longitude,
        [SOG_COG] = place->sog_deciknots | (uint32_t)place->cog_decidegrees << 16,
        [MINUTE_TESTS] = minute | (uint32_t)record->test_count << 16,
        [ACTIVE_RESETS] = record->active_minutes | (uint32_t)record->resets.in_a_row << 16 |
                          (uint32_t)record->resets.state << 24,
    };

    bytes[AT_FLAGS] = record->flags;
    bytes[AT_LEAP_SECONDS] = record->leap_seconds;
    for (size_t i = 0; i < WORD_COUNT; i++) {
        aissart_store_put(&bytes[AT_WORDS + 4 * i], words[i], 4);
    }
}

uint32_t aissart_record_unpack(aissart_record_t *record, aissart_place_t *place,
                               const uint8_t *bytes)
{
    uint32_t words[WORD_COUNT];

    for (size_t i = 0; i < WORD_COUNT; i++) {
        words[i] = aissart_store_get(&bytes[AT_WORDS + 4 * i], 4);
    }
    record->flags = bytes[AT_FLAGS];
    record->leap_seconds = bytes[AT_LEAP_SECONDS];
    record->mmsi = words[MMSI_WORD];
    place->latitude = (int32_t)words[LATITUDE_WORD];
    place->longitude = (int32_t)words[LONGITUDE_WORD];
    place->sog_deciknots = (uint16_t)words[SOG_COG];
    place->cog_decidegrees = (uint16_t)(words[SOG_COG] >> 16);
    record->test_count = (uint16_t)(words[MINUTE_TESTS] >> 16);
    record->active_minutes = (uint16_t)words[ACTIVE_RESETS];
    record->resets.in_a_row = (uint8_t)(words[ACTIVE_RESETS] >> 16);
    record->resets.state = (uint8_t)(words[ACTIVE_RESETS] >> 24);
    return (uint16_t)words[MINUTE_TESTS] * MS_PER_MINUTE;
}
