/**
 * @file
 * Digital selective calling on VHF channel 70, for a man-overboard device. It is in libaissart-dsc.
 *
 * Never radiate any of its calls but the test call: the others raise a real distress alarm.
 */
#ifndef AISSART_DSC_H
#define AISSART_DSC_H

#include <aissart/beacon.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup dsc_codec dsc.h: DSC calls, symbols and bits
 * The calls of ITU-R M.493-16 as fields, as symbols and as bits on the air, each way.
 *
 * Symbols and bits are untrusted input. An interrupt may make any of these calls.
 * @since 1.1
 * @{
 */

#define AISSART_DSC_MAX_SYMBOLS 40U     /**< Room for a call, its expansion and their two ECCs. */
#define AISSART_DSC_MAN_OVERBOARD 110U  /**< The nature of distress that a MOB sends. */
#define AISSART_DSC_NO_INFORMATION 126U /**< The symbol for a field that is not used. */
#define AISSART_DSC_NO_BIT (-1)         /**< In place of a bit, where there is none. */

/** The calls that a MOB sends or receives (Tables A1-4.1 to A1-4.4 and A1-4.7). */
typedef enum {
    AISSART_DSC_ALERT = 0,           /**< Sent: the distress alert, to all ships. */
    AISSART_DSC_CANCEL = 1,          /**< Sent: the self-cancel of that alert. */
    AISSART_DSC_RELAY = 2,           /**< Sent: the distress relay to one vessel. */
    AISSART_DSC_GROUP_RELAY = 3,     /**< Sent: the same to a group. */
    AISSART_DSC_TEST = 4,            /**< Sent: the test call. */
    AISSART_DSC_ALERT_ACK = 5,       /**< Received: the acknowledgement of an alert. */
    AISSART_DSC_RELAY_ACK = 6,       /**< Received: that of a relay to one vessel. */
    AISSART_DSC_GROUP_RELAY_ACK = 7, /**< Received: that of a relay to a group. */
    AISSART_DSC_TEST_ACK = 8         /**< Received: that of a test call. */
} aissart_dsc_kind_t;

/** A call's fields. Those that its kind lacks are not sent, and are 0 after decoding. */
typedef struct {
    uint16_t size;  /**< `sizeof(aissart_dsc_call_t)`, set by whoever owns the struct. */
    uint8_t kind;   /**< An #aissart_dsc_kind_t. */
    uint8_t nature; /**< Of the distress: 100 to 110, or 112. Default: man overboard. */
    /** How the traffic goes on: 100 for telephony. Default: #AISSART_DSC_NO_INFORMATION. */
    uint8_t communication;
    bool has_position;  /**< Otherwise the position is sent as unknown. */
    bool has_expansion; /**< The position has its fractions of a minute, which are else cut off. */
    bool has_time;      /**< Otherwise the time is sent as unknown. */
    uint32_t from_mmsi; /**< The sender. Like each identity here, it is below 1,000,000,000. */
    uint32_t to_mmsi;   /**< The vessel, group or device that is called. */
    /** Who is in distress. In an alert and a self-cancel that is the sender, whatever this says. */
    uint32_t distress_mmsi;
    int32_t latitude;    /**< 1/10000 minute, north positive, to 90 degrees. */
    int32_t longitude;   /**< 1/10000 minute, east positive, to 180 degrees. */
    uint32_t utc_minute; /**< When the position was valid, in minutes since midnight. */
} aissart_dsc_call_t;

/** What had to be done to a received call. */
typedef enum {
    AISSART_DSC_CLEAN = 0,  /**< Both copies of every symbol agreed. */
    AISSART_DSC_MENDED = 1, /**< Some did not, but the ECC confirms the result. */
    AISSART_DSC_REBUILT = 2 /**< One symbol was lost. The ECC gave it, and so checked nothing. */
} aissart_dsc_damage_t;

/** Any call, as symbols from 0 to 127. */
typedef struct {
    uint8_t count; /**< Information symbols, from one format specifier to one end symbol. */
    uint8_t expansion_count; /**< Those of the expansion, with its end symbol; or 0. */
    uint8_t damage;          /**< An #aissart_dsc_damage_t, from the decoder. */
    /** The information symbols and their ECC, and then any expansion and its ECC. */
    uint8_t symbols[AISSART_DSC_MAX_SYMBOLS];
} aissart_dsc_symbols_t;

/**
 * Turns a call into symbols.
 * @param call The fields.
 * @param[out] symbols The symbols, with their ECC.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE, #AISSART_ERROR_IDENTITY or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_dsc_encode(const aissart_dsc_call_t *call,
                                                aissart_dsc_symbols_t *symbols);

/**
 * Turns symbols into a call. A position or time that cannot be true counts as unknown, and an
 * expansion that is damaged or holds no position as absent.
 * @param symbols The symbols, with their ECC.
 * @param[in,out] call Set its `size` first.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE, #AISSART_ERROR_LENGTH, #AISSART_ERROR_CHECKSUM,
 *         or #AISSART_ERROR_MESSAGE_TYPE for a call that is of no #aissart_dsc_kind_t.
 */
AISSART_API aissart_status_t aissart_dsc_decode(const aissart_dsc_symbols_t *symbols,
                                                aissart_dsc_call_t *call);

/**
 * Tells how long a call is on the air.
 * @param symbols The call.
 * @return Its bits, with the dot pattern and the phasing; or 0 for NULL or impossible counts.
 */
AISSART_API uint16_t aissart_dsc_count_bits(const aissart_dsc_symbols_t *symbols);

/**
 * Gives one bit of a call as it goes on the air, for a radio with a modem of its own.
 * @param symbols The call.
 * @param index Counts from 0, the first bit of the dot pattern.
 * @return 1 for the tone of 1300 Hz, 0 for that of 2100 Hz, or #AISSART_DSC_NO_BIT past the end.
 */
AISSART_API int aissart_dsc_get_bit(const aissart_dsc_symbols_t *symbols, uint16_t index);

/** What a bit has completed. */
typedef enum {
    AISSART_DSC_HEARD_NOTHING = 0,  /**< Nothing. */
    AISSART_DSC_HEARD_CALL = 1,     /**< A call. Any expansion has yet to come. */
    AISSART_DSC_HEARD_EXPANSION = 2 /**< The same call again, now with its expansion. */
} aissart_dsc_heard_t;

/** Finds calls in a stream of bits: 96 bytes, 16 of them spare. All zero is ready for use. */
typedef union {
    unsigned char opaque[96]; /**< Private. */
    uint32_t alignment;       /**< Private. */
} aissart_dsc_decoder_t;

/**
 * Takes one received bit, and gives any call that it ends, of whatever kind. It takes each symbol
 * from the copy that can be read, lets the ECC choose where up to three pairs of copies differ, and
 * rebuilds one symbol of which both are lost. An expansion is dropped if there is no room for it.
 * Calls on one decoder must not overlap.
 * @param decoder The state.
 * @param bit True for the tone of 1300 Hz. Bits must keep coming through a gap in reception.
 * @param[out] symbols The call, written only if there is one.
 * @return What the bit has completed. A NULL argument gives #AISSART_DSC_HEARD_NOTHING.
 */
AISSART_API aissart_dsc_heard_t aissart_dsc_read_bit(aissart_dsc_decoder_t *decoder, bool bit,
                                                     aissart_dsc_symbols_t *symbols);

/** @} */

/**
 * @defgroup dsc_modem dsc.h: the DSC modem
 * Tones of 1300 and 2100 Hz at 1200 bit/s, with a continuous phase (ITU-R M.493-16 1.3.2).
 *
 * A modem either sends or listens, as its radio does. Everything here is integer arithmetic in a
 * bounded time for each sample, so an interrupt may call it. Calls on one state must not overlap.
 * @since 1.1
 * @{
 */

#define AISSART_DSC_CHANNEL_HZ UINT32_C(156525000)       /**< The carrier of channel 70. */
#define AISSART_DSC_BIT_RATE_HZ 1200U                    /**< Bits a second. */
#define AISSART_DSC_TONE_AMPLITUDE 24576                 /**< The peak of either tone. */
#define AISSART_DSC_LEAST_SAMPLE_RATE_HZ UINT32_C(8000)  /**< For sending and for listening. */
#define AISSART_DSC_MOST_SAMPLE_RATE_HZ UINT32_C(384000) /**< Likewise. */

/** A modem: 48 bytes, 4 of them spare. All zero neither sends nor listens. */
typedef union {
    unsigned char opaque[48];      /**< Private. */
    uint32_t alignment;            /**< Private. */
    const void *pointer_alignment; /**< Private. */
} aissart_dsc_modem_t;

/**
 * Begins to send a call. Whatever the modem was doing is dropped.
 * @param[out] modem The state.
 * @param symbols The call, which must stay as it is until the last sample.
 * @param sample_rate_hz The nominal rate of the samples. A bit need not be a whole number of them.
 * @param clock_ppm How fast their clock really runs, -1000 to 1000. The bit rate must be within
 *                  30 ppm, so give aissart_beacon_info_t::clock_ppm if the crystal is the same.
 * @return #AISSART_OK, #AISSART_ERROR_RANGE or #AISSART_ERROR_LENGTH.
 */
AISSART_API aissart_status_t aissart_dsc_start_sending(aissart_dsc_modem_t *modem,
                                                       const aissart_dsc_symbols_t *symbols,
                                                       uint32_t sample_rate_hz, int16_t clock_ppm);

/**
 * Gives the call's next samples as tones of equal level, for a transmitter with pre-emphasis or
 * with phase modulation. Block sizes do not change them.
 * @param modem The state.
 * @param[out] samples The samples.
 * @param capacity Room in @p samples.
 * @return Samples written: fewer than @p capacity at the call's end, and 0 for a NULL argument or a
 *         modem that is not sending.
 */
AISSART_API size_t aissart_dsc_write_tones(aissart_dsc_modem_t *modem, int16_t *samples,
                                           size_t capacity);

/**
 * Gives them as deviation, for a DAC or a PLL that sets the frequency. That is phase modulation
 * with index 2. Holding each sample lowers the high tone's index by 8 % at 9600 Hz, and 2 % at
 * 19,200.
 * @param modem The state.
 * @param[out] deviations_hz Up to 2600 either way for the low tone, and 4200 for the high one.
 * @param capacity Room in @p deviations_hz.
 * @return As aissart_dsc_write_tones().
 */
AISSART_API size_t aissart_dsc_write_deviation(aissart_dsc_modem_t *modem, int16_t *deviations_hz,
                                               size_t capacity);

/**
 * Begins to listen. Whatever the modem was doing is dropped.
 * @param[out] modem The state.
 * @param sample_rate_hz The rate of the audio, which may be 0.5 % out.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_dsc_start_listening(aissart_dsc_modem_t *modem,
                                                         uint32_t sample_rate_hz);

/**
 * Takes one sample of a discriminator's audio, with de-emphasis or without, and with any offset.
 * The tones' peak should be 100 or more. A bit comes out three bit times after its start.
 * @param modem The state.
 * @param sample The sample. While the radio is busy otherwise, keep giving samples of 0, so that
 *               the bit clock runs on.
 * @return A bit for aissart_dsc_read_bit(), 1200 times a second; otherwise #AISSART_DSC_NO_BIT.
 */
AISSART_API int aissart_dsc_demodulate(aissart_dsc_modem_t *modem, int16_t sample);

/** @} */

/**
 * @defgroup dsc dsc.h: the DSC controller
 * Sends a man-overboard device's calls when they are due, and stops when one is acknowledged.
 *
 * It follows a beacon's mode, and uses the radio only when the beacon does not:
 *
 *     wait = aissart_beacon_poll(&beacon);
 *     aissart_beacon_get_situation(&beacon, &situation);
 *     dsc_wait = aissart_dsc_poll(&dsc, &situation);
 *     board_sleep(wait < dsc_wait ? wait : dsc_wait);
 *
 * Without a beacon, fill in the situation yourself. It needs only `size`, `mode` and `mmsi`. The
 * manual's page on DSC has the schedule, the answers that count, and what a reset does.
 * Calls on one controller must not overlap, and its callbacks must not call it.
 * @since 1.1
 * @{
 */

/** What the controller is doing, and shows. The results, from "cancelled" on, last 10 s. */
typedef enum {
    AISSART_DSC_OFF = 0,            /**< At rest. */
    AISSART_DSC_DELAYING = 1,       /**< In distress, and there is still time to switch off. */
    AISSART_DSC_CALLING_VESSEL = 2, /**< The closed loop: the stored address has been called. */
    AISSART_DSC_CALLING_ALL = 3,    /**< The open loop: the alert has gone to all ships. */
    AISSART_DSC_ACKNOWLEDGED = 4,   /**< Someone has answered, and no more calls are sent. */
    AISSART_DSC_SENDING = 5,        /**< A call of any kind is on the air. */
    AISSART_DSC_FAILING = 6,        /**< In distress, but the last three tries have failed. */
    AISSART_DSC_CANCELLING = 7,     /**< Switched off, but the self-cancel has yet to go. */
    AISSART_DSC_TESTING = 8,        /**< The test call is due, or waits for its answer. */
    AISSART_DSC_CANCELLED = 9,      /**< The self-cancel has gone. */
    AISSART_DSC_TEST_ANSWERED = 10, /**< The vessel has acknowledged the test call. */
    /** It has not. That need be no fault, since a radio can be set not to answer. */
    AISSART_DSC_TEST_UNANSWERED = 11,
    AISSART_DSC_CHANNEL_BUSY = 12, /**< The test call was not sent, since the channel was in use. */
    AISSART_DSC_FAILED = 13        /**< The test call or the self-cancel could not be sent. */
} aissart_dsc_state_t;

/**
 * How a controller is set up. Zero gives the default of every member after `tick_hz`. No default is
 * from a standard.
 */
typedef struct {
    uint16_t size;          /**< `sizeof(aissart_dsc_config_t)`. */
    uint32_t tick_hz;       /**< The counter's rate, 32,768 to 16,000,000. */
    uint16_t start_delay_s; /**< From activation to the first call, up to 26. Default 15. */
    uint16_t test_wait_s;   /**< For the answer to a test call. Default 30. */
    /**
     * After this long on a busy channel a test gives up, and any other call goes anyway. The first
     * call and the repeats go sooner if they would else be late. Up to 10; default 3.
     */
    uint16_t busy_wait_s;
    uint16_t clear_ms;   /**< The channel must be clear for this long. Default 100. */
    uint16_t backoff_ms; /**< And for a random time of up to this more. Default 400. */
    /** The most that the radio takes from `transmit` to the first bit, up to 300. Default 50. */
    uint16_t key_up_ms;
} aissart_dsc_config_t;

/** The board's callbacks. The first three are required. */
typedef struct {
    uint16_t size;                       /**< `sizeof(aissart_dsc_hal_t)`. */
    uint32_t (*read_ticks)(void *board); /**< As aissart_hal_t::read_ticks, and the same counter. */
    /**
     * Starts to send a call on channel 70, and returns without waiting for it; false if it cannot.
     * The board drops the carrier after the last bit. The symbols stay as they are until the next
     * `set_radio`, or until the beacon's `transmit` or `radio_off`, which may end the call. One
     * that is cut short is sent again.
     */
    bool (*transmit)(void *board, const aissart_dsc_symbols_t *symbols);
    /**
     * Ends any call, and makes the radio listen on channel 70 or rest. Since the beacon may have
     * changed that, it comes at each poll at which neither has anything on the air or armed. It
     * must do nothing if the radio is as asked already.
     */
    void (*set_radio)(void *board, bool is_listening);
    /** Tells whether there is a carrier, every 20 ms before a call. Without it, only a DSC call
     * that is being received holds one back. */
    bool (*is_channel_busy)(void *board);
    /** Shows a state. Called at the first poll and on each change. */
    void (*set_indicator)(void *board, aissart_dsc_state_t state);
    /** As aissart_hal_t::read_record, but for two copies of its own. Give both or neither. */
    bool (*read_record)(void *board, uint8_t copy, uint8_t *bytes);
    bool (*write_record)(void *board, uint8_t copy, const uint8_t *bytes); /**< Likewise. */
} aissart_dsc_hal_t;

/** What a controller knows about itself. */
typedef struct {
    uint16_t size;           /**< `sizeof(aissart_dsc_info_t)`, set by the caller. */
    uint8_t state;           /**< An #aissart_dsc_state_t. */
    bool is_cancel_owed;     /**< An alert has been neither acknowledged nor cancelled. */
    bool record_written;     /**< As aissart_beacon_info_t::record_written. */
    uint32_t called_mmsi;    /**< The stored vessel or group, or 0. */
    uint32_t storage_errors; /**< Failures to read or write the record. */
} aissart_dsc_info_t;

/** A controller, with its decoder: 208 bytes on a 32-bit chip, 4 of them spare. */
typedef union {
    unsigned char opaque[sizeof(void *) > 4 ? 240 : 208]; /**< Private. */
    uint32_t alignment;                                   /**< Private. */
    void *pointer_alignment;                              /**< Private. */
} aissart_dsc_t;

/**
 * Sets up a controller, and reads its stored record. Failing storage is no error here.
 * @param[out] dsc The state.
 * @param config The settings, which are copied.
 * @param hal The callbacks, which must outlive the controller.
 * @param board Optional; passed to every callback.
 * @return #AISSART_OK, #AISSART_ERROR_STRUCT_SIZE, #AISSART_ERROR_TICK_RATE or
 *         #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_dsc_init(aissart_dsc_t *dsc,
                                              const aissart_dsc_config_t *config,
                                              const aissart_dsc_hal_t *hal, void *board);

/**
 * Does whatever is due. Call it after each poll of the beacon, and poll both when the time that
 * either gave has passed.
 *
 * A distress goes on from the stored record only if the situation says that it has just been
 * resumed, and gives the same number. After a switch-off, keep the power on until this gives
 * #AISSART_WAIT_FOREVER: the self-cancel has then gone, unless aissart_dsc_info_t::is_cancel_owed
 * says that it could not.
 * @param dsc The state.
 * @param situation From aissart_beacon_get_situation().
 * @return Ticks until the next call is due, at most a minute's worth, or #AISSART_WAIT_FOREVER. A
 *         bad argument also gives the latter.
 */
AISSART_API uint32_t aissart_dsc_poll(aissart_dsc_t *dsc,
                                      const aissart_beacon_situation_t *situation);

/**
 * Hands over one received bit. Hand over those that are waiting before each poll.
 * @param dsc The state.
 * @param bit From aissart_dsc_demodulate(), or from a modem of the board's own.
 * @return #AISSART_OK if it completes an acknowledgement that counts, or else #AISSART_NONE.
 */
AISSART_API aissart_status_t aissart_dsc_feed_bit(aissart_dsc_t *dsc, bool bit);

/**
 * Reports that the call on the air has failed, so that it is sent again.
 * @param dsc The state.
 * @return #AISSART_OK, or #AISSART_NONE if a poll has taken the call as sent already.
 */
AISSART_API aissart_status_t aissart_dsc_report_failure(aissart_dsc_t *dsc);

/**
 * Stores whom to call first. It writes one copy before it returns, and the next poll writes the
 * other. On a board without storage the address lasts until the next aissart_dsc_init().
 * @param dsc The state.
 * @param mmsi A vessel or coast station; a group, whose nine digits begin with just one 0; or 0 to
 *             start in the open loop. Only a vessel or coast station gets a test call.
 * @return #AISSART_OK, #AISSART_ERROR_IDENTITY, #AISSART_ERROR_BUSY unless at rest or showing a
 *         result, or #AISSART_ERROR_STORAGE.
 */
AISSART_API aissart_status_t aissart_dsc_store_address(aissart_dsc_t *dsc, uint32_t mmsi);

/**
 * Tells the state, as of the latest poll, and what is stored.
 * @param dsc The state.
 * @param[in,out] info Set its `size` first.
 * @return #AISSART_OK or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_dsc_get_info(const aissart_dsc_t *dsc,
                                                  aissart_dsc_info_t *info);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
