/* Tells what kind of recording a file is, and picks its reader. */
#include "log.h"
#include "samples.h"

#include <math.h>
#include <string.h>

enum { AS_TEXT, AS_AUDIO, AS_IQ_WAV, AS_RAW, BY_NAME = AS_RAW + IQ_UNKNOWN };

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

static void read_text(const arguments_t *arguments, const listener_t *listener, tally_t *tally)
{
    input_t *input = input_open_text(arguments->operand);

    log_read(input, listener, tally);
    tally->name = input_name(input);
    input_close(input);
    if (tally->untimed > 0) {
        warn("%lu messages have no usable time; a TAG block needs a Unix time and its checksum, "
             "and JSON one object a line",
             tally->untimed);
    }
    if (tally->messages == 0) {
        fail("%s has no whole AIS message; %s. Samples need --input, or a name that ends in "
             ".wav, " IQ_EXTENSIONS,
             tally->name, describe_damage(tally).text);
    }
}

static void read_samples(const arguments_t *arguments, size_t kind, search_t *search)
{
    const char *path = arguments->operand;
    iq_format_t format = {kind == BY_NAME ? iq_type_of(path) : (iq_type_t)(kind - AS_RAW),
                          DEFAULT_RATE_HZ, CENTRE_HZ, 0, false};

    if (has_extension(path, ".sigmf-data")) {
        sigmf_read(path, &format);
    }
    format.rate_hz = cli_number(arguments, "rate", format.rate_hz, 1, FASTEST_RATE_HZ);
    format.centre_hz = cli_number(arguments, "centre", format.centre_hz, 1e6, 1e9);
    format.start_unix_s = cli_unix_time(arguments, "start", format.start_unix_s);
    *search->tally = (tally_t){.name = strcmp(path, "-") == 0 ? "standard input" : path,
                               .start_s = format.start_unix_s,
                               .is_samples = true,
                               .is_simulated = format.is_simulated,
                               .carrier_hz = NAN};
    if (kind == AS_AUDIO || kind == AS_IQ_WAV || (kind == BY_NAME && has_extension(path, ".wav"))) {
        read_wav(path, format,
                 kind == AS_AUDIO    ? WAV_AUDIO
                 : kind == AS_IQ_WAV ? WAV_IQ
                                     : WAV_BY_RATE,
                 search);
    } else {
        read_raw(path, format, search);
    }
    if (search->tally->messages == 0 && isnan(search->tally->carrier_hz)) {
        fail("%s: found no %s; are its rate and centre right?", path,
             search->signal == NO_SIGNAL ? "AIS packet" : "such test signal");
    }
}

tally_t recording_read(const arguments_t *arguments, const listener_t *listener, int signal)
{
    const char *path = arguments->operand;
    size_t kind = cli_choice(arguments, "input", BY_NAME);
    tally_t tally;
    search_t search = {listener, signal, &tally};

    if (kind == BY_NAME && iq_type_of(path) == IQ_UNKNOWN && !has_extension(path, ".wav")) {
        /* As in `simulate --iq -`, a pipe of samples is cs16. */
        kind = strcmp(path, "-") == 0 && (cli_has(arguments, "rate") ||
                                          cli_has(arguments, "start") || signal != NO_SIGNAL)
                   ? AS_RAW + IQ_CS16
                   : AS_TEXT;
    }
    if (kind != AS_TEXT) {
        read_samples(arguments, kind, &search);
    } else if (signal != NO_SIGNAL) {
        fail("--signal needs I/Q samples, and %s does not end in .wav, " IQ_EXTENSIONS, path);
    } else {
        read_text(arguments, listener, &tally);
    }
    return tally;
}
