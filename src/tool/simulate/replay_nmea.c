#include "replay_nmea.h"

#include "../cli/cli.h"
#include "../text/nmea.h"
#include "../text/utc.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    unsigned time_field;
} timed_kinds[] = {{"RMC,", 1}, {"GGA,", 1}, {"GNS,", 1}, {"GLL,", 5}};

#define LEAP_CLOCK 235960

static bool is_time_of_day(long clock)
{
    return clock == LEAP_CLOCK ||
           (clock / 10000 < 24 && clock / 100 % 100 < 60 && clock % 100 < 60);
}

static long read_day_ms(const char *field)
{
    const long clock = strtol(field, NULL, 10);

    if (strspn(field, "0123456789") != 6 || !is_time_of_day(clock)) {
        return NO_TIME;
    }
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

static bool holds_fix(const replay_t *replay, const log_epoch_t *epoch)
{
    aissart_gnss_input_t input = {(const uint8_t *)&replay->bytes[epoch->start], epoch->size, 0};
    aissart_fix_t fix = {.size = sizeof fix};
    aissart_gnss_t gnss;

    aissart_gnss_init(&gnss, AISSART_GNSS_WHEN_CLOSED);
    return aissart_gnss_read(&gnss, &input, &fix) == AISSART_OK ||
           aissart_gnss_finish(&gnss, &fix) == AISSART_OK;
}

void replay_find_nmea_epochs(replay_t *replay)
{
    split_epochs(replay);
    for (size_t i = 0; i < replay->count; i++) {
        log_epoch_t *epoch = &replay->epochs[i];

        epoch->size = (i + 1 < replay->count ? epoch[1].start : replay->size) - epoch->start;
        epoch->has_fix = holds_fix(replay, epoch);
    }
}

void replay_read_nmea_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s)
{
    const char *rmc = memmem(&replay->bytes[epoch->start], epoch->size, "RMC,", 4);
    const long date = rmc != NULL ? strtol(nmea_field(rmc, 9), NULL, 10) : 0;
    const long fields[6] = {date % 100 + (date % 100 < 80 ? 2000 : 1900), date / 100 % 100,
                            date / 10000};
    double unix_s;

    if (utc_from_fields(fields, &unix_s)) {
        *midnight_s = unix_s;
    }
}
