#include <aissart/beacon.h>
#include <stdio.h>

static uint32_t counter; /* Stands in for the board's free-running timer. */

static uint32_t read_ticks(void *board)
{
    (void)board;
    return counter;
}

static bool transmit(void *board, const aissart_transmission_t *packet)
{
    (void)board; /* A real board arms its radio here, to send packet->bits at that tick. */
    return printf("%u bits on %lu Hz at tick %lu\n", (unsigned)packet->bit_count,
                  (unsigned long)packet->frequency_hz, (unsigned long)packet->start_tick) > 0;
}

int main(void)
{
    static aissart_beacon_t beacon;
    const aissart_hal_t hal = {.size = sizeof hal, .read_ticks = read_ticks, .transmit = transmit};
    const aissart_beacon_config_t config = {
        .size = sizeof config, .tick_hz = 32768, .mmsi = 970001234};

    if (aissart_beacon_init(&beacon, &config, &hal, NULL) != AISSART_OK) {
        return 1;
    }
    aissart_beacon_activate(&beacon);
    while (counter < 75 * config.tick_hz) {
        /* A real board first calls aissart_beacon_feed_pulse() and aissart_beacon_feed_nmea(). */
        counter += aissart_beacon_poll(&beacon); /* And it sleeps for this many ticks. */
    }
    return 0;
}
