/**
 * @file
 * The controller and the sweep of a 9 GHz radar SART.
 */
#ifndef AISSART_RADAR_H
#define AISSART_RADAR_H

#include <aissart/device.h>
#include <aissart/status.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup radar radar.h: the radar SART
 * All of IEC 61097-1 that is slow enough for software. It is in libaissart-radar.
 *
 * Hardware answers each radar pulse by playing the sweep table 12 times. The controller owns the
 * modes, the indicator and the battery account, and is used as a beacon is: report, poll, sleep.
 * Calls on one controller must not overlap, and its callbacks must not call it.
 * @since 1.0
 * @{
 */

#define AISSART_RADAR_SWEEPS 12U /**< Sweeps in a reply. */

/** What a radar SART is doing, which is also what it shows. */
typedef enum {
    AISSART_RADAR_OFF = 0,       /**< At rest. */
    AISSART_RADAR_STANDBY = 1,   /**< In distress, and listening. */
    AISSART_RADAR_TRIGGERED = 2, /**< In distress, and a radar was heard within the hold time. */
    AISSART_RADAR_TEST = 3,      /**< Under test, and listening. */
    AISSART_RADAR_TEST_TRIGGERED = 4 /**< Under test, and a radar was heard. */
} aissart_radar_state_t;

/** Why a sweep cannot be built. */
typedef enum {
    AISSART_RADAR_WITHIN_LIMITS = 0, /**< It can. */
    AISSART_RADAR_RETURN_TIME = 1,   /**< No whole number of samples lasts 0.3 to 0.5 us. */
    AISSART_RADAR_LINEARITY = 2,     /**< Samples or codes are over 20 MHz apart. */
    AISSART_RADAR_BAND = 3 /**< The tuning curve does not rise through 9180 to 9520 MHz. */
} aissart_radar_limit_t;

/** A measured point of the oscillator's tuning curve. */
typedef struct {
    uint32_t frequency_khz; /**< The frequency. */
    uint16_t code;          /**< The DAC code that gives it. Codes may rise or fall. */
} aissart_radar_point_t;

/** How a radar SART is set up. Zero gives the default of every member after `tick_hz`. */
typedef struct {
    uint16_t size;    /**< `sizeof(aissart_radar_config_t)`. */
    uint32_t tick_hz; /**< The counter's rate, 32,768 to 16,000,000. */
    uint16_t hold_s;  /**< How long "triggered" lasts after the last pulse. Default 15. */
    uint16_t test_s;  /**< How long a test runs. Default 30. */
    /** What the battery holds beyond 96 h of stand-by, for tests. Default 3600. */
    uint32_t spare_standby_s;
    /** What it holds beyond 8 h of replies at 1 kHz. Default 600. */
    uint32_t spare_reply_s;
} aissart_radar_config_t;

/** The board's callbacks. The first two are required. */
typedef struct {
    uint16_t size;                       /**< `sizeof(aissart_radar_hal_t)`. */
    uint32_t (*read_ticks)(void *board); /**< As aissart_hal_t::read_ticks. */
    /** Powers the receiver and the replying hardware. Called at start-up and on each change. */
    void (*set_transponder)(void *board, bool is_on);
    void (*set_indicator)(void *board, aissart_radar_state_t state); /**< Likewise. */
    /** As aissart_hal_t::read_record. Give both record callbacks or neither. */
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes); /**< Likewise. */
} aissart_radar_hal_t;

/** The battery account (IEC 61097-1 3.3). A spent battery never stops a reply. */
typedef struct {
    uint16_t size;           /**< `sizeof(aissart_radar_info_t)`, set by the caller. */
    uint8_t state;           /**< An #aissart_radar_state_t. */
    bool has_been_activated; /**< Stored. A test leaves it alone, and nothing clears it. */
    bool is_battery_sound;   /**< 96 h of stand-by and then 8 h of replies are still left. */
    bool test_was_triggered; /**< The latest test heard a radar. */
    uint32_t standby_left_s; /**< Stand-by that is left. */
    uint32_t reply_left_s;   /**< Replying at 1 kHz that is left. */
    uint32_t storage_errors; /**< Failures to read or write the record. */
} aissart_radar_info_t;

/** A radar SART's controller. */
typedef union {
    unsigned char opaque[128 + 12 * sizeof(void *)]; /**< Private. */
    uint32_t alignment;                              /**< Private. */
    void *pointer_alignment;                         /**< Private. */
} aissart_radar_t;

/**
 * Builds the DAC codes of one sweep: 0.4 us down from 9520 to 9180 MHz, then 7.5 us up again.
 * @param sample_rate_hz The DAC's rate, at most 1 GHz.
 * @param curve The tuning curve, by rising frequency. It is taken as straight between its points.
 * @param point_count Points in @p curve.
 * @param[out] codes The table, of about 7.9 codes for each MHz of the rate.
 * @param capacity Room in @p codes.
 * @param[out] count Codes written.
 * @param[out] limit Which tolerance cannot be met. It is written with any result.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE or #AISSART_ERROR_SHORT_BUFFER.
 */
AISSART_API aissart_status_t aissart_radar_build_sweep(uint32_t sample_rate_hz,
                                                       const aissart_radar_point_t *curve,
                                                       size_t point_count, uint16_t *codes,
                                                       size_t capacity, size_t *count,
                                                       aissart_radar_limit_t *limit);

/**
 * Sets up a controller at rest, and reads its stored record.
 * @param[out] radar The state.
 * @param config The settings, which are copied.
 * @param hal The callbacks, which are copied.
 * @param board Optional; passed to every callback.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE or #AISSART_ERROR_TICK_RATE.
 */
AISSART_API aissart_status_t aissart_radar_init(aissart_radar_t *radar,
                                                const aissart_radar_config_t *config,
                                                const aissart_radar_hal_t *hal, void *board);

/**
 * As aissart_beacon_resume(): after a reset, a SART that was in distress is so again. Call it
 * before the first poll. If the record cannot be read yet, polls try for a minute more, and may
 * resume.
 * @param radar The state.
 * @return #AISSART_OK or #AISSART_NONE.
 */
AISSART_API aissart_status_t aissart_radar_resume(aissart_radar_t *radar);

/**
 * Does whatever is due. After a switch-off it asks to be called until the record is written, or has
 * failed for two hours.
 * @param radar The state.
 * @return Ticks until the next call is due, or #AISSART_WAIT_FOREVER.
 */
AISSART_API uint32_t aissart_radar_poll(aissart_radar_t *radar);

/**
 * Reports the raw level of the controls, as aissart_beacon_set_switches() does.
 * @param radar The state.
 * @param switches The `AISSART_SWITCH_` flags of those that are closed. Water takes 3 s.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_radar_set_switches(aissart_radar_t *radar, unsigned switches);

/**
 * Changes the mode directly, for a board with switch logic of its own.
 * @param radar The state.
 * @param mode #AISSART_RADAR_OFF, #AISSART_RADAR_STANDBY or #AISSART_RADAR_TEST.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE, or #AISSART_ERROR_BUSY for a test unless at rest.
 */
AISSART_API aissart_status_t aissart_radar_set_mode(aissart_radar_t *radar,
                                                    aissart_radar_state_t mode);

/**
 * Reports replies that the hardware has sent since the last report.
 * @param radar The state.
 * @param count How many.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_radar_report_replies(aissart_radar_t *radar, uint16_t count);

/**
 * Tells the state and the battery account, as of the latest poll.
 * @param radar The state.
 * @param[in,out] info Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_radar_get_info(const aissart_radar_t *radar,
                                                    aissart_radar_info_t *info);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
