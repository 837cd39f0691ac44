/* The distress alert, IEC 61097-4 3.3.7. */
#include "../core/layout.h"
#include "../device/controls.h"
#include "../device/keeper.h"
#include "../message/fields.h"
#include "alert_record.h"

#include <string.h>

#define HOLD_MS 5000U
#define RETRY_S 10U
#define PATIENCE_S 300U
#define CHOICE_LIFE_S 600U
#define LONGEST_POWER_CUT_S 60U /* IEC 61097-4 3.2.1.4. */
/* An operator who has been shown no alert for so long does not expect one to start by itself. */
#define LATEST_RESUME_S 3600U

typedef struct {
    uint8_t status; /* As last shown, as are the warnings. */
    uint8_t warnings;
    uint8_t stage; /* The status, but for a button that is held. */
    uint8_t nature;
    uint8_t chosen_nature;
    bool has_shown;
    bool needs_stop;
    bool was_taken; /* The modem has taken this alert, so its reports are not of an earlier one. */
    bool was_pending; /* In the newest record, which may not be written yet. */
    bool was_reset;
    uint32_t resume_until; /* While the record cannot be read. */
    uint32_t chosen_until;
    uint32_t send_at;
    uint32_t save_at;
    aissart_alert_hal_t hal;
    void *board;
    aissart_uptime_t uptime;
    aissart_controls_t controls;
    uint32_t controls_wait;
    aissart_keeper_t keeper;
    aissart_alert_position_t position;
} terminal_t;

AISSART_ASSERT_FITS(terminal_t, aissart_alert_t);

