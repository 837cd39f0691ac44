/* What a run must hold before an item can pass, and what to say when it does not. */
#ifndef TOOL_CHECK_ITEMS_EVIDENCE_H
#define TOOL_CHECK_ITEMS_EVIDENCE_H

#include "sight.h"

/* Where several are missing, the first gives the reason. */
typedef enum {
    EYES, /* No recording has this. */
    IQ,
    PACKETS,
    BOTH_CARRIERS,
    HEADROOM,
    TIMES,
    LONG_LOSS,
    BURSTS_BEFORE_LOSS,
    REPORTS,
    TEXTS,
    FIXES,
    SLOT_TIMES,
    START,
    REFERENCE,
    AGREED_UTC,
    ACTIVATION,
    FIRST_BURST,
    ORDER,
    BOTH_CHANNELS,
    WHOLE_BURST,
    NEXT_BURST,
    CHANGE_OF_SLOTS,
    LOST_CHANGE_OF_SLOTS,
    TWO_INCREMENTS,
    ODD_TIMEOUT,
    NAMED_SLOT,
    NAMED_MINUTE,
    TEXT_PAIR,
    WHOLE_TEXT_BURST,
    TWO_TEXT_BURSTS,
    NEW_POSITION,
    NEW_STAMP,
    MOVEMENT,
    COURSE,
    LAST_FIX,
    WHOLE_LOSS,
    AFTERMATH,
    EVIDENCE_COUNT
} evidence_t;

typedef uint64_t evidence_set_t;
#define NEEDS(evidence) (UINT64_C(1) << (evidence))

/* Of the wanted kinds, those that the run, or the channel, lacks. */
evidence_set_t evidence_missing(const sight_t *at, evidence_set_t wanted);
evidence_t evidence_first(evidence_set_t set);
const char *evidence_reason(evidence_t evidence);
/* What to say if the run has nothing in this scope. */
const char *scope_reason(scope_t scope);

/* Conditions that the items share. */
bool is_next_burst(const sight_t *at);
bool follows_fix(const sight_t *at);
bool has_seen_whole_loss(const sight_t *at);

#endif
