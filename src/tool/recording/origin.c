#include "origin.h"

#include "../input/link.h"
#include "../input/serial.h"
#include "../input/wait.h"
#include "../samples/format.h"
#include "log.h"

#include <math.h>
#include <string.h>

#define MOST_LIVE_OPENING 2000U /* Bytes: twice what 38,400 baud brings in that time. */
#define MOST_LIVE_BEACON_SENTENCES 2U

static void require_one_origin(const arguments_t *arguments)
{
    static const char *const links[] = {"serial", "udp", "tcp"};
    unsigned count = arguments->operand != NULL ? 1 : 0;

    for (size_t i = 0; i < COUNT_OF(links); i++) {
        count += cli_has(arguments, links[i]) ? 1 : 0;
    }
    if (count != 1) {
        fail("%s: %s; see 'aissart %s --help'", arguments->command->name,
             count == 0 ? "FILE is missing, or else --serial, --udp or --tcp"
                        : "give only one of FILE, --serial, --udp and --tcp",
             arguments->command->name);
    }
}

static stream_t *open_link(const reading_t *reading, const char *port)
{
    const arguments_t *arguments = reading->arguments;
    /* Scripts that set a port with stty name it as their FILE. */
    const unsigned usual_baud = arguments->operand != NULL ? BAUD_AS_SET : USUAL_BAUD;

    if ((reading->stated != AS_NOT_STATED && reading->stated != AS_TEXT) ||
        reading->signal != NO_SIGNAL) {
        fail("a port brings only sentences; samples must come from a file or a pipe");
    }
    if (port != NULL) {
        return link_open_serial(port, cli_whole(arguments, "baud", usual_baud, 1, UINT32_MAX));
    }
    return cli_has(arguments, "udp") ? link_open_udp(cli_text(arguments, "udp"))
                                     : link_open_tcp(cli_text(arguments, "tcp"));
}

static void open_file(reading_t *reading, double duration_s)
{
    const char *path = reading->arguments->operand;
    const size_t length = strlen(path) - (has_extension(path, ".gz") ? strlen(".gz") : 0);
    stream_t *stream = stream_open(path);

    snprintf(reading->path, sizeof reading->path, "%.*s", (int)length, path);
    if (!stream->is_file) {
        wait_end_after(duration_s);
    }
    reading->input = input_begin(stream);
    if (input_is_file(reading->input) && (isfinite(duration_s) || reading->is_live)) {
        fail("--%s is for a live source or a pipe, and %s is a file",
             reading->is_live ? "live" : "duration", input_name(reading->input));
    }
}

void origin_open(reading_t *reading)
{
    const arguments_t *arguments = reading->arguments;
    const char *path = arguments->operand;
    const double duration_s = cli_duration_s(arguments, "duration", INFINITY);

    require_one_origin(arguments);
    cli_refuse_together(arguments, "live", "not-live");
    const char *port = path != NULL && is_serial_port(path) ? path : cli_text(arguments, "serial");
    if (port == NULL && cli_has(arguments, "baud")) {
        fail("--baud is for a serial port, and none is named");
    }
    reading->is_link = port != NULL || path == NULL;
    reading->is_live = reading->is_link || cli_has(arguments, "live");
    if (reading->is_link && !may_be_live(reading)) {
        fail("--not-live is for a pipe, and a port is always live");
    }
    if (reading->is_link) {
        wait_end_after(duration_s);
        reading->input = input_of_stream(open_link(reading, port));
    } else {
        open_file(reading, duration_s);
    }
    reading->tally.name = input_name(reading->input);
}

/* A live source sends little at once and then goes on, and a beacon sends only every 2 s. */
bool is_pipe_live(const input_t *input, const char *opening, size_t size)
{
    const bool has_run_out = input_has_ended(input) && !wait_has_ended();

    return !has_run_out && !input_is_gzip(input) && size <= MOST_LIVE_OPENING &&
           log_count_beacon_sentences(opening) <= MOST_LIVE_BEACON_SENTENCES;
}
