/* aissart radar check: a measured reply against IEC 61097-1 6.9.4 and 6.9.8. */
#include "../cli/json.h"
#include "../commands.h"
#include "report.h"
#include "units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BAND_LOW_MHZ 9200.0
#define BAND_HIGH_MHZ 9500.0
#define OVERSHOOT_MHZ 60.0
#define TURN_MHZ 100.0 /* A fall or rise of this much ends a sweep, and noise does not. */
#define METRES_PER_US 149.896
#define EPSILON 1e-6

typedef struct {
    double least;
    double most;
} range_t;

typedef struct {
    size_t sweeps;
    range_t forward_us;
    range_t return_us;
    range_t bottom_mhz;
    range_t top_mhz;
    range_t bend_mhz;
    double step_us; /* The longest between two points. */
    json_t *dots_m;
    json_t *weak_dots_m;
} reply_t;

static const option_t options[] = {
    {"frequency", "MHZ", "of the radar whose dots are given (9375)"},
    {"centre", "MHZ", "that the file's frequencies are offsets from (as the file says)"},
    {"center", "MHZ", "the same as --centre"},
    {"format", "text|json", "how verdicts are printed (text)"},
    {NULL, NULL, NULL},
};

static void widen(range_t *range, double value)
{
    range->least = fmin(range->least, value);
    range->most = fmax(range->most, value);
}

/* When a sweep first passes a frequency, or NAN. */
static double crossing_us(const point_t *from, const point_t *to, double mhz)
{
    for (; from < to; from++) {
        if ((from[0].mhz - mhz) * (from[1].mhz - mhz) <= 0 && from[0].mhz != from[1].mhz) {
            return from[0].us +
                   (from[1].us - from[0].us) * (mhz - from[0].mhz) / (from[1].mhz - from[0].mhz);
        }
    }
    return NAN;
}

static void measure_sweep(reply_t *reply, const point_t *from, const point_t *to, double radar_mhz)
{
    const bool is_forward = to->mhz > from->mhz;
    const double dot_us = crossing_us(from, to, radar_mhz);
    const double low_us = crossing_us(from, to, BAND_LOW_MHZ);
    const double high_us = crossing_us(from, to, BAND_HIGH_MHZ);

    widen(is_forward ? &reply->forward_us : &reply->return_us, to->us - from->us);
    if (!isnan(dot_us)) {
        json_array_append_new(is_forward ? reply->dots_m : reply->weak_dots_m,
                              json_real(round(dot_us * METRES_PER_US * 10) / 10));
    }
    if (!is_forward) {
        return;
    }
    reply->sweeps++;
    widen(&reply->bottom_mhz, from->mhz);
    widen(&reply->top_mhz, to->mhz);
    for (const point_t *point = from; point <= to; point++) {
        if (point->us >= low_us && point->us <= high_us) {
            widen(&reply->bend_mhz,
                  fabs(point->mhz - BAND_LOW_MHZ -
                       (BAND_HIGH_MHZ - BAND_LOW_MHZ) * (point->us - low_us) / (high_us - low_us)));
        }
    }
}

static void measure_reply(reply_t *reply, const point_t *points, size_t count, double radar_mhz)
{
    const point_t *turn = points;
    const point_t *furthest = points;
    double direction = 0;

    for (const point_t *point = &points[1]; point < &points[count]; point++) {
        reply->step_us = fmax(reply->step_us, point->us - point[-1].us);
        if (direction == 0 && fabs(point->mhz - turn->mhz) > TURN_MHZ) {
            direction = copysign(1, point->mhz - turn->mhz);
        }
        if ((furthest->mhz - point->mhz) * direction > TURN_MHZ) {
            measure_sweep(reply, turn, furthest, radar_mhz);
            turn = furthest;
            direction = -direction;
        }
        furthest = (point->mhz - furthest->mhz) * direction > 0 ? point : furthest;
    }
    if (direction != 0) {
        measure_sweep(reply, turn, furthest, radar_mhz);
    }
}

/* A figure that is out by less than its doubt, or too rough for its limits, is not judged. */
static json_t *judge(const char *clause, const char *subject, range_t seen, range_t due,
                     const char *unit, double doubt)
{
    const double excess = fmax(due.least - seen.least, seen.most - due.most);
    const bool is_seen = seen.least <= seen.most;
    const char *verdict = !is_seen                   ? "not judged"
                          : excess > doubt + EPSILON ? "fail"
                          : excess <= EPSILON && doubt <= (due.most - due.least) / 2 + EPSILON
                              ? "pass"
                              : "not judged";
    char figures[64];

    snprintf(figures, sizeof figures, seen.most - seen.least < 5e-4 ? "%.6g" : "%.6g to %.6g",
             round(seen.least * 1e3) / 1e3, round(seen.most * 1e3) / 1e3);
    return json_pack(
        "{ss ss ss so}", "clause", clause, "subject", subject, "verdict", verdict, "detail",
        is_seen ? json_sprintf("%s%s, due %g to %g%s", figures, unit, due.least, due.most,
                               *verdict == 'n' ? "; the points are too far apart to tell" : "")
                : json_string("no sweep shows it"));
}

