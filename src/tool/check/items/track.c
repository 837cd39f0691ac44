/* There is no second receiver to ask, so speed and course are held against the beacon's track. */
#include "functions.h"

#define SHORTEST_LEG_S 30.0 /* Over less, a position's noise swamps the speed. */
#define SPEED_NOISE_KN 0.7  /* 20 m of noise in a minute. */
#define SPEED_SHARE 0.3     /* Waves make the speed of one moment differ from a minute's. */
#define COURSE_DEGREES 45.0 /* Waves make the course of one moment differ from a minute's. */
#define SOG_STEP_KN 0.1     /* The resolution of the field. */
#define MOVING_KN 0.5       /* 15 m a minute, which must show in the position. */

/* From the first report of the previous burst to the first of this one. */
typedef struct {
    double knots;
    double bearing;
    double mean_sog;
} leg_t;

static bool is_fix(const sight_t *at, const heard_t *heard)
{
    const sky_t *sky = sky_of(at->run, heard);

    return sky->phase == TRACKING && sky->has_place;
}

static const heard_t *start_of_leg(const sight_t *at)
{
    const heard_t *from = is_next_burst(at) ? at->step->previous->burst->first_report : NULL;

    return from != NULL && is_fix(at, from) && is_fix(at, at->heard) ? from : NULL;
}

static bool find_leg(const sight_t *at, leg_t *leg)
{
    const heard_t *to = at->heard;
    const heard_t *from = to == at->burst->first_report ? start_of_leg(at) : NULL;

    if (from == NULL || !has_sog(from) || !has_sog(to)) {
        return false;
    }
    const double sent_s = to->time_s - from->time_s;
    const double stamps_s = to->report.time_stamp - from->report.time_stamp;
    const double taken_s = sent_s + remainder(stamps_s - sent_s, MINUTE_S);
    leg->knots = metres_between(&from->report, &to->report, &leg->bearing) / taken_s / KNOT_M_S;
    leg->mean_sog = (knots_of(from) + knots_of(to)) / 2;
    /* A position that stands still under way is another item's fault. */
    return taken_s >= SHORTEST_LEG_S && (leg->knots > 0 || leg->mean_sog < MOVING_KN);
}

static excuse_t excuse_on_track(const sight_t *at)
{
    return at->sky->is_steady ? ROUGH_TRACK : GNSS_CHANGING;
}

void judge_test_sog(const sight_t *at)
{
    expect(at, excuse_with_gnss(at), has_sog(at->heard), "SOG not available, due the receiver's");
}

void judge_sog(const sight_t *at)
{
    leg_t leg;

    if (!has_sog(at->heard)) {
        judge_test_sog(at);
    } else if (find_leg(at, &leg)) {
        expect(at, excuse_on_track(at),
               fabs(leg.knots - leg.mean_sog) < SPEED_NOISE_KN + SPEED_SHARE * leg.knots,
               "SOG %.1f kn, due about %.1f kn by its track", leg.mean_sog, leg.knots);
    }
}

static bool has_wrong_cog(const heard_t *heard)
{
    return heard->report.cog_decidegrees > AISSART_COG_UNKNOWN ||
           (!has_cog(heard) && is_under_way(heard));
}

void judge_test_cog(const sight_t *at)
{
    expect(at, excuse_with_gnss(at), !has_wrong_cog(at->heard),
           "COG %.1f at %.1f kn, due 0 to 359.9", at->heard->report.cog_decidegrees / 10.0,
           knots_of(at->heard));
}

void judge_cog(const sight_t *at)
{
    const double cog = at->heard->report.cog_decidegrees / 10.0;
    leg_t leg;

    if (has_wrong_cog(at->heard)) {
        judge_test_cog(at);
    } else if (cog < 360 && find_leg(at, &leg) &&
               fmin(leg.knots, leg.mean_sog) > UNDER_WAY_KN - SOG_STEP_KN) {
        expect(at, excuse_on_track(at), fabs(remainder(cog - leg.bearing, 360)) < COURSE_DEGREES,
               "COG %.1f, due about %.0f by its track", cog, leg.bearing);
    }
}

/* One fix a minute may serve the end of one burst and the start of the next. */
void judge_update(const sight_t *at)
{
    const heard_t *to = at->heard;
    const heard_t *from = to == at->burst->last_report ? start_of_leg(at) : NULL;

    if (from == NULL || to->time_s - from->time_s < MINUTE_S + at->recorder->jitter_s) {
        return;
    }
    if (!is_same_place(from, to) || (has_sog(to) && knots_of(to) >= MOVING_KN)) {
        expect(at, excuse_by_outage(at), !is_same_place(from, to),
               "the position of the burst before, at %.1f kn; due a new one", knots_of(to));
    }
}
