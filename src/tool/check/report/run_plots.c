/* Plots of one run, with its loss of GNSS and its failures marked. */
#include "figures.h"
#include "plot.h"

#define MOST_DOTS 4000
#define MOST_BANDS 200
#define TRACK_ASPECT 2.1 /* The plot's width over its height, so that a metre is a metre. */
#define LEAST_TRACK_M 20.0

typedef struct {
    const beacon_t *beacon;
    const run_t *run;
    failures_t failures;
    double origin_s;
} view_t;

static double minutes_of(const view_t *view, double time_s)
{
    return (time_s - view->origin_s) / MINUTE_S;
}

/* A long run is thinned by an odd stride, which keeps both channels. */
static size_t stride_of(const run_t *run)
{
    return (size_t)(end_of(run) - first_of(run)) / MOST_DOTS | 1U;
}

static void mark_losses(plot_t *plot, const view_t *view)
{
    const run_t *run = view->run;
    double from_s = NAN;
    unsigned bands = 0;

    for (const step_t *step = run->first; step < run->end && bands < MOST_BANDS; step++) {
        if (phase_of(run, step) != LOST) {
            continue;
        }
        if (isnan(from_s)) {
            from_s = bands == 0 ? fmin(step->at_s, outages_of(run).lost_s) : step->at_s;
        }
        if (step + 1 == run->end || phase_of(run, step + 1) != LOST) {
            const double to_s = step + 1 < run->end ? step[1].at_s : INFINITY;
            plot_band(plot, minutes_of(view, from_s), minutes_of(view, to_s));
            from_s = NAN;
            bands++;
        }
    }
}

static double slot_of(const heard_t *heard)
{
    return fmod(heard->time_s, MINUTE_S) / SLOT_S;
}

static double slot_error_us(const heard_t *heard)
{
    return grid_miss_s(heard, SLOT_S) * 1e6;
}

static void plot_messages(plot_t *plot, const view_t *view, double (*value_of)(const heard_t *))
{
    const heard_t *first = first_of(view->run);
    const size_t count = (size_t)(end_of(view->run) - first);

    mark_losses(plot, view);
    for (int is_b = 0; is_b < 2; is_b++) {
        plot_begin(plot, is_b ? "dot b" : "dot a");
        for (size_t i = 0; i < count; i += stride_of(view->run)) {
            if ((first[i].channel == AISSART_CHANNEL_B) == is_b) {
                plot_dot(plot, minutes_of(view, first[i].time_s), value_of(&first[i]));
            }
        }
        plot_end(plot);
    }
    for (unsigned i = 0; i < view->failures.count; i++) {
        const failure_t *failure = &view->failures.first[i];
        plot_mark(plot, minutes_of(view, failure->heard->time_s),
                  item_clause(failure->item, view->beacon), i);
    }
}

static void plot_times(FILE *file, const view_t *view)
{
    const bool keeps_utc = view->beacon->clean.recorder.keeps_utc;
    const axis_t minutes = {0, ceil(minutes_of(view, end_of(view->run)[-1].time_s + SLOT_S)),
                            "minutes into the run"};
    plot_t plot = plot_open(file, "Slot map", minutes, (axis_t){0, SLOTS_PER_MINUTE, "slot"});

    plot_messages(&plot, view, slot_of);
    plot_close(&plot, keeps_utc ? "AIS 1 is blue, and AIS 2 orange. GNSS is lost in the shade."
                                : "AIS 1 is blue, and AIS 2 orange. GNSS is lost in the shade. "
                                  "Slots are by the recorder's clock.");
    if (keeps_utc) {
        const double limit_us = TIMING_LIMIT_S * 1e6;
        plot = plot_open(file, "Timing error", minutes, (axis_t){-500, 500, "&micro;s"});
        plot_messages(&plot, view, slot_error_us);
        PLOT_LIMIT(&plot, 0, limit_us, minutes.most, limit_us, 0, NAN, 0, -limit_us, minutes.most,
                   -limit_us);
        plot_close(&plot, "The limits hold only with GNSS. Larger errors are drawn on the edge.");
    }
}

