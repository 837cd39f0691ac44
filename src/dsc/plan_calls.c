/* What goes into each call, and when the next is due. */
#include "plan.h"
#include "story.h"

#define INTERVAL_PLAY_S 6U /* Either way. */
#define WAIT_FOR_RADIO_S 2U
#define QUICK_INTERVALS 6U /* Half an hour. Those after it are twice as long. */
#define QUICK_PART_S (QUICK_INTERVALS * (AISSART_DSC_INTERVAL_S - INTERVAL_PLAY_S))
#define LONG_LISTENING_S (1800U + 2)            /* From the start of a call. */
#define OLDEST_POSITION_S (UINT32_C(47) * 1800) /* 23.5 hours. */
#define MOST_CANCEL_FAILURES 8U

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

    aissart_dsc_story_begin(call);
    call->mmsis[AISSART_DSC_FROM] = call->mmsis[AISSART_DSC_WHO] = plan->mmsi;
    call->mmsis[AISSART_DSC_TO] = record->called_mmsi;
    call->kind = plan->stage == AISSART_DSC_TESTING ? AISSART_DSC_TEST : AISSART_DSC_CANCEL;
    if (plan->stage == AISSART_DSC_UNANSWERED) {
        earned = aissart_dsc_plan_loop_in(plan, 0);
        call->kind =
            aissart_dsc_is_group(record->called_mmsi) ? AISSART_DSC_GROUP_RELAY : AISSART_DSC_RELAY;
        if (earned == AISSART_DSC_HAS_ALERTED) {
            call->kind = AISSART_DSC_ALERT;
            earned |= AISSART_DSC_OWES_CANCEL;
        }
        /* The first call has no position, even if there is one. */
        if (situation->has_position && aissart_dsc_plan_has(plan, AISSART_DSC_HAS_CALLED)) {
            take_position(&plan->record, situation);
            earned |= AISSART_DSC_HAS_SENT_POSITION;
        }
    }
    const bool has_position = ((record->flags | earned) & AISSART_DSC_HAS_SENT_POSITION) != 0 &&
                              record->fix_age_s < OLDEST_POSITION_S;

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
    const uint32_t interval_s =
        loop_s < QUICK_PART_S ? AISSART_DSC_INTERVAL_S : 2 * AISSART_DSC_INTERVAL_S;
    const uint32_t delay_s = interval_s - INTERVAL_PLAY_S + 1 + drawn_s;
    const bool is_last_relay = !aissart_dsc_plan_has(plan, aissart_dsc_plan_loop_in(plan, delay_s));

    aissart_dsc_plan_call_in(plan, is_last_relay ? AISSART_DSC_CLOSED_LOOP_S - loop_s : delay_s,
                             play_s - drawn_s);
}

/* Even a call that is cut short may have been heard. */
void aissart_dsc_plan_note_start(aissart_dsc_plan_t *plan, unsigned earned, uint32_t random)
{
    const uint32_t news = earned & ~plan->record.flags;

    if (earned == 0) {
        return;
    }
    plan->record.flags |= earned;
    if ((news & AISSART_DSC_HAS_CALLED) != 0) {
        plan->record.loop_s = 0;
    }
    /* An answer is likeliest to the first call of a loop, and to the first with a position. */
    aissart_dsc_plan_listen_for(plan, news != 0 ? LONG_LISTENING_S
                                                : AISSART_DSC_INTERVAL_S + INTERVAL_PLAY_S);
    plan_repeat(plan, random);
}

void aissart_dsc_plan_note_failure(aissart_dsc_plan_t *plan)
{
    const unsigned failures = plan->failures;

    if (failures < MOST_CANCEL_FAILURES) {
        plan->failures++;
    }
    if (plan->stage == AISSART_DSC_TESTING ||
        (plan->stage == AISSART_DSC_CANCELLING && failures + 1 == MOST_CANCEL_FAILURES)) {
        aissart_dsc_plan_show_result(plan, AISSART_DSC_FAILED);
        return;
    }
    /* The pause grows to about a minute. */
    aissart_dsc_plan_call_in(plan, 1 + failures * failures, AISSART_DSC_ANY_SLACK);
}

void aissart_dsc_plan_note_sent(aissart_dsc_plan_t *plan)
{
    plan->failures = 0;
    if (plan->stage == AISSART_DSC_TESTING) {
        plan->due_s = AISSART_DSC_NEVER;
        aissart_dsc_plan_listen_for(plan, plan->test_wait_s + UINT32_C(1));
    } else if (plan->stage == AISSART_DSC_CANCELLING) {
        plan->record.flags = 0;
        aissart_dsc_plan_show_result(plan, AISSART_DSC_CANCELLED);
    }
}
