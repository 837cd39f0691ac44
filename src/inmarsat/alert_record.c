#include "alert_record.h"

#include "../device/store.h"

#include <string.h>

enum {
    AT_PENDING = 2,
    AT_NATURE = 3,
    AT_LATITUDE = 4,
    AT_LONGITUDE = 8,
    AT_MINUTE = 12,
    AT_MANUAL = 14,
    AT_AGE = 16
};

void aissart_alert_record_pack(const aissart_alert_record_t *record, uint8_t *bytes)
{
    memset(bytes, 0, AISSART_RECORD_SIZE);
    bytes[AT_PENDING] = record->is_pending;
    bytes[AT_NATURE] = record->nature;
    aissart_store_put(&bytes[AT_LATITUDE], (uint32_t)record->place.latitude, 4);
    aissart_store_put(&bytes[AT_LONGITUDE], (uint32_t)record->place.longitude, 4);
    aissart_store_put(&bytes[AT_MINUTE], record->place.utc_minute, 2);
    bytes[AT_MANUAL] = record->place.is_manual;
    aissart_store_put(&bytes[AT_AGE], record->age_s, 3);
}

aissart_alert_record_t aissart_alert_record_unpack(const uint8_t *bytes)
{
    return (aissart_alert_record_t){
        .is_pending = aissart_alert_record_is_pending(bytes),
        .nature = bytes[AT_NATURE],
        .place = {(int32_t)aissart_store_get(&bytes[AT_LATITUDE], 4),
                  (int32_t)aissart_store_get(&bytes[AT_LONGITUDE], 4),
                  (uint16_t)aissart_store_get(&bytes[AT_MINUTE], 2), bytes[AT_MANUAL] != 0},
        .age_s = aissart_store_get(&bytes[AT_AGE], 3),
    };
}

bool aissart_alert_record_is_pending(const uint8_t *bytes)
{
    return bytes[AT_PENDING] != 0;
}
