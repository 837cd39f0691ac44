/* Carries out the plan on a board: its radio, its indicator and its memory. */
#include "../core/layout.h"
#include "../device/controls.h"
#include "../device/keeper.h"
#include "../sotdma/schedule.h"
#include "framer.h"
#include "plan.h"

#define LOOK_EVERY_MS 20U
#define LONGEST_CALL_MS 800U
#define MOST_KEY_UP_MS 300U /* A call then still fits between two AIS packets. */
#define MOST_BUSY_WAIT_S 10U
#define OVERRUN_MS 10U   /* For the carrier to fall. */
#define SHIFT_MS 20U     /* A new fix may move the beacon's slots by half of one. */
#define ADDRESS_TRIES 3U /* Enough for a late read, and a copy that is dead. */
#define UNTOLD 0xFFU

enum { IDLE, WAITING, ON_AIR };

typedef struct {
    uint8_t activity;
    uint8_t shown;
    uint16_t asked_flags; /* The record's, when a write was last asked for. */
    uint16_t clear_ms;
    uint16_t backoff_ms;
    uint16_t key_up_ms;
    uint16_t ticks_per_ms;
    uint32_t until_tick; /* The end of the wait for a clear channel, or of the call. */
    aissart_dsc_plan_t plan;
    const aissart_dsc_hal_t *hal;
    void *board;
    aissart_keeper_t keeper;
    /* The radio does not listen while it sends. */
    union {
        aissart_dsc_framer_t framer;
        aissart_dsc_symbols_t outgoing;
    } either;
} controller_t;

AISSART_ASSERT_SPARE(controller_t, aissart_dsc_t, 4);

/* What one poll knows. */
typedef struct {
    const aissart_beacon_situation_t *situation;
    uint32_t tick;
    uint32_t random;
    int32_t free_ticks; /* Until the beacon takes the radio. */
    bool has_room;      /* For a call, or for a write, which is shorter. */
} moment_t;

static aissart_status_t check_controller(const aissart_dsc_t *dsc)
{
    if (dsc == NULL) {
        return AISSART_ERROR_NULL;
    }
    return ((const controller_t *)dsc)->hal == NULL ? AISSART_ERROR_UNINITIALISED : AISSART_OK;
}

static void adopt_record(controller_t *own, const uint8_t *bytes)
{
    aissart_dsc_plan_adopt(&own->plan, bytes);
    own->asked_flags = (uint16_t)own->plan.record.flags;
}

/* Returns whether it has found the stored record. */
static bool try_storage(controller_t *own)
{
    uint8_t bytes[AISSART_RECORD_SIZE];

    aissart_dsc_record_pack(&own->plan.record, bytes);
    if (!aissart_keeper_try(&own->keeper, own->board, bytes, own->plan.uptime.seconds)) {
        return false;
    }
    adopt_record(own, bytes);
    return true;
}

static bool has_callbacks(const aissart_dsc_hal_t *hal)
{
    return hal->read_ticks != NULL && hal->transmit != NULL && hal->set_radio != NULL &&
           (hal->read_record == NULL) == (hal->write_record == NULL);
}

static bool are_times_in_range(const aissart_dsc_config_t *config)
{
    return config->start_delay_s < AISSART_DSC_LATEST_START_S &&
           config->busy_wait_s <= MOST_BUSY_WAIT_S && config->key_up_ms <= MOST_KEY_UP_MS;
}

