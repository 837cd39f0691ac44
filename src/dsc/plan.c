#include "plan.h"

#include "story.h"

#define INTERVAL_S 300U
#define INTERVAL_PLAY_S 6U /* Either way. */
#define WAIT_FOR_RADIO_S 2U
#define CLOSED_LOOP_S (720U + 1) /* Its first call began partway through a second. */
#define QUICK_INTERVALS 6U       /* Half an hour. Those after it are twice as long. */
#define QUICK_PART_S (QUICK_INTERVALS * (INTERVAL_S - INTERVAL_PLAY_S))
#define LONG_LISTENING_S (1800U + 2)            /* From the start of a call. */
#define OLDEST_POSITION_S (UINT32_C(47) * 1800) /* 23.5 hours. */

#define WRITE_AHEAD_S 3U /* The beacon allows a write within so long. */
#define PROMPT_WINDOW_S 18U
#define MOST_CANCEL_STARTS 3U
#define FAILURES_TO_SHOW 3U
#define MOST_CANCEL_FAILURES 8U
#define RESULT_SHOWN_S 10U

#define DISTRESS_FLAGS                                                                             \
    (AISSART_DSC_IS_ACTIVE | AISSART_DSC_HAS_CALLED | AISSART_DSC_IS_ACKNOWLEDGED |                \
     AISSART_DSC_WILL_ALERT)

#define LEAST_GROUP UINT32_C(10000000)
#define LEAST_VESSEL UINT32_C(100000000)

static bool has(const aissart_dsc_plan_t *plan, unsigned flags)
{
    return (plan->record.flags & flags) != 0;
}

static bool is_group(uint32_t mmsi)
{
    return mmsi >= LEAST_GROUP && mmsi < LEAST_VESSEL;
}

static bool is_station(uint32_t mmsi)
{
    return mmsi != 0 && !is_group(mmsi);
}

/* The flag that a call in distress will set, if it goes so many seconds from now. */
static unsigned loop_in(const aissart_dsc_plan_t *plan, uint32_t delay_s)
{
    const bool is_closed_loop_over =
        has(plan, AISSART_DSC_HAS_ALERTED) ||
        (has(plan, AISSART_DSC_HAS_RELAYED) && plan->record.loop_s + delay_s >= CLOSED_LOOP_S);

    return is_closed_loop_over || plan->record.called_mmsi == 0 ? AISSART_DSC_HAS_ALERTED
                                                                : AISSART_DSC_HAS_RELAYED;
}

/* `slack_s` is how much later the call may go, if the channel is busy. */
static void call_in(aissart_dsc_plan_t *plan, uint32_t delay_s, uint32_t slack_s)
{
    plan->due_s = plan->uptime.seconds + delay_s;
    plan->patience_s = (uint8_t)(slack_s < plan->busy_wait_s ? slack_s : plan->busy_wait_s);
}

void aissart_dsc_plan_call_now(aissart_dsc_plan_t *plan)
{
    call_in(plan, 0, UINT8_MAX);
}

/*
 * Nothing tells how long ago the last call was. After a random part of an interval, calls come
 * about once an interval however often the board is reset. A first call has a shorter window.
 */
static uint32_t delay_after_reset(uint32_t window_s, uint32_t random)
{
    return WRITE_AHEAD_S + random % window_s;
}

static void listen_for(aissart_dsc_plan_t *plan, uint32_t length_s)
{
    if (plan->until_s < plan->uptime.seconds + length_s) {
        plan->until_s = plan->uptime.seconds + length_s;
    }
}

static void enter(aissart_dsc_plan_t *plan, aissart_dsc_state_t stage)
{
    plan->stage = (uint8_t)stage;
    plan->failures = 0;
    plan->due_s = AISSART_DSC_NEVER;
    plan->until_s = 0;
}

void aissart_dsc_plan_show_result(aissart_dsc_plan_t *plan, aissart_dsc_state_t result)
{
    enter(plan, result);
    listen_for(plan, RESULT_SHOWN_S);
}

void aissart_dsc_plan_adopt(aissart_dsc_plan_t *plan, const uint8_t *bytes)
{
    aissart_dsc_record_t stored;

    if (!has(plan, AISSART_DSC_HAS_CALLED | AISSART_DSC_OWES_CANCEL)) {
        aissart_dsc_record_unpack(bytes, &plan->record);
        plan->mode = AISSART_DSC_MODE_UNKNOWN;
        return;
    }
    aissart_dsc_record_unpack(bytes, &stored);
    plan->record.flags |= stored.flags & AISSART_DSC_OWES_CANCEL;
    plan->record.called_mmsi = stored.called_mmsi;
}

