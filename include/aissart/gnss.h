/**
 * @file
 * Fixes, and the NMEA 0183 parser that produces them.
 */
#ifndef AISSART_GNSS_H
#define AISSART_GNSS_H

#include <aissart/message.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup gnss gnss.h: fixes from NMEA 0183
 * A streaming parser of RMC, GGA, GNS, GLL, VTG, ZDA, GBS and `$PUBX,04`, from any talker.
 *
 * Its input is untrusted: any bytes, split anywhere. Sentences that carry the same UTC form one
 * epoch, and an epoch gives a fix if one sentence has a valid position and none denies it. Calls
 * on one parser must not overlap. A beacon has a parser built in: see aissart_beacon_feed_nmea().
 * @since 1.0
 * @{
 */

/** Milliseconds in a day. A leap second is the 1000 ms from here on. */
#define AISSART_MS_PER_DAY UINT32_C(86400000)

#define AISSART_FIX_RAIM 1U           /**< The receiver checks the fix's integrity. */
#define AISSART_FIX_ACCURATE 2U       /**< That check puts the error at 10 m or less. */
#define AISSART_FIX_LEAP_CONFIRMED 4U /**< `leap_seconds` came from the satellites. */

/** A valid position at a known time. */
typedef struct {
    uint16_t size;            /**< `sizeof(aissart_fix_t)`, set by whoever owns the struct. */
    uint16_t flags;           /**< Any `AISSART_FIX_` flags. */
    int32_t latitude;         /**< 1/10000 minute, north positive, to 90 degrees. */
    int32_t longitude;        /**< 1/10000 minute, east positive, to 180 degrees. */
    uint32_t utc_ms;          /**< Time of the fix since midnight, as the receiver gives it. */
    uint16_t sog_deciknots;   /**< 0 to #AISSART_SOG_MAX, or #AISSART_SOG_UNKNOWN. */
    uint16_t cog_decidegrees; /**< 0 to 3599, or #AISSART_COG_UNKNOWN. */
    /** How long ago the receiver began to report this epoch, which tells which pulse it names. */
    uint32_t age_ticks;
    /** GPS time minus UTC as the receiver applies it, up to 255, or 0 if it does not say. */
    uint32_t leap_seconds;
} aissart_fix_t;

/** Bytes that wait to be parsed. aissart_gnss_read() moves through them. */
typedef struct {
    const uint8_t *bytes; /**< The next byte; may be NULL when `size` is 0. */
    size_t size;          /**< Bytes left. */
    uint32_t tick;        /**< Any counter's reading at their arrival, for `age_ticks`. */
} aissart_gnss_input_t;

/** Sentences seen since aissart_gnss_init(). The counts wrap. */
typedef struct {
    uint32_t used;    /**< Whole, and of a kind that the parser reads. */
    uint32_t ignored; /**< Whole, and of another kind. */
    uint32_t damaged; /**< Cut short, or with a wrong or missing checksum. */
} aissart_gnss_counts_t;

/** When a parser gives an epoch's fix. */
typedef enum {
    /** Exactly once, when the next epoch begins. For logs. */
    AISSART_GNSS_WHEN_CLOSED = 0,
    /**
     * As soon as it has every kind of sentence that the epoch before it had, or else when it
     * closes; and again if more come. For live use, where it saves a second.
     */
    AISSART_GNSS_WHEN_COMPLETE = 1
} aissart_gnss_timing_t;

/** A parser: 128 bytes, about a quarter of them spare. */
typedef union {
    unsigned char opaque[128]; /**< Private. */
    uint32_t alignment;        /**< Private. */
} aissart_gnss_t;

/**
 * Starts a parser afresh.
 * @param[out] gnss The state.
 * @param timing When it gives fixes.
 * @return #AISSART_OK or #AISSART_ERROR_RANGE.
 */
AISSART_API aissart_status_t aissart_gnss_init(aissart_gnss_t *gnss, aissart_gnss_timing_t timing);

/**
 * Parses up to the next fix. Call it until it returns something other than #AISSART_OK.
 * @param gnss The state.
 * @param[in,out] input The bytes; on return, those that are left.
 * @param[in,out] fix Set its `size` first. The rest is written only with #AISSART_OK.
 * @return #AISSART_OK with a fix, #AISSART_NONE when the bytes are used up, or
 *         #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_gnss_read(aissart_gnss_t *gnss, aissart_gnss_input_t *input,
                                               aissart_fix_t *fix);

/**
 * Closes the last epoch at the end of a log.
 * @param gnss The state.
 * @param[in,out] fix As for aissart_gnss_read(), with an `age_ticks` of 0.
 * @return #AISSART_OK with a fix, #AISSART_NONE, or #AISSART_ERROR_STRUCT_SIZE.
 */
AISSART_API aissart_status_t aissart_gnss_finish(aissart_gnss_t *gnss, aissart_fix_t *fix);

/**
 * Tells how many sentences were used, ignored and damaged.
 * @param gnss The state.
 * @param[out] counts The counts.
 * @return #AISSART_OK.
 */
AISSART_API aissart_status_t aissart_gnss_get_counts(const aissart_gnss_t *gnss,
                                                     aissart_gnss_counts_t *counts);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