static aissart_status_t check_setup(const aissart_dsc_config_t *config,
                                    const aissart_dsc_hal_t *hal)
{
    if (!aissart_layout_is_known(config, sizeof *config) ||
        !aissart_layout_is_known(hal, sizeof *hal)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (!has_callbacks(hal)) {
        return AISSART_ERROR_NULL;
    }
    if (!are_times_in_range(config)) {
        return AISSART_ERROR_RANGE;
    }
    return aissart_is_tick_rate(config->tick_hz) ? AISSART_OK : AISSART_ERROR_TICK_RATE;
}

aissart_status_t aissart_dsc_init(aissart_dsc_t *dsc, const aissart_dsc_config_t *config,
                                  const aissart_dsc_hal_t *hal, void *board)
{
    controller_t *own = (controller_t *)dsc;
    const aissart_status_t status = dsc == NULL || config == NULL || hal == NULL
                                        ? AISSART_ERROR_NULL
                                        : check_setup(config, hal);
    uint8_t bytes[AISSART_RECORD_SIZE];

    if (status != AISSART_OK) {
        return status;
    }
    aissart_layout_clear(own, sizeof *own);
    own->shown = UNTOLD;
    own->clear_ms = (uint16_t)aissart_layout_or_default(config->clear_ms, 100);
    own->backoff_ms = (uint16_t)aissart_layout_or_default(config->backoff_ms, 400);
    own->key_up_ms = (uint16_t)aissart_layout_or_default(config->key_up_ms, 50);
    own->ticks_per_ms = aissart_controls_ticks_per_ms(config->tick_hz);
    own->plan.mode = AISSART_DSC_MODE_UNKNOWN;
    own->plan.start_delay_s = (uint8_t)aissart_layout_or_default(config->start_delay_s, 15);
    own->plan.test_wait_s = (uint16_t)aissart_layout_or_default(config->test_wait_s, 30);
    own->plan.busy_wait_s = (uint8_t)aissart_layout_or_default(config->busy_wait_s, 3);
    own->plan.uptime.tick_hz = config->tick_hz;
    own->plan.uptime.tick = hal->read_ticks(board);
    own->plan.due_s = AISSART_DSC_NEVER;
    own->hal = hal;
    own->board = board;
    own->keeper.store.format = AISSART_DSC_RECORD_FORMAT;
    own->keeper.store.size = AISSART_RECORD_SIZE;
    own->keeper.store.read = hal->read_record;
    own->keeper.store.write = hal->write_record;
    own->keeper.holds_distress = aissart_dsc_record_owes_cancel;
    if (aissart_keeper_open(&own->keeper, board, bytes)) {
        adopt_record(own, bytes);
    }
    return AISSART_OK;
}

static uint32_t ticks_in(const controller_t *own, uint32_t ms)
{
    return (uint32_t)own->ticks_per_ms * ms;
}

static void end_call(controller_t *own)
{
    aissart_layout_clear(&own->either.framer, sizeof own->either.framer);
    own->activity = IDLE;
}

static bool is_identity(uint32_t mmsi)
{
    return mmsi != 0 && mmsi <= AISSART_DSC_LARGEST_MMSI;
}

static void start_call(controller_t *own, const moment_t *now)
{
    aissart_dsc_symbols_t *symbols = &own->either.outgoing;
    aissart_dsc_parts_t call;
    const unsigned earned = aissart_dsc_plan_compose(&own->plan, now->situation, &call);

    aissart_dsc_parts_join(&call, symbols);
    own->activity = ON_AIR;
    if (!is_identity(own->plan.mmsi) || !own->hal->transmit(own->board, symbols)) {
        end_call(own);
        aissart_dsc_plan_note_failure(&own->plan);
        return;
    }
    const unsigned length_ms = aissart_dsc_count_bits(symbols) * 5U / 6U;

    own->until_tick = now->tick + ticks_in(own, own->key_up_ms + length_ms + OVERRUN_MS);
    aissart_dsc_plan_note_start(&own->plan, earned, now->random);
}

static bool is_channel_busy(const controller_t *own)
{
    return aissart_dsc_framer_is_in_call(&own->either.framer) ||
           (own->hal->is_channel_busy != NULL && own->hal->is_channel_busy(own->board));
}

/* Listen before talk. */
static void wait_for_channel(controller_t *own, const moment_t *now)
{
    if (!aissart_dsc_plan_is_due(&own->plan)) {
        own->activity = IDLE;
        return;
    }
    const bool is_busy = own->activity == WAITING && is_channel_busy(own);

    if (is_busy || own->activity == IDLE) {
        own->until_tick = now->tick + ticks_in(own, own->clear_ms + now->random % own->backoff_ms);
    }
    own->activity = WAITING;
    if (!aissart_dsc_plan_is_overdue(&own->plan) && (int32_t)(own->until_tick - now->tick) > 0) {
        return;
    }
    if (is_busy && own->plan.stage == AISSART_DSC_TESTING) {
        aissart_dsc_plan_show_result(&own->plan, AISSART_DSC_CHANNEL_BUSY);
    } else if (now->has_room) {
        start_call(own, now);
    }
}

/* Returns whether it goes on. */
static bool watch_call(controller_t *own, const moment_t *now)
{
    const int32_t left = (int32_t)(own->until_tick - now->tick);

    if (left <= 0) {
        aissart_dsc_plan_note_sent(&own->plan);
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_ONE);
    } else if (now->free_ticks < left) {
        aissart_dsc_plan_call_now(&own->plan); /* The beacon has changed its plan, and wins. */
    } else {
        return true;
    }
    end_call(own);
    return false;
}

