/* aissart egc: Inmarsat-C EGC messages, as a terminal prints them. */
#include "../commands.h"
#include "../recording/recognise.h"
#include "../samples/format.h"
#include "sources.h"

#include <aissart/egc.h>

#include <math.h>
#include <stdlib.h>

enum { AS_SYMBOLS, AS_FRAMES, AS_SOFT };

static const option_t options[] = {
    {"position", "LAT,LON", "the ship's; without it, every area is accepted"},
    {"area", "N", "with a position, accept only this NAVAREA, 1 to 21"},
    {"input", "symbols|frames|soft",
     "0s and 1s; 640-byte frames; bytes, signed or not (by the name or the content)"},
    {"width", "N", "characters in a line, 40 to 132 (80)"},
    {NULL, NULL, NULL},
};

static aissart_egc_t egc;
static double latitude = 91;
static double longitude = 181;

static bool print_line(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                       size_t size)
{
    static const char *const priorities[] = {"ROUTINE", "SAFETY", "URGENCY", "DISTRESS"};

    (void)board;
    if (message->piece == 0) {
        printf("EGC %u %s service %02X%s\n", message->number, priorities[message->priority & 3U],
               message->service, message->is_damaged ? " damaged" : "");
    }
    if (message->presentation == AISSART_EGC_IA5) {
        return fwrite(bytes, 1, size, stdout) == size;
    }
    for (size_t i = 0; i < size; i++) {
        printf("%02X%s", bytes[i], i % 20 == 19 || i + 1 == size ? "\n" : "");
    }
    return true;
}

static void set_alarm(void *board, bool is_on)
{
    (void)board;
    if (is_on) {
        fflush(stdout);
        warn("ALARM: a distress or urgency message has come");
    }
}

static void take_frame(const uint8_t *frame)
{
    /* The position is that of the whole recording, so it must not age. */
    aissart_egc_set_position(&egc, (int32_t)lround(latitude * AISSART_UNITS_PER_DEGREE),
                             (int32_t)lround(longitude * AISSART_UNITS_PER_DEGREE));
    aissart_egc_feed_frame(&egc, frame);
    fflush(stdout); /* The source may be live. */
}

static bool is_named_as_samples(const char *path)
{
    return iq_type_of(path) != IQ_UNKNOWN || has_extension(path, ".wav") ||
           has_extension(path, ".mp3");
}

/* Only an opening of nothing but zeros needs the name to tell. */
static bool holds_soft_symbols(const char *path, const uint8_t *bytes, size_t size)
{
    size_t silence = 0;

    while (silence < size && bytes[silence] == 0) {
        silence++;
    }
    return silence == size ? has_extension(path, ".soft")
                           : !looks_like_hard_symbols(&bytes[silence], size - silence);
}

static size_t kind_of(const arguments_t *arguments, input_t *input)
{
    const char *path = arguments->operand;
    const bool is_stated = cli_has(arguments, "input");
    const uint8_t *bytes;
    const size_t size = input_peek(input, 0, &bytes);

    if (looks_like_sound(bytes, size) || (!is_stated && is_named_as_samples(path))) {
        fail("%s holds sound or samples, but egc needs symbols or frames; SatDump's "
             "inmarsat_std_c pipeline makes them, as a .soft and a .frm file",
             input_name(input));
    }
    if (input_packing(input) != NULL) {
        fail("%s is %s; unpack it", input_name(input), input_packing(input));
    }
    if (is_stated) {
        return cli_choice(arguments, "input", AS_SYMBOLS);
    }
    if (has_extension(path, ".frm") || looks_like_frames(bytes, size)) {
        return AS_FRAMES;
    }
    return holds_soft_symbols(path, bytes, size) ? AS_SOFT : AS_SYMBOLS;
}

static unsigned long read_recording(const arguments_t *arguments, input_t *input)
{
    switch (kind_of(arguments, input)) {
    case AS_FRAMES:
        return read_frames(input, take_frame);
    case AS_SOFT:
        return read_soft_symbols(input, take_frame,
                                 has_extension(arguments->operand, ".soft") ||
                                     !cli_has(arguments, "input"));
    default:
        return read_hard_symbols(input, take_frame);
    }
}

static int run_egc(const arguments_t *arguments)
{
    const aissart_egc_hal_t hal = {sizeof hal, print_line, set_alarm, NULL, NULL};
    const aissart_egc_filter_t filter = {
        sizeof filter, .line_width = (uint8_t)cli_whole(arguments, "width", 0, 40, 132),
        .areas = 1U << cli_whole(arguments, "area", 0, 1, 21) & ~1U};
    aissart_egc_info_t info = {.size = sizeof info};

    cli_position(arguments, "position", &latitude, &longitude);
    if (cli_has(arguments, "area") && !cli_has(arguments, "position")) {
        warn("--area counts only with --position; every area is accepted");
    }
    aissart_egc_init(&egc, &hal, NULL);
    aissart_egc_set_filter(&egc, &filter);
    input_t *input = input_open_binary(arguments->operand);
    const char *name = input_name(input);
    const unsigned long frames = read_recording(arguments, input);
    input_close(input);
    aissart_egc_flush(&egc);
    aissart_egc_get_info(&egc, &info);
    if (frames == 0 && info.printed == 0) {
        fail("%s has no Inmarsat-C frame; is --input right?", name);
    }
    fprintf(stderr, "%lu frames, %u messages printed, %u damaged packets\n", frames, info.printed,
            info.damaged_packets);
    return EXIT_SUCCESS;
}

const command_t egc_command = {
    "egc",
    "FILE",
    "Print the EGC messages in an Inmarsat-C recording, as a terminal must.",
    "aissart egc capture.sym --position 2.5,84 --area 8",
    options,
    run_egc,
};
