/* An alert with its buttons, its display, a modem and storage. */
#ifndef TESTS_INMARSAT_BRIDGE_H
#define TESTS_INMARSAT_BRIDGE_H

#include "../support/small_board.h"

#include <aissart/alert.h>

#define BOTH (AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE)

static aissart_alert_t alert;
static aissart_alert_info_t sent;
static unsigned sends;
static unsigned stops;
static bool is_modem_busy;
static aissart_alert_status_t status;
static unsigned warnings;

static inline bool send_alert(void *board, const aissart_alert_info_t *content)
{
    (void)board;
    sent = *content;
    sends++;
    return !is_modem_busy;
}

static inline void stop(void *board)
{
    (void)board;
    stops++;
}

static inline void show(void *board, aissart_alert_status_t new_status, unsigned new_warnings)
{
    (void)board;
    status = new_status;
    warnings = new_warnings;
}

static const aissart_alert_hal_t hal = {sizeof hal, read_ticks,  send_alert,  stop,
                                        show,       read_record, write_record};

static inline uint32_t poll_alert(void)
{
    return aissart_alert_poll(&alert);
}

static inline void boot(void)
{
    EXPECT_EQUAL(aissart_alert_init(&alert, TICK_HZ, &hal, NULL), AISSART_OK);
}

static inline aissart_alert_status_t hold(unsigned station, unsigned switches, double seconds)
{
    aissart_alert_set_switches(&alert, station, switches);
    run_polls(poll_alert, seconds);
    return status;
}

static inline void press(void)
{
    hold(0, BOTH, 5.1);
    hold(0, 0, 1);
}

static inline void feed(const char *body)
{
    EXPECT_EQUAL(aissart_alert_feed_nmea(&alert, nmea_line(body), strlen(nmea_line(body))),
                 AISSART_OK);
}

#endif
