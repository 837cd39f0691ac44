/* aissart simulate: from options to a world, and from its packets to the outputs. */
#include "../commands.h"
#include "../recording/packet.h"
#include "../samples/writer.h"
#include "live.h"
#include "receiver.h"
#include "replay.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_DURATION_S 600.0
#define TEST_SERIAL 1234U /* With maker code 00. */
#define STEP_S 10.0
#define SLOWEST_RATE_HZ 72000 /* Both channels, and their sidebands. */

typedef struct {
    world_t world;
    receiver_t receiver;
    replay_t replay;
    printer_t printer;
    plotter_t plotter;
    writer_t iq;
    writer_t audio;
    double wall_start_s; /* 0 unless it runs in real time. */
    unsigned long bursts;
    unsigned long fresh_bursts;
    double last_report_s;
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
    {"gnss", "FILE", "replay a receiver's NMEA log, from its first time to its last"},
    {"tick-hz", "N", "rate of the board's counter (32768)"},
    {"tick-start", "N", "its value at activation (0)"},
    {"clock-ppm", "X", "error of its crystal (0)"},
    {"clock-drift", "X", "change of that error in ppm a minute, from minute 20 to 30"},
    {"leap-error", "N", "the receiver is N s fast until 12.5 min after its first fix"},
    {"leap-count", "N", "leap seconds stored at the factory; the true count is 18 (none)"},
    {"always-on", NULL, "never switch the receiver off"},
    {"early-burst", NULL, "a MOB's first burst comes after 10 to 30 s"},
    {"first-channel", "A|B", "the channel on which each burst begins (A)"},
    {"text", "TEXT", "replaces the standard text of Message 14"},
    {"format", "nmea|json|table", "how messages are printed (nmea)"},
    {"iq", "FILE", "write both channels as " IQ_EXTENSIONS},
    {"rate", "N", "its samples a second (96000)"},
    {"audio", "FILE.wav", "write discriminator audio, AIS 1 left and AIS 2 right"},
    {"energy", NULL, "print duty cycles and wake-ups on standard error"},
    {"currents", "TX,GNSS,REST", "likewise, with the charge used at these currents in mA"},
    {"realtime", NULL, "run at the pace of the wall clock, from now"},
    {"udp", "HOST:PORT", "also send each sentence to a chart plotter"},
    {NULL, NULL, NULL},
};

static uint32_t choose_identity(const arguments_t *arguments)
{
    const unsigned device = AISSART_DEVICE_SART + 2 * (unsigned)cli_choice(arguments, "device", 0);
    const uint32_t mmsi =
        cli_whole(arguments, "mmsi", device * 1000000U + TEST_SERIAL, 0, 999999999);

    if (device_of(mmsi) == AISSART_DEVICE_ANY) {
        fail("--mmsi: %u is no beacon's identity, which is 970, 972 or 974 and six digits", mmsi);
    }
    if (cli_has(arguments, "device") && device_of(mmsi) != device) {
        fail("--mmsi: %u does not begin with %u, as --device %s needs", mmsi, device,
             cli_text(arguments, "device"));
    }
    return mmsi;
}

