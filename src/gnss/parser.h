/*
 * The NMEA parser's state. It keeps no text: scan.c turns bytes into fields, sentence.c turns
 * fields into a sentence, and epoch.c joins checked sentences into fixes. All zero is a new parser.
 */
#ifndef AISSART_GNSS_PARSER_H
#define AISSART_GNSS_PARSER_H

#include "../core/layout.h"

#include <aissart/gnss.h>

#include <stdbool.h>

#define AISSART_NMEA_NO_TIME UINT32_MAX
#define AISSART_NMEA_WHOLE_DIGITS 9U /* A number that uses them all is too long to trust. */
#define AISSART_NMEA_DECIMALS 5U     /* One more than a position keeps, to round by. */

/* Kinds of sentence. Those up to GLL can carry a position. */
enum {
    AISSART_NMEA_RMC,
    AISSART_NMEA_GGA,
    AISSART_NMEA_GNS,
    AISSART_NMEA_GLL,
    AISSART_NMEA_VTG,
    AISSART_NMEA_ZDA,
    AISSART_NMEA_GBS,
    AISSART_NMEA_PUBX,
    AISSART_NMEA_OTHER
};

/* What a sentence, or an epoch, has shown so far. */
#define AISSART_NMEA_LATITUDE 0x01U
#define AISSART_NMEA_NORTH_SOUTH 0x02U
#define AISSART_NMEA_LONGITUDE 0x04U
#define AISSART_NMEA_EAST_WEST 0x08U
#define AISSART_NMEA_VALID 0x10U
#define AISSART_NMEA_POSITION 0x1FU /* All of the above. */
#define AISSART_NMEA_DENIED 0x20U
#define AISSART_NMEA_LEAP_CONFIRMED 0x40U

typedef struct {
    uint8_t room; /* Digits that `digits` will still take. */
    uint8_t whole_length;
    bool has_point;
    uint32_t digits;  /* Since the start of the field, or since its point. */
    uint32_t whole;   /* The digits before the point, once it has come. */
    uint32_t letters; /* A set: bit 0 is A. Bit 31 stands for any other character. */
    uint32_t word;    /* The last six letters, five bits each. */
} aissart_nmea_field_t;

typedef struct {
    uint16_t sog_deciknots;
    uint16_t cog_decidegrees;
} aissart_nmea_motion_t;

typedef struct {
    uint32_t tick; /* When its first byte came. */
    uint32_t utc_ms;
    int32_t latitude;
    int32_t longitude;
    aissart_nmea_motion_t motion;
} aissart_nmea_facts_t;

typedef struct {
    uint8_t scan_state;
    uint8_t checksum;
    uint8_t kind;
    uint8_t field_index;
    uint8_t sentence_shown;
    uint8_t sentence_errors; /* How many RAIM has given. */
    uint8_t sentence_leap_seconds;
    uint8_t epoch_shown;
    uint8_t epoch_raim;   /* As AISSART_FIX_ flags. */
    uint8_t leap_seconds; /* Kept from epoch to epoch, since it may be sent rarely. */
    uint8_t kinds_seen;   /* In this epoch, a bit for each kind. */
    uint8_t kinds_expected;
    uint8_t kinds_early;
    uint8_t kinds_reported; /* Those that the latest fix was made of. */
    bool leap_confirmed;
    bool is_prompt;
    bool is_unreported;
    bool vtg_leads;
    aissart_nmea_field_t field;
    aissart_nmea_facts_t sentence;
    uint32_t error_mm2; /* Sum of the squares of the sentence's errors. */
    aissart_nmea_facts_t epoch;
    aissart_nmea_motion_t early_motion; /* From a VTG that waits for its epoch. */
    aissart_gnss_counts_t counts;
} aissart_nmea_t;

static inline void aissart_nmea_start(aissart_nmea_t *parser, bool is_prompt)
{
    aissart_layout_clear(parser, sizeof *parser);
    parser->is_prompt = is_prompt;
}

/* The receiver is switched off or on. A sentence that this cuts is no damage, and its epoch is old.
 */
static inline void aissart_nmea_note_break(aissart_nmea_t *parser)
{
    parser->scan_state = 0;
    parser->is_unreported = false;
}

/* Sentences with a right checksum, of any kind. */
static inline uint32_t aissart_nmea_count_whole(const aissart_nmea_t *parser)
{
    return parser->counts.used + parser->counts.ignored;
}

/* Whether the latest fix had a sentence that tells SOG and COG, even if its fields were empty. */
static inline bool aissart_nmea_told_motion(const aissart_nmea_t *parser)
{
    return (parser->kinds_reported & (1U << AISSART_NMEA_RMC | 1U << AISSART_NMEA_VTG)) != 0;
}

/* Consumes input up to the next fix. The fix is whole, of this library's size. */
bool aissart_nmea_scan(aissart_nmea_t *parser, aissart_gnss_input_t *input, aissart_fix_t *fix);

void aissart_nmea_begin_sentence(aissart_nmea_t *parser, uint32_t tick);
void aissart_nmea_end_field(aissart_nmea_t *parser);

/* Takes in a sentence whose checksum was right. Returns whether it wrote a fix. */
bool aissart_nmea_accept_sentence(aissart_nmea_t *parser, uint32_t tick, aissart_fix_t *fix);

/* Writes the epoch's fix, if it has one that has not been given yet. */
bool aissart_nmea_report_epoch(aissart_nmea_t *parser, uint32_t tick, aissart_fix_t *fix);

#endif
