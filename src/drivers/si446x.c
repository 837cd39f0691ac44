/* One transmission of an Si446x: preparing it, keying it, and putting the chip back to sleep. */
#include "si446x.h"

#include "../core/layout.h"
#include "../device/controls.h"

#include <aissart/modem.h>

#define DEFAULT_REFERENCE_HZ UINT32_C(30000000)
#define LOWEST_REFERENCE_HZ UINT32_C(25000000)
#define HIGHEST_REFERENCE_HZ UINT32_C(32000000)
#define LOWEST_CARRIER_HZ UINT32_C(142000000)
#define HIGHEST_CARRIER_HZ UINT32_C(175000000)
#define DEFAULT_POWER_LEVEL 16U
#define DEFAULT_CRYSTAL_TUNE 64U
#define HIGHEST_SETTING 127U
#define LARGEST_TRIM_US 2000

#define MODULATE_FROM_FIFO 0x03U
#define BARE_CARRIER 0x08U
#define EMPTY_TX_FIFO 0x01U
#define STATE_MASK 0x0FU
#define COMMAND_ERROR 0x08U
#define FIFO_ERROR 0x20U

/* From the start command: 58 us to leave TX tune, 2 to modulate, and the filter's 0.8 bit. */
#define LATENCY_US 143
#define BIT_US 104
#define CARRIER_LEAD_BITS 7U /* As a packet's longest, so that it rises inside its slot. */
#define EARLIEST_KEY_MS 3
#define LATEST_KEY_US 250U /* Of the 312 by which a slot may be off. */

typedef enum { PHASE_SHUT_DOWN, PHASE_ASLEEP, PHASE_PREPARED, PHASE_KEYED } aissart_si446x_phase_t;

typedef struct {
    volatile uint8_t phase; /* An interrupt keys. */
    uint8_t fifo_size;
    uint8_t last_fault;
    aissart_si446x_chip_t chip;
    aissart_si446x_link_t link;
    aissart_si446x_fit_t fit;
    uint32_t key_tick;
} aissart_si446x_driver_t;

AISSART_ASSERT_SPARE(aissart_si446x_driver_t, aissart_si446x_t, 8);

static aissart_status_t check_radio(const aissart_si446x_t *radio)
{
    if (radio == NULL) {
        return AISSART_ERROR_NULL;
    }
    return ((const aissart_si446x_driver_t *)radio)->link.exchange_spi == NULL
               ? AISSART_ERROR_UNINITIALISED
               : AISSART_OK;
}

static bool is_fit_in_range(const aissart_si446x_config_t *config)
{
    const uint32_t reference_hz =
        aissart_layout_or_default(config->reference_hz, DEFAULT_REFERENCE_HZ);
    const bool is_reference =
        reference_hz >= LOWEST_REFERENCE_HZ && reference_hz <= HIGHEST_REFERENCE_HZ;
    const bool is_trim = config->trim_us >= -LARGEST_TRIM_US && config->trim_us <= LARGEST_TRIM_US;
    const bool is_amplifier =
        config->power_level <= HIGHEST_SETTING && config->pa_bias <= UINT8_MAX;

    return is_reference && is_trim && is_amplifier && config->crystal_tune <= HIGHEST_SETTING &&
           (config->options & ~AISSART_SI446X_CRYSTAL) == 0;
}

static void take_fit(aissart_si446x_fit_t *fit, const aissart_si446x_config_t *config)
{
    fit->reference_hz = aissart_layout_or_default(config->reference_hz, DEFAULT_REFERENCE_HZ);
    fit->trim_us = config->trim_us;
    fit->power_level = (uint8_t)aissart_layout_or_default(config->power_level, DEFAULT_POWER_LEVEL);
    fit->pa_mode = config->pa_mode;
    fit->pa_bias = (uint8_t)config->pa_bias;
    fit->pin_command[0] = SI446X_GPIO_PIN_CFG;
    for (size_t i = 0; i < sizeof config->gpio; i++) {
        fit->pin_command[1 + i] = config->gpio[i];
    }
    if ((config->options & AISSART_SI446X_CRYSTAL) != 0) {
        fit->crystal_tune =
            (uint8_t)aissart_layout_or_default(config->crystal_tune, DEFAULT_CRYSTAL_TUNE);
    }
}

