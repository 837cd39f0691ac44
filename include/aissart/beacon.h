/**
 * @file
 * A whole AIS-SART, MOB or EPIRB-AIS controller.
 */
#ifndef AISSART_BEACON_H
#define AISSART_BEACON_H

#include <aissart/gnss.h>
#include <aissart/hal.h>
#include <aissart/modem.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup beacon beacon.h: the beacon
 * The controller: it takes receiver data and switches, and tells the board what to send and when.
 *
 * Tell it what happened with any of the calls below, then call aissart_beacon_poll(), which does
 * the work and says how long the board may sleep. Calls on one beacon must not overlap, so let
 * interrupts only capture bytes and ticks, and hand them over from the main loop.
 *
 * On a beacon that is all zero, calls return #AISSART_ERROR_UNINITIALISED.
 * @since 1.0
 * @{
 */

/** The kind of beacon, numbered by the first three digits of its identity. */
typedef enum {
    AISSART_DEVICE_ANY = 0,    /**< Whichever the identity says. */
    AISSART_DEVICE_SART = 970, /**< AIS-SART, IEC 61097-14. */
    AISSART_DEVICE_MOB = 972,  /**< Man-overboard device, EN 303 098. */
    AISSART_DEVICE_EPIRB = 974 /**< EPIRB-AIS, with the timing of a SART. */
} aissart_device_t;

/** What a beacon is doing. */
typedef enum {
    AISSART_MODE_OFF = 0,    /**< At rest. */
    AISSART_MODE_ACTIVE = 1, /**< In distress. */
    AISSART_MODE_TEST = 2,   /**< In a self-test. */
    AISSART_MODE_SERVICE = 3 /**< In a factory or service job. */
} aissart_mode_t;

/** Option: each burst begins on AIS 2. */
#define AISSART_BEACON_START_ON_B 1U
/**
 * Option for a MOB: without a fix, an extra burst starts 10 to 30 s after activation
 * (EN 303 098 5.2.2.1). The alarm comes sooner, and the first position no later.
 */
#define AISSART_BEACON_EARLY_BURST 2U
/** Option: the receiver stays on for as long as the beacon is active, but for restarts. */
#define AISSART_BEACON_RECEIVER_ALWAYS_ON 4U
/**
 * Option: each burst begins on AIS 1. With neither this nor #AISSART_BEACON_START_ON_B, a MOB in
 * distress draws its first channel, so that a crowd spreads; all else begins on AIS 1.
 * @since 1.1
 */
#define AISSART_BEACON_START_ON_A 8U

#define AISSART_FAULT_BATTERY 1U        /**< The battery is below `battery_low_mv`, or used up. */
#define AISSART_FAULT_NO_FIX 2U         /**< The receiver gave no position in time. */
#define AISSART_FAULT_NO_PULSE 4U       /**< It gave a position, but no usable 1PPS. */
#define AISSART_FAULT_TRANSMITTER 8U    /**< A message was refused, failed or was skipped. */
#define AISSART_FAULT_STORAGE 16U       /**< The record could not be read or written. */
#define AISSART_FAULT_IDENTITY 32U      /**< A switch asked for a mode, but there is no identity. */
#define AISSART_FAULT_NO_LEAP_COUNT 64U /**< The receiver confirmed no count of leap seconds. */

/** How a beacon is set up. Zero gives the default of every member but `size` and `tick_hz`. */
typedef struct {
    uint16_t size;   /**< `sizeof(aissart_beacon_config_t)`. */
    uint16_t device; /**< An #aissart_device_t, which the identity must then match. */
    /** The counter's rate, 32,768 to 16,000,000. It may be 100 ppm out, and drift 2 ppm a minute.
     */
    uint32_t tick_hz;
    /** The identity, 970, 972 or 974 and six digits. One in the stored record overrides it. */
    uint32_t mmsi;
    uint32_t options; /**< Any `AISSART_BEACON_` options. */
    /** How long before its slot `transmit` is called, up to 500,000. Default 50,000. */
    uint32_t lead_us;
    /**
     * The least notice that the radio needs, up to half of `lead_us`. If a poll comes too late to
     * give it, the slot is skipped. Default: a tenth of `lead_us`.
     */
    uint32_t min_lead_us;
    uint16_t water_delay_ms; /**< Time in water before activation. Default 3000. */
    uint16_t battery_low_mv; /**< A test fails below this. Default: it is not checked. */
    /** Replaces "SART ACTIVE" or its like: 1 to 16 characters, which must outlive the beacon. */
    const char *active_text;
    const char *test_text; /**< Likewise for "SART TEST". */
    /**
     * The minutes of distress that a new battery gives, up to 65,535. With it, a test fails once
     * `battery_spare_percent` of them have been used, in distress and at 5 for each test
     * (EN 303 098 4.1.0). Default: it is not checked.
     * @since 1.1
     */
    uint32_t battery_life_minutes;
    /** The share of that life which may be used up, to 100. Default 10. @since 1.1 */
    uint16_t battery_spare_percent;
    /**
     * The most of a distress for which the receiver may run, 10 to 100, beyond an allowance of 32
     * minutes from each start-up or activation. It costs fresh positions wherever the receiver
     * would need more, and overrides #AISSART_BEACON_RECEIVER_ALWAYS_ON. Default: no limit.
     * @since 1.1
     */
    uint16_t receiver_share_percent;
} aissart_beacon_config_t;

/** In place of the age of a fix, while there has been none. @since 1.1 */
#define AISSART_NO_FIX_AGE UINT32_MAX

/** What a beacon knows about itself. Counts of messages run from aissart_beacon_init(). */
typedef struct {
    uint16_t size;           /**< `sizeof(aissart_beacon_info_t)`, set by the caller. */
    uint8_t mode;            /**< An #aissart_mode_t. */
    uint8_t indicator;       /**< An #aissart_indicator_t. */
    uint32_t mmsi;           /**< The identity in use, or 0. */
    uint32_t sent;           /**< Messages that `transmit` accepted. */
    uint32_t refused;        /**< Messages that it refused. */
    uint32_t failed;         /**< Accepted messages that the board later reported as failed. */
    uint32_t skipped;        /**< Slots missed because a poll came too late. */
    uint32_t storage_errors; /**< Failures to read or write the record. */
    uint16_t test_count;     /**< Tests on this battery; stored, and stops at 65,535. */
    uint16_t active_minutes; /**< Time active on this battery; likewise. */
    uint16_t battery_mv;     /**< The latest reading, or 0. */
    uint8_t faults;          /**< `AISSART_FAULT_` flags since the latest mode began. */
    uint8_t leap_seconds;    /**< The stored count, or 0. */
    bool has_been_activated; /**< The stored mark of IEC 61097-14 4.1.7. Nothing clears it. */
    bool has_fix;            /**< There is a fix no older than 60 s. */
    bool synchronised;       /**< A message sent now would have sync state 0. */
    bool identity_stored;    /**< The identity comes from the stored record. */
    /**
     * Sentences with a right checksum since the latest mode began, of any kind. With none, but many
     * damaged ones or none of either, the baud rate or the wiring is wrong. With many, but no fix,
     * the antenna is covered.
     * @since 1.1
     */
    uint32_t good_sentences;
    uint32_t damaged_sentences; /**< Likewise, cut short or with a wrong checksum. @since 1.1 */
    /** Seconds since the present mode's newest fix, or #AISSART_NO_FIX_AGE. @since 1.1 */
    uint32_t fix_age_s;
    /** The start of the next message's slot, if `has_next_packet`. @since 1.1 */
    uint32_t next_packet_tick;
    uint16_t pulses; /**< Handed over since the latest mode began. It wraps. @since 1.1 */
    /** How fast the counter runs against the pulses, as learnt in the present mode. @since 1.1 */
    int16_t clock_ppm;
    /** Cold starts of a silent or fruitless receiver, since start-up; stops at 255. @since 1.1 */
    uint8_t receiver_restarts;
    /** Resets in this distress with under 8 minutes between them; stops at 255. @since 1.1 */
    uint8_t resets_in_a_row;
    /** Cutting the power now loses no write. Also true on a board without storage. @since 1.1 */
    bool record_written;
    /** A message is planned, or `transmit` has taken one whose slot has not begun. @since 1.1 */
    bool has_next_packet;
} aissart_beacon_info_t;

/**
 * What a second transmitter on the same board, such as that of dsc.h, must know of the beacon.
 * @since 1.1
 */
typedef struct {
    uint16_t size; /**< `sizeof(aissart_beacon_situation_t)`, set by the caller. */
    uint8_t mode;  /**< An #aissart_mode_t. */
    /** It is at rest, but may yet turn out to be in distress: its record is unread, or a switch
     * that activates it is closed. */
    bool is_undecided;
    /** It has resumed this distress after a reset, in the last 8 minutes. */
    bool has_just_resumed;
    bool holds_writes; /**< A write may be what reset the board, so its bursts come first. */
    bool wants_radio;  /**< It has the radio now, or has planned when to take it. */
    bool has_position; /**< There has been a fix in the present mode, however long ago. */
    uint32_t mmsi;     /**< The identity in use, or 0. */
    /**
     * If `wants_radio`: when it will call `transmit`, or a past tick until it has called
     * `radio_off`. A MOB's first fix may bring this forward, to 0.53 s less the lead time from
     * then.
     */
    uint32_t radio_tick;
    int32_t latitude;   /**< Of the newest fix, as in #aissart_fix_t. */
    int32_t longitude;  /**< Likewise. */
    uint32_t utc_ms;    /**< Likewise, with the stored count of leap seconds applied. */
    uint32_t fix_age_s; /**< Seconds since that fix. */
    uint32_t noise;     /**< For random choices: it differs from one start to the next. */
    /** Of the latest activation that the record knows: 1 to 32 and then 1 again, or 0 for none. */
    uint32_t distress_number;
} aissart_beacon_situation_t;

/** A test signal to key. Zero gives the default of every member but `size`. */
typedef struct {
    uint16_t size;       /**< `sizeof(aissart_beacon_signal_t)`. */
    uint8_t signal;      /**< An #aissart_signal_t. */
    uint8_t channel;     /**< #AISSART_CHANNEL_A or #AISSART_CHANNEL_B. */
    uint32_t duration_s; /**< Up to 600. Default 10. */
    /**
     * Moves channel A, and B with it, 50 kHz higher. Both must stay within 1 % of 162 MHz
     * (EN 303 098 6.2). Default: AIS 1.
     */
    uint32_t channel_a_hz;
} aissart_beacon_signal_t;

/** A beacon: 512 bytes on a 32-bit chip, 16 of them spare. */
typedef union {
    unsigned char opaque[448 + 16 * sizeof(void *)]; /**< Private. */
    uint64_t alignment;                              /**< Private. */
    void *pointer_alignment;                         /**< Private. */
} aissart_beacon_t;

/**
 * Sets up a beacon at rest, and reads its stored record. Failing storage is no error here.
 * @param[out] beacon The state.
 * @param config The settings, which are copied.
 * @param hal The callbacks, which are copied.
 * @param board Optional; passed to every callback.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE, #AISSART_ERROR_TICK_RATE,
 *         #AISSART_ERROR_IDENTITY, #AISSART_ERROR_RANGE for a lead time or option, or
 *         #AISSART_ERROR_CHARACTER or #AISSART_ERROR_LENGTH for a text.
 */
AISSART_API aissart_status_t aissart_beacon_init(aissart_beacon_t *beacon,
                                                 const aissart_beacon_config_t *config,
                                                 const aissart_hal_t *hal, void *board);

/**
 * Says that this start-up is a brown-out or watchdog reset, not a switch-on. If the beacon was
 * active, it is so again, and transmits its stored position within 5 s. If a weak battery has reset
 * it in a burst, for the third time in a row, it waits up to 59 s instead.
 *
 * Call it straight after aissart_beacon_init(). Without it the first poll records the distress as
 * over, so that a unit which was switched off by cutting its battery stays off.
 * @param beacon The state.
 * @return #AISSART_OK if it resumed, #AISSART_NONE if there was nothing to resume,
 *         #AISSART_ERROR_BUSY if it comes after a poll, #AISSART_ERROR_IDENTITY, or
 *         #AISSART_ERROR_STORAGE if the record cannot be read; polls then try for a minute more.
 */
AISSART_API aissart_status_t aissart_beacon_resume(aissart_beacon_t *beacon);

/**
 * Does whatever is due. Call it after any other call, and when the time that it gave has passed.
 * Calling it more often does no harm.
 * @param beacon The state.
 * @return Ticks from now until the next call is due, at most a minute's worth, or
 *         #AISSART_WAIT_FOREVER. A NULL or uninitialised beacon also gives the latter.
 */
AISSART_API uint32_t aissart_beacon_poll(aissart_beacon_t *beacon);

/**
 * Starts distress transmissions. It ends a test or service at once, and changes nothing in a
 * beacon that is active already.
 * @param beacon The state.
 * @return #AISSART_OK, or #AISSART_ERROR_IDENTITY if the beacon has none.
 */
AISSART_API aissart_status_t aissart_beacon_activate(aissart_beacon_t *beacon);

/**
 * Ends the present mode, whichever it is. Poll once more before cutting the power;
 * aissart_beacon_info_t::record_written then tells whether the end is stored.
 * @param beacon The state.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_beacon_deactivate(aissart_beacon_t *beacon);

/**
 * Starts a self-test: one test burst as soon as there is a fix with pulses and SOG, for which it
 * waits 15 s. Without a fix, a SART or EPIRB sends default values within 15 minutes, and a MOB
 * gives up in silence after 5. The test ends by itself, with its result on the indicator and in
 * aissart_beacon_info_t::faults.
 * @param beacon The state.
 * @return #AISSART_OK, #AISSART_ERROR_BUSY unless at rest, or #AISSART_ERROR_IDENTITY.
 */
AISSART_API aissart_status_t aissart_beacon_start_test(aissart_beacon_t *beacon);

/**
 * Reports the raw level of the controls, at start-up and on every change. The beacon debounces
 * them, and then activates, deactivates, or starts or ends a test. A board with logic of its own
 * need not call it.
 * @param beacon The state.
 * @param switches The `AISSART_SWITCH_` flags of those that are closed.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_beacon_set_switches(aissart_beacon_t *beacon,
                                                         unsigned switches);

/**
 * Hands over bytes from the receiver, split anywhere. Their time of arrival tells which pulse
 * they name, so hand them over before the next pulse comes. Firmware that never calls this
 * links no parser.
 * @param beacon The state.
 * @param bytes NMEA 0183, and whatever else the receiver sends.
 * @param size Bytes in @p bytes.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_beacon_feed_nmea(aissart_beacon_t *beacon, const void *bytes,
                                                      size_t size);

/**
 * As aissart_beacon_feed_nmea(), for bytes that have waited, such as in a DMA buffer. They may be
 * up to 3 s old, and the pulses that have come since may be handed over before or after them.
 * @param beacon The state.
 * @param bytes NMEA 0183, and whatever else the receiver sends.
 * @param size Bytes in @p bytes.
 * @param tick The counter at their arrival. If a pulse came amid them, hand them over in two parts,
 *             unless they are one report and this is the tick of its first byte.
 * @return #AISSART_OK.
 * @since 1.1
 */
AISSART_API aissart_status_t aissart_beacon_feed_nmea_at(aissart_beacon_t *beacon,
                                                         const void *bytes, size_t size,
                                                         uint32_t tick);

/**
 * Says that a receiver which does not speak NMEA has sent a whole report, with a fix or without.
 * A board that hands over only valid fixes cannot be told from one whose receiver has hung, and so
 * its receiver is started cold now and then while there is no sky.
 * @param beacon The state.
 * @return #AISSART_OK.
 * @since 1.1
 */
AISSART_API aissart_status_t aissart_beacon_report_receiver_alive(aissart_beacon_t *beacon);

/**
 * Hands over a valid fix from a receiver that does not speak NMEA. A fix within 2 ms of a second
 * names the pulse in the second before its report began.
 * @param beacon The state.
 * @param fix The fix, which is copied.
 * @return #AISSART_OK, #AISSART_NONE if the beacon is at rest or the report is over 5 s old,
 *         #AISSART_ERROR_STRUCT_SIZE or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_beacon_feed_fix(aissart_beacon_t *beacon,
                                                     const aissart_fix_t *fix);

/**
 * Hands over the leading edge of a 1PPS pulse, before any bytes that arrived after it.
 * @param beacon The state.
 * @param tick The counter at the edge, best captured by hardware: its delay reaches the air.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_beacon_feed_pulse(aissart_beacon_t *beacon, uint32_t tick);

/**
 * Reports that the packet which `transmit` last accepted did not go out.
 * @param beacon The state.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_beacon_report_failure(aissart_beacon_t *beacon);

/**
 * Tells the beacon's mode, counters and stored facts, as of the latest poll.
 * @param beacon The state.
 * @param[in,out] info Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_beacon_get_info(const aissart_beacon_t *beacon,
                                                     aissart_beacon_info_t *info);

/**
 * Tells the beacon's mode, its newest fix, and when it needs the radio. Call it straight after a
 * poll. Firmware that never calls this links none of it.
 * @param beacon The state.
 * @param[in,out] situation Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 * @since 1.1
 */
AISSART_API aissart_status_t aissart_beacon_get_situation(const aissart_beacon_t *beacon,
                                                          aissart_beacon_situation_t *situation);

/**
 * For the factory: stores the identity, once for the unit's life. It writes before it returns.
 * @param beacon The state.
 * @param mmsi The identity. Storing the same one again is no error.
 * @return #AISSART_OK, #AISSART_ERROR_IDENTITY, #AISSART_ERROR_WRITE_ONCE, #AISSART_ERROR_BUSY
 *         unless at rest, or #AISSART_ERROR_STORAGE.
 */
AISSART_API aissart_status_t aissart_beacon_store_identity(aissart_beacon_t *beacon, uint32_t mmsi);

/**
 * For factory or service: stores GPS time minus UTC, by which the beacon corrects a cold receiver
 * (EN 303 098 8.7.2). It writes before it returns.
 * @param beacon The state.
 * @param leap_seconds The count, which has been 18 since 2017; 0 forgets it. At most 32, so that
 *                     TAI's 37 is refused.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE, #AISSART_ERROR_BUSY unless at rest, or
 *         #AISSART_ERROR_STORAGE.
 */
AISSART_API aissart_status_t aissart_beacon_store_leap_seconds(aissart_beacon_t *beacon,
                                                               uint8_t leap_seconds);

/**
 * For service: says that the battery is new, and so sets the stored counts of tests and of active
 * minutes to 0. The mark of an earlier activation stays. It writes before it returns.
 * @param beacon The state.
 * @return #AISSART_OK, #AISSART_ERROR_BUSY unless at rest, or #AISSART_ERROR_STORAGE.
 * @since 1.1
 */
AISSART_API aissart_status_t aissart_beacon_store_new_battery(aissart_beacon_t *beacon);

/**
 * For factory or service: runs the receiver, without transmitting, until it confirms the count of
 * leap seconds, and stores that. After 30 minutes it gives up with #AISSART_FAULT_NO_LEAP_COUNT.
 * @param beacon The state.
 * @return #AISSART_OK, #AISSART_ERROR_BUSY unless at rest, or #AISSART_ERROR_STORAGE.
 */
AISSART_API aissart_status_t aissart_beacon_learn_leap_seconds(aissart_beacon_t *beacon);

/**
 * For the factory or the lab: keys a test signal, and ends by itself. Packets come as often as the
 * lead time allows, every fifth slot by default. The carrier is on for 1 s in every 4.
 * @param beacon The state.
 * @param signal What to send, which is copied.
 * @return #AISSART_OK, #AISSART_ERROR_BUSY unless at rest, #AISSART_ERROR_STRUCT_SIZE or
 *         #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_beacon_start_signal(aissart_beacon_t *beacon,
                                                         const aissart_beacon_signal_t *signal);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
