/* aissart decode: the messages in a recording. */
#include "commands.h"
#include "recording/log.h"

#include <stdlib.h>

static const option_t options[] = {
    {"all", NULL, "every AIS message, not only those of beacons"},
    {"mmsi", "N", "only this station's"},
    {"format", "nmea|json|table", "how messages are printed (table)"},
    {NULL, NULL, NULL},
};

static int run_decode(const arguments_t *arguments)
{
    printer_t printer = {(packet_format_t)cli_choice(arguments, "format", FORMAT_TABLE), 0};
    const listener_t listener = {cli_has(arguments, "all"),
                                 cli_whole(arguments, "mmsi", 0, 1, 999999999), print_packet,
                                 &printer};
    input_t *input = input_open_text(arguments->operand);
    const char *name = input_name(input);
    log_counts_t counts;
    char damage[160];

    log_read(input, &listener, &counts);
    input_close(input);
    log_describe_damage(&counts, damage, sizeof damage);
    if (counts.messages == 0) {
        fail("%s has no whole AIS message; %s", name, damage);
    }
    fprintf(stderr, "%lu messages, %lu shown, %s\n", counts.messages, printer.count, damage);
    return EXIT_SUCCESS;
}

const command_t decode_command = {
    "decode",
    "FILE",
    "Print the beacons' messages in a recording.",
    "aissart simulate | aissart decode - --format json",
    options,
    run_decode,
};
