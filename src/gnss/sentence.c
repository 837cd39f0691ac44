/* Fields to the facts of one sentence, which count only once its checksum has been seen. */
#include "parser.h"

#define LETTER(letter) (UINT32_C(1) << ((letter) - 'A'))
#define WORD3(a, b, c) (((a)&31U) << 10 | ((b)&31U) << 5 | ((c)&31U))
/* Autonomous, differential, float RTK, precise and RTK; not estimated, manual or simulated. */
#define MEASURED_MODES (LETTER('A') | LETTER('D') | LETTER('F') | LETTER('P') | LETTER('R'))
#define LAYOUT_FIELDS 12U
#define ERROR_CAP_M 11U /* Past the 10 m that matter, and small enough to square. */

enum {
    SKIPPED,
    TIME,
    LATITUDE,
    NORTH_SOUTH,
    LONGITUDE,
    EAST_WEST,
    STATUS,
    QUALITY,
    MODES,
    MODE,
    SPEED,
    COURSE,
    RAIM_ERROR,
    PUBX_NUMBER,
    LEAP_SECONDS
};

static const struct {
    uint16_t name;
    uint8_t fields[LAYOUT_FIELDS];
} layouts[AISSART_NMEA_OTHER] = {
    {WORD3('R', 'M', 'C'),
     {TIME, STATUS, LATITUDE, NORTH_SOUTH, LONGITUDE, EAST_WEST, SPEED, COURSE, [11] = MODE}},
    {WORD3('G', 'G', 'A'), {TIME, LATITUDE, NORTH_SOUTH, LONGITUDE, EAST_WEST, QUALITY}},
    {WORD3('G', 'N', 'S'), {TIME, LATITUDE, NORTH_SOUTH, LONGITUDE, EAST_WEST, MODES}},
    {WORD3('G', 'L', 'L'), {LATITUDE, NORTH_SOUTH, LONGITUDE, EAST_WEST, TIME, STATUS, MODE}},
    {WORD3('V', 'T', 'G'), {COURSE, [4] = SPEED, [8] = MODE}},
    {WORD3('Z', 'D', 'A'), {TIME}},
    {WORD3('G', 'B', 'S'), {TIME, RAIM_ERROR, RAIM_ERROR}},
    {WORD3('U', 'B', 'X'), {PUBX_NUMBER, TIME, [5] = LEAP_SECONDS}},
};

static uint8_t kind_of_address(const aissart_nmea_field_t *field)
{
    const uint32_t talker = field->word >> 15;
    const uint32_t proprietary = 'P' & 31U;
    uint8_t kind = 0;

    while (kind < AISSART_NMEA_OTHER && layouts[kind].name != (field->word & 0x7FFFU)) {
        kind++;
    }
    if (kind == AISSART_NMEA_PUBX) {
        return talker == proprietary ? kind : (uint8_t)AISSART_NMEA_OTHER;
    }
    /* Garmin's PGRMC is no RMC. */
    return talker >> 5 != proprietary ? kind : (uint8_t)AISSART_NMEA_OTHER;
}

static bool is_number(const aissart_nmea_field_t *field)
{
    return field->letters == 0 && field->whole_length < AISSART_NMEA_WHOLE_DIGITS &&
           (field->whole_length > 0 || field->room < AISSART_NMEA_DECIMALS);
}

/* The decimals in units of 1/100000. */
static uint32_t fraction_of(const aissart_nmea_field_t *field)
{
    uint32_t fraction = field->digits;

    for (unsigned missing = field->room; missing > 0; missing--) {
        fraction *= 10;
    }
    return fraction;
}

static uint32_t tenths_of(const aissart_nmea_field_t *field)
{
    return field->whole * 10 + (fraction_of(field) + 5000) / 10000;
}

static uint32_t time_of(const aissart_nmea_field_t *field)
{
    const uint32_t hours_minutes = field->whole / 100;
    const uint32_t second = field->whole - hours_minutes * 100;
    const uint32_t hour = hours_minutes / 100;
    const uint32_t minute = hours_minutes - hour * 100;
    const uint32_t last_second = hours_minutes == 2359 ? 60 : 59;

    if (field->whole_length != 6 || hour > 23 || minute > 59 || second > last_second) {
        return AISSART_NMEA_NO_TIME;
    }
    return ((hour * 60 + minute) * 60 + second) * 1000 + fraction_of(field) / 100;
}

static bool read_angle(const aissart_nmea_field_t *field, uint32_t limit_degrees, int32_t *angle)
{
    const uint32_t degrees = field->whole / 100;
    const uint32_t minutes = field->whole - degrees * 100;
    const uint32_t units = (degrees * 60 + minutes) * 10000 + (fraction_of(field) + 5) / 10;

    if (degrees > limit_degrees || minutes > 59 ||
        units > limit_degrees * (uint32_t)AISSART_UNITS_PER_DEGREE) {
        return false;
    }
    *angle = (int32_t)units;
    return true;
}

static bool read_hemisphere(uint32_t letters, uint32_t positive, uint32_t negative, int32_t *angle)
{
    if (letters == negative) {
        *angle = (int32_t)(0 - (uint32_t)*angle);
    }
    return letters == negative || letters == positive;
}

