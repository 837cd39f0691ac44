#include "units.h"

#include "../cli/cli.h"

#include <math.h>

#define MHZ_PER_GHZ 1e3
/* Most of a sweep is this far from a centre in or beside the band. */
#define LEAST_OFFSET_MHZ 20.0
#define MOST_OFFSET_MHZ 700.0
#define SMOOTH_MHZ 50.0 /* Rows of a sweep are this close to each other, and noise seldom is. */
#define ENOUGH_ROWS 50  /* To bear out a heading, whatever the other rows are. */

typedef struct {
    double mhz_per_unit;
    bool is_offset;
    size_t rows; /* How many look like a sweep when they are read so. */
} reading_t;

static const double scales[] = {1, MHZ_PER_GHZ, 1e-3, 1e-6};

static bool is_signal(double mhz)
{
    return mhz > LOWEST_SIGNAL_MHZ && mhz < HIGHEST_SIGNAL_MHZ;
}

static bool is_offset(double mhz)
{
    return fabs(mhz) > LEAST_OFFSET_MHZ && fabs(mhz) < MOST_OFFSET_MHZ;
}

double units_near_9_ghz(double value)
{
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        if (is_signal(value * scales[i])) {
            return value * scales[i];
        }
    }
    return NAN;
}

static reading_t try_reading(const table_t *table, double scale, bool as_offsets)
{
    reading_t reading = {scale, as_offsets, 0};
    double last_mhz = NAN;

    for (size_t i = 0; i < table->count; i++) {
        const double mhz = table->points[i].mhz * scale;
        const bool is_in_range = as_offsets ? is_offset(mhz) : is_signal(mhz);
        /* A value that stands still, as an instrument's mark for "none" does, shows no unit. */
        if (is_in_range && mhz != last_mhz && fabs(mhz - last_mhz) < SMOOTH_MHZ) {
            reading.rows++;
        }
        last_mhz = isnan(mhz) ? last_mhz : mhz;
    }
    return reading;
}

static reading_t better_of(reading_t first, reading_t second)
{
    return second.rows > first.rows ? second : first;
}

static reading_t reading_of_the_bulk(const table_t *table, bool has_centre)
{
    reading_t absolute = {1, false, 0};
    reading_t offsets = {1, true, 0};

    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        absolute = better_of(absolute, try_reading(table, scales[i], false));
        /* Offsets in GHz cannot be told from volts. */
        if (scales[i] != MHZ_PER_GHZ) {
            offsets = better_of(offsets, try_reading(table, scales[i], true));
        }
    }
    /* Idle rows may outnumber a reply's, but by chance only a few offsets look absolute. */
    const size_t by_chance = has_centre ? offsets.rows / 4 : offsets.rows / 20;
    return absolute.rows >= by_chance && absolute.rows > 0 ? absolute
                                                           : better_of(absolute, offsets);
}

bool units_are_too_large_for_volts(const table_t *table)
{
    const reading_t reading = reading_of_the_bulk(table, false);

    return !reading.is_offset && reading.mhz_per_unit != MHZ_PER_GHZ && reading.rows >= ENOUGH_ROWS;
}

static reading_t choose_reading(const table_t *table, double heading_scale, bool has_centre)
{
    if (isnan(heading_scale)) {
        return reading_of_the_bulk(table, has_centre);
    }
    const reading_t absolute = try_reading(table, heading_scale, false);
    const reading_t headed = absolute.rows >= ENOUGH_ROWS
                                 ? absolute
                                 : better_of(absolute, try_reading(table, heading_scale, true));
    if (headed.rows >= ENOUGH_ROWS) {
        return headed;
    }
    const reading_t best = better_of(headed, reading_of_the_bulk(table, has_centre));
    if (best.mhz_per_unit != heading_scale) {
        warn("%s: the frequencies are not in the heading's unit, and are read in units of %g MHz",
             table->name, best.mhz_per_unit);
    }
    return best;
}

void units_convert(table_t *table, double heading_mhz_per_unit, double centre_mhz)
{
    const reading_t reading = choose_reading(table, heading_mhz_per_unit, !isnan(centre_mhz));
    const double base_mhz = reading.is_offset ? centre_mhz : 0;

    if (isnan(base_mhz)) {
        fail("%s has no frequencies near 9 GHz; if they are offsets, give their centre in MHz with "
             "--centre",
             table->name);
    }
    for (size_t i = 0; i < table->count; i++) {
        const double mhz = base_mhz + table->points[i].mhz * reading.mhz_per_unit;
        table->points[i].mhz = is_signal(mhz) ? mhz : NAN;
    }
}
