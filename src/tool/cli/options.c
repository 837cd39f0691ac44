/* The command line of one subcommand. */
#include "../text/utc.h"
#include "cli.h"

#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_OPTION_CODE 256
#define HELP_COLUMN 30
#define LONGEST_DURATION_S (1000.0 * 3600)

static void print_help(const command_t *command)
{
    printf("Usage: aissart %s%s%s [options]\n\n%s\n\nOptions:\n", command->name,
           command->operand != NULL ? " " : "", command->operand != NULL ? command->operand : "",
           command->summary);
    for (const option_t *option = command->options; option->name != NULL; option++) {
        const int width =
            printf("  --%s %s", option->name, option->value != NULL ? option->value : "");
        printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 2, "", option->help);
    }
    printf("%-*s%s\n\nExample:\n  %s\n", HELP_COLUMN, "  --help", "show this text",
           command->example);
}

static void take_operand(arguments_t *arguments, int count, char **operands)
{
    const command_t *command = arguments->command;
    const int wanted = command->operand != NULL ? 1 : 0;

    if (count > wanted) {
        fail("%s: unexpected argument '%s'; see 'aissart %s --help'", command->name,
             operands[wanted], command->name);
    }
    if (count == 0 && command->operand != NULL && command->operand[0] != '[') {
        fail("%s: %s is missing; see 'aissart %s --help'", command->name, command->operand,
             command->name);
    }
    arguments->operand = count > 0 ? operands[0] : NULL;
}

int cli_run(const command_t *command, int argc, char **argv)
{
    struct option table[CLI_MAX_OPTIONS + 2] = {{"help", no_argument, NULL, 'h'}};
    arguments_t arguments = {.command = command};
    int code;

    for (int i = 0; command->options[i].name != NULL; i++) {
        const option_t *option = &command->options[i];
        table[i + 1] =
            (struct option){option->name, option->value != NULL ? required_argument : no_argument,
                            NULL, FIRST_OPTION_CODE + i};
    }
    while ((code = getopt_long(argc, argv, ":h", table, NULL)) != -1) {
        if (code == 'h') {
            print_help(command);
            return EXIT_SUCCESS;
        }
        if (code == ':') {
            fail("%s needs a value", argv[optind - 1]);
        }
        if (code < FIRST_OPTION_CODE) {
            const char letter[] = {'-', (char)optopt, '\0'};
            fail("%s: unknown option '%s'; see 'aissart %s --help'", command->name,
                 optopt > 0 && optopt < FIRST_OPTION_CODE ? letter : argv[optind - 1],
                 command->name);
        }
        arguments.values[code - FIRST_OPTION_CODE] = optarg != NULL ? optarg : "";
    }
    take_operand(&arguments, argc - optind, &argv[optind]);
    return command->run(&arguments);
}

static size_t index_of(const arguments_t *arguments, const char *name)
{
    size_t index = 0;

    while (strcmp(arguments->command->options[index].name, name) != 0) {
        index++;
    }
    return index;
}

const char *cli_text(const arguments_t *arguments, const char *name)
{
    return arguments->values[index_of(arguments, name)];
}

bool cli_has(const arguments_t *arguments, const char *name)
{
    return cli_text(arguments, name) != NULL;
}

void cli_refuse_together(const arguments_t *arguments, const char *name, const char *other)
{
    if (cli_has(arguments, name) && cli_has(arguments, other)) {
        fail("--%s cannot be used with --%s", name, other);
    }
}

double cli_number(const arguments_t *arguments, const char *name, double absent, double least,
                  double most)
{
    const char *text = cli_text(arguments, name);
    char *end;

    if (text == NULL) {
        return absent;
    }
    const double value = strtod(text, &end);
    if (end == text || *end != '\0' || !(value >= least && value <= most)) {
        fail("--%s: '%s' is not a number from %.10g to %.10g", name, text, least, most);
    }
    return value;
}

