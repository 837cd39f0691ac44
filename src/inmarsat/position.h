/* The position that an alert carries, its age, and the warnings of IEC 61097-4 3.3.7.9. */
#ifndef AISSART_INMARSAT_POSITION_H
#define AISSART_INMARSAT_POSITION_H

#include "../device/uptime.h"

#include <aissart/alert.h>
#include <aissart/gnss.h>

#define AISSART_ALERT_MINUTES_PER_DAY 1440U
#define AISSART_ALERT_STALE_S (UINT32_C(24) * 3600)
/* Uptime starts here, so that a position from before the start still has a time. */
#define AISSART_ALERT_START_S UINT32_C(0x1000000)

typedef struct {
    int32_t latitude;
    int32_t longitude;
    uint16_t utc_minute;
    bool is_manual;
} aissart_alert_place_t;

typedef struct {
    aissart_alert_place_t place;
    uint16_t sog_deciknots;
    uint16_t cog_decidegrees;
    uint32_t taken_s;
    bool is_age_known; /* Not so for a stored one, unless the power was only interrupted. */
    aissart_gnss_t gnss;
} aissart_alert_position_t;

void aissart_alert_position_init(aissart_alert_position_t *position);
void aissart_alert_position_feed(aissart_alert_position_t *position, const void *bytes, size_t size,
                                 uint32_t now_s);
void aissart_alert_position_enter(aissart_alert_position_t *position, aissart_alert_place_t place,
                                  uint32_t taken_s);

/* Takes a stored position, with its age at the start, unless there is a newer one. */
void aissart_alert_position_restore(aissart_alert_position_t *position, aissart_alert_place_t place,
                                    uint32_t age_s);
/* Says that the stored age still holds. */
void aissart_alert_position_trust_age(aissart_alert_position_t *position);

/* At most AISSART_ALERT_STALE_S. */
uint32_t aissart_alert_position_age_s(const aissart_alert_position_t *position, uint32_t at_s);
/* How long the stored age may go unwritten, since a power cut may add that much to it. */
uint32_t aissart_alert_position_save_period_s(const aissart_alert_position_t *position,
                                              uint32_t now_s, bool was_reset);
uint8_t aissart_alert_position_warnings(const aissart_alert_position_t *position,
                                        aissart_uptime_t *uptime);
/* Fills in the position's members. */
void aissart_alert_position_tell(const aissart_alert_position_t *position,
                                 aissart_alert_info_t *info);

#endif
