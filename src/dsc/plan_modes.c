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

static void begin_distress(aissart_dsc_plan_t *plan, uint32_t mark)
{
    plan->record.flags = (plan->record.flags & AISSART_DSC_OWES_CANCEL) | mark;
    aissart_dsc_plan_call_in(plan, plan->start_delay_s,
                             AISSART_DSC_LATEST_START_S - plan->start_delay_s);
}

/* What is left of a distress once the beacon is not in it. */
static uint32_t flags_after(const aissart_dsc_plan_t *plan, uint32_t mark)
{
    const uint32_t flags = plan->record.flags;

    /* It may be the self-cancel that resets the board, and each try sounds in every wheelhouse. */
    if ((flags & AISSART_DSC_OWES_CANCEL) == 0 ||
        (flags & WILL_BITS) >= MOST_WILLS * AISSART_DSC_ONE_WILL) {
        return 0;
    }
    /* A beacon that has lost its record is at rest, though the wearer may be in the water. */
    if (plan->mode == AISSART_DSC_MODE_UNKNOWN && (flags & MARK_BITS) != mark) {
        return flags & (FLAGS_FOR_CANCEL | MARK_BITS);
    }
    return flags & FLAGS_FOR_CANCEL;
}

static void leave_distress(aissart_dsc_plan_t *plan, unsigned mode)
{
    if (aissart_dsc_plan_has(plan, AISSART_DSC_OWES_CANCEL) &&
        !aissart_dsc_plan_has(plan, AISSART_DSC_IS_ACTIVE)) {
        aissart_dsc_plan_enter(plan, AISSART_DSC_CANCELLING);
        aissart_dsc_plan_call_in(plan,
                                 plan->mode == AISSART_DSC_MODE_UNKNOWN ? START_UP_CANCEL_S : 0,
                                 AISSART_DSC_ANY_SLACK);
    } else if (mode == AISSART_MODE_TEST && is_station(plan->record.called_mmsi)) {
        aissart_dsc_plan_enter(plan, AISSART_DSC_TESTING);
        aissart_dsc_plan_call_now(plan);
    } else if (plan->stage < AISSART_DSC_TESTING) { /* A test outlasts the beacon's own. */
        aissart_dsc_plan_enter(plan, AISSART_DSC_OFF);
    }
}

void aissart_dsc_plan_change_mode(aissart_dsc_plan_t *plan,
                                  const aissart_beacon_situation_t *situation, uint32_t random)
{
    const uint32_t mark = mark_of(situation);

    if (situation->mode == AISSART_MODE_ACTIVE) {
        aissart_dsc_plan_enter(plan, AISSART_DSC_UNANSWERED);
        /* The record may be of an earlier distress, whose answer must not silence this one. */
        if (situation->has_just_resumed && (plan->record.flags & MARK_BITS) == mark) {
            resume_distress(plan, random);
        } else {
            begin_distress(plan, mark);
        }
    } else {
        plan->record.flags = flags_after(plan, mark);
        leave_distress(plan, situation->mode);
    }
    plan->mode = situation->mode;
}
