/*
 * Sorts the sentences of a boat's bus into runs. A run comes from one source, whose time never goes
 * back. A talker does not tell the source: one receiver may use two, and two may share one.
 */
#ifndef TOOL_SIMULATE_REPLAY_RUNS_H
#define TOOL_SIMULATE_REPLAY_RUNS_H

#include "replay_sentence.h"

#define RUN_SEATS 16 /* So many runs can be open at once, which bounds the work on a sentence. */

typedef struct {
    size_t first; /* Among the lines. */
    size_t last;
    unsigned long fix_seconds;        /* Different whole seconds in which it has a fix. */
    unsigned long family_fix_seconds; /* Their sum over all runs of its family of talkers. */
    unsigned family;
    unsigned seat; /* Runs that overlap never share one. */
    bool has_time;
    bool is_stray; /* Its clock is of no use. Left false for whoever chooses among runs. */
} run_t;

typedef struct {
    log_sentence_t sentence;
    size_t run;
    size_t next_in_run; /* Among the lines, or 0. */
    bool has_fix;
    bool is_repeat; /* Its run has sent this kind with this time before. */
    bool is_kept;   /* Left false likewise. */
} bus_line_t;

typedef struct {
    bus_line_t *lines; /* The sentences with a time or a position, in the log's order. */
    size_t line_count;
    size_t line_capacity;
    run_t *runs;
    size_t run_count;
    size_t run_capacity;
} bus_t;

void bus_read(bus_t *bus, char *bytes, size_t size);
void bus_free(bus_t *bus);

/* The shorter way round the clock, so negative if the second is the earlier. Both need a time. */
long bus_step_ms(const bus_line_t *from, const bus_line_t *to);

#endif
