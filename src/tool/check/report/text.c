/* The summary for a terminal, which fits one screen unless it is verbose. */
#include "report.h"

#include <string.h>

#define RUNS_SHOWN 3
#define FAILURES_SHOWN 6
#define FINDINGS_SHOWN 10 /* Failures and reasons together. */

static void print_answer(FILE *file, const judged_t *judged, lab_test_t test)
{
    const answer_t answer = answer_of(judged, test);

    fprintf(file, "  %-18s %s: %s\n", answer.test,
            answer.outcome == FAILED ? "FAILED" : outcome_name(answer.outcome), answer.detail);
}

static void print_answers(const judged_t *judged)
{
    for (lab_test_t test = ACTIVE; test < LAB_TEST_COUNT; test++) {
        if (has_answer(judged, test)) {
            print_answer(stdout, judged, test);
        }
    }
}

static void print_runs(const beacon_t *beacon, bool is_verbose)
{
    const size_t count = listed_runs(beacon);
    const size_t shown = is_verbose || count <= RUNS_SHOWN + 1 ? count : RUNS_SHOWN;

    for (size_t i = 0; i < shown; i++) {
        printf("  %-10s  %s\n", i == 0 ? "found" : "",
               describe_run(beacon, &beacon->history.runs[i]).text);
    }
    if (shown < count) {
        printf("  %-10s  and %zu more runs\n", "", count - shown);
    }
    printf("  %-10s  %s\n", "recorder", describe_recorder(beacon).text);
}

static void print_item(FILE *file, const judged_t *judged, const item_t *item)
{
    const result_t *result = result_for(judged, item);

    fprintf(file, "  %-10s  %-9s  %s: %s\n",
            result->verdict == FAIL ? "FAIL" : verdict_name(result->verdict),
            item_clause(item, &judged->beacon), item->subject, result->detail);
}

/* Failures, and the radio's figures. Returns how many failures it showed. */
static unsigned print_findings(const judged_t *judged)
{
    unsigned failures = 0;

    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        const verdict_t verdict = result_for(judged, item)->verdict;
        if (verdict == FAIL ? ++failures <= FAILURES_SHOWN
                            : verdict == PASS && item->test == RADIO) {
            print_item(stdout, judged, item);
        }
    }
    if (failures > FAILURES_SHOWN) {
        printf("  and %u more failures; --verbose lists every item\n", failures - FAILURES_SHOWN);
        return FAILURES_SHOWN;
    }
    return failures;
}

static bool shares_reason(const judged_t *judged, const item_t *item, const item_t *other)
{
    return is_left_open(judged, other) &&
           strcmp(result_for(judged, item)->detail, result_for(judged, other)->detail) == 0;
}

/* One line for each reason, with the first item that has it. */
static void print_reasons(const judged_t *judged, unsigned most)
{
    bool is_told[ITEM_COUNT] = {false};
    unsigned reasons = 0;

    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        unsigned others = 0;
        char clauses[40];

        if (is_told[item - items] || !is_left_open(judged, item)) {
            continue;
        }
        for (const item_t *other = item + 1; other < items + ITEM_COUNT; other++) {
            if (shares_reason(judged, item, other)) {
                is_told[other - items] = true;
                others++;
            }
        }
        snprintf(clauses, sizeof clauses, others > 0 ? "%s and %u more" : "%s",
                 item_clause(item, &judged->beacon), others);
        if (++reasons <= most) {
            printf("  not judged  %-21s  %s\n", clauses, result_for(judged, item)->detail);
        }
    }
    if (reasons > most) {
        printf("  and other reasons; --verbose lists every item\n");
    }
}

void print_summary(const judged_t *judged, bool is_verbose)
{
    const beacon_t *beacon = &judged->beacon;
    unsigned counts[3] = {0};

    count_verdicts(judged, counts);
    printf("%s, by %s", describe_beacon(beacon).text, standard_of(beacon));
    if (is_verbose) {
        printf(": %u pass, %u fail, %u not judged", counts[PASS], counts[FAIL], counts[NOT_JUDGED]);
    }
    putchar('\n');
    print_answers(judged);
    putchar('\n');
    if (!is_signal(beacon)) {
        print_runs(beacon, is_verbose);
    }
    if (!is_verbose) {
        print_reasons(judged, FINDINGS_SHOWN - print_findings(judged));
        return;
    }
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (item_clause(item, beacon) != NULL) {
            print_item(stdout, judged, item);
        }
    }
}

void print_test_so_far(const judged_t *judged)
{
    for (lab_test_t test = ACTIVE; test < LAB_TEST_COUNT; test++) {
        if (test != RADIO && judged->verdicts.is_recorded[test]) {
            print_answer(stderr, judged, test);
        }
    }
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (result_for(judged, item)->verdict == FAIL) {
            print_item(stderr, judged, item);
        }
    }
}
