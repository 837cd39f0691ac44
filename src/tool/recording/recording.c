/* Opens a recording, and hands it to the reader of its kind. */
#include "../samples/format.h"
#include "recognise.h"

#include <math.h>
#include <string.h>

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

tally_t recording_read(const arguments_t *arguments, const listener_t *listener, int signal)
{
    const char *path = arguments->operand;
    const size_t length = strlen(path) - (has_extension(path, ".gz") ? strlen(".gz") : 0);
    reading_t reading = {arguments, listener, signal,
                         (stated_t)cli_choice(arguments, "input", AS_NOT_STATED),
                         .tally.carrier_hz = NAN};

    snprintf(reading.path, sizeof reading.path, "%.*s", (int)length, path);
    reading.input = input_open_binary(path);
    reading.tally.name = input_name(reading.input);
    readers[recognise(&reading)](&reading);
    input_close(reading.input);
    return reading.tally;
}
