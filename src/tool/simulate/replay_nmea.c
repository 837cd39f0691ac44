#include "replay_nmea.h"

#include "../cli/cli.h"
#include "../text/nmea.h"
#include "../text/utc.h"
#include "replay_sentence.h"

#include <stdlib.h>
#include <string.h>

/* An epoch begins where the time changes or, while there is none, where a kind comes again. */
static bool begins_epoch(const replay_t *replay, const log_sentence_t *sentence,
                         unsigned kinds_seen)
{
    return replay->count == 0 || sentence->day_ms != replay->epochs[replay->count - 1].day_ms ||
           (sentence->day_ms == NO_TIME && (kinds_seen >> sentence->kind & 1U) != 0);
}

/* The beacon pairs a pulse with the first sentence that has its time, which may be a ZDA. */
static void split_epochs(replay_t *replay)
{
    const char *end = replay->bytes + replay->size;
    log_sentence_t opener = {.day_ms = NO_TIME};
    log_sentence_t sentence;
    size_t capacity = 0;
    unsigned kinds_seen = 0;

    for (char *next = replay->bytes; replay_next_sentence(&next, end, &sentence);) {
        const bool is_position = replay_is_position(sentence.kind);

        if (sentence.day_ms == NO_TIME ? is_position : sentence.day_ms != opener.day_ms) {
            opener = sentence;
        }
        if (!is_position) {
            continue;
        }
        if (begins_epoch(replay, &sentence, kinds_seen)) {
            replay->epochs = grow(replay->epochs, replay->count, &capacity, sizeof *replay->epochs);
            replay->epochs[replay->count] = (log_epoch_t){
                .start = replay->count > 0 ? (size_t)(opener.text - replay->bytes) : 0,
                .day_ms = sentence.day_ms};
            replay->count++;
            kinds_seen = 0;
        }
        kinds_seen |= 1U << sentence.kind;
    }
}

void replay_find_nmea_epochs(replay_t *replay)
{
    split_epochs(replay);
    for (size_t i = 0; i < replay->count; i++) {
        log_epoch_t *epoch = &replay->epochs[i];

        epoch->size = (i + 1 < replay->count ? epoch[1].start : replay->size) - epoch->start;
        epoch->has_fix = replay_holds_fix(&replay->bytes[epoch->start], epoch->size);
    }
}

void replay_read_nmea_date(const replay_t *replay, const log_epoch_t *epoch, double *midnight_s)
{
    const char *rmc = memmem(&replay->bytes[epoch->start], epoch->size, "RMC,", 4);

    if (rmc != NULL) {
        utc_read_nmea_date(nmea_field(rmc, 9), midnight_s);
    }
}
