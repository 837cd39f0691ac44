/* aissart radar check: measured replies against IEC 61097-1. */
#include "../cli/json.h"
#include "../commands.h"
#include "band.h"
#include "cuts.h"
#include "judge.h"
#include "pulse.h"
#include "report.h"
#include "units.h"

#include <math.h>
#include <stdlib.h>

static const option_t options[] = {
    {"frequency", "MHZ", "of the radar whose dots are given (9375)"},
    {"centre", "MHZ", "that the file's frequencies are offsets from (as the file says)"},
    {"center", "MHZ", "the same as --centre"},
    {"format", "text|json", "how verdicts are printed (text)"},
    {NULL, NULL, NULL},
};

static double centre_mhz_of(const arguments_t *arguments)
{
    const char *name = cli_has(arguments, "center") ? "center" : "centre";

    cli_refuse_together(arguments, "centre", "center");
    return cli_number(arguments, name, NAN, LOWEST_SIGNAL_MHZ, HIGHEST_SIGNAL_MHZ);
}

static int run_check(const arguments_t *arguments)
{
    const double radar_mhz = cli_number(arguments, "frequency", 9375, BAND_LOW_MHZ, BAND_HIGH_MHZ);
    const bool is_json = cli_choice(arguments, "format", 0) == 1;
    table_t table = table_read(arguments->operand, centre_mhz_of(arguments));
    capture_t *captures;
    const size_t count = captures_find(&table, &captures);

    cuts_mark(captures, count);
    const judgement_t judgement = judge_captures(captures, count);
    json_t *report = json_pack("{so sf}", "results", judgement.results, "radar_mhz", radar_mhz);
    pulse_add_dots(report, captures, count, radar_mhz);
    json_object_set_new(report, "replies", json_integer((json_int_t)judgement.replies));
    if (is_json) {
        print_json(stdout, report, 0);
    } else {
        report_print(report);
        json_decref(report);
    }
    if (!judgement.is_counted && !judgement.has_failed) {
        fail_at_end("%s holds no whole reply: the capture begins or ends within a sweep",
                    table.name);
    }
    captures_free(captures, count);
    table_free(&table);
    return judgement.has_failed ? EXIT_REQUIREMENT_FAILED : EXIT_SUCCESS;
}

const command_t radar_check_command = {
    "radar check",
    "FILE.csv",
    "Judge a radar SART's reply, and give the dots that a radar would show.",
    "aissart radar check reply.csv --frequency 9410",
    options,
    run_check,
};
