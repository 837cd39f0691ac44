/* aissart dsc simulate: a man-overboard device with AIS and DSC, and what is on channel 70. */
#include "../commands.h"
#include "../samples/writer.h"
#include "../simulate/emission.h"
#include "../simulate/setup.h"
#include "describe.h"
#include "mob.h"

#include <math.h>
#include <stdlib.h>

#define DEFAULT_MMSI 972001234U
#define LEAST_COAST_MMSI 1000000U /* It begins with two zeros. */
#define LARGEST_MMSI 999999999U
#define DEFAULT_DURATION_S 900.0
#define STEP_S 10.0
#define BLOCK 4096

typedef struct {
    world_t world;
    receiver_t receiver;
    mob_t mob;
    call_format_t format;
    writer_t audio;
    printer_t ais;
    unsigned long call_count;
} simulation_t;

static const option_t options[] = {
    {"mmsi", "N", "the device's identity, which begins with 972 (972001234)"},
    {"position", "LAT,LON", "where it is, in decimal degrees (48,-12)"},
    {"duration", "D", "how long to run, such as 90s, 10m or 12h (15m)"},
    {"start", "TIME", "UTC of activation (2026-06-01T12:00:00Z)"},
    {"seed", "N", "the same seed gives the same output (0)"},
    {"fix-after", "D", "time from activation to the first fix (35s)"},
    {"no-gnss", NULL, "there is never a fix"},
    {"vessel", "N", "call this vessel first, or this group if it begins with one 0 (all ships)"},
    {"vessel-answers", "D", "it acknowledges so long after the first call to it (never)"},
    {"coast-answers", "D", "a coast station acknowledges so long after the first alert (never)"},
    {"switch-off", "D", "time from activation until the user switches off (never)"},
    {"test", NULL, "a self-test in place of a distress, with a test call to the vessel"},
    {"format", "text|json", "how calls are printed (text)"},
    {"audio", "FILE.wav", "write channel 70. Never radiate it: it raises a real distress alarm"},
    {"ais", "FILE", "write the device's AIS sentences; with -, in place of the calls"},
    {NULL, NULL, NULL},
};

/*
 * minimodem hunts for a carrier in steps of half a bit, which move by a quarter after each call,
 * and it misreads a call that falls between them. This moves a call by 0.6 ms at most.
 */
static double place_for_minimodem(double start_s, unsigned long calls_before)
{
    const double bits =
        round(start_s * AISSART_DSC_BIT_RATE_HZ) + (calls_before % 2 == 1 ? 0.25 : 0);

    return bits / AISSART_DSC_BIT_RATE_HZ;
}

static void write_tones(writer_t *audio, const airing_t *airing, double start_s)
{
    size_t left = (size_t)lround((airing->end_s - airing->start_s) * AUDIO_RATE_HZ);
    aissart_dsc_modem_t modem;
    int16_t samples[BLOCK];

    aissart_dsc_start_sending(&modem, &airing->symbols, AUDIO_RATE_HZ, 0);
    for (size_t count;
         (count = aissart_dsc_write_tones(&modem, samples, left < BLOCK ? left : BLOCK)) > 0;
         left -= count) {
        writer_add_sound(audio, start_s, samples, count);
    }
}

static void deliver_call(mob_t *mob, const airing_t *airing, bool is_own)
{
    simulation_t *simulation = mob->world->owner;

    (void)is_own;
    if (airing->is_cut) {
        warn("a call at %.3f s is cut short", airing->start_s);
    } else if (simulation->ais.file != stdout) {
        show_progress(1);
        print_call(stdout, simulation->format, &airing->symbols,
                   round(airing->start_s * 1e3) / 1e3);
        require_standard_output();
    }
    if (simulation->audio.path != NULL && airing->end_s > airing->start_s) {
        write_tones(&simulation->audio, airing,
                    place_for_minimodem(airing->start_s, simulation->call_count));
    }
    simulation->call_count++;
}

static void deliver_packet(world_t *world, const emission_t *emission)
{
    simulation_t *simulation = world->owner;
    const packet_t packet = packet_of_emission(emission, world->start_unix_s + emission->time_s);

    print_packet(&simulation->ais, &packet);
}

