/* How a plan follows the time. */
#include "plan.h"

#define FAILURES_TO_SHOW 3U
#define RESULT_SHOWN_S 10U

unsigned aissart_dsc_plan_loop_in(const aissart_dsc_plan_t *plan, uint32_t delay_s)
{
    const bool is_closed_loop_over = aissart_dsc_plan_has(plan, AISSART_DSC_HAS_ALERTED) ||
                                     (aissart_dsc_plan_has(plan, AISSART_DSC_HAS_RELAYED) &&
                                      plan->record.loop_s + delay_s >= AISSART_DSC_CLOSED_LOOP_S);

    return is_closed_loop_over || plan->record.called_mmsi == 0 ? AISSART_DSC_HAS_ALERTED
                                                                : AISSART_DSC_HAS_RELAYED;
}

void aissart_dsc_plan_call_in(aissart_dsc_plan_t *plan, uint32_t delay_s, uint32_t slack_s)
{
    plan->due_s = plan->uptime.seconds + delay_s;
    plan->patience_s = (uint8_t)(slack_s < plan->busy_wait_s ? slack_s : plan->busy_wait_s);
}

void aissart_dsc_plan_call_now(aissart_dsc_plan_t *plan)
{
    aissart_dsc_plan_call_in(plan, 0, AISSART_DSC_ANY_SLACK);
}

void aissart_dsc_plan_listen_for(aissart_dsc_plan_t *plan, uint32_t length_s)
{
    if (plan->until_s < plan->uptime.seconds + length_s) {
        plan->until_s = plan->uptime.seconds + length_s;
    }
}

void aissart_dsc_plan_enter(aissart_dsc_plan_t *plan, aissart_dsc_state_t stage)
{
    plan->stage = (uint8_t)stage;
    plan->failures = 0;
    plan->due_s = AISSART_DSC_NEVER;
    plan->until_s = 0;
}

void aissart_dsc_plan_show_result(aissart_dsc_plan_t *plan, aissart_dsc_state_t result)
{
    aissart_dsc_plan_enter(plan, result);
    aissart_dsc_plan_listen_for(plan, RESULT_SHOWN_S);
}

void aissart_dsc_plan_adopt(aissart_dsc_plan_t *plan, const uint8_t *bytes)
{
    aissart_dsc_record_t stored;

    if (!aissart_dsc_plan_has(plan, AISSART_DSC_HAS_CALLED | AISSART_DSC_OWES_CANCEL)) {
        aissart_dsc_record_unpack(bytes, &plan->record);
        plan->mode = AISSART_DSC_MODE_UNKNOWN;
        return;
    }
    /* With no address known, a new alert has gone, and that outdates all else. */
    aissart_dsc_record_unpack(bytes, &stored);
    plan->record.called_mmsi = stored.called_mmsi;
}

/* After a failure the pause holds, and the next try has the position anyway. */
static bool awaits_first_fix(const aissart_dsc_plan_t *plan)
{
    return aissart_dsc_plan_has(plan, AISSART_DSC_HAS_CALLED) &&
           !aissart_dsc_plan_has(plan, AISSART_DSC_HAS_SENT_POSITION) && plan->failures == 0;
}

static void write_ahead(aissart_dsc_plan_t *plan)
{
    if (!aissart_dsc_plan_has(plan, AISSART_DSC_WILL_CALL_ALL) &&
        aissart_uptime_has_reached(&plan->uptime, plan->due_s - AISSART_DSC_WRITE_AHEAD_S)) {
        plan->record.flags += AISSART_DSC_WILL_CALL_ALL + AISSART_DSC_ONE_WILL;
    }
}

bool aissart_dsc_plan_follow(aissart_dsc_plan_t *plan, const aissart_beacon_situation_t *situation,
                             uint32_t tick)
{
    const uint32_t elapsed_s = aissart_uptime_advance(&plan->uptime, tick);
    const bool must_wait = plan->mode == AISSART_DSC_MODE_UNKNOWN && situation->is_undecided;

    plan->record.loop_s += elapsed_s;
    plan->record.fix_age_s += elapsed_s;
    plan->mmsi = situation->mmsi;
    if (must_wait || situation->mode == plan->mode) {
        return false;
    }
    plan->uptime.tick = tick;
    return true;
}

void aissart_dsc_plan_run(aissart_dsc_plan_t *plan, bool has_position)
{
    if (plan->stage == AISSART_DSC_UNANSWERED) {
        if (has_position && awaits_first_fix(plan) && !aissart_dsc_plan_is_due(plan)) {
            aissart_dsc_plan_call_now(plan);
        }
        if (aissart_dsc_plan_loop_in(plan, AISSART_DSC_WRITE_AHEAD_S) == AISSART_DSC_HAS_ALERTED) {
            write_ahead(plan);
        }
    } else if (plan->stage == AISSART_DSC_CANCELLING) {
        write_ahead(plan);
    } else if (plan->due_s == AISSART_DSC_NEVER &&
               aissart_uptime_has_reached(&plan->uptime, plan->until_s)) {
        if (plan->stage == AISSART_DSC_TESTING) {
            aissart_dsc_plan_show_result(plan, AISSART_DSC_TEST_UNANSWERED);
        } else if (plan->stage >= AISSART_DSC_CANCELLED) {
            plan->stage = AISSART_DSC_OFF;
        }
    }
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

aissart_dsc_state_t aissart_dsc_plan_state(const aissart_dsc_plan_t *plan)
{
    if (plan->stage != AISSART_DSC_UNANSWERED) {
        return (aissart_dsc_state_t)plan->stage;
    }
    if (plan->failures >= FAILURES_TO_SHOW) {
        return AISSART_DSC_FAILING;
    }
    if (aissart_dsc_plan_has(plan, AISSART_DSC_HAS_ALERTED)) {
        return AISSART_DSC_CALLING_ALL;
    }
    return aissart_dsc_plan_has(plan, AISSART_DSC_HAS_RELAYED) ? AISSART_DSC_CALLING_VESSEL
                                                               : AISSART_DSC_DELAYING;
}
