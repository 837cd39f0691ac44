#include "controllers.h"

#include "../support/polls.h"
#include "../support/test.h"

#include <aissart/alert.h>
#include <aissart/beacon.h>
#include <aissart/radar.h>

static aissart_beacon_t beacon;
static aissart_radar_t radar;
static aissart_alert_t alert;
static aissart_egc_t egc;

static void run_polls(uint32_t (*poll)(void), double seconds)
{
    poll_for_ticks(poll, &memory.ticks, (uint64_t)(seconds * MEMORY_TICK_HZ));
}

static bool transmit(void *board, const aissart_transmission_t *transmission)
{
    (void)board;
    (void)transmission;
    return true;
}

static void boot_beacon(void)
{
    static const aissart_beacon_config_t config = {sizeof config, .mmsi = 970001234,
                                                   .tick_hz = MEMORY_TICK_HZ};
    static const aissart_hal_t hal = {sizeof hal, memory_read_ticks, transmit,
                                      .read_record = memory_read, .write_record = memory_write};

    EXPECT_EQUAL(aissart_beacon_init(&beacon, &config, &hal, NULL), AISSART_OK);
    aissart_beacon_resume(&beacon);
}

static uint32_t poll_beacon(void)
{
    return aissart_beacon_poll(&beacon);
}

static void run_beacon(double seconds)
{
    run_polls(poll_beacon, seconds);
}

static void activate_beacon(void)
{
    aissart_beacon_activate(&beacon);
    poll_beacon();
}

static void deactivate_beacon(void)
{
    aissart_beacon_deactivate(&beacon);
    poll_beacon();
}

static bool is_beacon_active(void)
{
    aissart_beacon_info_t info = {.size = sizeof info};

    aissart_beacon_get_info(&beacon, &info);
    return info.mode == AISSART_MODE_ACTIVE;
}

static bool is_transponder_on;

static void set_transponder(void *board, bool is_on)
{
    (void)board;
    is_transponder_on = is_on;
}

static void boot_radar(void)
{
    static const aissart_radar_config_t config = {sizeof config, .tick_hz = MEMORY_TICK_HZ};
    static const aissart_radar_hal_t hal = {sizeof hal, memory_read_ticks, set_transponder,
                                            NULL,       memory_read,       memory_write};

    EXPECT_EQUAL(aissart_radar_init(&radar, &config, &hal, NULL), AISSART_OK);
    aissart_radar_resume(&radar);
}

static uint32_t poll_radar(void)
{
    return aissart_radar_poll(&radar);
}

static void run_radar(double seconds)
{
    run_polls(poll_radar, seconds);
}

static void switch_radar_on(void)
{
    aissart_radar_set_mode(&radar, AISSART_RADAR_STANDBY);
    poll_radar();
}

static void switch_radar_off(void)
{
    aissart_radar_set_mode(&radar, AISSART_RADAR_OFF);
    poll_radar();
}

static bool is_radar_on(void)
{
    return is_transponder_on;
}

static bool is_modem_sending;

static bool send_alert(void *board, const aissart_alert_info_t *content)
{
    (void)board;
    (void)content;
    is_modem_sending = true;
    return true;
}

static void stop_alert(void *board)
{
    (void)board;
    is_modem_sending = false;
}

static void boot_alert(void)
{
    static const aissart_alert_hal_t hal = {sizeof hal, memory_read_ticks, send_alert,  stop_alert,
                                            NULL,       memory_read,       memory_write};

    is_modem_sending = false;
    EXPECT_EQUAL(aissart_alert_init(&alert, MEMORY_TICK_HZ, &hal, NULL), AISSART_OK);
    aissart_alert_resume(&alert);
}

static uint32_t poll_alert(void)
{
    return aissart_alert_poll(&alert);
}

static void run_alert(double seconds)
{
    run_polls(poll_alert, seconds);
}

static void press_the_button(void)
{
    aissart_alert_set_switches(&alert, 0, AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE);
    run_alert(5.1);
    aissart_alert_set_switches(&alert, 0, 0);
}

static void interrupt_alert(void)
{
    aissart_alert_interrupt(&alert);
    poll_alert();
}

static bool is_alert_sent(void)
{
    return is_modem_sending;
}

static bool has_paper;
static bool is_alarm_on;

static bool print_line(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                       size_t size)
{
    (void)board;
    (void)message;
    (void)bytes;
    (void)size;
    return has_paper;
}

static void set_alarm(void *board, bool is_on)
{
    (void)board;
    is_alarm_on = is_on;
}

static void boot_egc(void)
{
    static const aissart_egc_hal_t hal = {sizeof hal, print_line, set_alarm, memory_read,
                                          memory_write};

    EXPECT_EQUAL(aissart_egc_init(&egc, &hal, NULL), AISSART_OK);
}

static void run_egc(double seconds)
{
    static const uint8_t empty[AISSART_INMARSAT_FRAME_SIZE];

    for (long frames = lround(seconds / 8.64); frames > 0; frames--) {
        aissart_egc_feed_frame(&egc, empty);
    }
}

static void receive_relay_with_no_paper(void)
{
    static uint8_t number;
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE] = {0xB0, 16, 0x14, 0x60, 0, ++number, 1, [15] = 'X'};

    aissart_inmarsat_seal(frame, 15);
    aissart_inmarsat_seal(frame, 18);
    aissart_egc_feed_frame(&egc, frame);
}

static void reset_the_alarm_and_print(void)
{
    aissart_egc_reset_alarm(&egc);
    has_paper = true;
    aissart_egc_flush(&egc);
    has_paper = false;
}

/* The alarm must come with a relay, which outlasts it only if the power is cut between the two. */
static bool is_alarm_on_with_its_relay(void)
{
    aissart_egc_info_t info = {.size = sizeof info};

    aissart_egc_get_info(&egc, &info);
    EXPECT((info.waiting > 0) == is_alarm_on || (!is_alarm_on && memory.cuts > 0));
    return is_alarm_on;
}

const controller_t controllers[] = {
    {"beacon", AISSART_RECORD_SIZE, false, false, boot_beacon, run_beacon, activate_beacon,
     deactivate_beacon, is_beacon_active},
    {"radar", AISSART_RECORD_SIZE, false, false, boot_radar, run_radar, switch_radar_on,
     switch_radar_off, is_radar_on},
    {"alert", AISSART_RECORD_SIZE, false, false, boot_alert, run_alert, press_the_button,
     interrupt_alert, is_alert_sent},
    {"EGC", AISSART_EGC_RECORD_SIZE, true, true, boot_egc, run_egc, receive_relay_with_no_paper,
     reset_the_alarm_and_print, is_alarm_on_with_its_relay},
};
const size_t controller_count = COUNT_OF(controllers);
