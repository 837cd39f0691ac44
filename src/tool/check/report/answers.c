#include "answers.h"

static const struct {
    const char *name;
    const char *how;
} tests[LAB_TEST_COUNT] = {
    [ACTIVE] = {"active mode", "activate it with GNSS, record 40 min, and give --activated"},
    [LOSS] = {"loss of GNSS", "inhibit GNSS, record 20 min more, and give --gnss-lost"},
    [TEST] = {"test with GNSS", "start a test, and record until 3 min after its burst"},
    [BLIND] = {"test without GNSS", "start a test with GNSS inhibited, and record 20 min"},
    [RADIO] = {"transmitter", "record I/Q of both channels, and give --reference-ppm"},
};

bool has_answer(const judged_t *judged, lab_test_t test)
{
    return test == RADIO || !is_signal(&judged->beacon);
}

static unsigned count_failed_items(const verdicts_t *verdicts, lab_test_t test)
{
    bool has_failed[ITEM_COUNT] = {false};
    unsigned count = 0;

    for (size_t i = 0; i < verdicts->failure_count; i++) {
        const failure_t *failure = &verdicts->failures[i];
        if (test_of(failure) == test && !has_failed[failure->item - items]) {
            has_failed[failure->item - items] = true;
            count++;
        }
    }
    return count;
}

static const char *how_to_record(const judged_t *judged, lab_test_t test)
{
    if (test == BLIND && is_mob(&judged->beacon)) {
        return "start a test with GNSS inhibited, and see it stay silent";
    }
    return tests[test].how;
}

answer_t answer_of(const judged_t *judged, lab_test_t test)
{
    const unsigned failed = count_failed_items(&judged->verdicts, test);
    answer_t answer = {tests[test].name, NOT_RECORDED, ""};
    unsigned passed = 0;
    unsigned open = 0;

    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (item->test == test && item_clause(item, &judged->beacon) != NULL) {
            passed += result_for(judged, item)->verdict == PASS ? 1 : 0;
            open += is_left_open(judged, item) ? 1 : 0;
        }
    }
    if (!judged->verdicts.is_recorded[test]) {
        snprintf(answer.detail, sizeof answer.detail, "%s", how_to_record(judged, test));
    } else if (failed > 0) {
        answer.outcome = FAILED;
        snprintf(answer.detail, sizeof answer.detail, "%u %s", failed,
                 failed == 1 ? "item fails" : "items fail");
    } else {
        answer.outcome = passed == 0 ? NOTHING_JUDGED : open > 0 ? PASSED_IN_PART : PASSED;
        snprintf(answer.detail, sizeof answer.detail, "%u of %u items", passed, passed + open);
    }
    return answer;
}

const char *outcome_name(outcome_t outcome)
{
    static const char *const names[] = {
        [NOT_RECORDED] = "not in this recording",
        [NOTHING_JUDGED] = "not judged",
        [PASSED_IN_PART] = "passed in part",
        [PASSED] = "passed",
        [FAILED] = "failed",
    };

    return names[outcome];
}

void count_verdicts(const judged_t *judged, unsigned counts[3])
{
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (item_clause(item, &judged->beacon) != NULL) {
            counts[result_for(judged, item)->verdict]++;
        }
    }
}

const char *standard_of(const beacon_t *beacon)
{
    return is_mob(beacon) ? "EN 303 098" : "IEC 61097-14";
}
