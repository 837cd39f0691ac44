/* aissart simulate: runs a world, and takes its packets to the outputs. */
#include "../commands.h"
#include "../samples/writer.h"
#include "emission.h"
#include "live.h"
#include "sea_options.h"
#include "setup.h"
#include "summary.h"

#include <math.h>
#include <stdlib.h>

#define STEP_S 10.0
#define SLOWEST_RATE_HZ 72000 /* Both channels, and their sidebands. */

typedef struct {
    world_t world;
    sources_t sources;
    summary_t summary;
    printer_t printer;
    plotter_t plotter;
    writer_t iq;
    writer_t audio;
    double wall_start_s; /* 0 unless it runs in real time. */
} simulation_t;

static const option_t options[] = {
    {"device", "sart|mob|epirb", "the kind of beacon (sart, or what --mmsi implies)"},
    {"mmsi", "N", "its identity (a test identity, with maker code 00)"},
    {"test", NULL, "test mode; the run ends when the test does"},
    {"duration", "D", "how long to run, such as 90s, 10m or 96h (10m)"},
    {"start", "TIME", "UTC of activation (2026-06-01T12:00:00Z)"},
    {"seed", "N", "the same seed gives the same output (0)"},
    {"no-entropy", NULL, "the board has no source of noise, so no seed matters"},
    {"position", "LAT,LON", "where it starts, in decimal degrees (48,-12)"},
    {"sog", "KN", "speed of its drift (0)"},
    {"cog", "DEG", "course of its drift (0)"},
    {"fix-after", "D", "time from activation to the first fix (35s)"},
    {"gnss-lost", "D", "time from activation until GNSS is lost for good"},
    {"no-gnss", NULL, "there is never a fix"},
    {"gnss", "FILE", "replay a receiver's log, from its first time to its last"},
    {"input", PROTOCOL_CHOICES, "that log's protocol (NMEA, unless only its UBX gives fixes)"},
    {"tick-hz", "N", "rate of the board's counter (32768)"},
    {"tick-start", "N", "its value at activation (0)"},
    {"clock-ppm", "X", "error of its crystal (0)"},
    {"clock-drift", "X", "change of that error in ppm a minute, from minute 20 to 30"},
    {"cold-water", "D", "the crystal cools from 65 to -2 C, with this time constant"},
    {"leap-error", "N", "the receiver is N s fast until 12.5 min after its first fix"},
    {"leap-count", "N", "leap seconds stored at the factory; the true count is 18 (none)"},
    {"always-on", NULL, "never switch the receiver off"},
    {"receiver-share", "PERCENT", "the most of the time that the receiver may be on, from 10"},
    {"early-burst", NULL, "a MOB sends an extra burst after 10 to 30 s"},
    {"first-channel", "A|B", "the channel on which each burst begins (A, but a MOB draws it)"},
    {"text", "TEXT", "replaces the standard text of Message 14"},
    {"format", "nmea|json|table", "how messages are printed (nmea)"},
    {"iq", "FILE", "write both channels as " IQ_EXTENSIONS},
    {"rate", "N", "its samples a second (96000)"},
    {"audio", "FILE.wav", "write discriminator audio, AIS 1 left and AIS 2 right"},
    {"energy", NULL, "print duty cycles and wake-ups on standard error"},
    {"currents", "TX,GNSS,REST", "likewise, with the charge used at these currents in mA"},
    {"realtime", NULL, "run at the pace of the wall clock, from now"},
    {"udp", "HOST:PORT", "also send each sentence to a chart plotter"},
    {"sea", NULL, "a receiver that needs whole subframes, as the options below imply"},
    {"waves", "PERCENT", "share of the time that the antenna is wet, 2 to 8 s at a time (0)"},
    {"jamming", "FROM,UNTIL", "no sky between these times from activation, such as 30m,2h"},
    {"cold-search", "D[,D]", "search of a cold start, before it hears the ephemeris (4s,14s)"},
    {"hot-start", "D[,D]", "time from waking to a fix, with an ephemeris (1s,2s)"},
    {"no-backup", NULL, "the receiver forgets everything when it is off"},
    {"pulse-delay", "D", "pulses begin so long after each new fix (0s)"},
    {"free-pulses", NULL, "without a fix, pulses run at any phase"},
    {"no-pulses", NULL, "there is never a pulse"},
    {"baud", "N", "rate of the receiver's line, from 4800 (9600)"},
    {"no-pubx", NULL, "the receiver does not tell its count of leap seconds"},
    {"hang-at", "D", "from then the receiver is silent, until a cold start"},
    {"bad-backup-at", "D", "from then it talks but has no fix, until a cold start"},
    {"brown-out-every", "N", "the board resets after every Nth packet"},
    {"brown-out-loses-backup", NULL, "each such reset also makes the receiver forget everything"},
    {NULL, NULL, NULL},
};

/* The parser's tables must hold them all. */
typedef char options_fit_t[COUNT_OF(options) <= CLI_MAX_OPTIONS ? 1 : -1];

