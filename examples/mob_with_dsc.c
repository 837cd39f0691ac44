/*
 * A whole man-overboard device: AIS and DSC on one radio, with one GNSS receiver. The board is
 * pretended, in virtual time, and prints what a real one would send. Its wearer's vessel answers
 * only after all ships have been alerted, so switching off sends the self-cancel.
 */
#include <aissart/dsc.h>
#include <stdio.h>
#include <string.h>

#define OWN_MMSI 972001234UL
#define VESSEL_MMSI 999000001UL
#define SAMPLE_HZ 19200UL
#define TICKS_PER_SAMPLE 2U
#define TICK_HZ (SAMPLE_HZ * TICKS_PER_SAMPLE)
#define BITS_PER_WAKE 24U /* 20 ms. */

typedef enum { RADIO_OFF, RADIO_SENDS_DSC, RADIO_LISTENS } radio_t;

static aissart_beacon_t beacon;
static aissart_dsc_t dsc;
static aissart_dsc_modem_t modem;
static aissart_beacon_info_t beacon_info = {.size = sizeof beacon_info};

static uint32_t counter; /* Stands in for the board's free-running timer. */
static uint8_t pages[2][2 * AISSART_RECORD_SIZE]; /* Two for the beacon, and two for DSC. */
static radio_t radio;
static uint32_t heard_bits; /* The newest is lowest. */
static unsigned heard_count;

static uint32_t read_ticks(void *board)
{
    (void)board;
    return counter;
}

/* Each library has its own first page as its `board`. */
static bool read_record(void *first_page, uint8_t copy, uint8_t *bytes)
{
    memcpy(bytes, (uint8_t *)first_page + copy * AISSART_RECORD_SIZE, AISSART_RECORD_SIZE);
    return true;
}

static bool write_record(void *first_page, uint8_t copy, const uint8_t *bytes)
{
    memcpy((uint8_t *)first_page + copy * AISSART_RECORD_SIZE, bytes, AISSART_RECORD_SIZE);
    return true;
}

static bool send_packet(void *board, const aissart_transmission_t *packet)
{
    (void)board;
    (void)packet;
    /* A real board sets a timer for packet->start_tick. It leaves channel 70 only for the slot
     * itself, and meanwhile gives the modem samples of 0, so that it misses no answer. */
    radio = radio == RADIO_SENDS_DSC ? RADIO_OFF : radio;
    return true;
}

static bool send_call(void *board, const aissart_dsc_symbols_t *symbols)
{
    (void)board;
    radio = RADIO_SENDS_DSC; /* A real board keys its carrier on AISSART_DSC_CHANNEL_HZ. */
    printf("%4lu s  DSC", (unsigned long)(counter / TICK_HZ));
    for (unsigned i = 0; i < symbols->count; i++) {
        printf(" %u", symbols->symbols[i]);
    }
    printf("\n");
    aissart_beacon_get_info(&beacon, &beacon_info);
    return aissart_dsc_start_sending(&modem, symbols, SAMPLE_HZ, beacon_info.clock_ppm) ==
           AISSART_OK;
}

static void set_radio(void *board, bool is_listening)
{
    (void)board;
    if (is_listening && radio != RADIO_LISTENS) {
        aissart_dsc_start_listening(&modem, SAMPLE_HZ);
    }
    radio = is_listening ? RADIO_LISTENS : RADIO_OFF;
}

static void show_dsc_state(void *board, aissart_dsc_state_t state)
{
    (void)board;
    if (state == AISSART_DSC_ACKNOWLEDGED || state == AISSART_DSC_CANCELLED) {
        printf("%4lu s  %s\n", (unsigned long)(counter / TICK_HZ),
               state == AISSART_DSC_CANCELLED ? "cancelled" : "acknowledged");
    }
}

/* Stands in for the discriminator's ADC: the vessel's answer, after 13 minutes. */
static int16_t read_audio(void)
{
    static const aissart_dsc_call_t answer = {sizeof answer, AISSART_DSC_RELAY_ACK,
                                              .from_mmsi = VESSEL_MMSI, .to_mmsi = OWN_MMSI,
                                              .distress_mmsi = OWN_MMSI};
    static aissart_dsc_symbols_t symbols;
    static aissart_dsc_modem_t vessel;
    int16_t sample = 0;

    if (counter / TICKS_PER_SAMPLE == SAMPLE_HZ * 13 * 60) {
        aissart_dsc_encode(&answer, &symbols);
        aissart_dsc_start_sending(&vessel, &symbols, SAMPLE_HZ, 0);
    }
    aissart_dsc_write_deviation(&vessel, &sample, 1);
    return sample;
}

