#include "replay.h"

#include "../cli/cli.h"
#include "../text/input.h"
#include "../text/nmea.h"
#include "../text/utc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_LOG_MIB 256U
#define DAY_MS (SECONDS_PER_DAY * 1000L)
#define LONGEST_UNTRUSTED_GAP_MS 60000L
#define NO_TIME (-1L)

static const struct {
    const char *name;
    unsigned time_field;
} timed_kinds[] = {{"RMC,", 1}, {"GGA,", 1}, {"GNS,", 1}, {"GLL,", 5}};

/* A receiver that has lost the sky says so, which also closes its last epoch. */
static const char end_of_log[] = "\r\n$GPRMC,,V,,,,,,,,,,N*53\r\n";

static void load_log(replay_t *replay, const char *path)
{
    input_t *input = input_open_text(path);
    const uint8_t *bytes;
    size_t capacity = 0;

    for (size_t size = 1; size > 0; replay->size += size) {
        size = input_next(input, &bytes);
        if (replay->size + size > (size_t)LARGEST_LOG_MIB << 20) {
            fail("--gnss: %s is larger than %u MiB", input_name(input), LARGEST_LOG_MIB);
        }
        replay->bytes = grow(replay->bytes, replay->size + size, &capacity, 1);
        memcpy(&replay->bytes[replay->size], bytes, size);
    }
    replay->bytes[replay->size] = '\0';
    input_close(input);
}

static long read_day_ms(const char *field)
{
    if (strspn(field, "0123456789") != 6) {
        return NO_TIME;
    }
    const long clock = strtol(field, NULL, 10);
    return (clock / 10000 * 3600 + clock / 100 % 100 * 60 + clock % 100) * 1000 +
           (field[6] == '.' ? (long)(strtod(&field[6], NULL) * 1000 + 1e-6) % 1000 : 0);
}

/* The index in timed_kinds of a whole sentence, or else their count. */
static size_t timed_kind_of(const char *body)
{
    const size_t length = strcspn(body, "*$\r\n");
    size_t kind = 0;

    while (kind < COUNT_OF(timed_kinds) &&
           !(length > 6 && body[0] != 'P' && strncmp(&body[2], timed_kinds[kind].name, 4) == 0 &&
             nmea_is_intact(body, length))) {
        kind++;
    }
    return kind;
}

/* An epoch begins where the time changes or, while there is none, where a kind comes again. */
static void split_epochs(replay_t *replay)
{
    const char *end = replay->bytes + replay->size;
    size_t capacity = 0;
    unsigned kinds_seen = 0;

    for (const char *next = replay->bytes; (next = memchr(next, '$', (size_t)(end - next))) != NULL;
         next++) {
        const size_t kind = timed_kind_of(next + 1);
        if (kind == COUNT_OF(timed_kinds)) {
            continue;
        }
        const long day_ms = read_day_ms(nmea_field(next, timed_kinds[kind].time_field));
        if (replay->count == 0 || day_ms != replay->epochs[replay->count - 1].day_ms ||
            (day_ms == NO_TIME && (kinds_seen >> kind & 1U) != 0)) {
            replay->epochs = grow(replay->epochs, replay->count, &capacity, sizeof *replay->epochs);
            replay->epochs[replay->count] = (log_epoch_t){
                .start = replay->count > 0 ? (size_t)(next - replay->bytes) : 0, .day_ms = day_ms};
            replay->count++;
            kinds_seen = 0;
        }
        kinds_seen |= 1U << kind;
    }
}

static size_t epoch_size(const replay_t *replay, size_t index)
{
    return (index + 1 < replay->count ? replay->epochs[index + 1].start : replay->size) -
           replay->epochs[index].start;
}

static bool holds_fix(const replay_t *replay, size_t index)
{
    aissart_gnss_input_t input = {(const uint8_t *)&replay->bytes[replay->epochs[index].start],
                                  epoch_size(replay, index), 0};
    aissart_fix_t fix = {.size = sizeof fix};
    aissart_gnss_t gnss;

    aissart_gnss_init(&gnss, AISSART_GNSS_WHEN_CLOSED);
    return aissart_gnss_read(&gnss, &input, &fix) == AISSART_OK ||
           aissart_gnss_finish(&gnss, &fix) == AISSART_OK;
}