static void run_radio(controller_t *own, const moment_t *now)
{
    if (own->activity == ON_AIR && watch_call(own, now)) {
        return;
    }
    if (now->free_ticks <= 0) {
        own->activity = IDLE;
        return;
    }
    wait_for_channel(own, now);
    if (own->activity != ON_AIR) {
        own->hal->set_radio(own->board, aissart_dsc_plan_is_listening(&own->plan));
    }
}

static void show_state(controller_t *own)
{
    const aissart_dsc_state_t state =
        own->activity == ON_AIR ? AISSART_DSC_SENDING : aissart_dsc_plan_state(&own->plan);

    if (state != own->shown && own->hal->set_indicator != NULL) {
        own->hal->set_indicator(own->board, state);
    }
    own->shown = (uint8_t)state;
}

/*
 * The beacon's hold keeps writes that reset the board from silencing it. But one that has resumed
 * sends at once after each reset, and an answer is too rare to cause many.
 */
static bool is_write_held(const controller_t *own, const aissart_beacon_situation_t *situation)
{
    return situation->holds_writes &&
           !(situation->has_just_resumed && own->plan.stage == AISSART_DSC_ACKNOWLEDGED);
}

/* Makes one try at most, so that the beacon has its turn. Returns whether it has. */
static bool run_storage(controller_t *own, const moment_t *now)
{
    const uint16_t flags = (uint16_t)own->plan.record.flags;
    /* It may have been a write that reset the board, so the first call comes first. */
    const bool is_put_off =
        now->situation->has_just_resumed && (flags & AISSART_DSC_HAS_CALLED) == 0;

    if (flags != own->asked_flags && !is_put_off) {
        own->asked_flags = flags;
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    }
    const bool is_held =
        own->activity == ON_AIR || !now->has_room || is_write_held(own, now->situation);

    if (is_held || !aissart_keeper_is_due(&own->keeper, &own->plan.uptime)) {
        return false;
    }
    (void)try_storage(own);
    return true;
}

uint32_t aissart_dsc_poll(aissart_dsc_t *dsc, const aissart_beacon_situation_t *situation)
{
    controller_t *own = (controller_t *)dsc;
    aissart_schedule_t generator;

    if (check_controller(dsc) != AISSART_OK || situation == NULL ||
        situation->size < sizeof *situation) {
        return AISSART_WAIT_FOREVER;
    }
    moment_t now = {situation, own->hal->read_ticks(own->board), 0, INT32_MAX, false};

    generator.random = situation->noise ^ situation->mmsi;
    now.random = aissart_schedule_next_random(&generator, now.tick);
    if (situation->wants_radio) {
        now.free_ticks = (int32_t)(situation->radio_tick - now.tick);
    }
    now.has_room = now.free_ticks >=
                   (int32_t)ticks_in(own, own->key_up_ms + LONGEST_CALL_MS + OVERRUN_MS + SHIFT_MS);
    if (aissart_dsc_plan_follow(&own->plan, situation, now.tick)) {
        aissart_dsc_plan_change_mode(&own->plan, situation, now.random);
        end_call(own);
        aissart_keeper_ask(&own->keeper, AISSART_WRITE_NOTHING);
    }
    aissart_dsc_plan_run(&own->plan, situation->has_position);
    run_radio(own, &now);
    show_state(own);
    if (run_storage(own, &now)) {
        return 0;
    }
    if (own->activity != IDLE) {
        return ticks_in(own, LOOK_EVERY_MS);
    }
    if (own->plan.stage == AISSART_DSC_OFF && !aissart_keeper_has_work(&own->keeper)) {
        return AISSART_WAIT_FOREVER;
    }
    return aissart_uptime_wait(&own->plan.uptime, now.tick, AISSART_WAIT_FOREVER);
}

