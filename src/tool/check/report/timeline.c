/* One row for each run: what it was, and a bar on a time scale that they share. */
#include "figures.h"

#define MOST_ROWS 40U
#define LONGEST_PAUSE_S (10 * MINUTE_S) /* A day between two tests would leave nothing to see. */
#define NARROWEST 0.6                   /* In percent of the scale. */

typedef struct {
    FILE *file;
    double total_s;
    double left_s; /* Where on the scale the run begins. */
} scale_t;

static double length_s(const run_t *run)
{
    return run->end[-1].at_s - run->first->at_s + BURST_S;
}

static double pause_after_s(const run_t *run)
{
    const double pause_s = first_of(run + 1)->time_s - first_of(run)->time_s - length_s(run);

    return isnan(pause_s) ? MINUTE_S : fmax(fmin(pause_s, LONGEST_PAUSE_S), 0);
}

static void put_stretch(const scale_t *scale, const char *style, double from_s, double to_s)
{
    const double width = fmax(100 * (to_s - from_s) / scale->total_s, NARROWEST);
    const double left = fmin(100 * (scale->left_s + from_s) / scale->total_s, 100 - width);

    fprintf(scale->file, "<i class=%s style='left:%.2f%%;width:%.2f%%'></i>", style, left, width);
}

/* Stretches that would be too narrow to see join the next. */
static void put_phases(const scale_t *scale, const run_t *run)
{
    static const char *const styles[] = {
        [SEARCHING] = "search", [TRACKING] = "fix", [LOST] = "lost"};
    const double origin_s = run->first->at_s;
    double from_s = 0;

    for (const step_t *step = run->first; step < run->end; step++) {
        const bool is_last = step + 1 == run->end;
        const double to_s = is_last ? length_s(run) : step[1].at_s - origin_s;
        const bool is_wide = 100 * (to_s - from_s) / scale->total_s >= NARROWEST / 2;
        if (is_last || (is_wide && phase_of(run, step + 1) != phase_of(run, step))) {
            put_stretch(scale, styles[phase_of(run, step)], from_s, to_s);
            from_s = to_s;
        }
    }
}

static double seconds_into(const run_t *run, const heard_t *heard)
{
    const step_t *step = run->first;

    while (step->burst->end <= heard) {
        step++;
    }
    return time_in(step, heard) - run->first->at_s;
}

static void put_row(const scale_t *scale, const judged_t *judged, const run_t *run)
{
    const failures_t failures = failures_of(&judged->verdicts, run);

    fprintf(scale->file, "<li><span>%s", describe_run(&judged->beacon, run).text);
    if (failures.count > 0) {
        fprintf(scale->file, ": <b class=fail>%zu failed</b>", failures.count);
    }
    fputs("</span><span class=bar>", scale->file);
    if (!run->is_loose) {
        put_phases(scale, run);
    }
    for (size_t i = 0; i < failures.count && !run->is_loose; i++) {
        const double time_s = seconds_into(run, failures.first[i].heard);
        put_stretch(scale, "tick", time_s, time_s);
    }
    fputs("</span>\n", scale->file);
}

void put_timeline(FILE *file, const judged_t *judged)
{
    const run_t *runs = judged->beacon.history.runs;
    const size_t count = listed_runs(&judged->beacon);
    const size_t shown = count < MOST_ROWS ? count : MOST_ROWS;
    scale_t scale = {file, 0, 0};

    for (size_t i = 0; i < shown; i++) {
        scale.total_s += length_s(&runs[i]) + (i + 1 < shown ? pause_after_s(&runs[i]) : 0);
    }
    fputs("<h3>Timeline</h3><ol class=timeline>\n", file);
    for (size_t i = 0; i < shown; i++) {
        put_row(&scale, judged, &runs[i]);
        scale.left_s += i + 1 < shown ? length_s(&runs[i]) + pause_after_s(&runs[i]) : 0;
    }
    fputs("</ol><p class=key>", file);
    if (shown < count) {
        fprintf(file, "And %zu more runs. ", count - shown);
    }
    fprintf(file,
            "<span><i class=search></i> no fix yet</span> <span><i class=fix></i> fix</span> "
            "<span><i class=lost></i> GNSS lost</span> <span><i class=tick></i> an item first "
            "fails</span> "
            "%sRecorded with %s.\n",
            count > 1 ? "Pauses are drawn as 10 min at most. " : "",
            describe_recorder(&judged->beacon).text);
}
