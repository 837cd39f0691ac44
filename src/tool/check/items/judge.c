#include "judge.h"

#include <string.h>

#define TEXT_SIZE (2 * DETAIL_SIZE)

/* How much a run tells of an item. The run that tells most gives the verdict and its words. */
typedef enum {
    NO_RUN,
    ONLY_LOOSE,
    LACKS_EVIDENCE, /* Plus the first kind of evidence that it lacks. */
    NOTHING_IN_SCOPE = LACKS_EVIDENCE + EVIDENCE_COUNT,
    NOTHING_TO_MEASURE,
    ONLY_EXCUSED,
    PASSES,
    DOUBTED,
    FAILS
} rank_t;

typedef struct {
    int rank;
    unsigned long kept; /* In the runs that pass. */
    unsigned long seen;
    char text[TEXT_SIZE];
} sum_t;

typedef struct {
    const beacon_t *beacon;
    verdicts_t *verdicts;
    sum_t sums[ITEM_COUNT];
} judge_t;

static bool applies(const item_t *item, const run_t *run)
{
    const bool holds_in_tests = (item->flags & IN_TESTS) != 0;

    switch (run->kind) {
    case DISTRESS:
        return item->test == ACTIVE || item->test == LOSS;
    case TEST_WITH_GNSS:
        return item->test == TEST || holds_in_tests;
    case TEST_WITHOUT_GNSS:
        return item->test == BLIND || holds_in_tests;
    default:
        return (item->flags & AT_OFF) != 0;
    }
}

lab_test_t test_of(const failure_t *failure)
{
    if (failure->run == NULL || !is_test(failure->run)) {
        return failure->item->test;
    }
    return failure->run->kind == TEST_WITH_GNSS ? TEST : BLIND;
}

static bool is_before(const failure_t *failure, const run_t *run)
{
    return run != NULL && (failure->run == NULL || failure->run < run);
}

failures_t failures_of(const verdicts_t *verdicts, const run_t *run)
{
    size_t low = 0;
    size_t count = 0;

    for (size_t high = verdicts->failure_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (is_before(&verdicts->failures[middle], run)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    while (low + count < verdicts->failure_count && verdicts->failures[low + count].run == run) {
        count++;
    }
    return (failures_t){count > 0 ? &verdicts->failures[low] : NULL, count};
}

static void note_failure(verdicts_t *verdicts, failure_t failure)
{
    verdicts->failures = grow(verdicts->failures, verdicts->failure_count,
                              &verdicts->failure_capacity, sizeof failure);
    verdicts->failures[verdicts->failure_count++] = failure;
    verdicts->is_recorded[test_of(&failure)] = true;
}

static int rank_of(const sight_t *at, const item_t *item, evidence_set_t missing)
{
    const verdict_t verdict = finding_verdict(at->finding);

    if (verdict == FAIL) {
        return FAILS;
    }
    if (finding_has_doubt(at->finding)) {
        return DOUBTED;
    }
    if (missing != 0) {
        return LACKS_EVIDENCE + (int)evidence_first(missing);
    }
    if (verdict == PASS) {
        return PASSES;
    }
    if (finding_wrong(at->finding) > 0) {
        return ONLY_EXCUSED;
    }
    return sight_any(at, item->scope, NULL) ? NOTHING_TO_MEASURE : NOTHING_IN_SCOPE;
}

static void describe(char *text, size_t size, int rank, const item_t *item,
                     const finding_t *finding)
{
    const unsigned long wrong = finding_wrong(finding);

    if (rank == FAILS && item->test != RADIO) {
        snprintf(text, size, "%s (wrong in %lu of %lu)", finding->detail, wrong,
                 wrong + finding->kept);
    } else if (rank == FAILS || rank == PASSES) {
        snprintf(text, size, "%s", finding->detail);
    } else if (rank == DOUBTED || rank == ONLY_EXCUSED) {
        snprintf(text, size, "%s; %s", finding->detail, excuse_text(finding->excuse));
    } else if (rank == NOTHING_TO_MEASURE) {
        snprintf(text, size, "nothing that was received could have shown a fault in it");
    } else if (rank == NOTHING_IN_SCOPE) {
        snprintf(text, size, "%s", scope_reason(item->scope));
    } else {
        snprintf(text, size, "%s", evidence_reason((evidence_t)(rank - LACKS_EVIDENCE)));
    }
}

/* A radio item names its channel, and gives the figures of both if they have the same verdict. */
static void add_to_sum(sum_t *sum, int rank, const item_t *item, const finding_t *finding,
                       const char *channel)
{
    const bool has_figure = channel != NULL && rank >= ONLY_EXCUSED;
    size_t length = has_figure && rank == sum->rank ? strlen(sum->text) : 0;

    if (rank == PASSES) {
        sum->kept += finding->kept;
        sum->seen += finding->kept + finding_wrong(finding);
    }
    if (rank <= sum->rank && length == 0) {
        return;
    }
    sum->rank = rank;
    if (has_figure) {
        length += (size_t)sprintf(&sum->text[length], "%s%s: ", length > 0 ? "; " : "", channel);
    }
    describe(&sum->text[length], sizeof sum->text - length, rank, item, finding);
}

static void judge_item(judge_t *judge, sight_t at, const item_t *item, evidence_set_t missing,
                       const char *channel)
{
    finding_t finding = {0};

    at.finding = &finding;
    if (item->function != NULL) {
        sight_each(&at, item->scope, item->function);
    }
    int rank = rank_of(&at, item, missing & item->needs);
    if (rank == FAILS) {
        note_failure(judge->verdicts, (failure_t){item, at.run, finding.heard});
    }
    if (at.run != NULL && at.run->is_loose && rank < PASSES) {
        return;
    }
    add_to_sum(&judge->sums[item - items], rank, item, &finding, channel);
}

static void judge_run(judge_t *judge, const run_t *run)
{
    const sight_t at = {judge->beacon, &judge->beacon->clean.recorder, .run = run};
    const evidence_set_t missing = evidence_missing(&at, ~UINT64_C(0));
    /* Loose messages are in no burst, so they cannot pass what needs one. */
    const evidence_set_t lacking = run->is_loose ? missing | NEEDS(WHOLE_BURST) : missing;
    bool *is_recorded = judge->verdicts->is_recorded;

    is_recorded[ACTIVE] = is_recorded[ACTIVE] || run->kind == DISTRESS;
    is_recorded[LOSS] =
        is_recorded[LOSS] || (run->kind == DISTRESS && (missing & NEEDS(LONG_LOSS)) == 0);
    is_recorded[TEST] = is_recorded[TEST] || run->kind == TEST_WITH_GNSS;
    is_recorded[BLIND] = is_recorded[BLIND] || run->kind == TEST_WITHOUT_GNSS;
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        sum_t *sum = &judge->sums[item - items];
        if (!applies(item, run) || item_clause(item, judge->beacon) == NULL) {
            continue;
        }
        if (run->is_loose && sum->rank == NO_RUN) {
            sum->rank = ONLY_LOOSE;
        }
        if (!run->is_loose || (item->flags & ANY_COPY) != 0) {
            judge_item(judge, at, item, lacking, NULL);
        }
    }
}

static void judge_channel(judge_t *judge, const transmitter_t *transmitter, const char *channel)
{
    const sight_t at = {judge->beacon, &judge->beacon->clean.recorder, .transmitter = transmitter};

    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (item->test == RADIO && item_clause(item, judge->beacon) != NULL) {
            judge_item(judge, at, item, evidence_missing(&at, item->needs), channel);
        }
    }
}

