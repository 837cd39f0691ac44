/**
 * @file
 * The distress alert of an Inmarsat-C terminal.
 */
#ifndef AISSART_ALERT_H
#define AISSART_ALERT_H

#include <aissart/device.h>
#include <aissart/message.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup alert alert.h: the distress alert
 * The buttons, the position and the status of IEC 61097-4 3.3.7. It is in libaissart-inmarsat.
 *
 * The return link is not public, so an alert goes to the vendor's modem as a struct. Use it as a
 * beacon: report, poll, sleep. Calls on one state must not overlap, and its callbacks must not
 * call it.
 * @since 1.0
 * @{
 */

#define AISSART_ALERT_STATIONS 2U /**< Places with a distress button, such as bridge and cabin. */

#define AISSART_ALERT_NO_FEED 1U    /**< Alarm: no fix for 60 s, and no position entered since. */
#define AISSART_ALERT_MANUAL_OLD 2U /**< Alarm: the position entered by hand is over 4 h old. */
#define AISSART_ALERT_STALE 4U      /**< The position is over 24 h old, or there is none. */

/** The nature of a distress. These numbers are the library's own, not the return link's. */
typedef enum {
    AISSART_NATURE_UNDESIGNATED = 0, /**< The default. */
    AISSART_NATURE_FIRE = 1,         /**< Fire or explosion. */
    AISSART_NATURE_FLOODING = 2,     /**< Flooding. */
    AISSART_NATURE_COLLISION = 3,    /**< Collision. */
    AISSART_NATURE_GROUNDING = 4,    /**< Grounding. */
    AISSART_NATURE_LISTING = 5,      /**< Listing. */
    AISSART_NATURE_SINKING = 6,      /**< Sinking. */
    AISSART_NATURE_ADRIFT = 7,       /**< Disabled and adrift. */
    AISSART_NATURE_ABANDONING = 8,   /**< Abandoning ship. */
    AISSART_NATURE_ASSISTANCE = 9,   /**< Further assistance required. */
    AISSART_NATURE_PIRACY = 10       /**< Piracy. */
} aissart_nature_t;

/** How far an alert has come (3.3.7.4). */
typedef enum {
    AISSART_ALERT_IDLE = 0,        /**< There has been none. */
    AISSART_ALERT_BUTTON_HELD = 1, /**< A button is down, and its 5 s are running. */
    AISSART_ALERT_SENDING = 2, /**< The modem has it. With no result in 5 minutes, it goes again. */
    AISSART_ALERT_RETRYING = 3,     /**< It was refused or has failed, and goes again in 10 s. */
    AISSART_ALERT_ACKNOWLEDGED = 4, /**< The shore has it. */
    AISSART_ALERT_INTERRUPTED = 5   /**< The operator has stopped it. */
} aissart_alert_status_t;

/** What an alert says, or would say now, and its status. */
typedef struct {
    uint16_t size;          /**< `sizeof(aissart_alert_info_t)`, set by whoever owns the struct. */
    uint8_t status;         /**< An #aissart_alert_status_t. */
    uint8_t warnings;       /**< Any of the three `AISSART_ALERT_` flags (3.3.7.9). */
    uint8_t nature;         /**< An #aissart_nature_t. */
    bool is_manual;         /**< The position was entered by hand. */
    uint16_t utc_minute;    /**< When the position was determined, counted from midnight. */
    int32_t latitude;       /**< In 1/10000 minute, or #AISSART_LATITUDE_UNKNOWN. */
    int32_t longitude;      /**< Likewise. */
    uint16_t sog_deciknots; /**< Or #AISSART_SOG_UNKNOWN. */
    uint16_t cog_decidegrees; /**< Or #AISSART_COG_UNKNOWN. */
    uint32_t storage_errors;  /**< Failures to read or write the record. */
} aissart_alert_info_t;

/** The board's callbacks. The first two are required. */
typedef struct {
    uint16_t size;                       /**< `sizeof(aissart_alert_hal_t)`. */
    uint32_t (*read_ticks)(void *board); /**< As aissart_hal_t::read_ticks. */
    /** Hands the alert to the modem, which adds the ship's identity. False if it cannot take it. */
    bool (*send)(void *board, const aissart_alert_info_t *alert);
    void (*stop)(void *board); /**< Stops the modem's sending. */
    /** Shows status and warnings. Called at start-up and on each change. */
    void (*show)(void *board, aissart_alert_status_t status, unsigned warnings);
    /** As aissart_hal_t::read_record. Give both record callbacks or neither. */
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes); /**< Likewise. */
} aissart_alert_hal_t;

