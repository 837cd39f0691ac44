/* Stage 3: each run against each item of the table, and the sum of them all. */
#ifndef TOOL_CHECK_ITEMS_JUDGE_H
#define TOOL_CHECK_ITEMS_JUDGE_H

#include "table.h"

/* Of one item over all runs. Any run's failure fails it, and any run's doubt bars a pass. */
typedef struct {
    verdict_t verdict;
    bool is_open; /* It is not judged, and a lab would not let that go. */
    char *detail;
} result_t;

/* One item that one run failed. */
typedef struct {
    const item_t *item;
    const run_t *run; /* NULL for the radio, as is the next. */
    const heard_t *heard;
} failure_t;

typedef struct {
    result_t results[ITEM_COUNT];
    failure_t *failures; /* By run. */
    size_t failure_count;
    size_t failure_capacity;
    bool is_recorded[LAB_TEST_COUNT];
} verdicts_t;

void judge_beacon(const beacon_t *beacon, verdicts_t *verdicts);
void verdicts_free(verdicts_t *verdicts);

typedef struct {
    const failure_t *first;
    size_t count;
} failures_t;

/* NULL gives the radio's. */
failures_t failures_of(const verdicts_t *verdicts, const run_t *run);
/* The lab's test in which a failure was seen. */
lab_test_t test_of(const failure_t *failure);

#endif
