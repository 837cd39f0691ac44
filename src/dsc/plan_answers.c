/* Which received calls count as an answer. */
#include "plan.h"

/* That of a relay to a group may be addressed to the group, or to the device. */
static bool is_our_relay_ack(const aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call)
{
    if (call->kind == AISSART_DSC_GROUP_RELAY_ACK) {
        return call->mmsis[AISSART_DSC_TO] == plan->record.called_mmsi ||
               call->mmsis[AISSART_DSC_TO] == plan->mmsi;
    }
    return call->kind == AISSART_DSC_RELAY_ACK && call->mmsis[AISSART_DSC_TO] == plan->mmsi;
}

/* A coast station need not echo the position or the time, so those are not compared. */
static bool answers_distress(const aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call)
{
    if (call->mmsis[AISSART_DSC_WHO] != plan->mmsi || call->mmsis[AISSART_DSC_FROM] == plan->mmsi) {
        return false;
    }
    if (call->kind == AISSART_DSC_ALERT_ACK) {
        return aissart_dsc_plan_has(plan, AISSART_DSC_HAS_ALERTED);
    }
    return is_our_relay_ack(plan, call) && aissart_dsc_plan_has(plan, AISSART_DSC_HAS_RELAYED);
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
    if (plan->stage != AISSART_DSC_UNANSWERED || !answers_distress(plan, call)) {
        return false;
    }
    plan->record.flags &= ~(uint32_t)AISSART_DSC_WILL_CALL_ALL;
    /* A vessel's answer to a relay does not reach those who heard an alert. */
    if (call->kind == AISSART_DSC_ALERT_ACK) {
        plan->record.flags &= ~(uint32_t)AISSART_DSC_OWES_CANCEL;
    }
    plan->record.flags |= AISSART_DSC_IS_ACKNOWLEDGED;
    aissart_dsc_plan_enter(plan, AISSART_DSC_ACKNOWLEDGED);
    return true;
}
