/* A radar SART under test, which hears a radar after ten seconds. */
#include <aissart/radar.h>
#include <stdio.h>

#define TICK_HZ 32768U

static uint32_t counter;

static uint32_t read_ticks(void *board)
{
    (void)board;
    return counter;
}

static void set_transponder(void *board, bool is_on)
{
    (void)board; /* A real board lets each radar pulse play the table 12 times. */
    printf("%2u s: transponder %s\n", (unsigned)(counter / TICK_HZ), is_on ? "on" : "off");
}

int main(void)
{
    static const aissart_radar_point_t curve[] = {{9150000, 100}, {9400000, 1800}, {9550000, 3900}};
    const aissart_radar_hal_t hal = {
        .size = sizeof hal, .read_ticks = read_ticks, .set_transponder = set_transponder};
    const aissart_radar_config_t config = {.size = sizeof config, .tick_hz = TICK_HZ};
    aissart_radar_info_t info = {.size = sizeof info};
    aissart_radar_limit_t limit;
    aissart_radar_t radar;
    uint16_t table[80];
    size_t count;

    if (aissart_radar_build_sweep(10000000, curve, 3, table, 80, &count, &limit) != AISSART_OK ||
        aissart_radar_init(&radar, &config, &hal, NULL) != AISSART_OK) {
        return 1;
    }
    aissart_radar_set_mode(&radar, AISSART_RADAR_TEST);
    aissart_radar_poll(&radar);
    counter = 10 * TICK_HZ;
    aissart_radar_report_replies(&radar, 25);
    for (uint32_t wait; (wait = aissart_radar_poll(&radar)) != AISSART_WAIT_FOREVER;) {
        counter += wait;
    }
    aissart_radar_get_info(&radar, &info);
    printf("%zu codes a sweep; the test %s\n", count,
           info.test_was_triggered && info.is_battery_sound ? "passed" : "failed");
    return 0;
}
