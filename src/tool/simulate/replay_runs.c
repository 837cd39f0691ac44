#include "replay_runs.h"

#include "../cli/cli.h"
#include "replay_time.h"

#include <limits.h>
#include <stdlib.h>

#define LONGEST_STEP_MS 60000L
/* Or a receiver whose time went back long ago would run into its own past. */
#define LONGEST_SILENCE_LINES 256U
#define USUAL_STEP_MS 1000L
/* Just more than the misfit of a run that goes on at the usual step. */
#define ODDITY_MS (2 * USUAL_STEP_MS + 1)
#define NO_FIT LONG_MAX

/* An open run. Lines are counted from 1 here, so that 0 is none. */
typedef struct {
    size_t latest;
    size_t latest_fix;
    size_t latest_of_kind[KIND_COUNT];
} seat_t;

long bus_step_ms(const bus_line_t *from, const bus_line_t *to)
{
    const long from_ms = from->sentence.day_ms;
    const long to_ms = to->sentence.day_ms;
    const long day_ms = from_ms >= DAY_MS || to_ms >= DAY_MS ? DAY_MS + 1000 : DAY_MS;
    const long step_ms = (to_ms - from_ms + day_ms) % day_ms;

    return step_ms < day_ms / 2 ? step_ms : step_ms - day_ms;
}

static const bus_line_t *line_at(const bus_t *bus, size_t number)
{
    return number > 0 ? &bus->lines[number - 1] : NULL;
}

static bool has_time(const bus_line_t *line)
{
    return line->sentence.day_ms != NO_TIME;
}

static bool repeats(const bus_line_t *line, const bus_line_t *of_kind)
{
    return of_kind != NULL && has_time(line) && of_kind->sentence.day_ms == line->sentence.day_ms;
}

static bool is_alike(const bus_line_t *line, const bus_line_t *of_kind)
{
    return of_kind != NULL && of_kind->has_fix == line->has_fix &&
           replay_talker(&of_kind->sentence) == replay_talker(&line->sentence);
}

static bool may_continue(const bus_t *bus, const seat_t *seat, const bus_line_t *line)
{
    const bus_line_t *latest = line_at(bus, seat->latest);

    return latest != NULL && bus->line_count - seat->latest < LONGEST_SILENCE_LINES &&
           has_time(latest) == has_time(line) &&
           replay_family(&latest->sentence) == replay_family(&line->sentence);
}

/* No source says two different things of one instant, and its talkers share their epochs. */
static bool contradicts(const bus_line_t *line, const bus_line_t *latest, const bus_line_t *of_kind)
{
    if (of_kind != NULL) {
        return repeats(line, of_kind) && !is_alike(line, of_kind);
    }
    const bool are_positions =
        replay_is_position(line->sentence.kind) && replay_is_position(latest->sentence.kind);
    const bool agree = line->sentence.day_ms == latest->sentence.day_ms &&
                       (line->has_fix == latest->has_fix || !are_positions);

    return !agree && replay_talker(&line->sentence) != replay_talker(&latest->sentence);
}

/*
 * How badly a line continues a run. The step from its latest line counts twice. The age of its
 * latest of this kind counts too, but only so far, since some kinds are rare.
 */
static long misfit_ms(const bus_t *bus, const seat_t *seat, const bus_line_t *line)
{
    if (!may_continue(bus, seat, line)) {
        return NO_FIT;
    }
    const bus_line_t *latest = line_at(bus, seat->latest);
    const bus_line_t *of_kind = line_at(bus, seat->latest_of_kind[line->sentence.kind]);
    const long step_ms = has_time(line) ? bus_step_ms(latest, line) : 0;

    if (step_ms < 0 || step_ms > LONGEST_STEP_MS || contradicts(line, latest, of_kind)) {
        return NO_FIT;
    }
    if (of_kind == NULL && step_ms == 0 && seat->latest == bus->line_count) {
        return 0; /* A run's first epoch brings each kind for the first time. */
    }
    if (repeats(line, of_kind) || !is_alike(line, of_kind)) {
        return 2 * step_ms + ODDITY_MS;
    }
    const long age_ms = has_time(line) ? labs(bus_step_ms(of_kind, latest)) : 0;
    return 2 * step_ms + (age_ms < USUAL_STEP_MS ? age_ms : USUAL_STEP_MS);
}

