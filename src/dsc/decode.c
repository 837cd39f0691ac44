/* From a call's symbols to its fields. */
#include "../core/layout.h"
#include "fields.h"

#define NOT_A_NUMBER UINT32_MAX
#define STORY_SYMBOLS (2 + AISSART_DSC_POSITION_SYMBOLS + AISSART_DSC_TIME_SYMBOLS)
#define FIRST_SYMBOL_OF_NO_QUADRANT 40U

static bool are_digits(const uint8_t *at, unsigned count)
{
    while (count > 0 && at[count - 1] < AISSART_DSC_FIRST_COMMAND) {
        count--;
    }
    return count == 0;
}

static uint32_t get_digits(const uint8_t *at, unsigned count)
{
    uint32_t value = 0;

    for (unsigned i = 0; i < count; i++) {
        value = value * 100 + at[i];
    }
    return value;
}

/* From degrees or hours, and then two digits of minutes. */
static uint32_t minutes_of(uint32_t digits)
{
    return digits % 100 < 60 ? digits - digits / 100 * (100 - 60) : NOT_A_NUMBER;
}

/* The four digits of each fraction, or NULL. */
static const uint8_t *find_fractions(const aissart_dsc_symbols_t *symbols)
{
    const uint8_t *expansion = &symbols->symbols[symbols->count + 1];
    const bool has_fractions = symbols->expansion_count >= AISSART_DSC_EXPANSION_SYMBOLS &&
                               aissart_dsc_sum(expansion, symbols->expansion_count + 1U) == 0 &&
                               expansion[0] == AISSART_DSC_POSITION_EXPANSION &&
                               are_digits(&expansion[1], 2 * AISSART_DSC_FRACTION_SYMBOLS);

    return has_fractions ? &expansion[1] : NULL;
}

static int32_t angle_of(uint32_t minutes, uint32_t most_minutes, const uint8_t *fraction,
                        bool is_negative)
{
    int32_t size = (int32_t)(minutes * AISSART_DSC_UNITS_PER_MINUTE);

    if (fraction != NULL && minutes < most_minutes) {
        size += (int32_t)get_digits(fraction, AISSART_DSC_FRACTION_SYMBOLS);
    }
    return is_negative ? -size : size;
}

static void get_position(const uint8_t *at, const uint8_t *fractions, aissart_dsc_call_t *call)
{
    const uint32_t digits = get_digits(at, AISSART_DSC_POSITION_SYMBOLS);
    const uint32_t quadrant = digits / AISSART_DSC_QUADRANT_PLACE;
    const uint32_t latitude =
        minutes_of(digits % AISSART_DSC_QUADRANT_PLACE / AISSART_DSC_LATITUDE_PLACE);
    const uint32_t longitude = minutes_of(digits % AISSART_DSC_LATITUDE_PLACE);

    if (at[0] >= FIRST_SYMBOL_OF_NO_QUADRANT || latitude > AISSART_DSC_MOST_LATITUDE_MINUTES ||
        longitude > AISSART_DSC_MOST_LONGITUDE_MINUTES) {
        return;
    }
    call->has_position = true;
    call->has_expansion = fractions != NULL;
    call->latitude = angle_of(latitude, AISSART_DSC_MOST_LATITUDE_MINUTES, fractions,
                              (quadrant & AISSART_DSC_SOUTH) != 0);
    call->longitude = angle_of(longitude, AISSART_DSC_MOST_LONGITUDE_MINUTES,
                               fractions != NULL ? &fractions[AISSART_DSC_FRACTION_SYMBOLS] : NULL,
                               (quadrant & AISSART_DSC_WEST) != 0);
}

static bool get_story(const uint8_t *at, const aissart_dsc_symbols_t *symbols,
                      aissart_dsc_call_t *call)
{
    const uint32_t minute =
        minutes_of(get_digits(&at[1 + AISSART_DSC_POSITION_SYMBOLS], AISSART_DSC_TIME_SYMBOLS));

    call->nature = at[0];
    call->communication = at[STORY_SYMBOLS - 1];
    get_position(&at[1], find_fractions(symbols), call);
    if (minute < AISSART_DSC_MINUTES_PER_DAY) {
        call->has_time = true;
        call->utc_minute = minute;
    }
    return are_digits(&at[1], STORY_SYMBOLS - 2) &&
           aissart_dsc_are_assigned(call->nature, call->communication);
}

/* The tenth digit is no part of it. */
static bool get_identity(const uint8_t *at, unsigned field, aissart_dsc_call_t *call)
{
    const unsigned last = AISSART_DSC_IDENTITY_SYMBOLS - 1;
    const uint32_t mmsi = get_digits(at, last) * 10 + at[last] / 10U;

    if (field == AISSART_DSC_FIELD_FROM) {
        call->from_mmsi = mmsi;
    } else if (field == AISSART_DSC_FIELD_TO) {
        call->to_mmsi = mmsi;
    } else {
        call->distress_mmsi = mmsi;
    }
    return are_digits(at, AISSART_DSC_IDENTITY_SYMBOLS);
}

/* No layout is longer than the room for symbols, so the count can be checked last. */
static bool get_call(const aissart_dsc_symbols_t *symbols, aissart_dsc_call_t *call)
{
    const uint8_t *at = symbols->symbols;
    bool fits = true;

    for (const uint8_t *field = aissart_dsc_layout_of(call->kind);
         fits && *field != AISSART_DSC_FIELDS_END; field++) {
        if (*field >= AISSART_DSC_FIRST_COMMAND) {
            fits = *at++ == *field;
        } else if (*field == AISSART_DSC_FIELD_STORY) {
            fits = get_story(at, symbols, call);
            at += STORY_SYMBOLS;
        } else {
            fits = get_identity(at, *field, call);
            at += AISSART_DSC_IDENTITY_SYMBOLS;
        }
    }
    if (call->kind == AISSART_DSC_ALERT) {
        call->distress_mmsi = call->from_mmsi;
    }
    /* A self-cancel is laid out as an acknowledgement. */
    if (call->kind == AISSART_DSC_CANCEL && call->distress_mmsi != call->from_mmsi) {
        return false;
    }
    return fits && at == &symbols->symbols[symbols->count];
}

aissart_status_t aissart_dsc_decode(const aissart_dsc_symbols_t *symbols, aissart_dsc_call_t *call)
{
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
    for (uint8_t kind = 0; kind < AISSART_DSC_KINDS; kind++) {
        aissart_dsc_call_t own = {.kind = kind};

        if (get_call(symbols, &own)) {
            aissart_layout_export(call, &own, sizeof own);
            return AISSART_OK;
        }
    }
    return AISSART_ERROR_MESSAGE_TYPE;
}
