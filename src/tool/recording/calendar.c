#include "calendar.h"

#include "../cli/cli.h"

#include <math.h>
#include <time.h>

#define NOMINAL_NOON_S 946728000.0       /* 2000-01-01, for a log that has no date at all. */
#define LONGEST_STEP_BACK_S (2 * 3600.0) /* More than the end of summer time. */

static struct tm date_of(double unix_s)
{
    const time_t seconds = (time_t)unix_s;
    struct tm date;

    gmtime_r(&seconds, &date);
    return date;
}

static double in_nearest_year(double in_2000_s, double near_s)
{
    const struct tm day = date_of(in_2000_s);
    const int year = date_of(near_s).tm_year;
    double nearest_s = INFINITY;

    for (int other = year - 1; other <= year + 1; other++) {
        struct tm date = day;
        date.tm_year = other;
        const double unix_s = (double)timegm(&date) + fmod(in_2000_s, 1);
        nearest_s = fabs(unix_s - near_s) < fabs(nearest_s - near_s) ? unix_s : nearest_s;
    }
    return nearest_s;
}

static double first_from(double day_s, double earliest_s)
{
    return day_s + SECONDS_PER_DAY * ceil((earliest_s - day_s) / SECONDS_PER_DAY);
}

bool calendar_has_date(const calendar_t *calendar)
{
    return calendar->last_s > 0 || calendar->near_s > 0;
}

static double complete(const calendar_t *calendar, line_time_t time)
{
    const double near_s = calendar->near_s > 0 ? calendar->near_s : NOMINAL_NOON_S;

    if (time.date == DATE_WITHOUT_YEAR) {
        return calendar_has_date(calendar)
                   ? in_nearest_year(time.stamp.unix_s,
                                     calendar->last_s > 0 ? calendar->last_s : near_s)
                   : time.stamp.unix_s;
    }
    return first_from(time.stamp.unix_s, calendar->last_s > 0
                                             ? calendar->last_s - LONGEST_STEP_BACK_S
                                             : near_s - SECONDS_PER_DAY / 2.0);
}

stamp_t calendar_complete(calendar_t *calendar, line_time_t time)
{
    if (time.stamp.resolution_s == 0) {
        return time.stamp;
    }
    if (time.date != DATE_WHOLE) {
        time.stamp.unix_s = complete(calendar, time);
        if (!calendar->has_told) {
            warn("%s has times with no %s; the first is taken for %s, and --start changes that",
                 calendar->name, time.date == DATE_NONE ? "date" : "year",
                 utc_iso(time.stamp.unix_s).text);
        }
        calendar->has_told = true;
    }
    calendar->last_s = time.stamp.unix_s;
    return time.stamp;
}
