/*
 * A program as if built against headers in which the configuration ended after the identity and
 * the HAL after `transmit`. Rubbish follows each, which a newer library must not read.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    uint16_t size;
    uint16_t bit_count;
    uint32_t start_tick;
    uint32_t frequency_hz;
} old_transmission_t;

typedef struct {
    uint16_t size;
    uint16_t device;
    uint32_t tick_hz;
    uint32_t mmsi;
} old_config_t;

typedef struct {
    uint16_t size;
    uint32_t (*read_ticks)(void *board);
    bool (*transmit)(void *board, const old_transmission_t *transmission);
} old_hal_t;

int aissart_beacon_init(void *beacon, const old_config_t *config, const old_hal_t *hal,
                        void *board);
int aissart_beacon_activate(void *beacon);
uint32_t aissart_beacon_poll(void *beacon);

static uint32_t read_ticks(void *board)
{
    return *(uint32_t *)board;
}

static bool transmit(void *board, const old_transmission_t *packet)
{
    (void)board;
    return printf("%u bits on %u\n", packet->bit_count, packet->frequency_hz) > 0;
}

int main(void)
{
    static uint64_t beacon[(448 + 16 * sizeof(void *)) / 8];
    old_config_t configs[8];
    old_hal_t hals[8];
    uint32_t counter = 0;

    memset(configs, 0xA5, sizeof configs);
    memset(hals, 0xA5, sizeof hals);
    configs[0] = (old_config_t){sizeof configs[0], 0, 32768, 970001234};
    hals[0] = (old_hal_t){sizeof hals[0], read_ticks, transmit};
    if (aissart_beacon_init(beacon, configs, hals, &counter) != 0 ||
        aissart_beacon_activate(beacon) != 0) {
        return 1;
    }
    while (counter < 75 * 32768) {
        counter += aissart_beacon_poll(beacon);
    }
    return 0;
}
