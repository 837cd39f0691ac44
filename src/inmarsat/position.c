#include "position.h"

#include "../device/keeper.h"
#include "../message/fields.h"

#define FEED_LOST_S 60U
#define MANUAL_OLD_S (UINT32_C(4) * 3600)
#define MANUAL_SAVE_PERIOD_S 300U
#define MS_PER_MINUTE UINT32_C(60000)

void aissart_alert_position_init(aissart_alert_position_t *position)
{
    const aissart_alert_place_t none = {AISSART_LATITUDE_UNKNOWN, AISSART_LONGITUDE_UNKNOWN, 0,
                                        false};

    aissart_alert_position_enter(position, none, 0);
    (void)aissart_gnss_init(&position->gnss, AISSART_GNSS_WHEN_COMPLETE);
}

void aissart_alert_position_enter(aissart_alert_position_t *position, aissart_alert_place_t place,
                                  uint32_t taken_s)
{
    position->place = place;
    position->sog_deciknots = AISSART_SOG_UNKNOWN;
    position->cog_decidegrees = AISSART_COG_UNKNOWN;
    position->taken_s = taken_s;
    position->is_age_known = true;
}

static void take_fix(aissart_alert_position_t *position, const aissart_fix_t *fix, uint32_t now_s)
{
    const uint32_t minute = fix->utc_ms / MS_PER_MINUTE;
    const uint32_t last_minute = AISSART_ALERT_MINUTES_PER_DAY - 1; /* It holds a leap second. */
    const aissart_alert_place_t place = {fix->latitude, fix->longitude,
                                         (uint16_t)(minute < last_minute ? minute : last_minute),
                                         false};

    aissart_alert_position_enter(position, place, now_s - fix->age_ticks);
    position->sog_deciknots = fix->sog_deciknots;
    position->cog_decidegrees = fix->cog_decidegrees;
}

void aissart_alert_position_feed(aissart_alert_position_t *position, const void *bytes, size_t size,
                                 uint32_t now_s)
{
    aissart_gnss_input_t input = {bytes, size, now_s};
    aissart_fix_t fix = {.size = sizeof fix};

    while (aissart_gnss_read(&position->gnss, &input, &fix) == AISSART_OK) {
        /* An epoch from before the feed was lost is closed only when it comes back. */
        if (fix.age_ticks < FEED_LOST_S) {
            take_fix(position, &fix, now_s);
        }
    }
}

void aissart_alert_position_restore(aissart_alert_position_t *position, aissart_alert_place_t place,
                                    uint32_t age_s)
{
    if (position->place.latitude == AISSART_LATITUDE_UNKNOWN &&
        aissart_is_position(place.latitude, place.longitude, 0, 0)) {
        aissart_alert_position_enter(
            position, place, age_s < AISSART_ALERT_STALE_S ? AISSART_ALERT_START_S - age_s : 0);
        position->is_age_known = false;
    }
}

void aissart_alert_position_trust_age(aissart_alert_position_t *position)
{
    position->is_age_known = true;
}

static uint32_t taken_s_of(const aissart_alert_position_t *position)
{
    return position->is_age_known ? position->taken_s : 0;
}

uint32_t aissart_alert_position_age_s(const aissart_alert_position_t *position, uint32_t at_s)
{
    const uint32_t age_s = at_s - taken_s_of(position);

    return age_s < AISSART_ALERT_STALE_S ? age_s : AISSART_ALERT_STALE_S;
}

uint32_t aissart_alert_position_save_period_s(const aissart_alert_position_t *position,
                                              uint32_t now_s, bool was_reset)
{
    const uint32_t age_s = aissart_alert_position_age_s(position, now_s);
    const bool is_manual = position->place.is_manual;
    const bool is_ageing = (is_manual || age_s > FEED_LOST_S) && age_s < AISSART_ALERT_STALE_S;
    const uint32_t period_s = was_reset && is_ageing
                                  ? aissart_keeper_period_after_s(now_s - AISSART_ALERT_START_S)
                                  : AISSART_LONGEST_SAVE_PERIOD_S;
    const bool is_alarm_ahead = is_manual && age_s < MANUAL_OLD_S;

    return is_alarm_ahead && period_s > MANUAL_SAVE_PERIOD_S ? MANUAL_SAVE_PERIOD_S : period_s;
}

static bool is_older(const aissart_alert_position_t *position, aissart_uptime_t *uptime,
                     uint32_t age_s)
{
    return aissart_uptime_has_reached(uptime, taken_s_of(position) + age_s + 1);
}

uint8_t aissart_alert_position_warnings(const aissart_alert_position_t *position,
                                        aissart_uptime_t *uptime)
{
    const bool is_manual = position->place.is_manual;
    unsigned warnings = is_older(position, uptime, AISSART_ALERT_STALE_S) ? AISSART_ALERT_STALE : 0;

    if (is_older(position, uptime, is_manual ? MANUAL_OLD_S : FEED_LOST_S)) {
        warnings |= is_manual ? AISSART_ALERT_MANUAL_OLD : AISSART_ALERT_NO_FEED;
    }
    return (uint8_t)warnings;
}

void aissart_alert_position_tell(const aissart_alert_position_t *position,
                                 aissart_alert_info_t *info)
{
    info->is_manual = position->place.is_manual;
    info->utc_minute = position->place.utc_minute;
    info->latitude = position->place.latitude;
    info->longitude = position->place.longitude;
    info->sog_deciknots = position->sog_deciknots;
    info->cog_decidegrees = position->cog_decidegrees;
}
