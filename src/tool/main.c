/* The aissart command: picks the subcommand. */
#include "cli/json.h"
#include "cli/output.h"
#include "commands.h"

#include <aissart/version.h>

#include <stdlib.h>
#include <string.h>

static const command_t *const commands[] = {
    &simulate_command,
    &signal_command,
    &fixes_command,
    &encode_command,
    &decode_command,
    &check_command,
#ifdef WITH_DSC
    &dsc_simulate_command,
    &dsc_decode_command,
#endif
#ifdef WITH_INMARSAT
    &egc_command,
#endif
#ifdef WITH_RADAR
    &radar_simulate_command,
    &radar_check_command,
#endif

};

/* Those whose names begin with `start`. */
static size_t list_commands(FILE *file, const char *start)
{
    size_t count = 0;

    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strncmp(commands[i]->name, start, strlen(start)) == 0) {
            fputs(count++ == 0 ? "Usage: aissart COMMAND [options]\n\nCommands:\n" : "", file);
            fprintf(file, "  %-16s%s\n", commands[i]->name, commands[i]->summary);
        }
    }
    fputs(count > 0 ? "\nExample:\n  aissart simulate --format table\n\n'aissart COMMAND --help' "
                      "gives a command's options.\n"
                    : "",
          file);
    return count;
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static int dispatch(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";
    const char *second = argc > 2 ? argv[2] : "";
    char group[32];

    if (strcmp(first, "--version") == 0) {
        printf("aissart %s\n", AISSART_VERSION_TEXT);
        return EXIT_SUCCESS;
    }
    if (argc < 2 || asks_for_help(first)) {
        list_commands(argc < 2 ? stderr : stdout, "");
        return argc < 2 ? EXIT_BAD_INPUT : EXIT_SUCCESS;
    }
    const size_t group_length = (size_t)snprintf(group, sizeof group, "%.30s ", first);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *name = commands[i]->name;
        if (strcmp(name, first) == 0) {
            return cli_run(commands[i], argc - 1, argv + 1);
        }
        if (strncmp(name, group, group_length) == 0 && strcmp(&name[group_length], second) == 0) {
            return cli_run(commands[i], argc - 2, argv + 2);
        }
    }
    if (list_commands(asks_for_help(second) ? stdout : stderr, group) == 0) {
        fail("unknown command '%s'; see 'aissart --help'", first);
    }
    return asks_for_help(second) ? EXIT_SUCCESS : EXIT_BAD_INPUT;
}

int main(int argc, char **argv)
{
    json_use_checked_memory();
    const int status = dispatch(argc, argv);
    close_output(stdout, "-");
    return has_failed() ? EXIT_BAD_INPUT : status;
}
