/* One sweep as DAC codes, IEC 61097-1 5.5 and 6.9.4. */
#include <aissart/radar.h>

/* These pass either reading of the limits on overshoot. */
#define BOTTOM_KHZ UINT32_C(9180000)
#define TOP_KHZ UINT32_C(9520000)
#define SPAN_KHZ (TOP_KHZ - BOTTOM_KHZ)
#define LINEARITY_KHZ UINT32_C(20000)
#define FASTEST_DAC_HZ UINT32_C(1000000000)
#define RETURN_HZ UINT32_C(2500000) /* 1 / 0.4 us. */
#define FORWARD_HZ UINT32_C(133333) /* 1 / 7.5 us. */

static uint32_t codes_between(const aissart_radar_point_t *point)
{
    return (uint32_t)(point[1].code > point[0].code ? point[1].code - point[0].code
                                                    : point[0].code - point[1].code);
}

/* The widest step in frequency that one code makes, or 0 if the curve is of no use. */
static uint32_t coarsest_code_khz(const aissart_radar_point_t *curve, size_t count)
{
    uint32_t coarsest = 1;

    if (count < 2 || curve[0].frequency_khz > BOTTOM_KHZ ||
        curve[count - 1].frequency_khz < TOP_KHZ) {
        return 0;
    }
    for (const aissart_radar_point_t *point = curve; point < &curve[count - 1]; point++) {
        if (point[1].frequency_khz <= point[0].frequency_khz || point[1].code == point[0].code ||
            (point[1].code > point[0].code) != (curve[1].code > curve[0].code)) {
            return 0;
        }
        const uint32_t step =
            (point[1].frequency_khz - point[0].frequency_khz) / codes_between(point);
        if (step > coarsest && point[1].frequency_khz > BOTTOM_KHZ &&
            point[0].frequency_khz < TOP_KHZ) {
            coarsest = step;
        }
    }
    return coarsest;
}

static uint16_t code_for(const aissart_radar_point_t *point, uint32_t frequency_khz)
{
    while (point[1].frequency_khz < frequency_khz) {
        point++;
    }
    const uint32_t width = point[1].frequency_khz - point[0].frequency_khz;
    const uint32_t codes =
        (uint32_t)(((uint64_t)(frequency_khz - point[0].frequency_khz) * codes_between(point) +
                    width / 2) /
                   width);
    return (uint16_t)(point[1].code > point[0].code ? point[0].code + codes
                                                    : point[0].code - codes);
}

aissart_status_t aissart_radar_build_sweep(uint32_t sample_rate_hz,
                                           const aissart_radar_point_t *curve, size_t point_count,
                                           uint16_t *codes, size_t capacity, size_t *count,
                                           aissart_radar_limit_t *limit)
{
    if (curve == NULL || codes == NULL || count == NULL || limit == NULL) {
        return AISSART_ERROR_NULL;
    }
    const uint32_t falling = (sample_rate_hz + RETURN_HZ / 2) / RETURN_HZ;
    const uint32_t rising = (sample_rate_hz + FORWARD_HZ / 2) / FORWARD_HZ;
    const uint32_t coarsest = coarsest_code_khz(curve, point_count);
    const bool is_return_timely = falling > 0 && sample_rate_hz >= falling * UINT32_C(2000000) &&
                                  sample_rate_hz <= falling * UINT32_C(3333333);

    *limit = AISSART_RADAR_WITHIN_LIMITS;
    if (sample_rate_hz > FASTEST_DAC_HZ) {
        return AISSART_ERROR_RANGE;
    }
    *limit = coarsest == 0       ? AISSART_RADAR_BAND
             : !is_return_timely ? AISSART_RADAR_RETURN_TIME
             : coarsest > LINEARITY_KHZ || SPAN_KHZ / rising + coarsest > LINEARITY_KHZ
                 ? AISSART_RADAR_LINEARITY
                 : AISSART_RADAR_WITHIN_LIMITS;
    if (*limit != AISSART_RADAR_WITHIN_LIMITS) {
        return AISSART_ERROR_RANGE;
    }
    if (capacity < falling + rising) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (uint32_t n = 0; n < falling + rising; n++) {
        codes[n] = code_for(curve, n < falling ? TOP_KHZ - SPAN_KHZ * n / falling
                                               : BOTTOM_KHZ + SPAN_KHZ * (n - falling) / rising);
    }
    *count = (size_t)falling + (size_t)rising;
    return AISSART_OK;
}