static void judge_radio(judge_t *judge)
{
    const beacon_t *beacon = judge->beacon;
    bool has_packets = false;

    judge->verdicts->is_recorded[RADIO] = beacon->setting->tally.is_iq;
    for (size_t channel = 0; channel < CHANNEL_KINDS; channel++) {
        if (beacon->channels[channel].count > 0) {
            judge_channel(judge, &beacon->channels[channel],
                          is_signal(beacon) ? NULL : channel_name(channel));
            has_packets = true;
        }
    }
    if (!has_packets) {
        judge_channel(judge, &beacon->channels[0], NULL); /* Audio, or a bare carrier. */
    }
}

static const char *reason_without_run(const item_t *item, const beacon_t *beacon)
{
    switch (item->test) {
    case TEST:
        return "the recording has no test burst with GNSS";
    case BLIND:
        return is_mob(beacon) ? "silence leaves no trace in a recording"
                              : "the recording has no test burst without GNSS";
    default:
        return "the recording has no burst in active mode";
    }
}

static verdict_t verdict_of(int rank)
{
    if (rank == FAILS) {
        return FAIL;
    }
    return rank == PASSES ? PASS : NOT_JUDGED;
}

static result_t result_of(sum_t *sum, const item_t *item, const beacon_t *beacon)
{
    const char *text = sum->text;

    if (item->function == NULL) {
        text = evidence_reason(EYES);
    } else if (sum->rank == NO_RUN) {
        text = reason_without_run(item, beacon);
    } else if (sum->rank == ONLY_LOOSE) {
        text = "the messages of that mode came only from a repeater, or with no time";
    } else if (sum->rank == PASSES && item->test != RADIO) {
        snprintf(sum->text, sizeof sum->text, "right in %lu of %lu", sum->kept, sum->seen);
    }
    const verdict_t verdict = verdict_of(sum->rank);
    const bool is_moot = (item->flags & MAY_BE_MOOT) != 0 && sum->rank != DOUBTED;
    const result_t result = {verdict, verdict == NOT_JUDGED && item->function != NULL && !is_moot,
                             allocate(strlen(text) + 1, 1)};
    memcpy(result.detail, text, strlen(text) + 1);
    return result;
}

void judge_beacon(const beacon_t *beacon, verdicts_t *verdicts)
{
    judge_t *judge = allocate(1, sizeof *judge);

    *verdicts = (verdicts_t){0};
    judge->beacon = beacon;
    judge->verdicts = verdicts;
    judge_radio(judge);
    for (size_t i = 0; i < beacon->history.count; i++) {
        judge_run(judge, &beacon->history.runs[i]);
    }
    for (size_t i = 0; i < ITEM_COUNT; i++) {
        verdicts->results[i] = result_of(&judge->sums[i], &items[i], beacon);
    }
    free(judge);
}

void verdicts_free(verdicts_t *verdicts)
{
    for (size_t i = 0; i < ITEM_COUNT; i++) {
        free(verdicts->results[i].detail);
    }
    free(verdicts->failures);
}
