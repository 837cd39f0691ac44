/* As released in 1.0.0, less its comments. It must never change. */
#ifndef AISSART_BEACON_H
#define AISSART_BEACON_H
#include <aissart/gnss.h>
#include <aissart/hal.h>
#include <aissart/modem.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
typedef enum {
    AISSART_DEVICE_ANY = 0,
    AISSART_DEVICE_SART = 970,
    AISSART_DEVICE_MOB = 972,
    AISSART_DEVICE_EPIRB = 974
} aissart_device_t;
typedef enum {
    AISSART_MODE_OFF = 0,
    AISSART_MODE_ACTIVE = 1,
    AISSART_MODE_TEST = 2,
    AISSART_MODE_SERVICE = 3
} aissart_mode_t;
#define AISSART_BEACON_START_ON_B 1U
#define AISSART_BEACON_EARLY_BURST 2U
#define AISSART_BEACON_RECEIVER_ALWAYS_ON 4U
#define AISSART_FAULT_BATTERY 1U
#define AISSART_FAULT_NO_FIX 2U
#define AISSART_FAULT_NO_PULSE 4U
#define AISSART_FAULT_TRANSMITTER 8U
#define AISSART_FAULT_STORAGE 16U
#define AISSART_FAULT_IDENTITY 32U
#define AISSART_FAULT_NO_LEAP_COUNT 64U
typedef struct {
    uint16_t size;
    uint16_t device;
    uint32_t tick_hz;
    uint32_t mmsi;
    uint32_t options;
    uint32_t lead_us;
    uint32_t min_lead_us;
    uint16_t water_delay_ms;
    uint16_t battery_low_mv;
    const char *active_text;
    const char *test_text;
} aissart_beacon_config_t;
typedef struct {
    uint16_t size;
    uint8_t mode;
    uint8_t indicator;
    uint32_t mmsi;
    uint32_t sent;
    uint32_t refused;
    uint32_t failed;
    uint32_t skipped;
    uint32_t storage_errors;
    uint16_t test_count;
    uint16_t active_minutes;
    uint16_t battery_mv;
    uint8_t faults;
    uint8_t leap_seconds;
    bool has_been_activated;
    bool has_fix;
    bool synchronised;
    bool identity_stored;
} aissart_beacon_info_t;
typedef struct {
    uint16_t size;
    uint8_t signal;
    uint8_t channel;
    uint32_t duration_s;
    uint32_t channel_a_hz;
} aissart_beacon_signal_t;
typedef union {
    unsigned char opaque[448 + 16 * sizeof(void *)];
    uint64_t alignment;
    void *pointer_alignment;
} aissart_beacon_t;
AISSART_API aissart_status_t aissart_beacon_init(aissart_beacon_t *beacon,
                                                 const aissart_beacon_config_t *config,
                                                 const aissart_hal_t *hal, void *board);
AISSART_API aissart_status_t aissart_beacon_resume(aissart_beacon_t *beacon);
AISSART_API uint32_t aissart_beacon_poll(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_activate(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_deactivate(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_start_test(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_set_switches(aissart_beacon_t *beacon,
                                                         unsigned switches);
AISSART_API aissart_status_t aissart_beacon_feed_nmea(aissart_beacon_t *beacon, const void *bytes,
                                                      size_t size);
AISSART_API aissart_status_t aissart_beacon_feed_fix(aissart_beacon_t *beacon,
                                                     const aissart_fix_t *fix);
AISSART_API aissart_status_t aissart_beacon_feed_pulse(aissart_beacon_t *beacon, uint32_t tick);
AISSART_API aissart_status_t aissart_beacon_report_failure(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_get_info(const aissart_beacon_t *beacon,
                                                     aissart_beacon_info_t *info);
AISSART_API aissart_status_t aissart_beacon_store_identity(aissart_beacon_t *beacon, uint32_t mmsi);
AISSART_API aissart_status_t aissart_beacon_store_leap_seconds(aissart_beacon_t *beacon,
                                                               uint8_t leap_seconds);
AISSART_API aissart_status_t aissart_beacon_learn_leap_seconds(aissart_beacon_t *beacon);
AISSART_API aissart_status_t aissart_beacon_start_signal(aissart_beacon_t *beacon,
                                                         const aissart_beacon_signal_t *signal);
#endif
