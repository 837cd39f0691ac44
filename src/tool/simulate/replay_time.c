#include "replay_time.h"

#include "../cli/cli.h"

#define LONGEST_UNTRUSTED_GAP_MS 60000L
#define NEAR_MIDNIGHT_MS 60000L

/* As Unix time has it, in which a leap second is 23:59:59 again. */
static long unix_day_ms(const log_epoch_t *epoch)
{
    return epoch->day_ms < DAY_MS ? epoch->day_ms : epoch->day_ms - 1000;
}

static long ms_between(const log_epoch_t *from, const log_epoch_t *to)
{
    const long leaps_ms = (long)((to->leaps - from->leaps) % SECONDS_PER_DAY) * 1000;

    return (unix_day_ms(to) - unix_day_ms(from) + leaps_ms + DAY_MS) % DAY_MS;
}

/* A midnight has one leap second at most, however often the log tells of it. */
static void count_leaps(replay_t *replay)
{
    unsigned leaps = 0;
    bool is_counted = false;

    for (size_t i = 0; i < replay->count; i++) {
        log_epoch_t *epoch = &replay->epochs[i];

        if (epoch->day_ms >= DAY_MS && !is_counted) {
            leaps++;
            is_counted = true;
        } else if (epoch->day_ms > NEAR_MIDNIGHT_MS && epoch->day_ms < DAY_MS - NEAR_MIDNIGHT_MS) {
            is_counted = false;
        }
        epoch->leaps = leaps;
    }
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

/* What lies between two fixes cannot have taken longer than they say. If it did, it is spread. */
static void fit_between(const log_epoch_t *last_fix, log_epoch_t *fix)
{
    const long gap_ms = ms_between(last_fix, fix);
    const long long steps = fix - last_fix;
    const bool has_room = gap_ms >= steps && gap_ms < DAY_MS / 2;

    if (has_room && fix[-1].world_ms >= last_fix->world_ms + gap_ms) {
        for (long long back = 1; back < steps; back++) {
            fix[-back].world_ms = last_fix->world_ms + gap_ms * (steps - back) / steps;
        }
    }
}

static void list_leaps(replay_t *replay)
{
    leaps_t *leaps = &replay->leaps;
    size_t capacity = 0;

    for (size_t i = 0; i < replay->count; i++) {
        const log_epoch_t *epoch = &replay->epochs[i];

        if (epoch->leaps > leaps->count) {
            leaps->starts_s = grow(leaps->starts_s, leaps->count, &capacity, sizeof(double));
            leaps->starts_s[leaps->count++] =
                (double)(epoch->world_ms - (epoch->day_ms - DAY_MS)) / 1000;
        }
    }
}

void replay_pace_epochs(replay_t *replay)
{
    const log_epoch_t *last_fix = NULL;

    count_leaps(replay);
    for (size_t i = 0; i < replay->count; i++) {
        log_epoch_t *epoch = &replay->epochs[i];

        if (epoch->has_fix && last_fix != NULL) {
            fit_between(last_fix, epoch);
        }
        epoch->world_ms = i > 0 ? pace_epoch(epoch, last_fix) : 0;
        last_fix = epoch->has_fix ? epoch : last_fix;
    }
    list_leaps(replay);
}

long long replay_start_ms(const log_epoch_t *epoch)
{
    return unix_day_ms(epoch) + epoch->leaps * 1000LL - epoch->world_ms;
}
