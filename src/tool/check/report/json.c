/* The verdicts for scripts. */
#include "report.h"

static json_t *json_of_results(const judged_t *judged)
{
    json_t *results = json_array();

    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        const char *clause = item_clause(item, &judged->beacon);
        const result_t *result = result_for(judged, item);
        if (clause != NULL) {
            json_array_append_new(results,
                                  json_pack("{ss ss ss ss}", "clause", clause, "subject",
                                            item->subject, "verdict", verdict_name(result->verdict),
                                            "detail", result->detail));
        }
    }
    return results;
}

static json_t *json_of_tests(const judged_t *judged)
{
    json_t *tests = json_array();

    for (lab_test_t test = ACTIVE; test < LAB_TEST_COUNT; test++) {
        if (has_answer(judged, test)) {
            const answer_t answer = answer_of(judged, test);
            json_array_append_new(tests,
                                  json_pack("{ss ss ss}", "test", answer.test, "answer",
                                            outcome_name(answer.outcome), "detail", answer.detail));
        }
    }
    return tests;
}

static json_t *time_or_null(const run_t *run, double time_s)
{
    return isnan(time_s) || run->is_loose ? json_null() : json_time(time_s);
}

static json_t *json_of_run(const judged_t *judged, const run_t *run)
{
    static const char *const kinds[] = {[DISTRESS] = "distress",
                                        [TEST_WITH_GNSS] = "test",
                                        [TEST_WITHOUT_GNSS] = "test without GNSS",
                                        [SWITCH_OFF] = "switch-off"};
    const failures_t failures = failures_of(&judged->verdicts, run);
    json_t *failed = json_array();

    for (size_t i = 0; i < failures.count; i++) {
        json_array_append_new(failed,
                              json_string(item_clause(failures.first[i].item, &judged->beacon)));
    }
    return json_pack("{ss so so so sI ss so}", "kind", kinds[run->kind], "start",
                     time_or_null(run, first_of(run)->time_s), "end",
                     time_or_null(run, end_of(run)[-1].time_s), "gnss_lost",
                     time_or_null(run, outages_of(run).lost_s), "messages",
                     (json_int_t)(end_of(run) - first_of(run)), "description",
                     describe_run(&judged->beacon, run).text, "failed", failed);
}

json_t *json_of_beacon(const judged_t *judged)
{
    const beacon_t *beacon = &judged->beacon;
    json_t *runs = json_array();

    for (size_t i = 0; i < listed_runs(beacon); i++) {
        json_array_append_new(runs, json_of_run(judged, &beacon->history.runs[i]));
    }
    return json_pack("{sI ss sI sI so sI so so}", "mmsi", (json_int_t)beacon->mmsi, "standard",
                     standard_of(beacon), "messages", (json_int_t)message_count(beacon),
                     "duplicates", (json_int_t)beacon->clean.duplicates, "results",
                     json_of_results(judged), "repeated", (json_int_t)beacon->clean.repeated,
                     "tests", json_of_tests(judged), "runs", runs);
}
