/* How a distress begins, goes on after a reset, and ends. */
#include "plan.h"

#define PROMPT_WINDOW_S 18U
#define RESUME_WINDOW_S 150U
/* In chop the water sensor may take so long to activate it again. */
#define START_UP_CANCEL_S 60U
#define MOST_WILLS 5U /* The alert's, and four self-cancels'. */

#define MARK_BITS (31U * AISSART_DSC_ONE_DISTRESS | AISSART_DSC_IS_ACTIVE)
#define WILL_BITS (AISSART_DSC_ONE_DISTRESS - AISSART_DSC_ONE_WILL)
#define FLAGS_FOR_CANCEL (WILL_BITS | AISSART_DSC_OWES_CANCEL | AISSART_DSC_HAS_SENT_POSITION)

static bool is_station(uint32_t mmsi)
{
    return mmsi != 0 && !aissart_dsc_is_group(mmsi);
}

/*
 * Nothing tells how long ago the last call was. After a random delay, calls come every few minutes
 * however often the board is reset. The closed loop is not kept waiting, since it soon ends.
 */
static void resume_distress(aissart_dsc_plan_t *plan, uint32_t random)
{
    const uint32_t window_s =
        aissart_dsc_plan_has(plan, AISSART_DSC_HAS_ALERTED) ? RESUME_WINDOW_S : PROMPT_WINDOW_S;

    if (aissart_dsc_plan_has(plan, AISSART_DSC_IS_ACKNOWLEDGED)) {
        plan->stage = AISSART_DSC_ACKNOWLEDGED;
        return;
    }
    /* The record is as old as the last call, so that many resets cannot stop the time. */
    plan->record.loop_s += AISSART_DSC_INTERVAL_S;
    plan->record.fix_age_s += AISSART_DSC_INTERVAL_S;
    aissart_dsc_plan_call_in(plan, AISSART_DSC_WRITE_AHEAD_S + random % window_s,
                             AISSART_DSC_ANY_SLACK);
    aissart_dsc_plan_listen_for(plan, AISSART_DSC_INTERVAL_S);
}

/* How the record names the beacon's latest distress, while that goes on. */
static uint32_t mark_of(const aissart_beacon_situation_t *situation)
{
    return (situation->distress_number * AISSART_DSC_ONE_DISTRESS | AISSART_DSC_IS_ACTIVE) &
           MARK_BITS;
}

/* The record may be of an earlier distress, whose answer must not silence this one. */
static void begin_distress(aissart_dsc_plan_t *plan, const aissart_beacon_situation_t *situation,
                           uint32_t random)
{
    const uint32_t mark = mark_of(situation);

    aissart_dsc_plan_enter(plan, AISSART_DSC_UNANSWERED);
    if (situation->has_just_resumed && (plan->record.flags & MARK_BITS) == mark) {
        resume_distress(plan, random);
        return;
    }
    plan->record.flags = (plan->record.flags & AISSART_DSC_OWES_CANCEL) | mark;
    aissart_dsc_plan_call_in(plan, plan->start_delay_s,
                             AISSART_DSC_LATEST_START_S - plan->start_delay_s);
}

/* Then it is at rest only for want of its record, and the wearer may still be in the water. */
static bool has_beacon_forgotten(const aissart_dsc_plan_t *plan,
                                 const aissart_beacon_situation_t *situation)
{
    return plan->mode == AISSART_DSC_MODE_UNKNOWN &&
           aissart_dsc_plan_has(plan, AISSART_DSC_IS_ACTIVE) &&
           (plan->record.flags & MARK_BITS) != mark_of(situation);
}

static void leave_distress(aissart_dsc_plan_t *plan, const aissart_beacon_situation_t *situation)
{
    const bool is_in_doubt = has_beacon_forgotten(plan, situation);
    /* It may be the self-cancel that resets the board, and each try sounds in every wheelhouse. */
    const bool is_owed = aissart_dsc_plan_has(plan, AISSART_DSC_OWES_CANCEL) &&
                         (plan->record.flags & WILL_BITS) < MOST_WILLS * AISSART_DSC_ONE_WILL;
    const bool is_test =
        situation->mode == AISSART_MODE_TEST && is_station(plan->record.called_mmsi);

    plan->record.flags &= is_owed ? FLAGS_FOR_CANCEL | (is_in_doubt ? MARK_BITS : 0) : 0;
    if (is_owed && !is_in_doubt) {
        aissart_dsc_plan_enter(plan, AISSART_DSC_CANCELLING);
        aissart_dsc_plan_call_in(plan,
                                 plan->mode == AISSART_DSC_MODE_UNKNOWN ? START_UP_CANCEL_S : 0,
                                 AISSART_DSC_ANY_SLACK);
    } else if (is_test) {
        aissart_dsc_plan_enter(plan, AISSART_DSC_TESTING);
        aissart_dsc_plan_call_now(plan);
    } else if (plan->stage < AISSART_DSC_TESTING) { /* A test outlasts the beacon's own. */
        aissart_dsc_plan_enter(plan, AISSART_DSC_OFF);
    }
}

void aissart_dsc_plan_change_mode(aissart_dsc_plan_t *plan,
                                  const aissart_beacon_situation_t *situation, uint32_t random)
{
    if (situation->mode == AISSART_MODE_ACTIVE) {
        begin_distress(plan, situation, random);
    } else {
        leave_distress(plan, situation);
    }
    plan->mode = situation->mode;
}
