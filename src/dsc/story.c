#include "story.h"

void aissart_dsc_story_begin(aissart_dsc_parts_t *parts)
{
    static const uint8_t unknown[AISSART_DSC_AT_FRACTIONS] = {
        AISSART_DSC_MAN_OVERBOARD, 99, 99, 99, 99, 99, 88, 88, AISSART_DSC_NO_INFORMATION};

    for (size_t i = 0; i < sizeof unknown; i++) {
        parts->story[i] = unknown[i];
    }
    parts->has_fractions = false;
}

/* Degrees or hours, and then two digits of minutes. */
static uint32_t digits_of(uint32_t minutes)
{
    return minutes + minutes / 60 * (100 - 60);
}

static unsigned quadrant_of(int32_t latitude, int32_t longitude)
{
    return (latitude < 0 ? AISSART_DSC_SOUTH : 0) | (longitude < 0 ? AISSART_DSC_WEST : 0);
}

bool aissart_dsc_story_put_position(aissart_dsc_parts_t *parts, int32_t latitude, int32_t longitude)
{
    const int32_t angles[2] = {latitude, longitude};
    uint32_t digits = quadrant_of(latitude, longitude);
    uint32_t most = AISSART_DSC_MOST_LATITUDE * (uint32_t)AISSART_DSC_UNITS_PER_MINUTE;
    uint32_t room = AISSART_DSC_LATITUDE_DIGITS;

    /* A longitude has twice the range, and one digit more. */
    for (unsigned i = 0; i < 2; i++, most *= 2, room *= 10) {
        const uint32_t size = angles[i] < 0 ? 0 - (uint32_t)angles[i] : (uint32_t)angles[i];
        uint8_t *fraction =
            &parts->story[AISSART_DSC_AT_FRACTIONS + i * AISSART_DSC_FRACTION_SYMBOLS];

        if (size > most) {
            return false;
        }
        aissart_dsc_put_digits(fraction, size, AISSART_DSC_FRACTION_SYMBOLS); /* Its last four. */
        digits = digits * room + digits_of(size / AISSART_DSC_UNITS_PER_MINUTE);
    }
    aissart_dsc_put_digits(&parts->story[AISSART_DSC_AT_POSITION], digits,
                           AISSART_DSC_POSITION_SYMBOLS);
    parts->has_fractions = true;
    return true;
}

void aissart_dsc_story_put_time(aissart_dsc_parts_t *parts, uint32_t utc_minute)
{
    aissart_dsc_put_digits(&parts->story[AISSART_DSC_AT_TIME], digits_of(utc_minute),
                           AISSART_DSC_TIME_SYMBOLS);
}
