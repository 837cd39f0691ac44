#include "filter.h"

#include "../core/sine.h"
#include "printer.h"

#define HALF_PHASE_PER_UNIT UINT64_C(651562) /* 2^31 / 216,000,000, with 16 binary places. */
#define UNITS_PER_NM 10000
#define HALF_THE_EARTH_NM INT32_C(10800)
#define CIRCLE_MARGIN_NM 3 /* For the rounding of the sines. */
#define FULL_CIRCLE (360 * AISSART_UNITS_PER_DEGREE)
#define POSITION_LIFE_FRAMES 5000U /* 12 hours. */
#define NARROWEST_LINE 40U         /* IEC 61097-4 3.4.12. */
#define ALL_AREAS UINT32_C(0x3FFFFE)
#define ALL_LETTERS UINT32_C(0x3FFFFFF)
#define VITAL_SUBJECTS UINT32_C(0x80B) /* A, B, D and L. */

enum {
    FLEET_CALL = 0x02,
    WARNING_TO_RECTANGLE = 0x04,
    COASTAL_WARNING = 0x13,
    SYSTEM_MESSAGE = 0x23,
    WARNING_TO_CIRCLE = 0x24,
    WARNING_TO_AREA = 0x31,
    GROUP_DOWNLOAD = 0x33,
    RESCUE_TO_RECTANGLE = 0x34,
    RESCUE_TO_CIRCLE = 0x44,
    CHART_CORRECTION = 0x72,
    CHART_TO_AREA = 0x73
};

static bool is_allowed(const aissart_egc_filter_t *filter)
{
    const bool has_width =
        filter->line_width == 0 ||
        (filter->line_width >= NARROWEST_LINE && filter->line_width <= AISSART_EGC_WIDEST_LINE);
    const bool has_areas =
        (filter->areas & ~ALL_AREAS) == 0 && filter->coastal_areas <= ALL_LETTERS;
    const bool may_reject =
        filter->rejected <= (AISSART_EGC_REJECT_FLEET | AISSART_EGC_REJECT_CHARTS) &&
        (filter->rejected_subjects & (VITAL_SUBJECTS | ~ALL_LETTERS)) == 0;

    return has_width && has_areas && may_reject;
}

bool aissart_egc_choose(aissart_egc_choices_t *choices, const aissart_egc_filter_t *filter)
{
    if (!is_allowed(filter)) {
        return false;
    }
    choices->rejected = filter->rejected;
    choices->line_width = filter->line_width;
    aissart_store_put(choices->areas, filter->areas, sizeof choices->areas);
    aissart_store_put(choices->coastal_areas, filter->coastal_areas, sizeof choices->coastal_areas);
    aissart_store_put(choices->rejected_subjects, filter->rejected_subjects,
                      sizeof choices->rejected_subjects);
    return true;
}

bool aissart_egc_is_position_old(const aissart_egc_ship_t *ship)
{
    return ship->age_frames > POSITION_LIFE_FRAMES;
}

void aissart_egc_age_position(aissart_egc_ship_t *ship, unsigned frames)
{
    if (ship->latitude != AISSART_LATITUDE_UNKNOWN && !aissart_egc_is_position_old(ship)) {
        ship->age_frames = (uint16_t)(ship->age_frames + frames);
    }
}

static int32_t degrees_of(unsigned size, uint8_t sign_byte)
{
    return (sign_byte >= 0x80 ? -(int32_t)size : (int32_t)size) * AISSART_UNITS_PER_DEGREE;
}

static uint32_t half_phase_of(int32_t angle)
{
    return (uint32_t)((uint64_t)(int64_t)angle * HALF_PHASE_PER_UNIT >> 16);
}

static int64_t haversine_of(int32_t angle)
{
    const int64_t sine = aissart_sine(half_phase_of(angle));
    return sine * sine;
}

static bool is_in_circle(const aissart_egc_ship_t *ship, const uint8_t *address)
{
    const int32_t latitude = degrees_of(address[0] & 0x7FU, address[0]);
    const int32_t longitude = degrees_of(address[1], address[2]);
    const int32_t stated_nm = (int32_t)((address[2] & 0x7FU) << 8 | address[3]);
    const int32_t radius_nm = stated_nm + stated_nm / 256 + CIRCLE_MARGIN_NM;
    const int64_t cosines =
        (int64_t)aissart_sine(2 * half_phase_of(latitude) + AISSART_QUARTER_TURN) *
        aissart_sine(2 * half_phase_of(ship->latitude) + AISSART_QUARTER_TURN);
    const int64_t peak = (int64_t)AISSART_SINE_PEAK * AISSART_SINE_PEAK;

    return radius_nm >= HALF_THE_EARTH_NM * 9 / 10 ||
           peak * haversine_of(ship->latitude - latitude) +
                   cosines * haversine_of(ship->longitude - longitude) <=
               peak * haversine_of(radius_nm * UNITS_PER_NM);
}

static bool is_in_rectangle(const aissart_egc_ship_t *ship, const uint8_t *address)
{
    const int32_t north = ship->latitude - degrees_of(address[0] & 0x7FU, address[0]);
    const int32_t east =
        (ship->longitude - degrees_of(address[1], address[2]) + 2 * FULL_CIRCLE) % FULL_CIRCLE;

    return north >= 0 && north <= degrees_of(address[2] & 0x7FU, 0) &&
           east <= degrees_of(address[3], 0);
}

/* An empty choice is of all, and a member that cannot be chosen is always in. */
static bool is_chosen(const uint8_t *set, size_t size, unsigned member, unsigned count)
{
    const uint32_t members = aissart_store_get(set, size);

    return members == 0 || member >= count || (members >> member & 1U) != 0;
}

static bool is_in_area(const aissart_egc_choices_t *choices, unsigned area)
{
    return area == 0 || is_chosen(choices->areas, sizeof choices->areas, area, 22);
}

bool aissart_egc_wants(const aissart_egc_choices_t *choices, const aissart_egc_ship_t *ship,
                       const aissart_egc_part_t *part)
{
    const bool is_anywhere =
        ship->latitude == AISSART_LATITUDE_UNKNOWN || aissart_egc_is_position_old(ship);
    const uint8_t *address = part->address;

    if (part->priority >= AISSART_EGC_URGENCY) {
        return true;
    }
    switch (aissart_egc_service(part->identity)) {
    case WARNING_TO_RECTANGLE:
    case RESCUE_TO_RECTANGLE:
        return is_anywhere || is_in_rectangle(ship, address);
    case AISSART_EGC_DISTRESS_RELAY:
    case WARNING_TO_CIRCLE:
    case RESCUE_TO_CIRCLE:
        return is_anywhere || is_in_circle(ship, address);
    case WARNING_TO_AREA:
        return is_anywhere || is_in_area(choices, address[0]);
    case COASTAL_WARNING:
        return (aissart_store_get(choices->rejected_subjects, 4) << 1 >> (address[2] & 31U) & 1U) ==
                   0 &&
               (is_anywhere || (is_in_area(choices, address[0]) &&
                                is_chosen(choices->coastal_areas, 4, (address[1] & 31U) - 1, 26)));
    case FLEET_CALL:
    case SYSTEM_MESSAGE:
    case GROUP_DOWNLOAD:
        return (choices->rejected & AISSART_EGC_REJECT_FLEET) == 0;
    case CHART_CORRECTION:
    case CHART_TO_AREA:
        return (choices->rejected & AISSART_EGC_REJECT_CHARTS) == 0;
    default:
        return true;
    }
}
