/* Verdicts for a terminal, and as JSON. */
#include "beacon.h"

#include <string.h>

#define FAILURES_SHOWN 8
#define REASONS_SHOWN 10

const char *clause_of(const beacon_t *beacon, item_t item)
{
    const setting_t *setting = beacon->setting;
    const bool is_listed = item < TIMING ? setting->tally.is_samples : setting->signal == NO_SIGNAL;

    return is_listed ? item_clause(item, is_mob(beacon)) : NULL;
}

const char *standard_of(const beacon_t *beacon)
{
    return is_mob(beacon) ? "EN 303 098" : "IEC 61097-14";
}

void count_verdicts(const beacon_t *beacon, unsigned counts[3])
{
    for (item_t item = 0; item < ITEM_COUNT; item++) {
        counts[verdict_of(&beacon->findings[item])] += clause_of(beacon, item) != NULL;
    }
}

static bool has_verdict(const beacon_t *beacon, item_t item, verdict_t verdict)
{
    return clause_of(beacon, item) != NULL && verdict_of(&beacon->findings[item]) == verdict;
}

static void print_item(const beacon_t *beacon, item_t item)
{
    const finding_t *finding = &beacon->findings[item];
    const verdict_t verdict = verdict_of(finding);

    printf("  %-10s  %-9s  %s: %s\n", verdict == FAIL ? "FAIL" : verdict_name(verdict),
           clause_of(beacon, item), item_subject(item), detail_of(finding, item));
}

/* One line for each reason, with the first item that has it. */
static void print_reasons(const beacon_t *beacon)
{
    bool is_told[ITEM_COUNT] = {false};
    unsigned lines = 0;

    for (item_t item = 0; item < ITEM_COUNT && lines < REASONS_SHOWN; item++) {
        char reason[400];
        char clauses[40];
        unsigned others = 0;

        if (is_told[item] || !has_verdict(beacon, item, NOT_JUDGED)) {
            continue;
        }
        snprintf(reason, sizeof reason, "%s", detail_of(&beacon->findings[item], item));
        for (item_t other = item + 1; other < ITEM_COUNT; other++) {
            if (has_verdict(beacon, other, NOT_JUDGED) &&
                strcmp(reason, detail_of(&beacon->findings[other], other)) == 0) {
                is_told[other] = true;
                others++;
            }
        }
        snprintf(clauses, sizeof clauses, others > 0 ? "%s and %u more" : "%s",
                 clause_of(beacon, item), others);
        printf("  not judged  %-22s %s\n", clauses, reason);
        lines++;
    }
}

void print_summary(const beacon_t *beacon, bool is_verbose)
{
    unsigned counts[3] = {0};
    unsigned shown = 0;

    count_verdicts(beacon, counts);
    if (beacon->setting->signal == NO_SIGNAL) {
        printf("%s %09u, %zu messages, by %s", device_name(device_of(beacon->mmsi)), beacon->mmsi,
               beacon->count, standard_of(beacon));
    } else {
        printf("Test signal, by %s", standard_of(beacon));
    }
    printf(": %u pass, %u fail, %u not judged\n", counts[PASS], counts[FAIL], counts[NOT_JUDGED]);
    for (item_t item = 0; item < ITEM_COUNT; item++) {
        if (clause_of(beacon, item) != NULL &&
            (is_verbose || (has_verdict(beacon, item, FAIL) && shown++ < FAILURES_SHOWN) ||
             (item < TIMING && has_verdict(beacon, item, PASS)))) {
            print_item(beacon, item);
        }
    }
    if (shown > FAILURES_SHOWN) {
        printf("  and %u more failures; --verbose lists every item\n", shown - FAILURES_SHOWN);
    }
    if (!is_verbose) {
        print_reasons(beacon);
    }
}

json_t *json_of_beacon(const beacon_t *beacon)
{
    json_t *results = json_array();

    for (item_t item = 0; item < ITEM_COUNT; item++) {
        const finding_t *finding = &beacon->findings[item];
        if (clause_of(beacon, item) != NULL) {
            json_array_append_new(
                results, json_pack("{ss ss ss ss}", "clause", clause_of(beacon, item), "subject",
                                   item_subject(item), "verdict", verdict_name(verdict_of(finding)),
                                   "detail", detail_of(finding, item)));
        }
    }
    return json_pack("{sI ss sI sI so}", "mmsi", (json_int_t)beacon->mmsi, "standard",
                     standard_of(beacon), "messages", (json_int_t)beacon->count, "duplicates",
                     (json_int_t)beacon->duplicates, "results", results);
}
