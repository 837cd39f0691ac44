#include "beacon.h"

#include <stdarg.h>
#include <string.h>

#define DETAIL_SIZE 320

#define ITEM_ROW(name, iec, en, subject, needs) {{iec, en}, subject, needs},
static const struct {
    const char *clauses[2];
    const char *subject;
    const char *needs;
} items[] = {ITEMS(ITEM_ROW)};

const char *item_clause(item_t item, bool is_mob)
{
    return items[item].clauses[is_mob];
}

const char *item_subject(item_t item)
{
    return items[item].subject;
}

verdict_t verdict_of(const finding_t *finding)
{
    if (finding->broken > 0 || (finding->doubted >= 2 && finding->doubted > finding->kept)) {
        return FAIL;
    }
    return finding->kept > 3 * finding->doubted && !finding->is_unsure ? PASS : NOT_JUDGED;
}

const char *verdict_name(verdict_t verdict)
{
    return verdict == PASS ? "pass" : verdict == FAIL ? "fail" : "not judged";
}

const char *detail_of(const finding_t *finding, item_t item)
{
    static char text[DETAIL_SIZE + 80];
    const unsigned long wrong = finding->broken + finding->doubted;
    const verdict_t verdict = verdict_of(finding);

    if (verdict == FAIL) {
        snprintf(text, sizeof text, "%s (wrong in %lu of %lu)", finding->detail, wrong,
                 wrong + finding->kept);
    } else if (verdict == PASS && item < TIMING) {
        return finding->detail;
    } else if (verdict == PASS) {
        snprintf(text, sizeof text, "right in %lu of %lu", finding->kept, wrong + finding->kept);
    } else if (finding->doubted > 0) {
        snprintf(text, sizeof text, "the evidence is mixed: %s", finding->detail);
    } else {
        const bool is_by_eye = items[item].needs != NULL && strcmp(items[item].needs, BY_EYE) == 0;
        return finding->missing != NULL && !is_by_eye ? finding->missing
               : items[item].needs != NULL            ? items[item].needs
                                                      : "too short: no message shows it";
    }
    return text;
}

__attribute__((format(printf, 6, 0))) static void note(beacon_t *beacon, item_t item, bool holds,
                                                       bool is_sure, const heard_t *heard,
                                                       const char *format, va_list values)
{
    finding_t *finding = &beacon->findings[item];
    const bool is_first_wrong =
        !holds && finding->broken == 0 && (is_sure || finding->doubted == 0);
    int length = 0;

    finding->kept += holds;
    finding->broken += !holds && is_sure;
    finding->doubted += !holds && !is_sure;
    /* A measurement of the radio gives its figure also when it passes. */
    if (!is_first_wrong && (item >= TIMING || finding->detail != NULL)) {
        return;
    }
    finding->detail = finding->detail != NULL ? finding->detail : allocate(DETAIL_SIZE, 1);
    if (heard != NULL && !isnan(heard->time_s)) {
        length = beacon->time_source == TIME_IN_RECORDING
                     ? sprintf(finding->detail, "%.3f s", heard->time_s)
                     : sprintf(finding->detail, "%s", utc_iso(heard->time_s).text);
    }
    if (heard != NULL && heard->line > 0) {
        length +=
            sprintf(&finding->detail[length], "%sline %lu", length > 0 ? ", " : "", heard->line);
    }
    length += length > 0 ? sprintf(&finding->detail[length], ": ") : 0;
    vsnprintf(&finding->detail[length], (size_t)(DETAIL_SIZE - length), format, values);
}

#define NOTE(is_sure)                                                                              \
    va_list values;                                                                                \
    va_start(values, format);                                                                      \
    note(beacon, item, holds, is_sure, heard, format, values);                                     \
    va_end(values)

void expect(beacon_t *beacon, item_t item, bool holds, const heard_t *heard, const char *format,
            ...)
{
    NOTE(true);
}

void expect_timed(beacon_t *beacon, item_t item, bool holds, const heard_t *heard,
                  const char *format, ...)
{
    NOTE(is_precise(beacon));
}

void expect_mostly(beacon_t *beacon, item_t item, bool holds, const heard_t *heard,
                   const char *format, ...)
{
    NOTE(false);
}

void explain(beacon_t *beacon, item_t first, item_t last, const char *missing)
{
    for (item_t item = first; item <= last; item++) {
        if (beacon->findings[item].missing == NULL) {
            beacon->findings[item].missing = missing;
        }
    }
}
