#include "sight.h"

#include <stdarg.h>

sight_t sight_at(const sight_t *at, const step_t *step, const heard_t *heard)
{
    sight_t there = *at;

    there.step = step;
    there.burst = step->burst;
    there.heard = heard;
    there.sky = sky_of(at->run, heard);
    return there;
}

/* All of a test with GNSS is due a fix, unless the fix came in mid-burst. */
static bool is_due_fix(const run_t *run, const heard_t *heard)
{
    const phase_t phase = (phase_t)sky_of(run, heard)->phase;

    if (!is_test(run)) {
        return phase == TRACKING;
    }
    return phase != SEARCHING || phase_of(run, run->end - 1) == SEARCHING;
}

static bool is_in_scope(const run_t *run, const step_t *step, const heard_t *heard, scope_t scope)
{
    switch (scope) {
    case EACH_REPORT:
        return heard->is_report;
    case EACH_TEXT:
        return heard->is_text;
    case EACH_SEARCH:
        return heard->is_report && sky_of(run, heard)->phase == SEARCHING;
    case EACH_FIX:
        return heard->is_report && is_due_fix(run, heard);
    case EACH_LOSS:
        return heard->is_report && sky_of(run, heard)->phase == LOST;
    case EACH_BURST_BEFORE_LOSS:
        return phase_of(run, step) != LOST;
    case EACH_LOST_BURST:
        return phase_of(run, step) == LOST;
    default:
        return true;
    }
}

/* Calls the function at each place, or stops at the first where the condition holds. */
static bool walk(const sight_t *at, scope_t scope, item_function_t *function,
                 condition_t *condition)
{
    const step_t *end = scope == ONCE ? at->run->first + 1 : at->run->end;
    const bool is_by_burst = scope == ONCE || scope >= EACH_BURST;

    for (const step_t *step = at->run->first; step < end; step++) {
        const burst_t *burst = step->burst;
        const heard_t *last = is_by_burst ? burst->first : burst->end - 1;
        for (const heard_t *heard = burst->first; heard <= last; heard++) {
            if (!is_in_scope(at->run, step, heard, scope)) {
                continue;
            }
            const sight_t there = sight_at(at, step, heard);
            if (function != NULL) {
                function(&there);
            } else if (condition == NULL || condition(&there)) {
                return true;
            }
        }
    }
    return false;
}

void sight_each(const sight_t *at, scope_t scope, item_function_t *function)
{
    if (at->run == NULL) {
        function(at);
    } else {
        walk(at, scope, function, NULL);
    }
}

bool sight_any(const sight_t *at, scope_t scope, condition_t *condition)
{
    if (at->run == NULL) {
        return condition == NULL || condition(at);
    }
    return walk(at, scope, NULL, condition);
}

static int describe_place(const sight_t *at, char *text)
{
    const heard_t *heard = at->heard;
    int length = 0;

    if (heard == NULL) {
        return 0;
    }
    if (!isnan(heard->time_s)) {
        length = at->recorder->has_date ? sprintf(text, "%s", utc_iso(heard->time_s).text)
                                        : sprintf(text, "%.3f s", heard->time_s);
    }
    if (heard->line > 0) {
        length += sprintf(&text[length], "%sline %lu", length > 0 ? ", " : "", heard->line);
    }
    return length > 0 ? length + sprintf(&text[length], ": ") : 0;
}

void expect(const sight_t *at, excuse_t excuse, bool holds, const char *format, ...)
{
    finding_t *finding = at->finding;
    /* A measurement of the radio gives its figure also when it passes. */
    const bool is_first_figure = at->transmitter != NULL && finding->detail[0] == '\0';
    va_list values;

    if (!finding_note(finding, excuse, holds) && !is_first_figure) {
        return;
    }
    const int length = describe_place(at, finding->detail);
    finding->heard = at->heard;
    va_start(values, format);
    vsnprintf(&finding->detail[length], (size_t)(DETAIL_SIZE - length), format, values);
    va_end(values);
}

void note_right(const sight_t *at, excuse_t excuse)
{
    finding_note(at->finding, excuse, true);
}