/* Checks the state, and brings its time up to date. */
static aissart_status_t enter(aissart_alert_t *alert)
{
    terminal_t *own = (terminal_t *)alert;

    if (alert == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (own->uptime.tick_hz == 0) {
        return AISSART_ERROR_UNINITIALISED;
    }
    (void)aissart_uptime_advance(&own->uptime, own->hal.read_ticks(own->board));
    return AISSART_OK;
}

static bool is_under_way(const terminal_t *own)
{
    return own->stage == AISSART_ALERT_SENDING || own->stage == AISSART_ALERT_RETRYING;
}

/* The record may turn up late, and then whatever has happened since the start is newer. */
static void adopt_record(terminal_t *own, const uint8_t *bytes)
{
    const aissart_alert_record_t record = aissart_alert_record_unpack(bytes);

    own->was_pending = record.is_pending;
    if (own->stage == AISSART_ALERT_IDLE) {
        own->nature = record.nature;
    }
    aissart_alert_position_restore(&own->position, record.place,
                                   record.age_s + LONGEST_POWER_CUT_S);
    own->save_at = 0; /* Unless this was a reset, the stored age no longer holds. */
}

static void go_on_if_reset(terminal_t *own)
{
    if (!own->was_reset) {
        return;
    }
    aissart_alert_position_trust_age(&own->position);
    own->save_at = own->uptime.seconds + AISSART_SHORTEST_SAVE_PERIOD_S;
    if (own->was_pending && own->uptime.seconds < own->resume_until) {
        own->stage = AISSART_ALERT_RETRYING;
    }
}

/* A power cut hides the time since the last write, so the age is stored as it will be at the next.
 */
static void try_storage(terminal_t *own)
{
    const aissart_alert_record_t record = {
        is_under_way(own), own->nature, own->position.place,
        aissart_alert_position_age_s(&own->position, own->save_at)};
    uint8_t bytes[AISSART_RECORD_SIZE];

    aissart_alert_record_pack(&record, bytes);
    if (aissart_keeper_try(&own->keeper, own->board, bytes, own->uptime.seconds)) {
        adopt_record(own, bytes);
        go_on_if_reset(own);
    }
}

aissart_status_t aissart_alert_init(aissart_alert_t *alert, uint32_t tick_hz,
                                    const aissart_alert_hal_t *hal, void *board)
{
    terminal_t *own = (terminal_t *)alert;
    aissart_alert_hal_t own_hal;
    uint8_t bytes[AISSART_RECORD_SIZE];

    if (alert == NULL || hal == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_import(&own_hal, sizeof own_hal, hal,
                               offsetof(aissart_alert_hal_t, stop))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (own_hal.read_ticks == NULL || own_hal.send == NULL ||
        (own_hal.read_record == NULL) != (own_hal.write_record == NULL)) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_is_tick_rate(tick_hz)) {
        return AISSART_ERROR_TICK_RATE;
    }
    memset(alert, 0, sizeof *alert);
    own->hal = own_hal;
    own->board = board;
    own->uptime = (aissart_uptime_t){tick_hz, own_hal.read_ticks(board), AISSART_ALERT_START_S, 0};
    own->save_at = AISSART_ALERT_START_S + AISSART_LONGEST_SAVE_PERIOD_S;
    aissart_alert_position_init(&own->position);
    own->controls = (aissart_controls_t){.ticks_per_ms = aissart_controls_ticks_per_ms(tick_hz),
                                         .delayed = UINT8_MAX,
                                         .delay_ms = HOLD_MS};
    own->keeper = (aissart_keeper_t){.store = {.format = AISSART_ALERT_RECORD_FORMAT,
                                               .size = sizeof bytes,
                                               .read = own_hal.read_record,
                                               .write = own_hal.write_record},
                                     .holds_distress = aissart_alert_record_is_pending};
    if (aissart_keeper_open(&own->keeper, board, bytes)) {
        adopt_record(own, bytes);
    }
    return AISSART_OK;
}

aissart_status_t aissart_alert_resume(aissart_alert_t *alert)
{
    terminal_t *own = (terminal_t *)alert;
    const aissart_status_t status = enter(alert);

    if (status != AISSART_OK || own->has_shown) {
        return status != AISSART_OK ? status : AISSART_NONE;
    }
    if (aissart_keeper_is_unread(&own->keeper)) {
        try_storage(own);
    }
    own->was_reset = true;
    own->resume_until = own->uptime.seconds + LATEST_RESUME_S;
    go_on_if_reset(own);
    return is_under_way(own) ? AISSART_OK : AISSART_NONE;
}

static void watch_buttons(terminal_t *own)
{
    if (aissart_controls_update(&own->controls, own->hal.read_ticks(own->board),
                                &own->controls_wait) != 0) {
        own->nature = own->uptime.seconds < own->chosen_until
                          ? own->chosen_nature
                          : (uint8_t)AISSART_NATURE_UNDESIGNATED;
        own->chosen_until = 0;
        own->stage = AISSART_ALERT_RETRYING;
        own->was_taken = false;
        own->send_at = 0;
        own->resume_until = 0;
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    }
}

aissart_status_t aissart_alert_set_switches(aissart_alert_t *alert, unsigned station,
                                            unsigned switches)
{
    const unsigned both = AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE;
    const aissart_status_t status =
        station >= AISSART_ALERT_STATIONS || switches > both ? AISSART_ERROR_RANGE : enter(alert);
    terminal_t *own = (terminal_t *)alert;

    if (status == AISSART_OK) {
        watch_buttons(own);
        own->controls.raw = (uint8_t)((own->controls.raw & ~(1U << station)) |
                                      (switches == both ? 1U : 0U) << station);
    }
    return status;
}

aissart_status_t aissart_alert_select_nature(aissart_alert_t *alert, aissart_nature_t nature)
{
    const aissart_status_t status =
        (unsigned)nature > AISSART_NATURE_PIRACY ? AISSART_ERROR_RANGE : enter(alert);
    terminal_t *own = (terminal_t *)alert;

    if (status == AISSART_OK) {
        own->chosen_nature = (uint8_t)nature;
        own->chosen_until = own->uptime.seconds + CHOICE_LIFE_S;
    }
    return status;
}

aissart_status_t aissart_alert_interrupt(aissart_alert_t *alert)
{
    terminal_t *own = (terminal_t *)alert;
    const aissart_status_t status = enter(alert);

    if (status != AISSART_OK) {
        return status;
    }
    own->resume_until = 0;
    if (!is_under_way(own)) {
        return AISSART_NONE;
    }
    own->stage = AISSART_ALERT_INTERRUPTED;
    own->needs_stop = true;
    return AISSART_OK;
}

aissart_status_t aissart_alert_report(aissart_alert_t *alert, bool is_acknowledged)
{
    terminal_t *own = (terminal_t *)alert;
    const aissart_status_t status = enter(alert);

    if (status != AISSART_OK) {
        return status;
    }
    if (!is_under_way(own) || !own->was_taken) {
        return AISSART_NONE;
    }
    own->stage = is_acknowledged ? AISSART_ALERT_ACKNOWLEDGED : AISSART_ALERT_RETRYING;
    own->send_at = own->uptime.seconds + RETRY_S;
    return AISSART_OK;
}

aissart_status_t aissart_alert_feed_nmea(aissart_alert_t *alert, const void *bytes, size_t size)
{
    const aissart_status_t status = bytes == NULL && size > 0 ? AISSART_ERROR_NULL : enter(alert);
    terminal_t *own = (terminal_t *)alert;

    if (status == AISSART_OK) {
        aissart_alert_position_feed(&own->position, bytes, size, own->uptime.seconds);
    }
    return status;
}

aissart_status_t aissart_alert_enter_position(aissart_alert_t *alert, int32_t latitude,
                                              int32_t longitude, uint16_t utc_minute,
                                              uint16_t age_minutes)
{
    const bool is_valid = aissart_is_position(latitude, longitude, 0, 0) &&
                          utc_minute < AISSART_ALERT_MINUTES_PER_DAY;
    const aissart_status_t status = is_valid ? enter(alert) : AISSART_ERROR_RANGE;
    terminal_t *own = (terminal_t *)alert;

    if (status == AISSART_OK) {
        aissart_alert_position_enter(&own->position,
                                     (aissart_alert_place_t){latitude, longitude, utc_minute, true},
                                     own->uptime.seconds - age_minutes * UINT32_C(60));
        own->save_at = 0;
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    }
    return status;
}

static void note_changes(terminal_t *own)
{
    if (own->was_pending != is_under_way(own)) {
        own->was_pending = is_under_way(own);
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    }
    if (aissart_uptime_has_reached(&own->uptime, own->save_at)) {
        own->save_at = own->uptime.seconds +
                       aissart_alert_position_save_period_s(&own->position, own->uptime.seconds,
                                                            own->was_reset);
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_ONE);
    }
    aissart_keeper_insist(&own->keeper);
}

