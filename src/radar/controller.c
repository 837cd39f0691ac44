/* Modes and indicator of a radar SART, and its record, which doc/radar.md defines. */
#include "../core/layout.h"
#include "../device/controls.h"
#include "../device/keeper.h"
#include "account.h"

#include <aissart/radar.h>

#define RECORD_FORMAT 0x41U
#define WAS_ACTIVATED 1U
#define IS_ACTIVE 2U
#define IS_ARMED 4U
#define UNTOLD 0xFFU

enum { AT_FLAGS = 2, AT_POWERED = 4, AT_REPLIES = 8 };

typedef struct {
    uint8_t mode; /* Off, stand-by or test. */
    uint8_t shown;
    uint8_t asked_mode; /* By the latest call. */
    uint8_t flags;
    bool may_resume; /* The board was reset, and the record may still say that it was active. */
    bool was_cut_in_distress;
    bool test_was_triggered;
    aissart_radar_config_t config;
    aissart_radar_hal_t hal;
    void *board;
    aissart_uptime_t uptime; /* Since the mode began. */
    uint32_t triggered_until;
    aissart_radar_account_t account;
    aissart_controls_t controls;
    uint32_t controls_wait;
    aissart_keeper_t keeper;
} controller_t;

AISSART_ASSERT_FITS(controller_t, aissart_radar_t);

static aissart_status_t check_radar(const aissart_radar_t *radar)
{
    if (radar == NULL) {
        return AISSART_ERROR_NULL;
    }
    return ((const controller_t *)radar)->uptime.tick_hz == 0 ? AISSART_ERROR_UNINITIALISED
                                                              : AISSART_OK;
}

static bool holds_distress(const uint8_t *bytes)
{
    return (bytes[AT_FLAGS] & IS_ACTIVE) != 0;
}

/* The record may turn up late, and then adds to what has been counted since the start. */
static void adopt_record(controller_t *own, const uint8_t *bytes)
{
    own->flags = (uint8_t)(bytes[AT_FLAGS] | (own->flags & WAS_ACTIVATED));
    own->was_cut_in_distress = holds_distress(bytes);
    aissart_radar_account_add_stored(
        &own->account, (aissart_radar_use_t){aissart_store_get(&bytes[AT_POWERED], 4),
                                             aissart_store_get(&bytes[AT_REPLIES], 4)});
}

static void try_storage(controller_t *own)
{
    const aissart_radar_use_t use =
        own->mode == AISSART_RADAR_STANDBY
            ? aissart_radar_account_with_advance(&own->account, own->uptime.seconds)
            : own->account.used;
    uint8_t bytes[AISSART_RECORD_SIZE] = {[AT_FLAGS] = own->flags};

    aissart_store_put(&bytes[AT_POWERED], use.powered_s, 4);
    aissart_store_put(&bytes[AT_REPLIES], use.replies, 4);
    if (aissart_keeper_try(&own->keeper, own->board, bytes, own->uptime.seconds)) {
        adopt_record(own, bytes);
    }
}

aissart_status_t aissart_radar_init(aissart_radar_t *radar, const aissart_radar_config_t *config,
                                    const aissart_radar_hal_t *hal, void *board)
{
    controller_t own = {.shown = UNTOLD, .asked_mode = UNTOLD, .board = board};
    uint8_t bytes[AISSART_RECORD_SIZE];

    if (radar == NULL || config == NULL || hal == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_import(&own.config, sizeof own.config, config,
                               offsetof(aissart_radar_config_t, hold_s)) ||
        !aissart_layout_import(&own.hal, sizeof own.hal, hal,
                               offsetof(aissart_radar_hal_t, set_indicator))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (own.hal.read_ticks == NULL || own.hal.set_transponder == NULL ||
        (own.hal.read_record == NULL) != (own.hal.write_record == NULL)) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_is_tick_rate(own.config.tick_hz)) {
        return AISSART_ERROR_TICK_RATE;
    }
    own.uptime.tick_hz = own.config.tick_hz;
    aissart_controls_init(&own.controls, own.config.tick_hz, 0);
    own.keeper = (aissart_keeper_t){.store = {.format = RECORD_FORMAT,
                                              .size = sizeof bytes,
                                              .read = own.hal.read_record,
                                              .write = own.hal.write_record},
                                    .holds_distress = holds_distress};
    if (aissart_keeper_open(&own.keeper, board, bytes)) {
        adopt_record(&own, bytes);
    }
    *(controller_t *)radar = own;
    return AISSART_OK;
}