aissart_status_t aissart_si446x_init(aissart_si446x_t *radio, const aissart_si446x_config_t *config,
                                     const aissart_bus_t *bus, void *board)
{
    aissart_si446x_driver_t *driver = (aissart_si446x_driver_t *)radio;

    if (radio == NULL || config == NULL || bus == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_is_known(config, sizeof *config) ||
        !aissart_layout_is_known(bus, sizeof *bus)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (bus->read_ticks == NULL || bus->set_pin == NULL || bus->exchange_spi == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_is_tick_rate(config->tick_hz)) {
        return AISSART_ERROR_TICK_RATE;
    }
    if (!is_fit_in_range(config)) {
        return AISSART_ERROR_RANGE;
    }
    aissart_layout_clear(radio, sizeof *radio);
    take_fit(&driver->fit, config);
    driver->link.read_ticks = bus->read_ticks;
    driver->link.set_pin = bus->set_pin;
    driver->link.exchange_spi = bus->exchange_spi;
    driver->link.board = board;
    driver->link.ticks_per_ms = aissart_controls_ticks_per_ms(config->tick_hz);
    /* After a reset of the processor alone, the chip may still be transmitting. */
    return aissart_si446x_shut_down(radio);
}

/* Ends a sequence of commands in that phase, or after a fault in shutdown. */
static aissart_status_t end_in(aissart_si446x_driver_t *driver, aissart_si446x_phase_t phase)
{
    const aissart_status_t fault = aissart_si446x_settle(&driver->link);

    if (fault != AISSART_OK) {
        driver->last_fault = (uint8_t)fault;
        phase = PHASE_SHUT_DOWN;
    }
    driver->phase = (uint8_t)phase;
    return fault;
}

static void check_errors(aissart_si446x_link_t *link)
{
    const unsigned pending = *aissart_si446x_ask(link, SI446X_GET_CHIP_STATUS, 1);

    if ((pending & (COMMAND_ERROR | FIFO_ERROR)) != 0) {
        aissart_si446x_note_fault(link, AISSART_ERROR_CHIP);
    }
}

/* No wait may follow: any frame would wake the chip again. */
static aissart_status_t put_to_sleep(aissart_si446x_driver_t *driver)
{
    /* This clears its interrupts. With one pending it would not sleep. */
    (void)aissart_si446x_ask(&driver->link, SI446X_GET_INT_STATUS, 0);
    aissart_si446x_order(&driver->link, SI446X_CHANGE_STATE, SI446X_STATE_SLEEP);
    return end_in(driver, PHASE_ASLEEP);
}

static aissart_status_t check_transmission(const aissart_transmission_t *transmission)
{
    if (transmission->size < offsetof(aissart_transmission_t, message)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    return transmission->frequency_hz < LOWEST_CARRIER_HZ ||
                   transmission->frequency_hz > HIGHEST_CARRIER_HZ
               ? AISSART_ERROR_RANGE
               : AISSART_OK;
}

static uint32_t key_tick_of(const aissart_si446x_driver_t *driver, uint32_t start_tick,
                            unsigned lead_bits)
{
    const int delay_us =
        (int)(AISSART_PACKET_RAMP_BITS - lead_bits) * BIT_US - LATENCY_US - driver->fit.trim_us;
    const uint32_t ticks_per_ms = driver->link.ticks_per_ms;
    /* Counted from a time before any keying, so that nothing here is negative. */
    const uint32_t earliest = start_tick - EARLIEST_KEY_MS * ticks_per_ms;

    return earliest + ((uint32_t)(EARLIEST_KEY_MS * 1000 + delay_us) * ticks_per_ms + 500) / 1000;
}

static int32_t ticks_until_key(const aissart_si446x_driver_t *driver)
{
    return (int32_t)(driver->key_tick - aissart_si446x_now(&driver->link));
}

/* The frame is the FIFO's command and then its bytes. A bare carrier has none. */
static void load_chip(aissart_si446x_driver_t *driver, uint32_t frequency_hz, uint8_t *frame)
{
    aissart_si446x_link_t *link = &driver->link;
    const bool is_carrier = driver->fifo_size == 0;

    if (driver->phase == PHASE_SHUT_DOWN) {
        aissart_si446x_set_up(link, &driver->fit, &driver->chip);
    }
    aissart_si446x_order(link, SI446X_CHANGE_STATE, SI446X_STATE_READY);
    aissart_si446x_tune(link, &driver->fit, frequency_hz);
    aissart_si446x_set(link, SI446X_MODEM_MOD_TYPE, is_carrier ? BARE_CARRIER : MODULATE_FROM_FIFO,
                       1);
    aissart_si446x_order(link, SI446X_FIFO_INFO, EMPTY_TX_FIFO);
    (void)aissart_si446x_await(link, 0);
    if (!is_carrier) {
        aissart_si446x_send(link, frame, 1U + driver->fifo_size);
    }
    aissart_si446x_order(link, SI446X_CHANGE_STATE, SI446X_STATE_TX_TUNE);
    check_errors(link); /* It also leaves the chip clear for the start command. */
}

aissart_status_t aissart_si446x_prepare(aissart_si446x_t *radio,
                                        const aissart_transmission_t *transmission,
                                        uint32_t *key_tick)
{
    aissart_si446x_driver_t *driver = (aissart_si446x_driver_t *)radio;
    uint8_t frame[1 + AISSART_MODEM_SIZE_WITH_LEAD(8 * AISSART_TRANSMISSION_MAX_SIZE)];
    uint8_t lead_bits = CARRIER_LEAD_BITS;
    uint8_t fifo_size = 0;
    aissart_status_t status =
        transmission == NULL || key_tick == NULL ? AISSART_ERROR_NULL : check_radio(radio);

    if (status == AISSART_OK) {
        status = check_transmission(transmission);
    }
    if (status != AISSART_OK) {
        return status;
    }
    if (transmission->bits != NULL) {
        if (aissart_modem_fill_fifo_with_lead(transmission->bits, transmission->bit_count,
                                              AISSART_MSB_FIRST, &frame[1], sizeof frame - 1,
                                              &lead_bits) != AISSART_OK) {
            return AISSART_ERROR_LENGTH;
        }
        fifo_size = (uint8_t)AISSART_MODEM_SIZE_WITH_LEAD(transmission->bit_count);
    }
    frame[0] = SI446X_WRITE_TX_FIFO;
    driver->fifo_size = fifo_size;
    driver->key_tick = key_tick_of(driver, transmission->start_tick, lead_bits);
    load_chip(driver, transmission->frequency_hz, frame);
    /* The board gets a millisecond to arm its timer. */
    if (ticks_until_key(driver) < (int32_t)driver->link.ticks_per_ms) {
        /* The chip stays set up, so that the next packet is quicker. */
        status = put_to_sleep(driver);
        return status != AISSART_OK ? status : AISSART_ERROR_LATE;
    }
    status = end_in(driver, PHASE_PREPARED);
    if (status == AISSART_OK) {
        *key_tick = driver->key_tick;
    }
    return status;
}

aissart_status_t aissart_si446x_key(aissart_si446x_t *radio)
{
    aissart_si446x_driver_t *driver = (aissart_si446x_driver_t *)radio;

    if (radio == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (driver->phase != PHASE_PREPARED) {
        return AISSART_NONE;
    }
    const int32_t grace_ticks = (int32_t)(driver->link.ticks_per_ms / (1000 / LATEST_KEY_US));
    if (ticks_until_key(driver) < -grace_ticks) {
        return AISSART_ERROR_LATE;
    }
    uint8_t start[5];
    start[0] = SI446X_START_TX;
    start[1] = 0;                       /* The channel, which the chip would add to the carrier. */
    start[2] = SI446X_STATE_READY << 4; /* The state afterwards. */
    start[3] = 0;
    start[4] = driver->fifo_size;
    driver->link.exchange_spi(driver->link.board, start, sizeof start);
    driver->phase = PHASE_KEYED;
    return AISSART_OK;
}

/* The start command has no reply. A chip that missed it is still tuning, and one that was reset or
 * has gone is in none of these states. */
static bool follows_start(unsigned state)
{
    return state == SI446X_STATE_READY || state == SI446X_STATE_ALSO_READY ||
           state == SI446X_STATE_TX;
}

aissart_status_t aissart_si446x_stop(aissart_si446x_t *radio)
{
    aissart_si446x_driver_t *driver = (aissart_si446x_driver_t *)radio;
    aissart_status_t status = check_radio(radio);

    if (status != AISSART_OK || driver->phase < PHASE_PREPARED) {
        return status;
    }
    aissart_si446x_link_t *link = &driver->link;
    const bool was_keyed = driver->phase == PHASE_KEYED;
    const bool was_missed = !was_keyed && ticks_until_key(driver) < 0;
    const unsigned state = *aissart_si446x_ask(link, SI446X_REQUEST_DEVICE_STATE, 1) & STATE_MASK;

    if (was_keyed && !follows_start(state)) {
        aissart_si446x_note_fault(link, AISSART_ERROR_CHIP);
    }
    aissart_si446x_order(link, SI446X_CHANGE_STATE, SI446X_STATE_READY);
    check_errors(link);
    status = put_to_sleep(driver);
    return status == AISSART_OK && was_missed ? AISSART_ERROR_LATE : status;
}

aissart_status_t aissart_si446x_shut_down(aissart_si446x_t *radio)
{
    aissart_si446x_driver_t *driver = (aissart_si446x_driver_t *)radio;
    const aissart_status_t status = check_radio(radio);

    if (status == AISSART_OK) {
        driver->phase = PHASE_SHUT_DOWN;
        driver->link.set_pin(driver->link.board, AISSART_PIN_RADIO_SHUTDOWN, true);
    }
    return status;
}

aissart_status_t aissart_si446x_get_info(const aissart_si446x_t *radio, aissart_si446x_info_t *info)
{
    const aissart_si446x_driver_t *driver = (const aissart_si446x_driver_t *)radio;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL : check_radio(radio);

    if (status != AISSART_OK) {
        return status;
    }
    if (info->size < offsetof(aissart_si446x_info_t, rom_id)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    const aissart_si446x_info_t own = {.part = driver->chip.part,
                                       .rom_id = driver->chip.rom_id,
                                       .last_fault = driver->last_fault,
                                       .set_ups = driver->chip.set_ups};
    aissart_layout_export(info, &own, sizeof own);
    return AISSART_OK;
}