/* Of two that fit as well, the one that spoke last. NULL if none fits. */
static seat_t *best_seat(const bus_t *bus, seat_t *seats, const bus_line_t *line)
{
    seat_t *best = NULL;
    long least_ms = NO_FIT;

    for (seat_t *seat = seats; seat < &seats[RUN_SEATS]; seat++) {
        const long ms = misfit_ms(bus, seat, line);

        if (ms < least_ms || (best != NULL && ms == least_ms && seat->latest > best->latest)) {
            best = seat;
            least_ms = ms;
        }
    }
    return best;
}

/* It takes the seat of the run that has been silent longest. */
static seat_t *open_run(bus_t *bus, seat_t *seats, bus_line_t *line)
{
    unsigned oldest = 0;

    for (unsigned i = 1; i < RUN_SEATS; i++) {
        oldest = seats[i].latest < seats[oldest].latest ? i : oldest;
    }
    seats[oldest] = (seat_t){0};
    line->run = bus->run_count;
    bus->runs = grow(bus->runs, bus->run_count, &bus->run_capacity, sizeof *bus->runs);
    bus->runs[bus->run_count++] = (run_t){.first = bus->line_count,
                                          .seat = oldest,
                                          .has_time = has_time(line),
                                          .family = replay_family(&line->sentence)};
    return &seats[oldest];
}

static void count_fix(bus_t *bus, seat_t *seat, const bus_line_t *line)
{
    const bus_line_t *before = line_at(bus, seat->latest_fix);

    if (before == NULL || before->sentence.day_ms / 1000 != line->sentence.day_ms / 1000) {
        bus->runs[line->run].fix_seconds++;
    }
    seat->latest_fix = bus->line_count + 1;
}

static void add_line(bus_t *bus, seat_t *seats, bus_line_t line)
{
    seat_t *seat = best_seat(bus, seats, &line);

    if (seat == NULL) {
        seat = open_run(bus, seats, &line);
    } else {
        line.run = bus->lines[seat->latest - 1].run;
        bus->lines[seat->latest - 1].next_in_run = bus->line_count;
    }
    if (line.has_fix) {
        count_fix(bus, seat, &line);
    }
    line.is_repeat = repeats(&line, line_at(bus, seat->latest_of_kind[line.sentence.kind]));
    bus->runs[line.run].last = bus->line_count;
    bus->lines = grow(bus->lines, bus->line_count, &bus->line_capacity, sizeof line);
    bus->lines[bus->line_count++] = line;
    seat->latest = seat->latest_of_kind[line.sentence.kind] = bus->line_count;
}

static void sum_families(bus_t *bus)
{
    unsigned long sums[RECEIVER_FAMILY + 1] = {0};

    for (size_t i = 0; i < bus->run_count; i++) {
        sums[bus->runs[i].family] += bus->runs[i].fix_seconds;
    }
    for (size_t i = 0; i < bus->run_count; i++) {
        bus->runs[i].family_fix_seconds = sums[bus->runs[i].family];
    }
}

void bus_read(bus_t *bus, char *bytes, size_t size)
{
    seat_t seats[RUN_SEATS] = {{0}};
    bus_line_t line = {0};

    *bus = (bus_t){0};
    for (char *next = bytes; replay_next_sentence(&next, bytes + size, &line.sentence);) {
        if (has_time(&line) || replay_is_position(line.sentence.kind)) {
            line.has_fix = replay_holds_fix(line.sentence.text, line.sentence.size);
            add_line(bus, seats, line);
        }
    }
    sum_families(bus);
}

void bus_free(bus_t *bus)
{
    free(bus->lines);
    free(bus->runs);
}
