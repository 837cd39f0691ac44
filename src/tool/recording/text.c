/* A recording of text: reads its sentences, and says what else it held. */
#include "../samples/format.h"
#include "log.h"
#include "recognise.h"

#include <string.h>

#define HOW_TO_READ_SAMPLES                                                                        \
    "samples need --input and --rate, as in --input cu8 --rate 288000 for rtl_sdr, or --input "    \
    "audio --rate 48000 for rtl_fm"

static void refuse_text(const tally_t *tally, const char *opening)
{
    const char *foreign = recognise_foreign_text(opening);

    if (foreign != NULL) {
        fail("%s is %s", tally->name, foreign);
    }
    fail("%s has no whole AIS message; %s. It was read as text; " HOW_TO_READ_SAMPLES, tally->name,
         describe_damage(tally).text);
}

static void tell_of_times(const tally_t *tally)
{
    if (tally->untimed > 0) {
        warn("%lu messages have no usable time; a TAG block needs a Unix time and its checksum, "
             "and JSON one object a line",
             tally->untimed);
    }
    if (tally->timed_by_gnss > 0) {
        warn("%lu messages have the time of the RMC, GGA or ZDA before them, up to %s",
             tally->timed_by_gnss, utc_iso(tally->end_s).text);
    }
    if (tally->in_gnss_gaps > 0) {
        warn("%lu messages have no time, as the GNSS sentences had stopped", tally->in_gnss_gaps);
    }
}

void read_text(reading_t *reading)
{
    static char opening[2 * STREAM_BLOCK_SIZE + 1];
    tally_t *tally = &reading->tally;
    const uint8_t *bytes;

    if (reading->signal != NO_SIGNAL) {
        fail("--signal needs I/Q samples, and %s does not end in .wav, " IQ_EXTENSIONS,
             tally->name);
    }
    input_decode_text(reading->input);
    const size_t size = input_look(reading->input, &bytes);
    memcpy(opening, bytes, size);
    opening[size] = '\0';
    /* A pipe may never end, so this cannot wait. */
    if (!input_is_file(reading->input) && reading->stated != AS_TEXT &&
        looks_like_samples(bytes, size)) {
        warn("%s is read as text, but does not look like it; " HOW_TO_READ_SAMPLES, tally->name);
    }
    const double date_s = first_date_in(opening);
    const calendar_t calendar = {tally->name, cli_unix_time(reading->arguments, "start", 0),
                                 date_s > 0 ? date_s : reading->listener->near_s, false};
    log_read(reading->input, reading->listener, calendar, tally);
    tell_of_times(tally);
    if (tally->messages == 0) {
        refuse_text(tally, opening);
    }
    if (has_nmea2000_ais(opening)) {
        warn("%s also has AIS messages in NMEA 2000, which are left out", tally->name);
    }
}