static long ms_between(const log_epoch_t *from, const log_epoch_t *to)
{
    return (to->day_ms - from->day_ms + 2 * DAY_MS) % DAY_MS;
}

/* The world's time only goes forward. Where the log's goes back or is not trusted, it takes 1 s. */
static long long pace_epoch(const log_epoch_t *epoch, const log_epoch_t *last_fix)
{
    const log_epoch_t *previous = epoch - 1;

    if (epoch->has_fix && last_fix != NULL) {
        const long gap_ms = ms_between(last_fix, epoch);
        const long long due_ms = last_fix->world_ms + gap_ms;
        /* Whole seconds are added or dropped, so that pulses keep their phase. */
        return gap_ms < DAY_MS / 2 && due_ms > previous->world_ms
                   ? due_ms
                   : previous->world_ms + 1 +
                         ((due_ms - previous->world_ms - 1) % 1000 + 1000) % 1000;
    }
    const long gap_ms =
        epoch->day_ms != NO_TIME && previous->day_ms != NO_TIME ? ms_between(previous, epoch) : 0;
    return previous->world_ms + (gap_ms > 0 && gap_ms <= LONGEST_UNTRUSTED_GAP_MS ? gap_ms : 1000);
}

/* Returns the first epoch with a fix, or else the first of all. */
static size_t pace_epochs(replay_t *replay)
{
    const log_epoch_t *last_fix = NULL;
    size_t first_fix = 0;

    for (size_t i = 0; i < replay->count; i++) {
        log_epoch_t *epoch = &replay->epochs[i];
        epoch->has_fix = holds_fix(replay, i);
        epoch->world_ms = i > 0 ? pace_epoch(epoch, last_fix) : 0;
        if (epoch->has_fix) {
            first_fix = last_fix == NULL ? i : first_fix;
            last_fix = epoch;
        }
    }
    return first_fix;
}

static void read_midnight(const replay_t *replay, size_t index, double *midnight_s)
{
    const char *rmc =
        memmem(&replay->bytes[replay->epochs[index].start], epoch_size(replay, index), "RMC,", 4);
    const long date = rmc != NULL ? strtol(nmea_field(rmc, 9), NULL, 10) : 0;
    const long fields[6] = {date % 100 + (date % 100 < 80 ? 2000 : 1900), date / 100 % 100,
                            date / 10000};
    double unix_s;

    if (utc_from_fields(fields, &unix_s)) {
        *midnight_s = unix_s;
    }
}

static void emit_epoch(source_t *source, world_t *world)
{
    replay_t *replay = (replay_t *)source;
    const size_t index = replay->next++;
    const log_epoch_t *epoch = &replay->epochs[index];
    const double time_s = source->next_s;

    source->next_s = replay->next < replay->count ? (double)epoch[1].world_ms / 1000 : INFINITY;
    if (!world->is_receiver_on || time_s >= replay->lost_s) {
        return;
    }
    if (epoch->has_fix && epoch->day_ms % 1000 == 0) {
        world_queue(world, time_s, NULL, 0);
    }
    world_queue(world, time_s + fmin(WORLD_REPORT_DELAY_S, (source->next_s - time_s) / 2),
                &replay->bytes[epoch->start], epoch_size(replay, index));
    if (replay->next == replay->count) {
        world_queue(world, time_s + 1, end_of_log, sizeof end_of_log - 1);
    }
}

double replay_attach(replay_t *replay, world_t *world, const char *path, bool use_date)
{
    double midnight_s = floor(world->start_unix_s / SECONDS_PER_DAY) * SECONDS_PER_DAY;

    *replay = (replay_t){.source = {0, emit_epoch}, .lost_s = INFINITY};
    load_log(replay, path);
    split_epochs(replay);
    if (replay->count == 0) {
        fail("--gnss: %s has no whole RMC, GGA, GNS or GLL sentence", path);
    }
    const size_t first = pace_epochs(replay);
    if (replay->epochs[first].has_fix) {
        if (use_date) {
            read_midnight(replay, first, &midnight_s);
        }
        world->start_unix_s =
            midnight_s +
            (double)(replay->epochs[first].day_ms - replay->epochs[first].world_ms) / 1000;
    }
    world->source = &replay->source;
    return (double)replay->epochs[replay->count - 1].world_ms / 1000;
}

void replay_free(replay_t *replay)
{
    free(replay->bytes);
    free(replay->epochs);
}
