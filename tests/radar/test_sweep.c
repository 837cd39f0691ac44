/* The table of a sweep, IEC 61097-1 5.5 and 6.9.4. */
#include "../support/test.h"

#include <aissart/radar.h>

static const aissart_radar_point_t bent_curve[] = {
    {9100000, 4000}, {9300000, 3000}, {9450000, 1500}, {9600000, 0}};

static uint16_t codes[8000];
static size_t count;
static aissart_radar_limit_t limit;

static double mhz_of(unsigned code)
{
    return code >= 3000 ? 9300 - (code - 3000) / 5.0 : 9600 - code / 10.0;
}

TEST(clauses_5_1_5_5_and_6_9_4_every_table_that_is_built_is_inside_the_tolerances)
{
    unsigned built = 0;

    for (uint32_t rate_hz = 1000000; rate_hz <= 1000000000; rate_hz += rate_hz / 50) {
        size_t bottom = 0;
        test_case("%u Hz", rate_hz);
        if (aissart_radar_build_sweep(rate_hz, bent_curve, 4, codes, COUNT_OF(codes), &count,
                                      &limit) != AISSART_OK) {
            EXPECT(rate_hz < 4000000 &&
                   limit == (rate_hz < 2000000 || rate_hz > 3333333 ? AISSART_RADAR_RETURN_TIME
                                                                    : AISSART_RADAR_LINEARITY));
            continue;
        }
        for (size_t n = 0; n < count; n++) {
            bottom = codes[n] > codes[bottom] ? n : bottom;
        }
        EXPECT_WITHIN((double)bottom * 1e6 / rate_hz, 0.3, 0.5);
        EXPECT_WITHIN((double)(count - bottom) * 1e6 / rate_hz, 6.5, 8.5);
        EXPECT(mhz_of(codes[0]) == 9520 && mhz_of(codes[count - 1]) >= 9500);
        for (size_t n = bottom; n < count; n++) {
            EXPECT_WITHIN(mhz_of(codes[n]) -
                              340.0 * (double)(n - bottom) / (double)(count - bottom),
                          9179.8, 9180.2);
        }
        built++;
    }
    EXPECT(built > 280);
}

TEST(a_curve_that_cannot_serve_is_refused_with_the_reason)
{
    static const aissart_radar_point_t curves[][3] = {
        {{9190000, 0}, {9300000, 100}, {9600000, 200}},
        {{9100000, 0}, {9300000, 100}, {9510000, 200}},
        {{9100000, 0}, {9100000, 100}, {9600000, 200}},
        {{9100000, 0}, {9300000, 100}, {9600000, 50}},
        {{9100000, 0}, {9300000, 0}, {9600000, 50}},
        {{9100000, 0}, {9300000, 100}, {9600000, 110}}};

    for (size_t i = 0; i < COUNT_OF(curves); i++) {
        EXPECT_EQUAL(aissart_radar_build_sweep(50000000, curves[i], 3, codes, 400, &count, &limit),
                     AISSART_ERROR_RANGE);
        EXPECT_EQUAL(limit, i < 5 ? AISSART_RADAR_BAND : AISSART_RADAR_LINEARITY);
    }
    EXPECT_EQUAL(aissart_radar_build_sweep(50000000, bent_curve, 0, codes, 400, &count, &limit),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_radar_build_sweep(UINT32_MAX, bent_curve, 4, codes, 400, &count, &limit),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_radar_build_sweep(50000000, bent_curve, 4, codes, 394, &count, &limit),
                 AISSART_ERROR_SHORT_BUFFER);
}

TEST(null_arguments_are_refused)
{
    const aissart_status_t nulls[] = {
        aissart_radar_build_sweep(1, NULL, 4, codes, 1, &count, &limit),
        aissart_radar_build_sweep(1, bent_curve, 4, NULL, 1, &count, &limit),
        aissart_radar_build_sweep(1, bent_curve, 4, codes, 1, NULL, &limit),
        aissart_radar_build_sweep(1, bent_curve, 4, codes, 1, &count, NULL)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
}