static void read_raim_error(aissart_nmea_t *parser)
{
    const aissart_nmea_field_t *field = &parser->field;
    const uint32_t metres = field->whole < ERROR_CAP_M ? field->whole : ERROR_CAP_M;
    const uint32_t error_mm = metres * 1000 + fraction_of(field) / 100;

    parser->error_mm2 += error_mm * error_mm;
    parser->sentence_errors++;
}

/* This and read_letters() return what the field has shown. */
static unsigned read_number(aissart_nmea_t *parser, unsigned meaning)
{
    const aissart_nmea_field_t *field = &parser->field;
    aissart_nmea_facts_t *sentence = &parser->sentence;
    uint32_t tenths;

    switch (meaning) {
    case TIME:
        sentence->utc_ms = time_of(field);
        return 0;
    case LATITUDE:
        return read_angle(field, 90, &sentence->latitude) ? AISSART_NMEA_LATITUDE : 0;
    case LONGITUDE:
        return read_angle(field, 180, &sentence->longitude) ? AISSART_NMEA_LONGITUDE : 0;
    case QUALITY: /* 9 is how some receivers report SBAS. */
        return (field->whole >= 1 && field->whole <= 5) || field->whole == 9 ? AISSART_NMEA_VALID
                                                                             : AISSART_NMEA_DENIED;
    case SPEED:
        tenths = tenths_of(field);
        sentence->motion.sog_deciknots =
            (uint16_t)(tenths < AISSART_SOG_MAX ? tenths : AISSART_SOG_MAX);
        return 0;
    case COURSE:
        tenths = tenths_of(field);
        if (tenths <= 3600) {
            sentence->motion.cog_decidegrees = (uint16_t)(tenths < 3600 ? tenths : 0);
        }
        return 0;
    case RAIM_ERROR:
        read_raim_error(parser);
        return 0;
    default:
        return 0;
    }
}

static unsigned read_letters(uint32_t letters, unsigned meaning, aissart_nmea_facts_t *sentence)
{
    switch (meaning) {
    case NORTH_SOUTH:
        return read_hemisphere(letters, LETTER('N'), LETTER('S'), &sentence->latitude)
                   ? AISSART_NMEA_NORTH_SOUTH
                   : 0;
    case EAST_WEST:
        return read_hemisphere(letters, LETTER('E'), LETTER('W'), &sentence->longitude)
                   ? AISSART_NMEA_EAST_WEST
                   : 0;
    case STATUS:
        return letters == LETTER('A') ? AISSART_NMEA_VALID : AISSART_NMEA_DENIED;
    case MODES: /* A letter for each constellation, of which one is enough. */
        return (letters & MEASURED_MODES) != 0 ? AISSART_NMEA_VALID : AISSART_NMEA_DENIED;
    case MODE:
        return (letters & MEASURED_MODES) != 0 ? 0 : AISSART_NMEA_DENIED;
    default:
        return 0;
    }
}

/* u-blox marks the count in its firmware with a D, until the satellites have given theirs. */
static unsigned read_leap_seconds(aissart_nmea_t *parser)
{
    const aissart_nmea_field_t *field = &parser->field;

    if (field->whole <= UINT8_MAX && (field->letters & ~LETTER('D')) == 0) {
        parser->sentence_leap_seconds = (uint8_t)field->whole;
    }
    return field->letters == 0 ? AISSART_NMEA_LEAP_CONFIRMED : 0;
}

void aissart_nmea_begin_sentence(aissart_nmea_t *parser, uint32_t tick)
{
    aissart_nmea_facts_t *sentence = &parser->sentence;

    parser->field_index = 0;
    parser->sentence_leap_seconds = 0;
    parser->sentence_shown = 0;
    parser->sentence_errors = 0;
    sentence->tick = tick;
    sentence->utc_ms = AISSART_NMEA_NO_TIME;
    parser->error_mm2 = 0;
    sentence->motion.sog_deciknots = AISSART_SOG_UNKNOWN;
    sentence->motion.cog_decidegrees = AISSART_COG_UNKNOWN;
}

void aissart_nmea_end_field(aissart_nmea_t *parser)
{
    const aissart_nmea_field_t *field = &parser->field;
    const unsigned index = parser->field_index;
    unsigned shown = 0;

    if (index > LAYOUT_FIELDS) {
        return;
    }
    parser->field_index++;
    if (index == 0) {
        parser->kind = kind_of_address(field);
        return;
    }
    const unsigned meaning = parser->kind < AISSART_NMEA_OTHER
                                 ? layouts[parser->kind].fields[index - 1]
                                 : (unsigned)SKIPPED;
    if (meaning == SKIPPED) {
        return;
    }
    if (meaning == PUBX_NUMBER && field->whole != 4) {
        parser->kind = AISSART_NMEA_OTHER;
    } else if (meaning == LEAP_SECONDS) {
        shown = read_leap_seconds(parser);
    } else if (is_number(field)) {
        shown = read_number(parser, meaning);
    } else if (field->letters != 0) {
        shown = read_letters(field->letters, meaning, &parser->sentence);
    }
    parser->sentence_shown |= (uint8_t)shown;
}