static void set_up_beacon(simulation_t *simulation, const arguments_t *arguments)
{
    world_t *world = &simulation->world;
    receiver_t *receiver = &simulation->receiver;

    world_init(world);
    world->owner = simulation;
    world->start_unix_s = cli_unix_time(arguments, "start", world->start_unix_s);
    world->entropy = read_seed(arguments);
    world->config.mmsi = cli_whole(arguments, "mmsi", DEFAULT_MMSI, 0, LARGEST_MMSI);
    if (device_of(world->config.mmsi) != AISSART_DEVICE_MOB) {
        fail("--mmsi: %u is no man-overboard device's identity, which is 972 and six digits",
             world->config.mmsi);
    }
    receiver_attach(receiver, world);
    cli_position(arguments, "position", &receiver->latitude, &receiver->longitude);
    cli_refuse_together(arguments, "fix-after", "no-gnss");
    receiver->fix_after_s = cli_duration_s(arguments, "fix-after", receiver->fix_after_s);
    receiver->lost_s = cli_has(arguments, "no-gnss") ? 0 : INFINITY;
}

static void set_up_dsc(simulation_t *simulation, const arguments_t *arguments)
{
    static const char *const need_a_vessel[] = {"vessel-answers", "test"};
    mob_t *mob = &simulation->mob;

    for (size_t i = 0; i < COUNT_OF(need_a_vessel); i++) {
        if (cli_has(arguments, need_a_vessel[i]) && !cli_has(arguments, "vessel")) {
            fail("--%s needs --vessel N, since otherwise no vessel is called", need_a_vessel[i]);
        }
    }
    const uint32_t vessel = cli_whole(arguments, "vessel", 0, LEAST_COAST_MMSI, LARGEST_MMSI);
    if (device_of(vessel) != AISSART_DEVICE_ANY) {
        fail("--vessel: %u is a beacon's identity, not a vessel's", vessel);
    }
    mob_attach(mob, &simulation->world);
    mob->on_air = deliver_call;
    mob->vessel_answers_s = cli_duration_s(arguments, "vessel-answers", INFINITY);
    mob->coast_answers_s = cli_duration_s(arguments, "coast-answers", INFINITY);
    world_boot(&simulation->world);
    aissart_dsc_store_address(&mob->dsc, vessel);
}

static void open_outputs(simulation_t *simulation, const arguments_t *arguments, double duration_s)
{
    const char *audio = cli_text(arguments, "audio");
    output_t *audio_output = audio != NULL ? writer_claim_audio(audio, 1, duration_s) : NULL;

    if (cli_has(arguments, "ais")) {
        simulation->ais.file = begin_output(claim_output(cli_text(arguments, "ais")));
        simulation->world.on_air = deliver_packet;
    }
    if (audio != NULL) {
        writer_open_audio(&simulation->audio, audio, audio_output, 1);
    }
}

static void run_until(world_t *world, double until_s, double duration_s)
{
    while (world->now_s < until_s) {
        world_run(world, fmin(world->now_s + STEP_S, until_s));
        show_progress(world->now_s / duration_s);
    }
}

static int run_dsc_simulate(const arguments_t *arguments)
{
    static simulation_t simulation;
    world_t *world = &simulation.world;
    const bool is_test = cli_has(arguments, "test");
    const double duration_s = cli_duration_s(arguments, "duration", DEFAULT_DURATION_S);
    const double off_s = cli_duration_s(arguments, "switch-off", INFINITY);

    simulation.format = (call_format_t)cli_choice(arguments, "format", CALL_AS_TEXT);
    set_up_beacon(&simulation, arguments);
    set_up_dsc(&simulation, arguments);
    open_outputs(&simulation, arguments, duration_s);
    (void)(is_test ? aissart_beacon_start_test(&world->beacon)
                   : aissart_beacon_activate(&world->beacon));
    run_until(world, fmin(off_s, duration_s), duration_s);
    if (off_s < duration_s) {
        aissart_beacon_deactivate(&world->beacon);
        run_until(world, duration_s, duration_s);
    }
    show_progress(1);
    if (simulation.call_count == 0) {
        warn(is_test ? "no call was sent in these %.0f s; a group gets no test call"
                     : "no call was sent in these %.0f s; the first comes 15 s after activation",
             duration_s);
    }
    writer_close(&simulation.audio, duration_s);
    if (simulation.ais.file != NULL) {
        close_output(simulation.ais.file, cli_text(arguments, "ais"));
    }
    return EXIT_SUCCESS;
}

const command_t dsc_simulate_command = {
    "dsc simulate",
    NULL,
    "Run a man-overboard device with DSC, and print the calls on channel 70.",
    "aissart dsc simulate --vessel 999000001 --coast-answers 2m --duration 20m",
    options,
    run_dsc_simulate,
};
