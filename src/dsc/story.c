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

static uint32_t size_of(int32_t angle)
{
    return angle < 0 ? 0 - (uint32_t)angle : (uint32_t)angle;
}

/* The last four digits of an angle are its fraction of a minute. Returns the digits of the rest. */
static uint32_t put_fraction(uint8_t *at, uint32_t size)
{
    aissart_dsc_put_digits(at, size, AISSART_DSC_FRACTION_SYMBOLS);
    return digits_of(size / AISSART_DSC_UNITS_PER_MINUTE);
}

bool aissart_dsc_story_put_position(aissart_dsc_parts_t *parts, int32_t latitude, int32_t longitude)
{
    const uint32_t minute = AISSART_DSC_UNITS_PER_MINUTE;
    uint8_t *fractions = &parts->story[AISSART_DSC_AT_FRACTIONS];
    uint32_t digits =
        (latitude < 0 ? AISSART_DSC_SOUTH : 0) | (longitude < 0 ? AISSART_DSC_WEST : 0);

    if (size_of(latitude) > AISSART_DSC_MOST_LATITUDE * minute ||
        size_of(longitude) > AISSART_DSC_MOST_LONGITUDE * minute) {
        return false;
    }
    digits = digits * AISSART_DSC_LATITUDE_DIGITS + put_fraction(fractions, size_of(latitude));
    digits = digits * AISSART_DSC_LONGITUDE_DIGITS +
             put_fraction(&fractions[AISSART_DSC_FRACTION_SYMBOLS], size_of(longitude));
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
