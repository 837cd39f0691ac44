/* Opens a recording, and hands it to the reader of its kind. */
#include "origin.h"
#include "recognise.h"

#include <math.h>

static void (*const readers[])(reading_t *reading) = {
    [KIND_TEXT] = read_text,   [KIND_RAW] = read_raw,     [KIND_WAV] = read_wav,
    [KIND_SOUND] = read_sound, [KIND_SIGMF] = read_sigmf,
};

damage_text_t describe_damage(const tally_t *tally)
{
    damage_text_t result;
    size_t length = (size_t)sprintf(result.text, "%lu damaged", tally->damaged);

    for (size_t i = 0; i < tally->damaged && i < LINES_NAMED; i++) {
        const bool is_last = i + 1 == tally->damaged || i + 1 == LINES_NAMED;
        const char *before = i > 0 ? "," : tally->damaged > 1 ? " (lines" : " (line";
        const char *after = !is_last ? "" : tally->damaged > LINES_NAMED ? ", ...)" : ")";
        length += (size_t)sprintf(&result.text[length], "%s %lu%s", before, tally->damaged_lines[i],
                                  after);
    }
    return result;
}

void reading_pass_on(void *reading, const packet_t *packet)
{
    const reading_t *own = reading;

    own->listener->handle(own->listener->context, packet);
    if (own->is_live) {
        watch_take(own->watch, packet);
    }
}

tally_t recording_read(const arguments_t *arguments, const listener_t *listener, int signal)
{
    static reading_t reading;

    reading = (reading_t){arguments,
                          listener,
                          signal,
                          (stated_t)cli_choice(arguments, "input", AS_NOT_STATED),
                          .saver = saver_open(cli_text(arguments, "save")),
                          .tally.carrier_hz = NAN};
    origin_open(&reading);
    reading.watch = watch_open(listener, &reading.tally);
    readers[reading.is_link ? KIND_TEXT : recognise(&reading)](&reading);
    watch_close(reading.watch);
    input_close(reading.input);
    saver_close(&reading.saver);
    return reading.tally;
}
