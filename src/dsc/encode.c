/* From a call's fields to its symbols. */
#include "../core/layout.h"
#include "fields.h"

#define UNKNOWN_POSITION 99U /* In each of its symbols. */
#define UNKNOWN_TIME 8888U

/* Each of these functions returns the end of what it has put. */
static uint8_t *put_digits(uint8_t *at, uint32_t value, unsigned count)
{
    for (unsigned i = count; i > 0; i--, value /= 100) {
        at[i - 1] = (uint8_t)(value % 100);
    }
    return at + count;
}

/* Nine digits and a 0, which together would overflow. */
static uint8_t *put_identity(uint8_t *at, uint32_t mmsi)
{
    at = put_digits(at, mmsi / 10, AISSART_DSC_IDENTITY_SYMBOLS - 1);
    *at++ = (uint8_t)(mmsi % 10 * 10);
    return at;
}

static uint32_t size_of(int32_t angle)
{
    return angle < 0 ? 0 - (uint32_t)angle : (uint32_t)angle;
}

/* Degrees or hours, and then two digits of minutes. */
static uint32_t digits_of_minutes(uint32_t minutes)
{
    return minutes + minutes / 60 * (100 - 60);
}

static uint32_t digits_of_angle(int32_t angle)
{
    return digits_of_minutes(size_of(angle) / AISSART_DSC_UNITS_PER_MINUTE);
}

static uint8_t *put_position(uint8_t *at, const aissart_dsc_call_t *call)
{
    const unsigned quadrant =
        (call->latitude < 0 ? AISSART_DSC_SOUTH : 0) | (call->longitude < 0 ? AISSART_DSC_WEST : 0);

    if (!call->has_position) {
        for (unsigned i = 0; i < AISSART_DSC_POSITION_SYMBOLS; i++) {
            *at++ = UNKNOWN_POSITION;
        }
        return at;
    }
    return put_digits(at,
                      quadrant * AISSART_DSC_QUADRANT_PLACE +
                          digits_of_angle(call->latitude) * AISSART_DSC_LATITUDE_PLACE +
                          digits_of_angle(call->longitude),
                      AISSART_DSC_POSITION_SYMBOLS);
}

static uint8_t nature_of(const aissart_dsc_call_t *call)
{
    return call->nature != 0 ? call->nature : AISSART_DSC_MAN_OVERBOARD;
}

static uint8_t communication_of(const aissart_dsc_call_t *call)
{
    return call->communication != 0 ? call->communication : AISSART_DSC_NO_INFORMATION;
}

static uint8_t *put_story(uint8_t *at, const aissart_dsc_call_t *call)
{
    *at++ = nature_of(call);
    at = put_position(at, call);
    at = put_digits(at, call->has_time ? digits_of_minutes(call->utc_minute) : UNKNOWN_TIME,
                    AISSART_DSC_TIME_SYMBOLS);
    *at++ = communication_of(call);
    return at;
}

/* Only the last digits of an angle are put, and those are its fraction of a minute. */
static uint8_t *put_expansion(uint8_t *at, const aissart_dsc_call_t *call, uint8_t end)
{
    *at++ = AISSART_DSC_POSITION_EXPANSION;
    at = put_digits(at, size_of(call->latitude), AISSART_DSC_FRACTION_SYMBOLS);
    at = put_digits(at, size_of(call->longitude), AISSART_DSC_FRACTION_SYMBOLS);
    *at++ = end;
    return at;
}

static uint32_t identity_in(const aissart_dsc_call_t *call, unsigned field)
{
    if (field == AISSART_DSC_FIELD_FROM || call->kind == AISSART_DSC_CANCEL) {
        return call->from_mmsi;
    }
    return field == AISSART_DSC_FIELD_TO ? call->to_mmsi : call->distress_mmsi;
}

static bool is_story(const aissart_dsc_call_t *call)
{
    const uint32_t minute = AISSART_DSC_UNITS_PER_MINUTE;
    const bool is_position =
        size_of(call->latitude) <= AISSART_DSC_MOST_LATITUDE_MINUTES * minute &&
        size_of(call->longitude) <= AISSART_DSC_MOST_LONGITUDE_MINUTES * minute;

    return aissart_dsc_are_assigned(nature_of(call), communication_of(call)) &&
           (!call->has_position || is_position) &&
           (!call->has_time || call->utc_minute < AISSART_DSC_MINUTES_PER_DAY);
}

static uint8_t seal(uint8_t *first, uint8_t *end)
{
    *end = aissart_dsc_sum(first, (unsigned)(end - first));
    return (uint8_t)(end - first);
}

static aissart_status_t put_call(const aissart_dsc_call_t *call, aissart_dsc_symbols_t *symbols)
{
    uint8_t *at = symbols->symbols;
    bool has_expansion = false;

    for (const uint8_t *field = aissart_dsc_layout_of(call->kind); *field != AISSART_DSC_FIELDS_END;
         field++) {
        if (*field >= AISSART_DSC_FIRST_COMMAND) {
            *at++ = *field;
        } else if (*field == AISSART_DSC_FIELD_STORY) {
            if (!is_story(call)) {
                return AISSART_ERROR_RANGE;
            }
            at = put_story(at, call);
            has_expansion = call->has_position && call->has_expansion;
        } else if (identity_in(call, *field) <= AISSART_DSC_LARGEST_MMSI) {
            at = put_identity(at, identity_in(call, *field));
        } else {
            return AISSART_ERROR_IDENTITY;
        }
    }
    symbols->count = seal(symbols->symbols, at);
    if (has_expansion) {
        symbols->expansion_count = seal(at + 1, put_expansion(at + 1, call, at[-1]));
    }
    return AISSART_OK;
}

aissart_status_t aissart_dsc_encode(const aissart_dsc_call_t *call, aissart_dsc_symbols_t *symbols)
{
    aissart_dsc_symbols_t own = {0};

    if (call == NULL || symbols == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_is_known(call, sizeof *call)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    const aissart_status_t status =
        call->kind < AISSART_DSC_KINDS ? put_call(call, &own) : AISSART_ERROR_RANGE;

    if (status == AISSART_OK) {
        *symbols = own;
    }
    return status;
}
