/*
 * The drivers under QEMU. The receiver is the file scenario.nmea, an RMC sentence for each second
 * from 12:00:00, and the radio is the console. The run ends with the file.
 */
#include "drivers.h"
#include "host.h"
#include "nrf51.h"

#include <aissart/aivdm.h>

#define START_UNIX_S 1780315200U /* 2026-06-01T12:00:00Z. */
#define SECOND 1000000U
#define REPORT_DELAY 150000U
#define STATUS_COLUMN (sizeof "$GPRMC,120000.00," - 1)

static int scenario;
static uint32_t second_tick;
static bool is_receiver_on;
static uint32_t receiver_on_tick;
static char tag[] = "\\c:0000000000.000000*00\\";
static char sentence[AISSART_AIVDM_SLOT_SIZE];

void drivers_start(void)
{
    scenario = host_open("scenario.nmea");
    if (scenario < 0) {
        host_print("There is no scenario.nmea in the working folder.\n");
        host_exit(false);
    }
    TIMER_VALUE(TIMER_FOR_DRIVERS) = REPORT_DELAY;
    TIMER_ENABLE = TIMER_MATCH(TIMER_FOR_DRIVERS);
}

bool distress_switch_is_closed(void)
{
    return true;
}

bool radio_prepare(const aissart_transmission_t *transmission)
{
    const aissart_aivdm_envelope_t envelope = {.channel = transmission->channel};
    unsigned checksum = 0;

    host_format(&tag[3], START_UNIX_S + transmission->start_tick / SECOND, 10);
    host_format(&tag[14], transmission->start_tick, 6);
    for (size_t i = 1; tag[i] != '*'; i++) {
        checksum ^= (uint8_t)tag[i];
    }
    tag[21] = "0123456789ABCDEF"[checksum >> 4];
    tag[22] = "0123456789ABCDEF"[checksum & 15U];
    return aissart_aivdm_encode(&envelope, transmission->message, transmission->message_size,
                                sentence, sizeof sentence) == AISSART_OK;
}

void radio_key(void)
{
    host_print(tag);
    host_print(sentence);
}

void radio_stop(void)
{
    sentence[0] = '\0';
}

void receiver_power(aissart_receiver_power_t power)
{
    is_receiver_on = power != AISSART_RECEIVER_OFF;
    receiver_on_tick = power == AISSART_RECEIVER_COLD_START ? 0 : port_ticks();
}

bool receiver_has_news(void)
{
    return (int32_t)(port_ticks() - second_tick - REPORT_DELAY) >= 0;
}

static void finish(const aissart_beacon_t *beacon)
{
    aissart_beacon_info_t info = {.size = sizeof info};

    aissart_beacon_get_info(beacon, &info);
    host_exit(info.sent > 0 && info.faults == 0);
}

void receiver_feed(aissart_beacon_t *beacon)
{
    char line[96] = {0};
    size_t size = 0;

    if (!receiver_has_news()) {
        return;
    }
    while (size < sizeof line && host_read(scenario, &line[size], 1) == 1 && line[size++] != '\n') {
    }
    if (size == 0) {
        finish(beacon);
    }
    if (is_receiver_on && receiver_on_tick <= second_tick) {
        if (line[STATUS_COLUMN] == 'A') {
            aissart_beacon_feed_pulse(beacon, second_tick);
        }
        aissart_beacon_feed_nmea(beacon, line, size);
    }
    second_tick += SECOND;
    TIMER_VALUE(TIMER_FOR_DRIVERS) = second_tick + REPORT_DELAY;
}
