/*
 * Which call is due and when, and what becomes of each: ITU-R M.493-14 16.4 to 16.8 and M.493-16
 * 16.2 to 16.5. It counts whole seconds, and touches neither the radio nor the memory.
 */
#ifndef AISSART_DSC_PLAN_H
#define AISSART_DSC_PLAN_H

#include "../device/uptime.h"
#include "parts.h"
#include "record.h"

#define AISSART_DSC_MODE_UNKNOWN 0xFFU
#define AISSART_DSC_UNANSWERED AISSART_DSC_DELAYING /* A distress, in either loop or before. */
#define AISSART_DSC_NEVER UINT32_MAX
#define AISSART_DSC_ANY_SLACK UINT8_MAX /* For a call with no time limit of its own. */
#define AISSART_DSC_INTERVAL_S 300U
#define AISSART_DSC_WRITE_AHEAD_S 3U /* The beacon leaves a gap for a write within so long. */
#define AISSART_DSC_CLOSED_LOOP_S (720U + 1) /* Its first call began partway through a second. */
#define AISSART_DSC_LEAST_GROUP UINT32_C(10000000)
#define AISSART_DSC_LEAST_VESSEL UINT32_C(100000000)
/* After a wait for the radio and for a write, the first call is still within its 30 s. */
#define AISSART_DSC_LATEST_START_S 27U

typedef struct {
    uint8_t stage;    /* An aissart_dsc_state_t, or AISSART_DSC_UNANSWERED. */
    uint8_t mode;     /* The beacon's, as last seen. */
    uint8_t failures; /* In a row. */
    uint8_t patience_s;
    uint8_t start_delay_s; /* Settings. */
    uint8_t busy_wait_s;
    uint16_t test_wait_s;
    aissart_dsc_record_t record;
    uint32_t mmsi;
    uint32_t due_s;   /* Of the next call, or AISSART_DSC_NEVER. */
    uint32_t until_s; /* The end of listening, or of showing a result. */
    aissart_uptime_t uptime;
} aissart_dsc_plan_t;

static inline bool aissart_dsc_is_group(uint32_t mmsi)
{
    return mmsi >= AISSART_DSC_LEAST_GROUP && mmsi < AISSART_DSC_LEAST_VESSEL;
}

static inline bool aissart_dsc_plan_has(const aissart_dsc_plan_t *plan, unsigned flags)
{
    return (plan->record.flags & flags) != 0;
}

/* plan.c. These first four are only for the plan's own files. */
void aissart_dsc_plan_enter(aissart_dsc_plan_t *plan, aissart_dsc_state_t stage);
/* `slack_s` is how much later the call may go, if the channel is busy. */
void aissart_dsc_plan_call_in(aissart_dsc_plan_t *plan, uint32_t delay_s, uint32_t slack_s);
void aissart_dsc_plan_listen_for(aissart_dsc_plan_t *plan, uint32_t length_s);
/* The flag that a call in distress will set, if it goes so many seconds from now. */
unsigned aissart_dsc_plan_loop_in(const aissart_dsc_plan_t *plan, uint32_t delay_s);

void aissart_dsc_plan_call_now(aissart_dsc_plan_t *plan);
void aissart_dsc_plan_show_result(aissart_dsc_plan_t *plan, aissart_dsc_state_t result);
aissart_dsc_state_t aissart_dsc_plan_state(const aissart_dsc_plan_t *plan);

/* Takes in the stored record, which may turn up late. */
void aissart_dsc_plan_adopt(aissart_dsc_plan_t *plan, const uint8_t *bytes);

/* Takes in the time and the situation. Returns whether the mode is to be changed. */
bool aissart_dsc_plan_follow(aissart_dsc_plan_t *plan, const aissart_beacon_situation_t *situation,
                             uint32_t tick);
/* Does what has fallen due, after any change of mode. */
void aissart_dsc_plan_run(aissart_dsc_plan_t *plan, bool has_position);

/* Each of these two also ends the uptime's sleep for when it changes. */
bool aissart_dsc_plan_is_due(aissart_dsc_plan_t *plan);
bool aissart_dsc_plan_is_listening(aissart_dsc_plan_t *plan);

static inline bool aissart_dsc_plan_is_overdue(const aissart_dsc_plan_t *plan)
{
    return plan->uptime.seconds >= plan->due_s + plan->patience_s;
}

static inline bool aissart_dsc_plan_is_over(const aissart_dsc_plan_t *plan)
{
    return plan->stage == AISSART_DSC_OFF || plan->stage >= AISSART_DSC_CANCELLED;
}

/* plan_modes.c */
void aissart_dsc_plan_change_mode(aissart_dsc_plan_t *plan,
                                  const aissart_beacon_situation_t *situation, uint32_t random);

/* plan_calls.c. It returns the flags that the call earns, which only one in distress does. */
unsigned aissart_dsc_plan_compose(aissart_dsc_plan_t *plan,
                                  const aissart_beacon_situation_t *situation,
                                  aissart_dsc_parts_t *call);
/* The radio has taken it. It then fails, is cut short and so due at once, or is sent. */
void aissart_dsc_plan_note_start(aissart_dsc_plan_t *plan, unsigned earned, uint32_t random);
void aissart_dsc_plan_note_failure(aissart_dsc_plan_t *plan);
void aissart_dsc_plan_note_sent(aissart_dsc_plan_t *plan);

/* plan_answers.c: whether the call is an acknowledgement that counts. */
bool aissart_dsc_plan_take_answer(aissart_dsc_plan_t *plan, const aissart_dsc_parts_t *call);

#endif