typedef struct {
    double east_m;
    double north_m;
} place_t;

static place_t place_of(const heard_t *origin, const heard_t *heard)
{
    double bearing;
    const double metres = metres_between(&origin->report, &heard->report, &bearing);

    return (place_t){metres * sin(bearing * M_PI / 180), metres * cos(bearing * M_PI / 180)};
}

static bool is_on_track(const run_t *run, const heard_t *heard)
{
    return has_position(heard) && sky_of(run, heard)->has_place;
}

static void plot_place(plot_t *plot, const run_t *run, const heard_t *origin, const heard_t *heard)
{
    if (is_on_track(run, heard)) {
        const place_t place = place_of(origin, heard);
        plot_dot(plot, place.east_m, place.north_m);
    }
}

static plot_t open_track(FILE *file, const run_t *run, const heard_t *origin)
{
    place_t least = {0, 0};
    place_t most = {0, 0};

    for (const heard_t *heard = origin; heard < end_of(run); heard++) {
        const place_t place = is_on_track(run, heard) ? place_of(origin, heard) : least;
        least = (place_t){fmin(least.east_m, place.east_m), fmin(least.north_m, place.north_m)};
        most = (place_t){fmax(most.east_m, place.east_m), fmax(most.north_m, place.north_m)};
    }
    const place_t middle = {(least.east_m + most.east_m) / 2, (least.north_m + most.north_m) / 2};
    const double height_m =
        fmax(most.north_m - least.north_m, (most.east_m - least.east_m) / TRACK_ASPECT);
    const double half_m = 0.55 * fmax(height_m, LEAST_TRACK_M);
    return plot_open(file, "Track",
                     (axis_t){middle.east_m - TRACK_ASPECT * half_m,
                              middle.east_m + TRACK_ASPECT * half_m, "metres east"},
                     (axis_t){middle.north_m - half_m, middle.north_m + half_m, "metres north"});
}

static void plot_track(FILE *file, const view_t *view)
{
    const run_t *run = view->run;
    const heard_t *origin = first_of(run);
    char caption[120];

    while (origin < end_of(run) && !is_on_track(run, origin)) {
        origin++;
    }
    if (origin == end_of(run)) {
        return;
    }
    plot_t plot = open_track(file, run, origin);
    plot_begin(&plot, "spot mark");
    for (size_t i = 0; i < view->failures.count; i++) {
        plot_place(&plot, run, origin, view->failures.first[i].heard);
    }
    plot_end(&plot);
    for (int is_lost = 1; is_lost >= 0; is_lost--) {
        plot_begin(&plot, is_lost ? "spot last" : "dot a");
        for (size_t i = 0; i < (size_t)(end_of(run) - origin); i += stride_of(run)) {
            if ((sky_of(run, &origin[i])->phase == LOST) == is_lost) {
                plot_place(&plot, run, origin, &origin[i]);
            }
        }
        plot_end(&plot);
    }
    snprintf(caption, sizeof caption,
             "From %.5f, %.5f. Grey was sent without GNSS, and red marks a failure.",
             degrees_of(origin->report.latitude), degrees_of(origin->report.longitude));
    plot_close(&plot, caption);
}

void put_run_plots(FILE *file, const judged_t *judged, const run_t *run)
{
    const view_t view = {&judged->beacon, run, failures_of(&judged->verdicts, run),
                         floor(first_of(run)->time_s / MINUTE_S) * MINUTE_S};

    fprintf(file, "<h3>Plots of %s</h3><div class=plots>", describe_run(view.beacon, run).text);
    if (view.beacon->clean.recorder.stamps != UNTIMED) {
        plot_times(file, &view);
    }
    plot_track(file, &view);
    fputs("</div>\n", file);
}
