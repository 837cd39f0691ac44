/* A recording of text: reads its sentences, and says what else it held. */
#include "../input/wait.h"
#include "../samples/format.h"
#include "log.h"
#include "origin.h"
#include "recognise.h"

#include <string.h>

#define HOW_TO_READ_SAMPLES                                                                        \
    "samples need --input and --rate, as in --input cu8 --rate 288000 for rtl_sdr, or --input "    \
    "audio --rate 48000 for rtl_fm"

static void refuse_text(const reading_t *reading, const char *opening, size_t size)
{
    const tally_t *tally = &reading->tally;
    const char *foreign = recognise_foreign_text(opening, size);

    if (foreign != NULL) {
        fail("%s is %s", tally->name, foreign);
    }
    if (reading->is_live) {
        fail("no whole AIS message came from %s; %s", tally->name, describe_damage(tally).text);
    }
    fail("%s has no whole AIS message; %s. It was read as text; " HOW_TO_READ_SAMPLES, tally->name,
         describe_damage(tally).text);
}

static void tell_of_times(const tally_t *tally, const calendar_t *calendar)
{
    if (tally->untimed > 0) {
        warn("%lu messages have no usable time; a TAG block needs a Unix time and its checksum, "
             "and JSON one object a line",
             tally->untimed);
    }
    if (tally->timed_by_gnss > 0) {
        warn("%lu messages have the time of the RMC, GGA or ZDA before them, up to %s%s",
             tally->timed_by_gnss, utc_iso(tally->uptime.end_s).text,
             calendar_has_date(calendar) ? ""
                                         : "; the first date is assumed, and --start changes that");
    }
    if (tally->timed_roughly > 0) {
        warn("for %lu of them, those came less often than every second, which is too rough to "
             "judge by",
             tally->timed_roughly);
    }
    if (tally->in_gnss_gaps > 0) {
        warn("%lu messages have no time, as the GNSS sentences had stopped", tally->in_gnss_gaps);
    }
}

/* Decodes the text, copies its opening, and returns its size. Says what it makes of a pipe. */
static size_t look_at_opening(reading_t *reading, char *opening)
{
    const uint8_t *bytes;

    input_decode_text(reading->input);
    const size_t size = input_look(reading->input, &bytes);
    memcpy(opening, bytes, size);
    opening[size] = '\0';
    if (input_is_file(reading->input)) {
        return size;
    }
    /* A pipe may never end, so this cannot wait. */
    if (reading->stated != AS_TEXT && looks_like_samples(bytes, size)) {
        warn("%s is read as text, but does not look like it; " HOW_TO_READ_SAMPLES,
             reading->tally.name);
    } else if (reading->is_live ||
               (may_be_live(reading) && is_pipe_live(reading->input, opening, size))) {
        warn("%s is live, so lines with no time are stamped on arrival; Ctrl-C ends the recording",
             reading->tally.name);
        reading->is_live = true;
    }
    return size;
}

static calendar_t calendar_for(const reading_t *reading, const char *opening)
{
    const double date_s = reading->is_live ? wall_clock_s() : first_date_in(opening);

    return (calendar_t){reading->tally.name, cli_unix_time(reading->arguments, "start", 0),
                        date_s > 0 ? date_s : reading->listener->near_s, false};
}

/* A pipe that was taken for an old log, had no times, and yet had to be stopped. */
static bool may_have_been_live(const reading_t *reading)
{
    const bool was_taken_for_old = !reading->is_live && may_be_live(reading);
    const bool lacks_times = reading->tally.uptime.end_s == 0;

    return was_taken_for_old && lacks_times && wait_has_ended();
}

void read_text(reading_t *reading)
{
    static char opening[2 * STREAM_BLOCK_SIZE + 1]; /* UTF-8 may be longer than its UTF-16. */
    const listener_t listener = {reading->listener->wants_all, reading->listener->mmsi,
                                 reading_pass_on, .context = reading};
    tally_t *tally = &reading->tally;

    if (reading->signal != NO_SIGNAL) {
        fail("--signal needs I/Q samples, and %s does not end in .wav, " IQ_EXTENSIONS,
             tally->name);
    }
    const size_t opening_size = reading->is_link ? 0 : look_at_opening(reading, opening);
    const log_job_t job = {&listener, calendar_for(reading, opening), reading->is_live,
                           &reading->saver, tally};
    log_read(reading->input, &job);
    tell_of_times(tally, &job.calendar);
    if (may_have_been_live(reading)) {
        warn("%s began like an old log, so no line was stamped on arrival; --live changes that",
             tally->name);
    }
    if (tally->messages == 0) {
        refuse_text(reading, opening, opening_size);
    }
    if (has_nmea2000_ais(opening)) {
        warn("%s also has AIS messages in NMEA 2000, which are left out", tally->name);
    }
}