static void set_up_board(world_t *world, const arguments_t *arguments)
{
    world->start_unix_s = cli_unix_time(
        arguments, "start", cli_has(arguments, "realtime") ? wall_clock_s() : world->start_unix_s);
    world->entropy = (uint64_t)cli_number(arguments, "seed", 0, 0, 9e15);
    world->crystal.tick_hz =
        cli_whole(arguments, "tick-hz", world->crystal.tick_hz, 32768, 16000000);
    world->crystal.tick_start = cli_whole(arguments, "tick-start", 0, 0, UINT32_MAX);
    world->crystal.ppm = cli_number(arguments, "clock-ppm", 0, -1000, 1000);
    world->crystal.drift = cli_number(arguments, "clock-drift", 0, -100, 100);
    if (cli_has(arguments, "no-entropy")) {
        world->hal.read_entropy = NULL;
    }
    world->config.mmsi = choose_identity(arguments);
    world->config.active_text = world->config.test_text = cli_text(arguments, "text");
    world->config.options =
        (cli_has(arguments, "always-on") ? AISSART_BEACON_RECEIVER_ALWAYS_ON : 0) |
        (cli_has(arguments, "early-burst") ? AISSART_BEACON_EARLY_BURST : 0) |
        (cli_choice(arguments, "first-channel", 0) == 1 ? AISSART_BEACON_START_ON_B : 0);
    if (world_boot(world) != AISSART_OK) {
        fail("--text: '%s' is not 1 to 16 capitals, digits and signs", world->config.active_text);
    }
    if (cli_has(arguments, "leap-count")) {
        aissart_beacon_store_leap_seconds(&world->beacon,
                                          (uint8_t)cli_whole(arguments, "leap-count", 0, 1, 32));
    }
}

/* Returns how long the run is by default. */
static double set_up_receiver(simulation_t *simulation, const arguments_t *arguments)
{
    static const char *const virtual_only[] = {"position",  "sog",     "cog",
                                               "fix-after", "no-gnss", "leap-error"};
    receiver_t *receiver = &simulation->receiver;
    const double lost_s = cli_duration_s(arguments, "gnss-lost", INFINITY);

    for (size_t i = 0; i < COUNT_OF(virtual_only); i++) {
        cli_refuse_together(arguments, virtual_only[i], "gnss");
    }
    cli_refuse_together(arguments, "fix-after", "no-gnss");
    if (cli_has(arguments, "gnss")) {
        const double length_s =
            replay_attach(&simulation->replay, &simulation->world, cli_text(arguments, "gnss"),
                          !cli_has(arguments, "start"));
        simulation->replay.lost_s = lost_s;
        return length_s;
    }
    receiver_attach(receiver, &simulation->world);
    cli_position(arguments, "position", &receiver->latitude, &receiver->longitude);
    receiver->sog_knots = cli_number(arguments, "sog", 0, 0, 1000);
    receiver->cog_degrees = cli_number(arguments, "cog", 0, 0, 360);
    receiver->fix_after_s = cli_duration_s(arguments, "fix-after", receiver->fix_after_s);
    receiver->lost_s = cli_has(arguments, "no-gnss") ? 0 : lost_s;
    receiver->leap_error_s =
        (int)cli_number(arguments, "leap-error", 0, -100, WORLD_LEAP_SECONDS - 1);
    if (receiver->leap_error_s != cli_number(arguments, "leap-error", 0, -100, 100)) {
        fail("--leap-error: '%s' is not a whole number", cli_text(arguments, "leap-error"));
    }
    return DEFAULT_DURATION_S;
}

/* A burst's fix is fresh if it was under 10 s old in its first message. */
static void count_burst(simulation_t *simulation, const packet_t *packet)
{
    aissart_message1_t report;

    if (aissart_message_decode1(packet->message, packet->bit_count, &report) != AISSART_OK) {
        return;
    }
    if (packet->stamp.unix_s - simulation->last_report_s > 20) {
        simulation->bursts++;
        simulation->fresh_bursts +=
            report.time_stamp < 60 &&
                    fabs(remainder(packet->stamp.unix_s - report.time_stamp, 60)) < 10
                ? 1
                : 0;
    }
    simulation->last_report_s = packet->stamp.unix_s;
}

static void deliver_emission(world_t *world, const emission_t *emission)
{
    simulation_t *simulation = world->owner;
    const int32_t offset_hz = (int32_t)(emission->frequency_hz - CENTRE_HZ);
    packet_t packet = {.stamp = {world->start_unix_s + emission->time_s, 1e-6},
                       .time_source = TIME_OF_SLOT,
                       .envelope.channel = emission->channel};

    packet_fill(&packet, emission->message, emission->message_size);
    count_burst(simulation, &packet);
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
        close_output(stdout, "-");
    }
    if (simulation->plotter.address != NULL) {
        plotter_send(&simulation->plotter, packet.sentences);
    }
}