static double centre_mhz_of(const arguments_t *arguments)
{
    const char *name = cli_has(arguments, "center") ? "center" : "centre";

    cli_refuse_together(arguments, "centre", "center");
    return cli_number(arguments, name, NAN, LOWEST_SIGNAL_MHZ, HIGHEST_SIGNAL_MHZ);
}

/* Keeps the rows that have a signal, with their times in microseconds. */
static size_t keep_signal(table_t *table)
{
    point_t *points = table->points;
    size_t count = 0;

    for (size_t i = 0; i < table->count; i++) {
        if (isnan(points[i].mhz)) {
            continue;
        }
        if (count > 0 && points[i].us < points[count - 1].us) {
            fail("%s, line %u: the time goes back", table->name, points[i].line);
        }
        points[count++] = points[i];
    }
    if (count < 2) {
        fail("%s has no rows of time_us,frequency_mhz near 9 GHz", table->name);
    }
    /* A reply lasts about 100 us, so with no heading, one that lasts under 0.01 is in seconds. */
    if (!table->has_time_unit && points[count - 1].us - points[0].us < 0.01) {
        for (size_t i = 0; i < count; i++) {
            points[i].us *= 1e6;
        }
    }
    return count;
}

static int run_check(const arguments_t *arguments)
{
    const range_t none = {INFINITY, -INFINITY};
    const double radar_mhz = cli_number(arguments, "frequency", 9375, BAND_LOW_MHZ, BAND_HIGH_MHZ);
    const bool is_json = cli_choice(arguments, "format", 0) == 1;
    table_t table = table_read(arguments->operand, centre_mhz_of(arguments));
    const size_t count = keep_signal(&table);
    const point_t *points = table.points;
    reply_t reply = {0, none, none, none, none, none, 0, json_array(), json_array()};
    bool has_failed = false;

    measure_reply(&reply, points, count, radar_mhz);
    const double slew_mhz = reply.step_us * 45; /* How far a sweep may run on between two points. */
    json_t *results = json_pack(
        "[ooooooo]",
        judge("6.9.4", "count", (range_t){(double)reply.sweeps, (double)reply.sweeps},
              (range_t){12, 12}, " sweeps", 0),
        judge("6.9.4", "forward sweep", reply.forward_us, (range_t){6.5, 8.5}, " us",
              reply.step_us),
        judge("6.9.4", "return sweep", reply.return_us, (range_t){0.3, 0.5}, " us", reply.step_us),
        judge("6.9.4", "band, bottom", reply.bottom_mhz,
              (range_t){BAND_LOW_MHZ - OVERSHOOT_MHZ, BAND_LOW_MHZ}, " MHz", slew_mhz),
        judge("6.9.4", "band, top", reply.top_mhz,
              (range_t){BAND_HIGH_MHZ, BAND_HIGH_MHZ + OVERSHOOT_MHZ}, " MHz", slew_mhz),
        judge("6.9.4", "linearity",
              (range_t){reply.bend_mhz.most >= 0 ? reply.bend_mhz.most : INFINITY,
                        reply.bend_mhz.most},
              (range_t){0, 20}, " MHz", 0),
        judge("6.9.8", "delay", (range_t){points[0].us, points[0].us}, (range_t){0, 0.5}, " us",
              reply.step_us));
    json_t *report = json_pack("{so sf so so}", "results", results, "radar_mhz", radar_mhz,
                               "dots_m", reply.dots_m, "weak_dots_m", reply.weak_dots_m);
    for (size_t i = 0; i < json_array_size(results); i++) {
        has_failed =
            has_failed ||
            strcmp(json_string_value(json_object_get(json_array_get(results, i), "verdict")),
                   "fail") == 0;
    }
    table_free(&table);
    if (is_json) {
        print_json(stdout, report, 0);
    } else {
        report_print(report);
        json_decref(report);
    }
    return has_failed ? EXIT_REQUIREMENT_FAILED : EXIT_SUCCESS;
}

const command_t radar_check_command = {
    "radar check",
    "FILE.csv",
    "Judge a radar SART's reply, and give the dots that a radar would show.",
    "aissart radar check reply.csv --frequency 9410",
    options,
    run_check,
};
