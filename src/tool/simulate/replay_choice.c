/* Only runs that overlap in the log compete. Those that follow one another are kept whole. */
#include "replay_choice.h"

#include "../cli/cli.h"
#include "replay_runs.h"

#include <stdlib.h>
#include <string.h>

/* More than any delay on a bus, or GPS time for UTC; less than any time zone. */
#define LARGEST_CLOCK_ERROR_MS 120000L
/* A better source's next fix is worth so long a wait. */
#define LONGEST_WAIT_MS 5000L
/* Fixes this far apart may have lost an epoch between them. */
#define SHORTEST_OUTAGE_MS 2000L
/* Other talkers mostly pass on a receiver's fixes, late. */
#define RECEIVER_WEIGHT 2UL

static run_t *run_of(const bus_t *bus, const bus_line_t *line)
{
    return &bus->runs[line->run];
}

static bool are_rivals(const run_t *one, const run_t *other)
{
    return one != other && one->first < other->last && other->first < one->last;
}

static bool has_running_fixes(const run_t *run)
{
    return run->fix_seconds > 1;
}

/* An outage splits a source into runs, which must not cost it its place. */
static unsigned long merit_of(const run_t *run)
{
    const unsigned long weight = run->family == RECEIVER_FAMILY ? RECEIVER_WEIGHT : 1;

    return has_running_fixes(run) ? run->family_fix_seconds * weight : 0;
}

static bool is_better(const run_t *one, const run_t *other)
{
    if (merit_of(one) != merit_of(other)) {
        return merit_of(one) > merit_of(other);
    }
    if (one->fix_seconds != other->fix_seconds) {
        return one->fix_seconds > other->fix_seconds;
    }
    return one->has_time != other->has_time ? one->has_time : one->first < other->first;
}

static bool is_new_fix(const bus_line_t *line)
{
    return line->has_fix && !line->is_repeat;
}

/* A clock that stands still or is far from the best one would stretch the replay if it stood in. */
static void mark_strays(bus_t *bus)
{
    const bus_line_t *best = NULL;

    for (size_t i = 0; i < bus->line_count; i++) {
        const bus_line_t *line = &bus->lines[i];
        run_t *run = run_of(bus, line);

        if (!line->has_fix) {
            continue;
        }
        if (best == NULL || run_of(bus, best)->last < i || !is_better(run_of(bus, best), run)) {
            best = line;
        } else if (!has_running_fixes(run)) {
            run->is_stray = true;
        } else if (is_new_fix(line) && is_new_fix(best)) {
            run->is_stray = run->is_stray || labs(bus_step_ms(best, line)) > LARGEST_CLOCK_ERROR_MS;
        }
    }
}

static bool gives_way(const bus_t *bus, const bus_line_t *line, const bus_line_t *coming)
{
    return coming != NULL && are_rivals(run_of(bus, coming), run_of(bus, line)) &&
           is_better(run_of(bus, coming), run_of(bus, line)) &&
           bus_step_ms(line, coming) <= LONGEST_WAIT_MS;
}

/* From the end, so as to know the fix that each run gives next. */
static void keep_best_fixes(bus_t *bus)
{
    const bus_line_t *coming[RUN_SEATS] = {NULL};

    for (size_t i = bus->line_count; i-- > 0;) {
        bus_line_t *line = &bus->lines[i];
        const run_t *run = run_of(bus, line);

        if (!line->has_fix || run->is_stray) {
            continue;
        }
        line->is_kept = true;
        for (unsigned seat = 0; seat < RUN_SEATS && line->is_kept; seat++) {
            line->is_kept = !gives_way(bus, line, coming[seat]);
        }
        coming[run->seat] = is_new_fix(line) ? line : coming[run->seat];
    }
}

/* Whether a rival has already replayed this line's time. */
static bool is_overtaken(const bus_t *bus, const bus_line_t *line, const bus_line_t *kept)
{
    return kept != NULL && are_rivals(run_of(bus, kept), run_of(bus, line)) &&
           run_of(bus, kept)->has_time && run_of(bus, line)->has_time &&
           bus_step_ms(kept, line) <= 0;
}

static void drop_overtaken_fixes(bus_t *bus)
{
    const bus_line_t *kept = NULL;

    for (size_t i = 0; i < bus->line_count; i++) {
        bus_line_t *line = &bus->lines[i];

        line->is_kept = line->is_kept && !is_overtaken(bus, line, kept);
        kept = line->is_kept ? line : kept;
    }
}

