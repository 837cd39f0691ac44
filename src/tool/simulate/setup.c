#include "setup.h"

#include "../recording/packet.h"
#include "live.h"
#include "sea_options.h"

#include <math.h>

#define DEFAULT_DURATION_S 600.0
#define TEST_SERIAL 1234U /* With maker code 00. */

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

uint64_t read_seed(const arguments_t *arguments)
{
    return (uint64_t)cli_number(arguments, "seed", 0, 0, 9e15);
}

static uint32_t read_first_channel(const arguments_t *arguments)
{
    if (!cli_has(arguments, "first-channel")) {
        return 0;
    }
    return cli_choice(arguments, "first-channel", 0) == 0 ? AISSART_BEACON_START_ON_A
                                                          : AISSART_BEACON_START_ON_B;
}

static void set_up_board(world_t *world, const arguments_t *arguments)
{
    world->start_unix_s = cli_unix_time(
        arguments, "start", cli_has(arguments, "realtime") ? wall_clock_s() : world->start_unix_s);
    world->entropy = read_seed(arguments);
    world->crystal.tick_hz =
        cli_whole(arguments, "tick-hz", world->crystal.tick_hz, 32768, 16000000);
    world->crystal.tick_start = cli_whole(arguments, "tick-start", 0, 0, UINT32_MAX);
    world->crystal.ppm = cli_number(arguments, "clock-ppm", 0, -1000, 1000);
    world->crystal.drift = cli_number(arguments, "clock-drift", 0, -100, 100);
    world->cooling = sea_read_cooling(arguments);
    if (cli_has(arguments, "no-entropy")) {
        world->hal.read_entropy = NULL;
    }
    world->config.mmsi = choose_identity(arguments);
    world->config.active_text = world->config.test_text = cli_text(arguments, "text");
    world->config.options =
        (cli_has(arguments, "always-on") ? AISSART_BEACON_RECEIVER_ALWAYS_ON : 0) |
        (cli_has(arguments, "early-burst") ? AISSART_BEACON_EARLY_BURST : 0) |
        read_first_channel(arguments);
    world->config.receiver_share_percent =
        (uint16_t)cli_whole(arguments, "receiver-share", 0, 10, 100);
    if (world_boot(world) != AISSART_OK) {
        fail("--text: '%s' is not 1 to 16 capitals, digits and signs", world->config.active_text);
    }
    if (cli_has(arguments, "leap-count")) {
        aissart_beacon_store_leap_seconds(&world->beacon,
                                          (uint8_t)cli_whole(arguments, "leap-count", 0, 1, 32));
    }
}

static drift_t read_drift(const arguments_t *arguments)
{
    drift_t drift = {DRIFT_DEFAULT_LATITUDE, DRIFT_DEFAULT_LONGITUDE, 0, 0};

    cli_position(arguments, "position", &drift.latitude, &drift.longitude);
    drift.sog_knots = cli_number(arguments, "sog", 0, 0, 1000);
    drift.cog_degrees = cli_number(arguments, "cog", 0, 0, 360);
    return drift;
}

static int read_leap_error_s(const arguments_t *arguments)
{
    const double error_s = cli_number(arguments, "leap-error", 0, -100, WORLD_LEAP_SECONDS - 1);

    if (error_s != floor(error_s)) {
        fail("--leap-error: '%s' is not a whole number", cli_text(arguments, "leap-error"));
    }
    return (int)error_s;
}

static double read_loss_s(const arguments_t *arguments)
{
    const double lost_s = cli_duration_s(arguments, "gnss-lost", INFINITY);

    return cli_has(arguments, "no-gnss") ? 0 : lost_s;
}

static void set_up_receiver(world_t *world, receiver_t *receiver, const arguments_t *arguments)
{
    const drift_t drift = read_drift(arguments);

    receiver_attach(receiver, world);
    receiver->latitude = drift.latitude;
    receiver->longitude = drift.longitude;
    receiver->sog_knots = drift.sog_knots;
    receiver->cog_degrees = drift.cog_degrees;
    receiver->fix_after_s = cli_duration_s(arguments, "fix-after", receiver->fix_after_s);
    receiver->lost_s = read_loss_s(arguments);
    receiver->leap_error_s = read_leap_error_s(arguments);
}

static void set_up_sea(world_t *world, sea_t *sea, const arguments_t *arguments)
{
    sea_attach(sea, world, read_seed(arguments));
    sea_read_options(sea, arguments);
    sea->sky.lost_s = read_loss_s(arguments);
    sea->board.gps.drift = read_drift(arguments);
    sea->board.gps.leap_error_s = read_leap_error_s(arguments);
    (void)board_switch_on(&sea->board); /* Again, now with this board's callbacks. */
}

double set_up_world(world_t *world, sources_t *sources, const arguments_t *arguments)
{
    static const char *const virtual_only[] = {"position",  "sog",     "cog",
                                               "fix-after", "no-gnss", "leap-error"};
    double length_s = DEFAULT_DURATION_S;

    set_up_board(world, arguments);
    for (size_t i = 0; i < COUNT_OF(virtual_only); i++) {
        cli_refuse_together(arguments, virtual_only[i], "gnss");
    }
    cli_refuse_together(arguments, "fix-after", "no-gnss");
    if (cli_has(arguments, "input") && !cli_has(arguments, "gnss")) {
        fail("--input names the protocol of a log, so it needs --gnss FILE");
    }
    if (sea_is_wanted(arguments)) {
        set_up_sea(world, &sources->sea, arguments);
    } else if (cli_has(arguments, "gnss")) {
        const double lost_s = read_loss_s(arguments);
        length_s = replay_attach(&sources->replay, world, arguments);
        sources->replay.lost_s = lost_s;
    } else {
        set_up_receiver(world, &sources->receiver, arguments);
    }
    return length_s;
}
