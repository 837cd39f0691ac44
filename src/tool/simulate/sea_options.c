#include "sea_options.h"

#include <math.h>
#include <string.h>

#define WETTEST_PERCENT 90
#define FASTEST_BAUD 921600
#define HOT_LOCKER_CELSIUS 65
#define COLDEST_SEA_CELSIUS (-2)

bool sea_is_wanted(const arguments_t *arguments)
{
    static const char *const names[] = {
        "sea",       "waves",       "jamming",       "cold-search",     "hot-start",
        "no-backup", "pulse-delay", "free-pulses",   "no-pulses",       "baud",
        "no-pubx",   "hang-at",     "bad-backup-at", "brown-out-every", "brown-out-loses-backup"};
    bool is_wanted = false;

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        cli_refuse_together(arguments, names[i], "gnss");
        cli_refuse_together(arguments, names[i], "fix-after");
        is_wanted = is_wanted || cli_has(arguments, names[i]);
    }
    return is_wanted;
}

static void read_range(const arguments_t *arguments, const char *name, range_t *range_s)
{
    cli_duration_range_s(arguments, name, &range_s->least, &range_s->most);
}

static void read_sky(sky_t *sky, const arguments_t *arguments)
{
    const char *jamming = cli_text(arguments, "jamming");

    sky->wet_share = cli_number(arguments, "waves", 0, 0, WETTEST_PERCENT) / 100;
    if (jamming != NULL && strchr(jamming, ',') == NULL) {
        fail("--jamming: '%s' is not a start and an end, such as 30m,2h", jamming);
    }
    read_range(arguments, "jamming", &sky->jammed_s);
}

static void read_receiver(gps_t *gps, const arguments_t *arguments)
{
    cli_refuse_together(arguments, "no-pulses", "pulse-delay");
    cli_refuse_together(arguments, "no-pulses", "free-pulses");
    cli_refuse_together(arguments, "no-backup", "bad-backup-at");
    read_range(arguments, "cold-search", &gps->cold_search_s);
    read_range(arguments, "hot-start", &gps->hot_start_s);
    gps->has_backup_supply = !cli_has(arguments, "no-backup");
    gps->pulse_delay_s =
        cli_has(arguments, "no-pulses") ? INFINITY : cli_duration_s(arguments, "pulse-delay", 0);
    gps->has_free_pulses = cli_has(arguments, "free-pulses");
    gps->hangs_at_s = cli_duration_s(arguments, "hang-at", INFINITY);
    gps->bad_backup_at_s = cli_duration_s(arguments, "bad-backup-at", INFINITY);
}

static void read_battery(battery_t *battery, const arguments_t *arguments)
{
    battery->brown_out_every = cli_whole(arguments, "brown-out-every", 0, 1, UINT32_MAX);
    battery->loses_backup = cli_has(arguments, "brown-out-loses-backup");
    if (battery->loses_backup && battery->brown_out_every == 0) {
        fail("--brown-out-loses-backup needs --brown-out-every");
    }
}

void sea_read_options(sea_t *sea, const arguments_t *arguments)
{
    serial_t *serial = &sea->board.serial;

    read_sky(&sea->sky, arguments);
    read_receiver(&sea->board.gps, arguments);
    read_battery(&sea->board.battery, arguments);
    serial->baud =
        cli_whole(arguments, "baud", (uint32_t)serial->baud, SERIAL_SLOWEST_BAUD, FASTEST_BAUD);
    serial->has_pubx = !cli_has(arguments, "no-pubx");
}

cooling_t sea_read_cooling(const arguments_t *arguments)
{
    const double time_constant_s = cli_duration_s(arguments, "cold-water", 0);

    if (cli_has(arguments, "cold-water") && time_constant_s < 1) {
        fail("--cold-water: '%s' is not a time constant of 1s or more",
             cli_text(arguments, "cold-water"));
    }
    return (cooling_t){HOT_LOCKER_CELSIUS, COLDEST_SEA_CELSIUS, time_constant_s};
}
