#include "runs.h"

#include "../../cli/cli.h"
#include "sky.h"
#include "told.h"

#define HABIT_COUNT 3                /* Resets do not strike so often at one point of the cycle. */
#define SHORT_BREAK_S (5 * MINUTE_S) /* A longer silence is itself a sign of a switch-off. */
#define TEXTS_ALONE_S (5 * MINUTE_S) /* Texts with no reports stay with a run so long. */
#define SIGNS_OF_GNSS 3              /* A position, a time stamp and sync state 0. */

typedef struct {
    const clean_t *clean;
    double lost_s;
    history_t *history;
    size_t capacity;
    bool is_habit[CYCLE_BURSTS]; /* Of breaking the schedule after this time-out. */
} splitter_t;

static bool is_short_break(const burst_t *before, const burst_t *burst)
{
    return apart_s(before, burst) < SHORT_BREAK_S;
}

/* A text that announces a switch-off does not end a cycle that goes on. */
static bool is_in_distress(const burst_list_t *bursts, const burst_t *burst)
{
    const burst_t *next = burst + 1 < bursts->items + bursts->count ? burst + 1 : NULL;

    if (burst->mode != MODE_OFF) {
        return burst->mode == MODE_DISTRESS;
    }
    return next != NULL && next->mode == MODE_DISTRESS && timeout_steps(burst, next) == 1 &&
           !(apart_s(burst, next) > NEXT_MINUTE_S);
}

/* One break in the schedule may be a reset. The same break again and again is how it was built. */
static void find_habits(splitter_t *splitter)
{
    const burst_list_t *bursts = &splitter->history->bursts;
    size_t breaks[CYCLE_BURSTS] = {0};
    size_t follows[CYCLE_BURSTS] = {0};
    const burst_t *before = NULL;

    for (size_t i = 0; i < bursts->count; i++) {
        const burst_t *burst = &bursts->items[i];
        if (!is_in_distress(bursts, burst)) {
            before = NULL;
        } else if (burst->first_report != NULL) {
            const link_t link = before != NULL
                                    ? link_between(splitter->clean, splitter->lost_s, before, burst)
                                    : RESTARTS;
            if (link == FOLLOWS) {
                follows[before->timeout]++;
            } else if (link == ONLY_BREAKS && is_short_break(before, burst)) {
                breaks[before->timeout]++;
            }
            before = burst;
        }
    }
    for (size_t i = 0; i < CYCLE_BURSTS; i++) {
        splitter->is_habit[i] = breaks[i] >= HABIT_COUNT && breaks[i] > follows[i];
    }
}

static link_t link_to(const splitter_t *splitter, const step_t *last, const step_t *reporting,
                      const burst_t *burst)
{
    if (reporting == NULL || burst->first_report == NULL) {
        return apart_s(last->burst, burst) > TEXTS_ALONE_S ? RESTARTS : FOLLOWS;
    }
    const link_t link = link_between(splitter->clean, splitter->lost_s, reporting->burst, burst);
    if (link != ONLY_BREAKS) {
        return link;
    }
    if (!is_short_break(reporting->burst, burst)) {
        return RESTARTS;
    }
    return splitter->is_habit[reporting->burst->timeout] ? FOLLOWS : ONLY_BREAKS;
}

static run_t *open_run(splitter_t *splitter, step_t *step, run_kind_t kind)
{
    history_t *history = splitter->history;

    history->runs = grow(history->runs, history->count, &splitter->capacity, sizeof(run_t));
    history->runs[history->count] = (run_t){kind, .first = step, .end = step + 1,
                                            .told = {{NAN, NAN, NAN}, {NAN, NAN, NAN}, false}};
    return &history->runs[history->count++];
}

static double time_of(const step_t *reporting, const burst_t *burst)
{
    if (!isnan(burst->first->time_s)) {
        return burst->first->time_s;
    }
    if (reporting == NULL) {
        return 0;
    }
    const bool has_timeout = burst->first_report != NULL;
    return reporting->at_s + (has_timeout ? timeout_steps(reporting->burst, burst) * MINUTE_S : 0);
}

static void mark_restart(step_t *step)
{
    const double silence_s = silence_between_s(step[-1].burst, step->burst);

    step[-1].is_beside_restart = step[-1].is_beside_restart || !(silence_s > NEXT_MINUTE_S);
    step->is_beside_restart = !(silence_s > LONGEST_GAP_IN_BURST_S);
}

static run_kind_t kind_of(const burst_list_t *bursts, const burst_t *burst)
{
    if (is_in_distress(bursts, burst)) {
        return DISTRESS;
    }
    return burst->mode == MODE_OFF ? SWITCH_OFF : TEST_WITH_GNSS;
}

