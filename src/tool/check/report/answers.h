/* The answer to each of a lab's tests, from the verdicts on its items. */
#ifndef TOOL_CHECK_REPORT_ANSWERS_H
#define TOOL_CHECK_REPORT_ANSWERS_H

#include "../items/judge.h"

typedef struct {
    beacon_t beacon;
    verdicts_t verdicts;
} judged_t;

typedef enum { NOT_RECORDED, NOTHING_JUDGED, PASSED_IN_PART, PASSED, FAILED } outcome_t;

typedef struct {
    const char *test;
    outcome_t outcome;
    char detail[160]; /* How many items, or how to record the test. */
} answer_t;

/* A test signal has only the transmitter's. */
bool has_answer(const judged_t *judged, lab_test_t test);
answer_t answer_of(const judged_t *judged, lab_test_t test);
const char *outcome_name(outcome_t outcome);

/* Adds to the counts, by verdict_t. */
void count_verdicts(const judged_t *judged, unsigned counts[3]);
const char *standard_of(const beacon_t *beacon);

static inline const result_t *result_for(const judged_t *judged, const item_t *item)
{
    return &judged->verdicts.results[item - items];
}

/* Whether it keeps a test that was recorded from passing whole. */
static inline bool is_left_open(const judged_t *judged, const item_t *item)
{
    return item_clause(item, &judged->beacon) != NULL && result_for(judged, item)->is_open &&
           judged->verdicts.is_recorded[item->test];
}

#endif