static void sample_interrupt(void)
{
    int16_t deviation_hz; /* A real board gives this to its synthesiser. */

    if (radio == RADIO_SENDS_DSC && aissart_dsc_write_deviation(&modem, &deviation_hz, 1) == 0) {
        radio = RADIO_OFF;
    } else if (radio == RADIO_LISTENS) {
        const int bit = aissart_dsc_demodulate(&modem, read_audio());

        if (bit != AISSART_DSC_NO_BIT) {
            heard_bits = heard_bits << 1 | (uint32_t)bit;
            heard_count++;
        }
    }
}

/* Stands in for the receiver and the switches, once a second. A real board would hand over bytes
 * with aissart_beacon_feed_nmea(), and power the receiver as `set_receiver` says. */
static void hand_over_second(void)
{
    const uint32_t second = counter / TICK_HZ;
    const aissart_fix_t fix = {sizeof fix, .latitude = 48 * AISSART_UNITS_PER_DEGREE,
                               .longitude = -12 * AISSART_UNITS_PER_DEGREE,
                               .utc_ms = AISSART_MS_PER_DAY / 2 + second * 1000};

    if (second >= 35) {
        aissart_beacon_feed_pulse(&beacon, counter);
        aissart_beacon_feed_fix(&beacon, &fix);
    }
    if (second == 14 * 60) {
        aissart_beacon_set_switches(&beacon, 0);
    }
}

/* Ends early for a new second, or for received bits. */
static void board_sleep(uint32_t ticks)
{
    for (; ticks > 0 && heard_count < BITS_PER_WAKE; ticks--) {
        if (++counter % TICKS_PER_SAMPLE == 0) {
            sample_interrupt();
        }
        if (counter % TICK_HZ == 0) {
            hand_over_second();
            return;
        }
    }
}

static uint32_t poll_both(void)
{
    aissart_beacon_situation_t situation = {.size = sizeof situation};

    while (heard_count > 0) { /* A real board takes them with its interrupts off. */
        aissart_dsc_feed_bit(&dsc, (heard_bits >> --heard_count & 1U) != 0);
    }
    const uint32_t beacon_wait = aissart_beacon_poll(&beacon);
    aissart_beacon_get_situation(&beacon, &situation);
    const uint32_t dsc_wait = aissart_dsc_poll(&dsc, &situation);

    return beacon_wait < dsc_wait ? beacon_wait : dsc_wait;
}

int main(void)
{
    static const aissart_hal_t hal = {sizeof hal, read_ticks, send_packet,
                                      .read_record = read_record, .write_record = write_record};
    static const aissart_dsc_hal_t dsc_hal = {sizeof dsc_hal,
                                              read_ticks,
                                              send_call,
                                              set_radio,
                                              .set_indicator = show_dsc_state,
                                              .read_record = read_record,
                                              .write_record = write_record};
    const aissart_beacon_config_t config = {sizeof config, .tick_hz = TICK_HZ, .mmsi = OWN_MMSI};
    const aissart_dsc_config_t dsc_config = {sizeof dsc_config, .tick_hz = TICK_HZ};

    if (aissart_beacon_init(&beacon, &config, &hal, pages[0]) != AISSART_OK ||
        aissart_dsc_init(&dsc, &dsc_config, &dsc_hal, pages[1]) != AISSART_OK) {
        return 1;
    }
    /* After a brown-out or a watchdog reset, a real board calls aissart_beacon_resume() here. */
    aissart_dsc_store_address(&dsc, VESSEL_MMSI); /* Its owner does this once. */
    aissart_beacon_set_switches(&beacon, AISSART_SWITCH_ARM | AISSART_SWITCH_WATER);
    for (uint32_t wait; (wait = poll_both()) != AISSART_WAIT_FOREVER;) {
        board_sleep(wait);
    }
    aissart_beacon_get_info(&beacon, &beacon_info);
    printf("%lu AIS packets sent and %lu skipped; the power may be cut\n",
           (unsigned long)beacon_info.sent, (unsigned long)beacon_info.skipped);
    return 0;
}