/** The alert logic's state. */
typedef union {
    unsigned char opaque[288 + 14 * sizeof(void *)]; /**< Private. */
    uint32_t alignment;                              /**< Private. */
    void *pointer_alignment;                         /**< Private. */
} aissart_alert_t;

/**
 * Sets up the logic, and reads its stored record. A stored position counts as over 24 h old.
 * @param[out] alert The state.
 * @param tick_hz The counter's rate, 32,768 to 16,000,000.
 * @param hal The callbacks, which are copied.
 * @param board Optional; passed to every callback.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE or #AISSART_ERROR_TICK_RATE.
 */
AISSART_API aissart_status_t aissart_alert_init(aissart_alert_t *alert, uint32_t tick_hz,
                                                const aissart_alert_hal_t *hal, void *board);

/**
 * Says that the power was only interrupted (3.2.1.4). An alert that was under way goes on, and the
 * stored position keeps its age. Call it straight after aissart_alert_init(). If the record
 * cannot be read yet, polls try again, and an alert that they find within an hour still goes on.
 * @param alert The state.
 * @return #AISSART_OK if an alert goes on, else #AISSART_NONE.
 */
AISSART_API aissart_status_t aissart_alert_resume(aissart_alert_t *alert);

/**
 * Does whatever is due.
 * @param alert The state.
 * @return Ticks until the next call is due, at most a minute's worth.
 */
AISSART_API uint32_t aissart_alert_poll(aissart_alert_t *alert);

/**
 * Reports a station's cover and button. Both together, held for 5 s, start an alert, at any time.
 * No other call starts one (3.3.7.1 and 3.3.7.3).
 * @param alert The state.
 * @param station Below #AISSART_ALERT_STATIONS.
 * @param switches #AISSART_SWITCH_ARM for an open cover, #AISSART_SWITCH_ACTIVATE for the button.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_alert_set_switches(aissart_alert_t *alert, unsigned station,
                                                        unsigned switches);

/**
 * Chooses the nature of the next alert. The choice lapses after 10 minutes, or once it is used.
 * @param alert The state.
 * @param nature The nature.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_alert_select_nature(aissart_alert_t *alert,
                                                         aissart_nature_t nature);

/**
 * Stops the alert that is under way (3.3.7.5).
 * @param alert The state.
 * @return #AISSART_OK, or #AISSART_NONE if there is none.
 */
AISSART_API aissart_status_t aissart_alert_interrupt(aissart_alert_t *alert);

/**
 * Reports what became of the latest alert that the modem has taken. Once it has taken a new alert,
 * do not report on an earlier one.
 * @param alert The state.
 * @param is_acknowledged Whether the shore has it.
 * @return #AISSART_OK, or #AISSART_NONE if none is under way or the modem has not taken the one
 *         that is. The report then changes nothing.
 */
AISSART_API aissart_status_t aissart_alert_report(aissart_alert_t *alert, bool is_acknowledged);

/**
 * Hands over bytes from the position-fixing aid, split anywhere (3.3.7.7).
 * @param alert The state.
 * @param bytes NMEA 0183.
 * @param size Bytes in @p bytes.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_alert_feed_nmea(aissart_alert_t *alert, const void *bytes,
                                                     size_t size);

/**
 * Enters a position by hand (3.3.7.8). The next fix replaces it.
 * @param alert The state.
 * @param latitude In 1/10000 minute.
 * @param longitude Likewise.
 * @param utc_minute When it was determined, 0 to 1439.
 * @param age_minutes How long ago that was.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_alert_enter_position(aissart_alert_t *alert, int32_t latitude,
                                                          int32_t longitude, uint16_t utc_minute,
                                                          uint16_t age_minutes);

/**
 * Tells the status, the warnings and the position, as of the latest poll.
 * @param alert The state.
 * @param[in,out] info Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_alert_get_info(const aissart_alert_t *alert,
                                                    aissart_alert_info_t *info);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