static void resume_distress(aissart_dsc_plan_t *plan, uint32_t random)
{
    if (has(plan, AISSART_DSC_IS_ACKNOWLEDGED)) {
        enter(plan, AISSART_DSC_ACKNOWLEDGED);
        return;
    }
    /* The record is as old as the last call, so that many resets cannot stop the time. */
    plan->record.loop_s += INTERVAL_S;
    plan->record.fix_age_s += INTERVAL_S;
    call_in(plan,
            delay_after_reset(has(plan, loop_in(plan, 0)) ? INTERVAL_S : PROMPT_WINDOW_S, random),
            UINT8_MAX);
    listen_for(plan, INTERVAL_S);
}

static void begin_distress(aissart_dsc_plan_t *plan, bool is_resumed, uint32_t random)
{
    enter(plan, AISSART_DSC_DELAYING);
    if (is_resumed && has(plan, AISSART_DSC_IS_ACTIVE)) {
        resume_distress(plan, random);
        return;
    }
    plan->record.flags = (plan->record.flags & AISSART_DSC_OWES_CANCEL) | AISSART_DSC_IS_ACTIVE;
    call_in(plan, plan->start_delay_s, AISSART_DSC_LATEST_START_S - plan->start_delay_s);
}

static void leave_distress(aissart_dsc_plan_t *plan, unsigned mode, uint32_t random)
{
    const bool is_start_up = plan->mode == AISSART_DSC_MODE_UNKNOWN;

    plan->record.flags &= ~(uint32_t)DISTRESS_FLAGS;
    /* It may be the self-cancel that resets the board, and each try sounds in every wheelhouse. */
    if (is_start_up) {
        plan->record.flags += AISSART_DSC_ONE_CANCEL_START;
    }
    if (!has(plan, AISSART_DSC_OWES_CANCEL) ||
        plan->record.flags >= (MOST_CANCEL_STARTS + 1) * AISSART_DSC_ONE_CANCEL_START) {
        plan->record.flags = 0;
    }
    const bool is_cancel = plan->record.flags != 0;
    const bool is_test = mode == AISSART_MODE_TEST && is_station(plan->record.called_mmsi);

    /* A test or a result outlasts the beacon's own test. */
    if (is_cancel || is_test || plan->stage < AISSART_DSC_TESTING) {
        enter(plan, AISSART_DSC_OFF);
    }
    if (is_cancel || is_test) {
        plan->stage = is_cancel ? AISSART_DSC_CANCELLING : AISSART_DSC_TESTING;
        call_in(plan, is_cancel && is_start_up ? delay_after_reset(PROMPT_WINDOW_S, random) : 0,
                UINT8_MAX);
    }
}

static void run_distress(aissart_dsc_plan_t *plan, bool has_position)
{
    const bool has_news = has_position && has(plan, AISSART_DSC_HAS_CALLED) &&
                          !has(plan, AISSART_DSC_HAS_SENT_POSITION);

    if (has_news && plan->failures == 0 && !aissart_dsc_plan_is_due(plan)) {
        aissart_dsc_plan_call_now(plan);
    }
    if (aissart_uptime_has_reached(&plan->uptime, plan->due_s - WRITE_AHEAD_S) &&
        loop_in(plan, WRITE_AHEAD_S) == AISSART_DSC_HAS_ALERTED) {
        plan->record.flags |= AISSART_DSC_WILL_ALERT;
    }
}

bool aissart_dsc_plan_follow(aissart_dsc_plan_t *plan, const aissart_beacon_situation_t *situation,
                             uint32_t tick, uint32_t random)
{
    const uint32_t elapsed_s = aissart_uptime_advance(&plan->uptime, tick);
    const bool must_wait = plan->mode == AISSART_DSC_MODE_UNKNOWN && situation->is_undecided;
    const bool is_change = situation->mode != plan->mode && !must_wait;

    plan->record.loop_s += elapsed_s;
    plan->record.fix_age_s += elapsed_s;
    plan->mmsi = situation->mmsi;
    if (is_change) {
        plan->uptime.tick = tick;
        if (situation->mode == AISSART_MODE_ACTIVE) {
            begin_distress(plan, situation->has_just_resumed, random);
        } else {
            leave_distress(plan, situation->mode, random);
        }
        plan->mode = situation->mode;
    }
    if (plan->stage == AISSART_DSC_DELAYING) {
        run_distress(plan, situation->has_position);
    } else if (plan->due_s == AISSART_DSC_NEVER &&
               aissart_uptime_has_reached(&plan->uptime, plan->until_s)) {
        if (plan->stage == AISSART_DSC_TESTING) {
            aissart_dsc_plan_show_result(plan, AISSART_DSC_TEST_UNANSWERED);
        } else if (plan->stage >= AISSART_DSC_CANCELLED) {
            plan->stage = AISSART_DSC_OFF;
        }
    }
    return is_change;
}