/* What surrounds a line with no fix. Each is NULL if there is none. */
typedef struct {
    const bus_line_t *last_fix;
    const bus_line_t *next_fix;
    const bus_line_t *last_kept;
} setting_t;

static bool is_of_run(const bus_line_t *line, const bus_line_t *other)
{
    return other != NULL && other->run == line->run;
}

/* The beacon's parser would take it for part of that epoch, and deny the fix. */
static bool would_deny(const bus_line_t *line, const bus_line_t *fix)
{
    return fix != NULL && fix->run != line->run && fix->sentence.day_ms == line->sentence.day_ms;
}

static bool is_outage(const setting_t *setting)
{
    return setting->last_fix == NULL || setting->next_fix == NULL ||
           labs(bus_step_ms(setting->last_fix, setting->next_fix)) >= SHORTEST_OUTAGE_MS;
}

/* Whether a better source, which has just been heard, speaks again before the outage ends. */
static bool would_interrupt(const bus_t *bus, const bus_line_t *line, const setting_t *setting)
{
    const bus_line_t *kept = setting->last_kept;

    if (kept == NULL || kept->next_in_run == 0 ||
        !is_better(run_of(bus, kept), run_of(bus, line))) {
        return false;
    }
    return setting->next_fix == NULL || &bus->lines[kept->next_in_run] < setting->next_fix;
}

static bool belongs(const bus_t *bus, const bus_line_t *line, const setting_t *setting)
{
    if (would_deny(line, setting->last_fix) || would_deny(line, setting->next_fix)) {
        return false;
    }
    if (is_of_run(line, setting->last_kept)) {
        return true;
    }
    return (is_outage(setting) || is_of_run(line, setting->next_fix)) &&
           !is_overtaken(bus, line, setting->last_kept) && !would_interrupt(bus, line, setting);
}

static const bus_line_t *next_kept(const bus_t *bus, size_t index)
{
    while (index < bus->line_count && !bus->lines[index].is_kept) {
        index++;
    }
    return index < bus->line_count ? &bus->lines[index] : NULL;
}

/* They show that the receiver is alive, and how long it was without a fix. */
static void keep_lines_with_no_fix(bus_t *bus)
{
    setting_t setting = {.next_fix = next_kept(bus, 0)};

    for (size_t i = 0; i < bus->line_count; i++) {
        bus_line_t *line = &bus->lines[i];

        if (line->is_kept) {
            setting.last_fix = line;
            setting.next_fix = next_kept(bus, i + 1);
        } else if (!line->has_fix) {
            line->is_kept = belongs(bus, line, &setting);
        }
        setting.last_kept = line->is_kept ? line : setting.last_kept;
    }
}

/* A sentence that is no line, such as VTG, shares the lot of the position before it. */
static void blank_the_rest(const bus_t *bus, char *bytes, size_t size, talker_counts_t *counts)
{
    bool is_muted[RECEIVER_FAMILY + 1] = {false};
    log_sentence_t sentence;
    size_t index = 0;

    for (char *next = bytes; replay_next_sentence(&next, bytes + size, &sentence);) {
        const bool is_line =
            index < bus->line_count && bus->lines[index].sentence.text == sentence.text;
        const unsigned family = replay_family(&sentence);
        const bool is_left_out = is_line ? !bus->lines[index++].is_kept : is_muted[family];

        if (replay_is_position(sentence.kind)) {
            is_muted[family] = is_left_out;
        }
        counts->found[replay_talker(&sentence)]++;
        if (is_left_out) {
            counts->left_out[replay_talker(&sentence)]++;
            memset(sentence.text, ' ', sentence.size);
        }
    }
}

void replay_choose_sources(char *bytes, size_t size, talker_counts_t *counts)
{
    bus_t bus;

    bus_read(&bus, bytes, size);
    mark_strays(&bus);
    keep_best_fixes(&bus);
    drop_overtaken_fixes(&bus);
    keep_lines_with_no_fix(&bus);
    blank_the_rest(&bus, bytes, size, counts);
    bus_free(&bus);
}

void replay_tell_left_out(const talker_counts_t *counts, const char *name)
{
    for (unsigned talker = 0; talker < TALKER_COUNT; talker++) {
        if (counts->left_out[talker] > 0) {
            warn("%s has several sources of time, so %zu of the %zu GNSS sentences from %s are "
                 "left out",
                 name, counts->left_out[talker], counts->found[talker],
                 replay_talker_name(talker).text);
        }
    }
}