static void deliver_emission(world_t *world, const emission_t *emission)
{
    simulation_t *simulation = world->owner;
    const int32_t offset_hz = (int32_t)(emission->frequency_hz - CENTRE_HZ);
    const double unix_s = replay_unix_s(&simulation->sources.replay, world, emission->time_s);
    const packet_t packet = packet_of_emission(emission, unix_s);

    summary_count(&simulation->summary, &packet, emission->time_s);
    if (simulation->wall_start_s > 0) {
        sleep_until(simulation->wall_start_s + emission->time_s);
    }
    if (simulation->iq.file != stdout) {
        print_packet(&simulation->printer, &packet);
    }
    writer_add(&simulation->iq, emission->time_s, offset_hz, emission->bits, emission->bit_count);
    writer_add(&simulation->audio, emission->time_s, offset_hz, emission->bits,
               emission->bit_count);
    if (simulation->wall_start_s > 0) {
        flush_output(stdout, "-");
    }
    if (simulation->plotter.address != NULL) {
        plotter_send(&simulation->plotter, packet.sentences);
    }
}

static aissart_beacon_info_t info_of(const world_t *world)
{
    aissart_beacon_info_t info = {.size = sizeof info};

    aissart_beacon_get_info(&world->beacon, &info);
    return info;
}

static void run_world(simulation_t *simulation, double duration_s, bool is_test)
{
    world_t *world = &simulation->world;
    const double step_s = is_test ? 1 : STEP_S;

    (void)(is_test ? aissart_beacon_start_test(&world->beacon)
                   : aissart_beacon_activate(&world->beacon));
    while (world->now_s < duration_s && info_of(world).mode != AISSART_MODE_OFF) {
        world_run(world, fmin(world->now_s + step_s, duration_s));
        show_progress(world->now_s / duration_s);
    }
    show_progress(1);
    if (simulation->wall_start_s > 0) {
        sleep_until(simulation->wall_start_s + world->now_s);
    }
    /* A reset restarts the beacon's own count. */
    if (info_of(world).sent == 0 && simulation->sources.sea.board.resets == 0) {
        warn(info_of(world).mode == AISSART_MODE_OFF
                 ? "the test ended in silence after %.0f s, since a MOB sends none without UTC"
                 : "nothing was sent in these %.0f s; try a longer --duration",
             world->now_s);
    }
}

static void open_outputs(simulation_t *simulation, const arguments_t *arguments, double duration_s)
{
    const iq_format_t format = {
        .rate_hz = cli_whole(arguments, "rate", DEFAULT_RATE_HZ, SLOWEST_RATE_HZ, FASTEST_RATE_HZ),
        .centre_hz = CENTRE_HZ,
        .start_unix_s = simulation->world.start_unix_s};
    const char *audio = cli_text(arguments, "audio");

    if (cli_has(arguments, "udp")) {
        plotter_open(&simulation->plotter, cli_text(arguments, "udp"));
    }
    output_t *audio_output = audio != NULL ? writer_claim_audio(audio, 2, duration_s) : NULL;
    if (cli_has(arguments, "iq")) {
        writer_open_iq(
            &simulation->iq, cli_text(arguments, "iq"), format,
            "A simulated AIS beacon. Never radiate it: it raises a real distress alarm.");
    }
    if (audio != NULL) {
        writer_open_audio(&simulation->audio, audio, audio_output, 2);
    }
}

static void print_summary(const simulation_t *simulation, const arguments_t *arguments)
{
    summary_print(&simulation->summary, &simulation->world);
    if (sea_is_wanted(arguments) || cli_has(arguments, "cold-water")) {
        summary_print_sea(&simulation->summary, &simulation->world,
                          simulation->sources.sea.board.resets);
    }
}

static int run_simulate(const arguments_t *arguments)
{
    static simulation_t simulation;
    const bool is_test = cli_has(arguments, "test");

    world_init(&simulation.world);
    simulation.world.on_air = deliver_emission;
    simulation.world.owner = &simulation;
    simulation.printer.file = stdout;
    simulation.printer.format = (packet_format_t)cli_choice(arguments, "format", FORMAT_NMEA);
    summary_read_currents(&simulation.summary, arguments);
    const double usual_s = set_up_world(&simulation.world, &simulation.sources, arguments);
    const double duration_s = cli_duration_s(arguments, "duration", is_test ? INFINITY : usual_s);
    open_outputs(&simulation, arguments, duration_s);
    simulation.wall_start_s = cli_has(arguments, "realtime") ? wall_clock_s() : 0;
    run_world(&simulation, duration_s, is_test);
    if (cli_has(arguments, "energy") || cli_has(arguments, "currents")) {
        print_summary(&simulation, arguments);
    }
    writer_close(&simulation.iq, simulation.world.now_s);
    writer_close(&simulation.audio, simulation.world.now_s);
    plotter_close(&simulation.plotter);
    replay_free(&simulation.sources.replay);
    return EXIT_SUCCESS;
}

const command_t simulate_command = {
    "simulate",
    NULL,
    "Run a beacon on a virtual board, and print what it transmits.",
    "aissart simulate --device mob --duration 3m --format table",
    options,
    run_simulate,
};
