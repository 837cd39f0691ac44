/* Sentences to fixes. An epoch is the run of sentences that carry the same time. */
#include "parser.h"

#define ACCURATE_MM2 UINT32_C(100000000) /* 10 m, IEC 61097-14 8.2.3 g with ITU-R M.1371-5. */
#define VTG_SEEN (1U << AISSART_NMEA_VTG)

static bool has_position(unsigned shown)
{
    return (shown & (AISSART_NMEA_POSITION | AISSART_NMEA_DENIED)) == AISSART_NMEA_POSITION;
}

static void merge_motion(aissart_nmea_motion_t *motion, const aissart_nmea_motion_t *news)
{
    if (news->sog_deciknots != AISSART_SOG_UNKNOWN) {
        motion->sog_deciknots = news->sog_deciknots;
    }
    if (news->cog_decidegrees != AISSART_COG_UNKNOWN) {
        motion->cog_decidegrees = news->cog_decidegrees;
    }
}

static void merge_sentence(aissart_nmea_t *parser)
{
    const aissart_nmea_facts_t *sentence = &parser->sentence;
    aissart_nmea_facts_t *epoch = &parser->epoch;

    if (has_position(parser->sentence_shown)) {
        parser->epoch_shown |= AISSART_NMEA_POSITION;
        epoch->latitude = sentence->latitude;
        epoch->longitude = sentence->longitude;
    }
    parser->epoch_shown |= parser->sentence_shown & AISSART_NMEA_DENIED;
    if (parser->sentence_errors == 2) {
        parser->epoch_raim =
            AISSART_FIX_RAIM | (parser->error_mm2 <= ACCURATE_MM2 ? AISSART_FIX_ACCURATE : 0);
    }
    merge_motion(&epoch->motion, &sentence->motion);
}

static void open_epoch(aissart_nmea_t *parser)
{
    aissart_nmea_facts_t *epoch = &parser->epoch;

    parser->kinds_expected = parser->kinds_seen;
    parser->kinds_seen = parser->kinds_early;
    parser->kinds_early = 0;
    parser->epoch_shown = 0;
    parser->epoch_raim = 0;
    epoch->tick = parser->sentence.tick;
    epoch->utc_ms = parser->sentence.utc_ms;
    epoch->motion.sog_deciknots = AISSART_SOG_UNKNOWN;
    epoch->motion.cog_decidegrees = AISSART_COG_UNKNOWN;
    if (parser->kinds_seen != 0) {
        epoch->motion = parser->early_motion;
    }
}

/*
 * VTG has no time. It belongs to the open epoch, unless the stream began with it: such a receiver
 * sends it ahead of each epoch. RMC, which has a time, overrules it.
 */
static void accept_vtg(aissart_nmea_t *parser)
{
    const bool is_measured = (parser->sentence_shown & AISSART_NMEA_DENIED) == 0;
    aissart_nmea_motion_t motion = {AISSART_SOG_UNKNOWN, AISSART_COG_UNKNOWN};

    if (is_measured) {
        motion = parser->sentence.motion;
    }
    parser->vtg_leads = parser->vtg_leads || parser->kinds_seen == 0;
    if (parser->vtg_leads) {
        parser->kinds_early = VTG_SEEN;
        parser->early_motion = motion;
    } else if ((parser->kinds_seen & 1U << AISSART_NMEA_RMC) == 0) {
        merge_motion(&parser->epoch.motion, &motion);
    }
}

bool aissart_nmea_report_epoch(aissart_nmea_t *parser, uint32_t tick, aissart_fix_t *fix)
{
    const aissart_nmea_facts_t *epoch = &parser->epoch;

    if (!parser->is_unreported || !has_position(parser->epoch_shown) ||
        epoch->utc_ms == AISSART_NMEA_NO_TIME) {
        return false;
    }
    parser->is_unreported = false;
    parser->kinds_reported = parser->kinds_seen;
    fix->size = sizeof *fix;
    fix->flags =
        (uint16_t)(parser->epoch_raim | (parser->leap_confirmed ? AISSART_FIX_LEAP_CONFIRMED : 0));
    fix->latitude = epoch->latitude;
    fix->longitude = epoch->longitude;
    fix->utc_ms = epoch->utc_ms;
    fix->sog_deciknots = epoch->motion.sog_deciknots;
    fix->cog_decidegrees = epoch->motion.cog_decidegrees;
    fix->age_ticks = tick - epoch->tick;
    fix->leap_seconds = parser->leap_seconds;
    return true;
}

/* A position sentence without a time is how a lost receiver talks, so it too ends an epoch. */
static bool begins_epoch(const aissart_nmea_t *parser)
{
    const uint32_t utc_ms = parser->sentence.utc_ms;

    return (utc_ms != AISSART_NMEA_NO_TIME || parser->kind <= AISSART_NMEA_GLL) &&
           (utc_ms != parser->epoch.utc_ms || parser->kinds_seen == 0);
}

static bool is_complete(const aissart_nmea_t *parser)
{
    return parser->kinds_expected != 0 &&
           (parser->kinds_expected & ~(unsigned)parser->kinds_seen) == 0;
}

bool aissart_nmea_accept_sentence(aissart_nmea_t *parser, uint32_t tick, aissart_fix_t *fix)
{
    bool has_fix = false;

    if (parser->kind >= AISSART_NMEA_OTHER) {
        parser->counts.ignored++;
        return false;
    }
    parser->counts.used++;
    if (parser->kind == AISSART_NMEA_VTG) {
        accept_vtg(parser);
        if (parser->vtg_leads) {
            return false;
        }
    } else {
        if (begins_epoch(parser)) {
            has_fix = aissart_nmea_report_epoch(parser, tick, fix);
            open_epoch(parser);
        }
        merge_sentence(parser);
    }
    if (parser->sentence_leap_seconds != 0) {
        parser->leap_seconds = parser->sentence_leap_seconds;
        parser->leap_confirmed = (parser->sentence_shown & AISSART_NMEA_LEAP_CONFIRMED) != 0;
    }
    parser->kinds_seen |= (uint8_t)(1U << parser->kind);
    parser->is_unreported = true;
    /* If one sentence closes an epoch and completes the next, the newer fix wins. */
    return (parser->is_prompt && is_complete(parser) &&
            aissart_nmea_report_epoch(parser, tick, fix)) ||
           has_fix;
}
