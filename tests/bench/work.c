/* The jobs whose instructions are counted. Each measured_ function is what a user would call. */
#include "work.h"

#include <aissart/beacon.h>

#define MEASURED __attribute__((noinline))
#define TICK_HZ 32768U
#define WARM_UP_S (20U * 60) /* Past the spell in which the receiver stays on. */
#define MINUTES 32U          /* Four cycles, with one spell for ephemeris and one write. */

static char epoch[] =
    "$GPRMC,120000.00,A,5624.90000,N,00528.20000,W,1.234,271.50,010626,,,A*00\r\n"
    "$GPGGA,120000.00,5624.90000,N,00528.20000,W,1,08,1.01,12.3,M,50.1,M,,*00\r\n";
static uint32_t ticks;
static bool is_receiver_on;
static uint8_t records[2][AISSART_RECORD_SIZE];

static void stamp_epoch(unsigned second)
{
    unsigned checksum = 0;

    for (char *next = epoch; *next != '\0'; next++) {
        if (*next == '$') {
            next[9] = (char)('0' + second / 600 % 6);
            next[10] = (char)('0' + second / 60 % 10);
            next[11] = (char)('0' + second / 10 % 6);
            next[12] = (char)('0' + second % 10);
            checksum = '$';
        } else if (*next == '*') {
            next[1] = "0123456789ABCDEF"[checksum >> 4 & 15U];
            next[2] = "0123456789ABCDEF"[checksum & 15U];
        }
        checksum ^= (uint8_t)*next;
    }
}

MEASURED static bool measured_encode(const aissart_message1_t *report)
{
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    uint8_t bits[AISSART_PACKET_SIZE(sizeof message)];
    size_t bit_count;

    return aissart_message_encode1(report, message, sizeof message) == AISSART_OK &&
           aissart_packet_encode(message, sizeof message, bits, sizeof bits, &bit_count) ==
               AISSART_OK;
}

MEASURED static bool measured_parse(aissart_gnss_t *gnss)
{
    aissart_gnss_input_t input = {(const uint8_t *)epoch, sizeof epoch - 1, 0};
    aissart_fix_t fix = {.size = sizeof fix};
    bool has_fix = false;

    while (aissart_gnss_read(gnss, &input, &fix) == AISSART_OK) {
        has_fix = true;
    }
    return has_fix;
}

static bool count_codecs(figures_t *figures)
{
    aissart_message1_t report = {970001234, 33849000, -3282000, 0x1C000, 12, 2715, 511, -128,
                                 0,         14,       0,        17,      0,  0,    0};
    aissart_gnss_t gnss;
    unsigned done = 0;

    aissart_gnss_init(&gnss, AISSART_GNSS_WHEN_CLOSED);
    for (unsigned round = 0; round < WORK_ROUNDS; round++) {
        report.latitude += 7919;
        report.longitude -= 104729;
        stamp_epoch(round);
        const uint32_t start = instructions();
        done += measured_encode(&report);
        const uint32_t middle = instructions();
        done += measured_parse(&gnss);
        figures->parse += instructions() - middle;
        figures->encode += middle - start;
    }
    figures->epoch_size = sizeof epoch - 1;
    return done == 2 * WORK_ROUNDS - 1;
}

static uint32_t read_ticks(void *board)
{
    (void)board;
    return ticks;
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    (void)board;
    return transmission->bit_count > 0;
}

static void set_receiver(void *board, aissart_receiver_power_t power)
{
    (void)board;
    is_receiver_on = power != AISSART_RECEIVER_OFF;
}

static bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    __builtin_memcpy(bytes, records[copy], AISSART_RECORD_SIZE);
    return true;
}

static bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    __builtin_memcpy(records[copy], bytes, AISSART_RECORD_SIZE);
    return true;
}

static void book_call(figures_t *figures, uint32_t start)
{
    const uint32_t spent = instructions() - start;

    figures->longest_call = spent > figures->longest_call ? spent : figures->longest_call;
    figures->minute += ticks >= WARM_UP_S * TICK_HZ ? spent : 0;
}

static bool count_beacon(figures_t *figures)
{
    static const aissart_hal_t hal = {sizeof hal,
                                      read_ticks,
                                      transmit,
                                      .set_receiver = set_receiver,
                                      .read_record = read_record,
                                      .write_record = write_record};
    static const aissart_beacon_config_t config = {sizeof config, .tick_hz = TICK_HZ,
                                                   .mmsi = 970001234};
    static aissart_beacon_t beacon;
    aissart_beacon_info_t info = {.size = sizeof info};
    unsigned seconds_on = 0;

    aissart_beacon_init(&beacon, &config, &hal, NULL);
    aissart_beacon_activate(&beacon);
    for (uint32_t wake = 0, second = 0; second < WARM_UP_S + MINUTES * 60; second++) {
        const uint32_t report = second * TICK_HZ + TICK_HZ / 8;

        while (wake <= report) {
            const uint32_t start = instructions();
            ticks = wake;
            wake += aissart_beacon_poll(&beacon);
            book_call(figures, start);
        }
        seconds_on = is_receiver_on ? seconds_on + 1 : 0;
        if (seconds_on > 3) {
            stamp_epoch(second);
            const uint32_t start = instructions();
            wake = ticks = report;
            aissart_beacon_feed_pulse(&beacon, second * TICK_HZ);
            aissart_beacon_feed_nmea(&beacon, epoch, sizeof epoch - 1);
            book_call(figures, start);
        }
    }
    figures->minute /= MINUTES;
    aissart_beacon_get_info(&beacon, &info);
    return info.faults == 0 && info.sent > 8 * MINUTES &&
           info.indicator == AISSART_INDICATOR_ACTIVE_FIX;
}

bool do_work(figures_t *figures)
{
    figures->state_size = sizeof(aissart_beacon_t);
    return count_codecs(figures) && count_beacon(figures);
}