static void read_currents(const arguments_t *arguments, double currents_ma[3])
{
    const char *text = cli_text(arguments, "currents");

    for (size_t i = 0; text != NULL && i < 3; i++) {
        char *end;
        currents_ma[i] = strtod(text, &end);
        if (end == text || *end != (i < 2 ? ',' : '\0') ||
            !(currents_ma[i] >= 0 && currents_ma[i] < 1e6)) {
            fail("--currents: '%s' is not three currents in mA, such as 900,25,0.05",
                 cli_text(arguments, "currents"));
        }
        text = end + 1;
    }
}

static void print_energy(const simulation_t *simulation, const double *currents_ma)
{
    const usage_t *usage = &simulation->world.usage;
    const double run_s = fmax(simulation->world.now_s, 1);

    fprintf(stderr, "bursts:          %lu, %lu with a fresh fix\n", simulation->bursts,
            simulation->fresh_bursts);
    fprintf(stderr, "receiver on:     %.2f %%\n", 100 * usage->receiver_on_s / run_s);
    fprintf(stderr, "transmitter on:  %.3f %%\n", 100 * usage->transmitter_on_s / run_s);
    fprintf(stderr, "wake-ups:        %.1f a minute\n", 60 * (double)usage->wake_ups / run_s);
    fprintf(stderr, "record writes:   %lu\n", usage->record_writes);
    if (currents_ma != NULL) {
        const double mean_ma =
            (currents_ma[0] * usage->transmitter_on_s + currents_ma[1] * usage->receiver_on_s) /
                run_s +
            currents_ma[2];
        fprintf(stderr, "battery:         %.2f mA on average, %.1f mAh in this run\n", mean_ma,
                mean_ma * run_s / 3600);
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
    if (info_of(world).sent == 0) {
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

    if (audio != NULL && !has_extension(audio, ".wav")) {
        fail("--audio: %s does not end in .wav", audio);
    }
    if (audio != NULL && isfinite(duration_s) && duration_s > LONGEST_AUDIO_S) {
        fail("--audio: a WAV file holds %.0f hours at most", LONGEST_AUDIO_S / 3600);
    }
    if (cli_has(arguments, "udp")) {
        plotter_open(&simulation->plotter, cli_text(arguments, "udp"));
    }
    if (cli_has(arguments, "iq")) {
        writer_open_iq(
            &simulation->iq, cli_text(arguments, "iq"), format,
            "A simulated AIS beacon. Never radiate it: it raises a real distress alarm.");
    }
    if (audio != NULL) {
        writer_open_audio(&simulation->audio, audio);
    }
}

static int run_simulate(const arguments_t *arguments)
{
    static simulation_t simulation;
    const bool is_test = cli_has(arguments, "test");
    double currents_ma[3] = {0};

    world_init(&simulation.world);
    simulation.world.on_air = deliver_emission;
    simulation.world.owner = &simulation;
    simulation.printer.format = (packet_format_t)cli_choice(arguments, "format", FORMAT_NMEA);
    read_currents(arguments, currents_ma);
    set_up_board(&simulation.world, arguments);
    const double usual_s = set_up_receiver(&simulation, arguments);
    const double duration_s = cli_duration_s(arguments, "duration", is_test ? INFINITY : usual_s);
    open_outputs(&simulation, arguments, duration_s);
    simulation.wall_start_s = cli_has(arguments, "realtime") ? wall_clock_s() : 0;
    run_world(&simulation, duration_s, is_test);
    if (cli_has(arguments, "energy") || cli_has(arguments, "currents")) {
        print_energy(&simulation, cli_has(arguments, "currents") ? currents_ma : NULL);
    }
    writer_close(&simulation.iq, simulation.world.now_s);
    writer_close(&simulation.audio, simulation.world.now_s);
    plotter_close(&simulation.plotter);
    replay_free(&simulation.replay);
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
