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
    log_read(reading->input, reading->listener, tally);
    if (tally->untimed > 0) {
        warn("%lu messages have no usable time; a TAG block needs a Unix time and its checksum, "
             "and JSON one object a line",
             tally->untimed);
    }
    if (tally->messages == 0) {
        refuse_text(tally, opening);
    }
    if (has_nmea2000_ais(opening)) {
        warn("%s also has AIS messages in NMEA 2000, which are left out", tally->name);
    }
}