uint32_t cli_whole(const arguments_t *arguments, const char *name, uint32_t absent, uint32_t least,
                   uint32_t most)
{
    const double value = cli_number(arguments, name, absent, least, most);

    if (value != floor(value)) {
        fail("--%s: '%s' is not a whole number", name, cli_text(arguments, name));
    }
    return (uint32_t)value;
}

static double read_duration_s(const char *name, const char *text, size_t length)
{
    char *unit;
    double seconds = strtod(text, &unit);

    if (unit == text || unit + 1 != text + length || strchr("smh", *unit) == NULL) {
        fail("--%s: '%.*s' is not a duration such as 90s, 10m or 1.5h", name, (int)length, text);
    }
    seconds *= *unit == 'h' ? 3600 : *unit == 'm' ? 60 : 1;
    if (!(seconds >= 0 && seconds <= LONGEST_DURATION_S)) {
        fail("--%s: '%.*s' is not between 0s and 1000h", name, (int)length, text);
    }
    return seconds;
}

double cli_duration_s(const arguments_t *arguments, const char *name, double absent)
{
    const char *text = cli_text(arguments, name);

    return text == NULL ? absent : read_duration_s(name, text, strlen(text));
}

void cli_duration_range_s(const arguments_t *arguments, const char *name, double *least,
                          double *most)
{
    const char *text = cli_text(arguments, name);

    if (text == NULL) {
        return;
    }
    const size_t first_length = strcspn(text, ",");
    const char *second = text[first_length] == ',' ? &text[first_length + 1] : text;

    *least = read_duration_s(name, text, first_length);
    *most = read_duration_s(name, second, strlen(second));
    if (*most < *least) {
        fail("--%s: '%s' must give the shorter time first", name, text);
    }
}

double cli_unix_time(const arguments_t *arguments, const char *name, double absent)
{
    const char *text = cli_text(arguments, name);
    stamp_t stamp;

    if (text == NULL) {
        return absent;
    }
    const char *end = utc_read_iso(text, &stamp);
    if (end == NULL || *end != '\0') {
        end = utc_read_unix(text, &stamp);
    }
    if (end == NULL || *end != '\0') {
        fail("--%s: '%s' is not a time such as 2026-06-01T12:00:00Z", name, text);
    }
    return stamp.unix_s;
}

void cli_position(const arguments_t *arguments, const char *name, double *latitude,
                  double *longitude)
{
    const char *text = cli_text(arguments, name);
    char *comma;
    char *end = NULL;

    if (text == NULL) {
        return;
    }
    *latitude = strtod(text, &comma);
    if (comma != text && *comma == ',') {
        *longitude = strtod(comma + 1, &end);
    }
    if (end == NULL || end == comma + 1 || *end != '\0' ||
        !(fabs(*latitude) <= 90 && fabs(*longitude) <= 180)) {
        fail("--%s: '%s' is not LAT,LON in decimal degrees, within 90 and 180, such as 54.5,-13.2",
             name, text);
    }
}

static bool find_choice(const char *choices, const char *text, size_t *index)
{
    for (*index = 0; *choices != '\0'; ++*index) {
        const size_t length = strcspn(choices, "|");
        if (length == strlen(text) && strncasecmp(choices, text, length) == 0) {
            return true;
        }
        choices += length + (choices[length] == '|' ? 1 : 0);
    }
    return false;
}

size_t cli_choice(const arguments_t *arguments, const char *name, size_t absent)
{
    const char *choices = arguments->command->options[index_of(arguments, name)].value;
    const char *text = cli_text(arguments, name);
    size_t index = absent;

    if (text != NULL && !find_choice(choices, text, &index)) {
        fail("--%s: '%s' is not one of %s", name, text, choices);
    }
    return index;
}

size_t cli_operand_choice(const arguments_t *arguments)
{
    size_t index;

    if (!find_choice(arguments->command->operand, arguments->operand, &index)) {
        fail("%s: '%s' is not one of %s", arguments->command->name, arguments->operand,
             arguments->command->operand);
    }
    return index;
}