static void keep_time(controller_t *own)
{
    const uint32_t elapsed_s =
        aissart_uptime_advance(&own->uptime, own->hal.read_ticks(own->board));

    if (own->mode != AISSART_RADAR_OFF) {
        aissart_radar_account_add_time(&own->account, elapsed_s);
    }
}

static void change_mode(controller_t *own, aissart_radar_state_t mode)
{
    keep_time(own);
    own->mode = (uint8_t)mode;
    own->uptime.tick = own->hal.read_ticks(own->board);
    own->uptime.seconds = 0;
    own->triggered_until = 0;
    aissart_radar_account_begin_run(&own->account, own->was_cut_in_distress);
    own->test_was_triggered = own->test_was_triggered && mode != AISSART_RADAR_TEST;
    /* Its pause was in the last mode's time. */
    aissart_keeper_ask(&own->keeper,
                       mode == AISSART_RADAR_OFF ? AISSART_WRITE_ONE : AISSART_WRITE_NOTHING);
}

/* Storage that was given up may still say "active", and the user is now saying otherwise. */
static void note_users_action(controller_t *own)
{
    aissart_keeper_ask(&own->keeper, AISSART_WRITE_NOTHING);
}

aissart_status_t aissart_radar_set_mode(aissart_radar_t *radar, aissart_radar_state_t mode)
{
    controller_t *own = (controller_t *)radar;
    const aissart_status_t status = check_radar(radar);

    if (status != AISSART_OK) {
        return status;
    }
    if (mode != AISSART_RADAR_OFF && mode != AISSART_RADAR_STANDBY && mode != AISSART_RADAR_TEST) {
        return AISSART_ERROR_RANGE;
    }
    if (mode == AISSART_RADAR_TEST && own->mode != AISSART_RADAR_OFF) {
        return AISSART_ERROR_BUSY;
    }
    if (mode != own->mode) {
        change_mode(own, mode);
    }
    if (mode != own->asked_mode) {
        own->asked_mode = (uint8_t)mode;
        note_users_action(own);
    }
    own->may_resume = own->may_resume && mode == AISSART_RADAR_TEST;
    return AISSART_OK;
}

static void resume_if_stored(controller_t *own)
{
    if (own->may_resume && (own->flags & IS_ACTIVE) != 0) {
        if ((own->flags & IS_ARMED) != 0) {
            aissart_controls_resume_armed(&own->controls);
        }
        change_mode(own, AISSART_RADAR_STANDBY);
        own->controls_wait = 0; /* An open arming switch is now a change. */
    }
    own->may_resume = own->may_resume && aissart_keeper_is_unread(&own->keeper) &&
                      aissart_keeper_has_work(&own->keeper);
}

aissart_status_t aissart_radar_resume(aissart_radar_t *radar)
{
    controller_t *own = (controller_t *)radar;
    const aissart_status_t status = check_radar(radar);

    if (status != AISSART_OK) {
        return status;
    }
    if (own->mode != AISSART_RADAR_OFF || own->shown != UNTOLD) {
        return AISSART_NONE;
    }
    keep_time(own);
    if (aissart_keeper_is_unread(&own->keeper)) {
        try_storage(own);
    }
    own->may_resume = true;
    resume_if_stored(own);
    return own->mode == AISSART_RADAR_STANDBY ? AISSART_OK : AISSART_NONE;
}

static void obey_controls(aissart_radar_t *radar)
{
    controller_t *own = (controller_t *)radar;
    const unsigned events = aissart_controls_update_at_sea(
        &own->controls, own->hal.read_ticks(own->board), &own->controls_wait);

    if (events != 0) {
        note_users_action(own);
    }
    if ((events & AISSART_ACTIVATIONS) != 0) {
        (void)aissart_radar_set_mode(radar, AISSART_RADAR_STANDBY);
    }
    if ((events & 1U << AISSART_DISARMED) != 0 && own->mode == AISSART_RADAR_STANDBY) {
        (void)aissart_radar_set_mode(radar, AISSART_RADAR_OFF);
    }
    if ((events & 1U << AISSART_BY_TEST) != 0) {
        (void)aissart_radar_set_mode(radar, AISSART_RADAR_TEST);
    }
}