aissart_status_t aissart_dsc_feed_bit(aissart_dsc_t *dsc, bool bit)
{
    controller_t *own = (controller_t *)dsc;
    const aissart_status_t status = check_controller(dsc);
    aissart_dsc_parts_t call;

    if (status != AISSART_OK) {
        return status;
    }
    aissart_dsc_framer_t *framer = &own->either.framer;
    /* To fall silent by mistake is worse than to call again, so the ECC must have checked it. */
    const bool is_heard =
        own->activity != ON_AIR && aissart_dsc_framer_take(framer, bit) == AISSART_DSC_HEARD_CALL &&
        framer->call.damage != AISSART_DSC_REBUILT && aissart_dsc_parts_split(&framer->call, &call);

    return is_heard && aissart_dsc_plan_take_answer(&own->plan, &call) ? AISSART_OK : AISSART_NONE;
}

aissart_status_t aissart_dsc_report_failure(aissart_dsc_t *dsc)
{
    controller_t *own = (controller_t *)dsc;
    const aissart_status_t status = check_controller(dsc);

    if (status != AISSART_OK) {
        return status;
    }
    if (own->activity != ON_AIR) {
        return AISSART_NONE;
    }
    end_call(own);
    aissart_dsc_plan_note_failure(&own->plan);
    return AISSART_OK;
}

static bool is_written(const controller_t *own)
{
    return own->hal->write_record == NULL || aissart_upkeep_is_written(&own->keeper.store);
}

aissart_status_t aissart_dsc_store_address(aissart_dsc_t *dsc, uint32_t mmsi)
{
    controller_t *own = (controller_t *)dsc;
    const aissart_status_t status =
        mmsi > AISSART_DSC_LARGEST_MMSI ? AISSART_ERROR_IDENTITY : check_controller(dsc);

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_dsc_plan_is_over(&own->plan)) {
        return AISSART_ERROR_BUSY;
    }
    aissart_keeper_ask(&own->keeper, AISSART_WRITE_BOTH);
    for (unsigned tries = 0; tries < ADDRESS_TRIES; tries++) {
        const uint32_t before = own->plan.record.called_mmsi;

        own->plan.record.called_mmsi = mmsi;
        if (own->hal->write_record != NULL && try_storage(own)) {
            continue;
        }
        if (is_written(own)) {
            return AISSART_OK;
        }
        own->plan.record.called_mmsi = before;
    }
    return AISSART_ERROR_STORAGE;
}

aissart_status_t aissart_dsc_get_info(const aissart_dsc_t *dsc, aissart_dsc_info_t *info)
{
    const controller_t *own = (const controller_t *)dsc;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL : check_controller(dsc);

    if (status != AISSART_OK) {
        return status;
    }
    if (info->size < sizeof *info) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    aissart_layout_export(info, NULL, 0);
    info->state = own->shown == UNTOLD ? AISSART_DSC_OFF : own->shown;
    info->is_cancel_owed = (own->plan.record.flags & AISSART_DSC_OWES_CANCEL) != 0;
    info->called_mmsi = own->plan.record.called_mmsi;
    info->storage_errors = own->keeper.errors;
    info->record_written = is_written(own);
    return AISSART_OK;
}
