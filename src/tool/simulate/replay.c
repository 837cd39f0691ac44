#include "replay.h"

#include "../cli/cli.h"
#include "../text/utc.h"
#include "replay_choice.h"
#include "replay_nmea.h"
#include "replay_time.h"
#include "replay_ubx.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_LOG_MIB 256U

/* A receiver that has lost the sky says so, which also closes its last epoch. */
static const char end_of_log[] = "\r\n$GPRMC,,V,,,,,,,,,,N*53\r\n";

static void load_bytes(replay_t *replay, input_t *input)
{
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
}

/* NULL if there is none. */
static const log_epoch_t *first_fix(const replay_t *replay)
{
    for (size_t i = 0; i < replay->count; i++) {
        if (replay->epochs[i].has_fix) {
            return &replay->epochs[i];
        }
    }
    return NULL;
}

static nmea_yield_t find_nmea(replay_t *replay, talker_counts_t *counts)
{
    replay_choose_sources(replay->bytes, replay->size, counts);
    replay_find_nmea_epochs(replay);
    if (first_fix(replay) != NULL) {
        return NMEA_FIXES;
    }
    return replay->count > 0 ? NMEA_NO_FIX : NMEA_NOTHING;
}

static void load_log(replay_t *replay, const arguments_t *arguments)
{
    const char *path = cli_text(arguments, "gnss");
    talker_counts_t counts = {{0}, {0}};
    gnss_log_t log;

    gnss_log_open(&log, path, arguments);
    load_bytes(replay, log.input);
    const nmea_yield_t nmea =
        log.protocol == PROTOCOL_UBX ? NMEA_NOTHING : find_nmea(replay, &counts);
    if (gnss_log_chooses_ubx(&log, nmea)) {
        replay_take_ubx_epochs(replay, &log.ubx);
    } else if (replay->count == 0) {
        fail("--gnss: %s has no whole RMC, GGA, GNS or GLL sentence%s", path,
             gnss_log_also_missing(&log));
    } else {
        replay_tell_left_out(&counts, log.name);
    }
    gnss_log_close(&log);
}

/* Leaves the output alone if that epoch has no date. */
static void read_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s)
{
    if (replay->reports == NULL) {
        replay_read_nmea_date(replay, epoch, midnight_s);
    } else {
        replay_read_ubx_date(replay, epoch, midnight_s);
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
    const double report_s = time_s + fmin(WORLD_REPORT_DELAY_S, (source->next_s - time_s) / 2);
    if (replay->reports != NULL) {
        world_queue_report(world, report_s, replay_feed_ubx, &replay->reports[epoch->start]);
        return;
    }
    world_queue(world, report_s, &replay->bytes[epoch->start], epoch->size);
    if (replay->next == replay->count) {
        world_queue(world, time_s + 1, end_of_log, sizeof end_of_log - 1);
    }
}

double replay_attach(replay_t *replay, world_t *world, const arguments_t *arguments)
{
    double midnight_s = floor(world->start_unix_s / SECONDS_PER_DAY) * SECONDS_PER_DAY;

    *replay = (replay_t){.source = {0, emit_epoch}, .lost_s = INFINITY};
    load_log(replay, arguments);
    replay_pace_epochs(replay);
    const log_epoch_t *first = first_fix(replay);
    if (first != NULL) {
        if (!cli_has(arguments, "start")) {
            read_date(replay, first, &midnight_s);
        }
        world->start_unix_s = midnight_s + (double)replay_start_ms(first) / 1000;
    }
    world->source = &replay->source;
    return (double)replay->epochs[replay->count - 1].world_ms / 1000;
}

double replay_unix_s(replay_t *replay, const world_t *world, double time_s)
{
    leaps_t *leaps = &replay->leaps;

    while (leaps->begun < leaps->count && leaps->starts_s[leaps->begun] <= time_s) {
        leaps->begun++;
    }
    return world->start_unix_s + time_s - (double)leaps->begun;
}

void replay_free(replay_t *replay)
{
    free(replay->leaps.starts_s);
    free(replay->bytes);
    free(replay->reports);
    free(replay->epochs);
}