aissart_status_t aissart_radar_set_switches(aissart_radar_t *radar, unsigned switches)
{
    const aissart_status_t status =
        switches > AISSART_ALL_SWITCHES ? AISSART_ERROR_RANGE : check_radar(radar);

    if (status == AISSART_OK) {
        obey_controls(radar);
        ((controller_t *)radar)->controls.raw = aissart_controls_conditions(switches);
    }
    return status;
}

aissart_status_t aissart_radar_report_replies(aissart_radar_t *radar, uint16_t count)
{
    controller_t *own = (controller_t *)radar;
    const aissart_status_t status = check_radar(radar);

    if (status == AISSART_OK && count > 0 && own->mode != AISSART_RADAR_OFF) {
        keep_time(own);
        aissart_radar_account_add_replies(&own->account, count);
        own->triggered_until =
            own->uptime.seconds + aissart_layout_or_default(own->config.hold_s, 15) + 1;
        own->test_was_triggered = own->test_was_triggered || own->mode == AISSART_RADAR_TEST;
    }
    return status;
}

static void show_state(controller_t *own)
{
    const bool is_on = own->mode != AISSART_RADAR_OFF;
    const uint8_t state =
        (uint8_t)(own->mode +
                  (is_on && !aissart_uptime_has_reached(&own->uptime, own->triggered_until)));

    if (own->shown == UNTOLD || is_on != (own->shown != AISSART_RADAR_OFF)) {
        own->hal.set_transponder(own->board, is_on);
    }
    if (state != own->shown && own->hal.set_indicator != NULL) {
        own->hal.set_indicator(own->board, (aissart_radar_state_t)state);
    }
    own->shown = state;
}

static void note_changes(controller_t *own)
{
    const unsigned armed = aissart_controls_are_armed(&own->controls) ? IS_ARMED : 0;
    const uint8_t flags =
        (uint8_t)(own->mode == AISSART_RADAR_STANDBY ? WAS_ACTIVATED | IS_ACTIVE | armed
                                                     : own->flags & WAS_ACTIVATED);

    if (flags != own->flags) {
        own->flags = flags;
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    }
    if (own->mode != AISSART_RADAR_OFF &&
        aissart_radar_account_renew(&own->account, &own->uptime)) {
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_ONE);
    }
}

static void keep_record(controller_t *own)
{
    for (note_changes(own); aissart_keeper_is_due(&own->keeper, &own->uptime); note_changes(own)) {
        try_storage(own);
        resume_if_stored(own);
        show_state(own);
    }
}

uint32_t aissart_radar_poll(aissart_radar_t *radar)
{
    controller_t *own = (controller_t *)radar;

    if (check_radar(radar) != AISSART_OK) {
        return AISSART_WAIT_FOREVER;
    }
    obey_controls(radar);
    keep_time(own);
    if (own->mode == AISSART_RADAR_TEST &&
        aissart_uptime_has_reached(&own->uptime,
                                   aissart_layout_or_default(own->config.test_s, 30))) {
        change_mode(own, AISSART_RADAR_OFF);
    }
    show_state(own);
    keep_record(own);
    if (own->mode == AISSART_RADAR_OFF && !aissart_keeper_has_work(&own->keeper)) {
        return own->controls_wait;
    }
    return aissart_uptime_wait(&own->uptime, own->hal.read_ticks(own->board), own->controls_wait);
}

aissart_status_t aissart_radar_get_info(const aissart_radar_t *radar, aissart_radar_info_t *info)
{
    const controller_t *own = (const controller_t *)radar;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL
                                    : info->size < offsetof(aissart_radar_info_t, standby_left_s)
                                        ? AISSART_ERROR_STRUCT_SIZE
                                        : check_radar(radar);

    if (status == AISSART_OK) {
        aissart_radar_info_t result = {
            .state = own->shown == UNTOLD ? own->mode : own->shown,
            .has_been_activated = (own->flags & WAS_ACTIVATED) != 0,
            .test_was_triggered = own->test_was_triggered,
            .storage_errors = own->keeper.errors,
        };
        aissart_radar_account_tell(&own->account, &own->config, &result);
        aissart_layout_export(info, &result, sizeof result);
    }
    return status;
}