bool aissart_dsc_plan_is_due(aissart_dsc_plan_t *plan)
{
    return aissart_uptime_has_reached(&plan->uptime, plan->due_s);
}

bool aissart_dsc_plan_is_listening(aissart_dsc_plan_t *plan)
{
    const bool is_open = !aissart_uptime_has_reached(&plan->uptime, plan->until_s);

    return aissart_dsc_plan_is_due(plan) || (is_open && plan->stage < AISSART_DSC_CANCELLED);
}

static void take_position(aissart_dsc_record_t *record, const aissart_beacon_situation_t *situation)
{
    const uint32_t minute = situation->utc_ms / UINT32_C(60000);

    record->latitude = situation->latitude;
    record->longitude = situation->longitude;
    /* A leap second is in the day's last minute. */
    record->utc_minute =
        minute < AISSART_DSC_MINUTES_PER_DAY ? minute : AISSART_DSC_MINUTES_PER_DAY - 1;
    record->fix_age_s = situation->fix_age_s;
}

unsigned aissart_dsc_plan_compose(aissart_dsc_plan_t *plan,
                                  const aissart_beacon_situation_t *situation,
                                  aissart_dsc_parts_t *call)
{
    const aissart_dsc_record_t *record = &plan->record;
    unsigned earned = 0;

    call->kind = plan->stage == AISSART_DSC_TESTING ? AISSART_DSC_TEST : AISSART_DSC_CANCEL;
    if (plan->stage == AISSART_DSC_DELAYING) {
        earned = loop_in(plan, 0);
        call->kind = is_group(record->called_mmsi) ? AISSART_DSC_GROUP_RELAY : AISSART_DSC_RELAY;
        if (earned == AISSART_DSC_HAS_ALERTED) {
            call->kind = AISSART_DSC_ALERT;
            earned |= AISSART_DSC_OWES_CANCEL;
        }
        /* The first call has no position, even if there is one. */
        if (situation->has_position && has(plan, AISSART_DSC_HAS_CALLED)) {
            take_position(&plan->record, situation);
            earned |= AISSART_DSC_HAS_SENT_POSITION;
        }
    }
    const bool has_position = ((record->flags | earned) & AISSART_DSC_HAS_SENT_POSITION) != 0 &&
                              record->fix_age_s < OLDEST_POSITION_S;

    call->mmsis[AISSART_DSC_FROM] = call->mmsis[AISSART_DSC_WHO] = plan->mmsi;
    call->mmsis[AISSART_DSC_TO] = record->called_mmsi;
    aissart_dsc_story_begin(call);
    if (has_position && aissart_dsc_story_put_position(call, record->latitude, record->longitude)) {
        aissart_dsc_story_put_time(call, record->utc_minute);
    }
    return earned;
}

/* The present second is partly over, so the shortest interval is a second more than it may be. */
static void plan_repeat(aissart_dsc_plan_t *plan, uint32_t random)
{
    const uint32_t play_s = 2 * INTERVAL_PLAY_S - WAIT_FOR_RADIO_S - 1;
    const uint32_t drawn_s = random % play_s;
    const uint32_t loop_s = plan->record.loop_s;
    const uint32_t interval_s = loop_s < QUICK_PART_S ? INTERVAL_S : 2 * INTERVAL_S;
    const uint32_t delay_s = interval_s - INTERVAL_PLAY_S + 1 + drawn_s;
    const bool is_last_relay = !has(plan, loop_in(plan, delay_s));

    call_in(plan, is_last_relay ? CLOSED_LOOP_S - loop_s : delay_s, play_s - drawn_s);
}