static void split_runs(splitter_t *splitter, size_t burst_count)
{
    history_t *history = splitter->history;
    const step_t *reporting = NULL; /* The last of this run that has reports. */
    run_t *run = NULL;

    for (step_t *step = history->steps; step < history->steps + burst_count; step++) {
        const burst_t *burst = step->burst;
        const run_kind_t kind = kind_of(&history->bursts, burst);
        const bool may_go_on = run != NULL && run->kind == DISTRESS && kind == DISTRESS;
        const link_t link = may_go_on ? link_to(splitter, step - 1, reporting, burst) : RESTARTS;

        if (link != FOLLOWS && run != NULL) {
            mark_restart(step);
        }
        if (link == RESTARTS || link == ONLY_BREAKS) {
            run = open_run(splitter, step, kind);
            run->broke_from = link == ONLY_BREAKS ? reporting->burst : NULL;
            reporting = NULL;
        }
        run->end = step + 1;
        step->at_s = time_of(reporting, burst);
        step->since_s = link == FOLLOWS ? step[-1].since_s : step->at_s;
        if (burst->first_report != NULL) {
            step->previous = link == FOLLOWS ? reporting : NULL;
            reporting = step;
        }
    }
}

/*
 * By its last report, since the fix may come in mid-burst. Any one field may be the fault, so they
 * vote, and it takes them all to overrule a user who inhibited GNSS.
 */
static bool had_gnss(const run_t *run, bool is_origin_real)
{
    const heard_t *last = run->first->burst->last_report;
    unsigned signs = 0;

    if (last == NULL) {
        return !is_known(run->told.lost);
    }
    signs += has_position(last) && (is_origin_real || !is_at_origin(last)) ? 1 : 0;
    signs += has_second(last) ? 1 : 0;
    signs += is_synchronised(last) ? 1 : 0;
    return is_known(run->told.lost) ? signs == SIGNS_OF_GNSS : signs > SIGNS_OF_GNSS / 2;
}

/* A repeater may have rewritten the communication state, so that is no guide. */
static run_kind_t kind_of_loose(const heard_t *heard)
{
    if (heard->is_report && heard->report.nav_status == AISSART_NAV_STATUS_TEST) {
        return has_position(heard) ? TEST_WITH_GNSS : TEST_WITHOUT_GNSS;
    }
    return mode_of_text(heard) == MODE_TEST ? TEST_WITH_GNSS : DISTRESS;
}

static int compare_loose(const void *first, const void *second)
{
    const heard_t *a = first;
    const heard_t *b = second;
    const int by_kind = (int)kind_of_loose(a) - (int)kind_of_loose(b);

    return by_kind != 0 ? by_kind : (a->line > b->line) - (a->line < b->line);
}

/* Each kind of loose message becomes one burst. */
static void gather_loose(burst_list_t *bursts, clean_t *clean)
{
    heard_t *first = clean->loose.items;

    if (clean->loose.count == 0) {
        return;
    }
    const heard_t *end = first + clean->loose.count;
    qsort(first, clean->loose.count, sizeof *first, compare_loose);
    for (heard_t *heard = first + 1; heard <= end; heard++) {
        if (heard == end || kind_of_loose(heard) != kind_of_loose(first)) {
            bursts_append(bursts, first, heard, &clean->recorder);
            first = heard;
        }
    }
}

history_t history_find(clean_t *clean, const setting_t *setting, double deadline_s)
{
    history_t history = {.bursts = bursts_find(&clean->direct, &clean->recorder)};
    splitter_t splitter = {clean, setting->lost_s, &history, 0, {false}};
    const size_t direct_bursts = history.bursts.count;
    const bool is_origin_real = lies_at_origin(&clean->direct, setting);

    find_habits(&splitter);
    gather_loose(&history.bursts, clean);
    history.steps = allocate(history.bursts.count, sizeof(step_t));
    history.sky = allocate(clean->direct.count + clean->loose.count, sizeof(sky_t));
    for (size_t i = 0; i < history.bursts.count; i++) {
        history.steps[i].burst = &history.bursts.items[i];
    }
    split_runs(&splitter, direct_bursts);
    history.timed_count = history.count;
    told_assign(history.runs, history.count, &clean->recorder, setting);
    for (step_t *step = &history.steps[direct_bursts]; step < &history.steps[history.bursts.count];
         step++) {
        open_run(&splitter, step, kind_of_loose(step->burst->first))->is_loose = true;
    }
    sky_t *sky = history.sky;
    for (size_t i = 0; i < history.count; i++) {
        run_t *run = &history.runs[i];
        run->sky = sky;
        sky += end_of(run) - first_of(run);
        if (!run->is_loose) {
            run->offset = recorder_offset(&clean->recorder, first_of(run), end_of(run));
            run->kind =
                is_test(run) && !had_gnss(run, is_origin_real) ? TEST_WITHOUT_GNSS : run->kind;
            sky_follow(run, deadline_s, is_origin_real);
        }
    }
    return history;
}

void history_free(history_t *history)
{
    free(history->runs);
    free(history->bursts.items);
    free(history->steps);
    free(history->sky);
}