static void keep_record(terminal_t *own)
{
    for (note_changes(own); aissart_keeper_is_due(&own->keeper, &own->uptime); note_changes(own)) {
        try_storage(own);
    }
}

static aissart_alert_info_t info_of(const terminal_t *own, uint8_t status)
{
    aissart_alert_info_t info = {.size = sizeof info,
                                 .status = status,
                                 .warnings = own->warnings,
                                 .nature = own->nature,
                                 .storage_errors = own->keeper.errors};

    aissart_alert_position_tell(&own->position, &info);
    return info;
}

static void drive_modem(terminal_t *own)
{
    if (own->needs_stop && own->hal.stop != NULL) {
        own->hal.stop(own->board);
    }
    own->needs_stop = false;
    while (is_under_way(own) && aissart_uptime_has_reached(&own->uptime, own->send_at)) {
        const aissart_alert_info_t info = info_of(own, AISSART_ALERT_SENDING);
        const bool is_taken = own->hal.send(own->board, &info);
        own->was_taken = own->was_taken || is_taken;
        own->stage = is_taken ? AISSART_ALERT_SENDING : AISSART_ALERT_RETRYING;
        own->send_at = own->uptime.seconds + (is_taken ? PATIENCE_S : RETRY_S);
    }
}

static void show_status(terminal_t *own, uint8_t shown_warnings)
{
    const bool is_button_held = (own->controls.raw & ~own->controls.settled) != 0;
    const uint8_t status = is_button_held ? (uint8_t)AISSART_ALERT_BUTTON_HELD : own->stage;
    const bool is_new = !own->has_shown || status != own->status || own->warnings != shown_warnings;

    own->status = status;
    own->has_shown = true;
    if (is_new && own->hal.show != NULL) {
        own->hal.show(own->board, (aissart_alert_status_t)status, own->warnings);
    }
}

uint32_t aissart_alert_poll(aissart_alert_t *alert)
{
    terminal_t *own = (terminal_t *)alert;

    if (enter(alert) != AISSART_OK) {
        return AISSART_WAIT_FOREVER;
    }
    const uint8_t shown_warnings = own->warnings;
    watch_buttons(own);
    keep_record(own);
    own->warnings = aissart_alert_position_warnings(&own->position, &own->uptime);
    drive_modem(own);
    show_status(own, shown_warnings);
    return aissart_uptime_wait(&own->uptime, own->hal.read_ticks(own->board), own->controls_wait);
}

aissart_status_t aissart_alert_get_info(const aissart_alert_t *alert, aissart_alert_info_t *info)
{
    const terminal_t *own = (const terminal_t *)alert;

    if (alert == NULL || info == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (own->uptime.tick_hz == 0 || info->size < offsetof(aissart_alert_info_t, nature)) {
        return own->uptime.tick_hz == 0 ? AISSART_ERROR_UNINITIALISED : AISSART_ERROR_STRUCT_SIZE;
    }
    const aissart_alert_info_t result = info_of(own, own->status);
    aissart_layout_export(info, &result, sizeof result);
    return AISSART_OK;
}
