/* A whole beacon on the nRF51: a timer, two flash pages, and sleep. The drivers are apart. */
#include "drivers.h"
#include "nrf51.h"

#define TICK_HZ 1000000U
#define MMSI 970001234U /* A test identity. A product stores its own at the factory. */

extern volatile uint32_t record_pages[2][FLASH_PAGE_SIZE / 4];

uint32_t port_ticks(void)
{
    TIMER_CAPTURE(TIMER_FOR_READING) = 1;
    return TIMER_VALUE(TIMER_FOR_READING);
}

static uint32_t read_ticks(void *board)
{
    (void)board;
    return port_ticks();
}

static void set_alarm(unsigned channel, uint32_t tick)
{
    TIMER_VALUE(channel) = tick;
    TIMER_MATCHED(channel) = 0;
    TIMER_ENABLE = TIMER_MATCH(channel);
}

void timer_interrupt(void)
{
    if (TIMER_MATCHED(TIMER_FOR_SLOT) != 0 && (TIMER_ENABLE & TIMER_MATCH(TIMER_FOR_SLOT)) != 0) {
        TIMER_DISABLE = TIMER_MATCH(TIMER_FOR_SLOT);
        radio_key();
    }
    TIMER_MATCHED(TIMER_FOR_WAKING) = 0;
    TIMER_MATCHED(TIMER_FOR_DRIVERS) = 0;
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    (void)board;
    if (!radio_prepare(transmission)) {
        return false;
    }
    set_alarm(TIMER_FOR_SLOT, transmission->start_tick);
    return true;
}

static void radio_off(void *board)
{
    (void)board;
    TIMER_DISABLE = TIMER_MATCH(TIMER_FOR_SLOT);
    radio_stop();
}

static void set_receiver(void *board, aissart_receiver_power_t power)
{
    (void)board;
    receiver_power(power);
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    for (unsigned i = 0; i < AISSART_RECORD_SIZE; i++) {
        bytes[i] = (uint8_t)(record_pages[copy][i / 4] >> i % 4 * 8);
    }
    return true;
}

static void flash_do(uint32_t mode, volatile uint32_t *target, uint32_t value)
{
    FLASH_MODE = mode;
    *target = value;
    while (FLASH_READY == 0) {
    }
    FLASH_MODE = FLASH_READS;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    uint32_t word = 0;

    (void)board;
    flash_do(FLASH_ERASES, &FLASH_ERASE_PAGE, (uint32_t)(uintptr_t)record_pages[copy]);
    for (unsigned i = 0; i < AISSART_RECORD_SIZE; i++) {
        word = word >> 8 | (uint32_t)bytes[i] << 24;
        if (i % 4 == 3) {
            flash_do(FLASH_WRITES, &record_pages[copy][i / 4], word);
        }
    }
    return true; /* The library reads it back. */
}

/* An interrupt that comes while they are off still ends the WFI, so none is slept through. */
static void sleep_for(uint32_t ticks)
{
    const uint32_t start = port_ticks();

    __asm__ volatile("cpsid i" ::: "memory");
    set_alarm(TIMER_FOR_WAKING, start + ticks);
    if (port_ticks() - start < ticks && !receiver_has_news()) {
        __asm__ volatile("wfi");
    }
    __asm__ volatile("cpsie i" ::: "memory");
}

int main(void)
{
    static const aissart_hal_t hal = {sizeof hal,
                                      read_ticks,
                                      transmit,
                                      radio_off,
                                      set_receiver,
                                      .read_record = read_record,
                                      .write_record = write_record};
    static const aissart_beacon_config_t config = {sizeof config, .tick_hz = TICK_HZ, .mmsi = MMSI};
    static aissart_beacon_t beacon;
    const bool was_reset = (RESET_REASON & RESET_BY_FAULT) != 0;

    RESET_REASON = RESET_BY_FAULT; /* Clears them. */
    CLOCK_START_CRYSTAL = 1;
    while (CLOCK_CRYSTAL_STARTED == 0) {
    }
    TIMER_WIDTH = TIMER_32_BITS;
    TIMER_PRESCALER = 4;
    drivers_start();
    aissart_beacon_init(&beacon, &config, &hal, NULL);
    /* Either this unit's two-action switch or its test button closes the battery. */
    if (was_reset) {
        aissart_beacon_resume(&beacon);
    }
    if (distress_switch_is_closed()) {
        aissart_beacon_activate(&beacon);
    } else if (!was_reset) {
        aissart_beacon_start_test(&beacon);
    }
    TIMER_START = 1;
    INTERRUPT_ENABLE = 1U << TIMER_IRQ;
    for (;;) {
        sleep_for(aissart_beacon_poll(&beacon));
        receiver_feed(&beacon);
    }
}