/* Even a call that is cut short may have been heard. */
void aissart_dsc_plan_note_start(aissart_dsc_plan_t *plan, unsigned earned, uint32_t random)
{
    const uint32_t news = earned & ~plan->record.flags;

    if (earned == 0) {
        return;
    }
    if ((news & AISSART_DSC_HAS_CALLED) != 0) {
        plan->record.loop_s = 0;
    }
    /* An answer is likeliest to the first call of a loop, and to the first with a position. */
    listen_for(plan, news != 0 ? LONG_LISTENING_S : INTERVAL_S + INTERVAL_PLAY_S);
    plan->record.flags |= earned;
    plan_repeat(plan, random);
}

void aissart_dsc_plan_note_failure(aissart_dsc_plan_t *plan)
{
    const unsigned failures = plan->failures;

    if (plan->stage == AISSART_DSC_TESTING ||
        (plan->stage == AISSART_DSC_CANCELLING && failures + 1 == MOST_CANCEL_FAILURES)) {
        aissart_dsc_plan_show_result(plan, AISSART_DSC_FAILED);
        return;
    }
    call_in(plan, 1 + failures * failures, UINT8_MAX); /* The pause grows to about a minute. */
    if (failures < MOST_CANCEL_FAILURES) {
        plan->failures++;
    }
}

void aissart_dsc_plan_note_sent(aissart_dsc_plan_t *plan)
{
    plan->failures = 0;
    if (plan->stage == AISSART_DSC_TESTING) {
        plan->due_s = AISSART_DSC_NEVER;
        listen_for(plan, plan->test_wait_s + 1U);
    } else if (plan->stage == AISSART_DSC_CANCELLING) {
        plan->record.flags = 0;
        aissart_dsc_plan_show_result(plan, AISSART_DSC_CANCELLED);
    }
}

/* A coast station need not echo the position or the time, so those are not compared. */
static bool answers_distress(const aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call)
{
    const bool is_to_group = call->kind == AISSART_DSC_GROUP_RELAY_ACK &&
                             call->mmsis[AISSART_DSC_TO] == plan->record.called_mmsi;
    const bool is_relay_ack =
        call->kind == AISSART_DSC_RELAY_ACK || call->kind == AISSART_DSC_GROUP_RELAY_ACK;

    if (call->mmsis[AISSART_DSC_WHO] != plan->mmsi || call->mmsis[AISSART_DSC_FROM] == plan->mmsi) {
        return false;
    }
    if (call->kind == AISSART_DSC_ALERT_ACK) {
        return has(plan, AISSART_DSC_HAS_ALERTED);
    }
    return is_relay_ack && (is_to_group || call->mmsis[AISSART_DSC_TO] == plan->mmsi) &&
           has(plan, AISSART_DSC_HAS_RELAYED);
}

static bool answers_test(const aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call)
{
    return plan->due_s == AISSART_DSC_NEVER && call->kind == AISSART_DSC_TEST_ACK &&
           call->mmsis[AISSART_DSC_TO] == plan->mmsi &&
           call->mmsis[AISSART_DSC_FROM] == plan->record.called_mmsi;
}

bool aissart_dsc_plan_take_answer(aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call)
{
    if (plan->stage == AISSART_DSC_TESTING && answers_test(plan, call)) {
        aissart_dsc_plan_show_result(plan, AISSART_DSC_TEST_ANSWERED);
        return true;
    }
    if (plan->stage != AISSART_DSC_DELAYING || !answers_distress(plan, call)) {
        return false;
    }
    /* A vessel's answer to a relay does not reach those who heard an alert. */
    plan->record.flags &= ~(uint32_t)AISSART_DSC_WILL_ALERT;
    if (call->kind == AISSART_DSC_ALERT_ACK) {
        plan->record.flags &= ~(uint32_t)AISSART_DSC_OWES_CANCEL;
    }
    plan->record.flags |= AISSART_DSC_IS_ACKNOWLEDGED;
    enter(plan, AISSART_DSC_ACKNOWLEDGED);
    return true;
}

aissart_dsc_state_t aissart_dsc_plan_state(const aissart_dsc_plan_t *plan)
{
    if (plan->stage != AISSART_DSC_DELAYING) {
        return (aissart_dsc_state_t)plan->stage;
    }
    if (plan->failures >= FAILURES_TO_SHOW) {
        return AISSART_DSC_FAILING;
    }
    if (has(plan, AISSART_DSC_HAS_ALERTED)) {
        return AISSART_DSC_CALLING_ALL;
    }
    return has(plan, AISSART_DSC_HAS_RELAYED) ? AISSART_DSC_CALLING_VESSEL : AISSART_DSC_DELAYING;
}
