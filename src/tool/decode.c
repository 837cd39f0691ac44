/* aissart decode: the messages in a recording. */
#include "commands.h"
#include "recording/recording.h"

#include <stdlib.h>

static const option_t options[] = {
    {"all", NULL, "every AIS message, not only those of beacons"},
    {"mmsi", "N", "only this station's"},
    {"format", "nmea|json|table", "how messages are printed (table)"},
    RECORDING_OPTIONS,
    {NULL, NULL, NULL},
};

static int run_decode(const arguments_t *arguments)
{
    printer_t printer = {stdout, (packet_format_t)cli_choice(arguments, "format", FORMAT_TABLE), 0};
    const listener_t listener = {cli_has(arguments, "all"),
                                 cli_whole(arguments, "mmsi", 0, 1, 999999999), print_packet,
                                 .context = &printer, .prints_messages = true};
    const tally_t tally = recording_read(arguments, &listener, NO_SIGNAL);

    fprintf(stderr, "%lu messages, %lu shown, %s\n", tally.messages, printer.count,
            describe_damage(&tally).text);
    return EXIT_SUCCESS;
}

const command_t decode_command = {
    "decode",
    "[FILE]",
    "Print the beacons' messages in a recording, or as they come.",
    "aissart simulate | aissart decode - --format json",
    options,
    run_decode,
};
