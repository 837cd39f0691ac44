/* From a call's parts to its fields. */
#include "../core/layout.h"
#include "story.h"

#define EXPANSION_SYMBOLS (2 + 2 * AISSART_DSC_FRACTION_SYMBOLS)

/* From degrees or hours, and then two digits of minutes. */
static uint32_t minutes_of(uint32_t digits)
{
    return digits % 100 < 60 ? digits - digits / 100 * (100 - 60) : AISSART_DSC_NO_NUMBER;
}

/* Four digits for the latitude and four for the longitude, or AISSART_DSC_NO_NUMBER. */
static uint32_t get_fractions(const aissart_dsc_symbols_t *symbols)
{
    const uint8_t *expansion = &symbols->symbols[symbols->count + 1];
    const bool has_fractions = symbols->expansion_count >= EXPANSION_SYMBOLS &&
                               aissart_dsc_sum(expansion, symbols->expansion_count + 1U) == 0 &&
                               expansion[0] == AISSART_DSC_POSITION_EXPANSION;

    return has_fractions ? aissart_dsc_get_digits(&expansion[1], 2 * AISSART_DSC_FRACTION_SYMBOLS)
                         : AISSART_DSC_NO_NUMBER;
}

static int32_t angle_of(uint32_t minutes, uint32_t most_minutes, uint32_t fraction,
                        bool is_negative)
{
    const int32_t size =
        (int32_t)(minutes * AISSART_DSC_UNITS_PER_MINUTE + (minutes < most_minutes ? fraction : 0));

    return is_negative ? -size : size;
}

/* The first symbol holds the quadrant and the latitude's first digit. */
static void get_position(const uint8_t *at, uint32_t fractions, aissart_dsc_call_t *call)
{
    const unsigned quadrant = at[0] / 10U;
    const uint32_t rest = aissart_dsc_get_digits(&at[1], AISSART_DSC_POSITION_SYMBOLS - 1);
    const uint32_t latitude = minutes_of(at[0] % 10U * 1000U + rest / AISSART_DSC_LONGITUDE_DIGITS);
    const uint32_t longitude = minutes_of(rest % AISSART_DSC_LONGITUDE_DIGITS);

    if (quadrant > (AISSART_DSC_SOUTH | AISSART_DSC_WEST) || latitude > AISSART_DSC_MOST_LATITUDE ||
        longitude > AISSART_DSC_MOST_LONGITUDE) {
        return;
    }
    call->has_position = true;
    call->has_expansion = fractions != AISSART_DSC_NO_NUMBER;
    fractions = call->has_expansion ? fractions : 0;
    call->latitude =
        angle_of(latitude, AISSART_DSC_MOST_LATITUDE, fractions / AISSART_DSC_UNITS_PER_MINUTE,
                 (quadrant & AISSART_DSC_SOUTH) != 0);
    call->longitude =
        angle_of(longitude, AISSART_DSC_MOST_LONGITUDE, fractions % AISSART_DSC_UNITS_PER_MINUTE,
                 (quadrant & AISSART_DSC_WEST) != 0);
}

static void get_story(const uint8_t *story, uint32_t fractions, aissart_dsc_call_t *call)
{
    const uint32_t minute =
        minutes_of(aissart_dsc_get_digits(&story[AISSART_DSC_AT_TIME], AISSART_DSC_TIME_SYMBOLS));

    call->nature = story[AISSART_DSC_AT_NATURE];
    call->communication = story[AISSART_DSC_AT_COMMUNICATION];
    get_position(&story[AISSART_DSC_AT_POSITION], fractions, call);
    if (minute < AISSART_DSC_MINUTES_PER_DAY) {
        call->has_time = true;
        call->utc_minute = minute;
    }
}

static void get_parties(const aissart_dsc_parts_t *parts, aissart_dsc_call_t *call)
{
    const bool is_to_all = parts->kind == AISSART_DSC_ALERT || parts->kind == AISSART_DSC_ALERT_ACK;

    call->kind = parts->kind;
    call->from_mmsi = parts->mmsis[AISSART_DSC_FROM];
    call->to_mmsi = is_to_all ? 0 : parts->mmsis[AISSART_DSC_TO];
    if (aissart_dsc_has_story(parts->kind)) {
        call->distress_mmsi =
            parts->mmsis[parts->kind == AISSART_DSC_ALERT ? AISSART_DSC_FROM : AISSART_DSC_WHO];
    }
    if (call->kind == AISSART_DSC_ALERT_ACK && call->distress_mmsi == call->from_mmsi) {
        call->kind = AISSART_DSC_CANCEL;
    }
}

aissart_status_t aissart_dsc_decode(const aissart_dsc_symbols_t *symbols, aissart_dsc_call_t *call)
{
    aissart_dsc_call_t own = {0};
    aissart_dsc_parts_t parts = {0};

    if (symbols == NULL || call == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (call->size < sizeof *call) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (aissart_dsc_count_bits(symbols) == 0) {
        return AISSART_ERROR_LENGTH;
    }
    if (aissart_dsc_sum(symbols->symbols, symbols->count + 1U) != 0) {
        return AISSART_ERROR_CHECKSUM;
    }
    if (!aissart_dsc_parts_split(symbols, &parts)) {
        return AISSART_ERROR_MESSAGE_TYPE;
    }
    get_parties(&parts, &own);
    if (aissart_dsc_has_story(parts.kind)) {
        get_story(&symbols->symbols[symbols->count - 1 - AISSART_DSC_AT_FRACTIONS],
                  get_fractions(symbols), &own);
    }
    aissart_layout_export(call, &own, sizeof own);
    return AISSART_OK;
}
