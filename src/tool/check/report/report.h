/* The verdicts, for a terminal, as JSON and as a page. */
#ifndef TOOL_CHECK_REPORT_REPORT_H
#define TOOL_CHECK_REPORT_REPORT_H

#include "../../cli/json.h"
#include "answers.h"
#include "story.h"

void print_summary(const judged_t *judged, bool is_verbose);
/* On standard error: the answer to a test of which one burst was judged, and its failures. */
void print_test_so_far(const judged_t *judged);
json_t *json_of_beacon(const judged_t *judged);
void write_html(FILE *file, const setting_t *setting, const judged_t *beacons, size_t count);

/* A repeater's copies make runs of their own only if nothing else was heard. */
static inline size_t listed_runs(const beacon_t *beacon)
{
    return beacon->history.timed_count > 0 ? beacon->history.timed_count : beacon->history.count;
}

#endif
