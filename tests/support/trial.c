#include "trial.h"

#include <stdarg.h>

#define MOST_FIGURES 40
#define CRYSTAL_PPM 20

typedef struct {
    char name[100];
    char worst_case[100];
    double worst;
    range_t mark;
} figure_t;

sea_t sea;

static uint64_t chance;
static char column[40];
static char case_name[40];
static figure_t figures[MOST_FIGURES];
static size_t figure_count;

double trial_draw(double least, double most)
{
    return chance_uniform(&chance, (range_t){least, most});
}

void trial_begin_in_crowd(uint32_t mmsi, unsigned seed, unsigned crowd_seed)
{
    uint64_t crowd_chance = (uint64_t)crowd_seed << 32;

    snprintf(case_name, sizeof case_name, "identity %u, seed %u", mmsi, seed);
    test_case("%s", case_name);
    bench_reset(mmsi, seed);
    chance = (uint64_t)seed << 32 | mmsi;
    world.start_unix_s += chance_uniform(&crowd_chance, (range_t){0, 24 * HOUR});
    world.crystal.tick_start = draw_random(&chance);
    world.crystal.ppm = trial_draw(-CRYSTAL_PPM, CRYSTAL_PPM);
    sea_attach(&sea, &world, seed);
    sea.board.gps.drift.sog_knots = DRIFT_KNOTS;
    sea.board.gps.drift.cog_degrees = DRIFT_DEGREES;
    sea.board.serial.has_pubx = seed % 4 < 2;
}

void trial_begin(uint32_t mmsi, unsigned seed)
{
    trial_begin_in_crowd(mmsi, seed, seed);
}

void trial_begin_either(unsigned seed)
{
    trial_begin(seed % 2 == 0 ? SART : MOB, seed);
}

void trial_switch_on(void)
{
    EXPECT_EQUAL(board_switch_on(&sea.board), AISSART_OK);
}

void trial_activate(double until_s)
{
    trial_switch_on();
    EXPECT_EQUAL(aissart_beacon_activate(&world.beacon), AISSART_OK);
    world_run(&world, until_s);
}

void trial_column(const char *format, ...)
{
    va_list values;

    va_start(values, format);
    vsnprintf(column, sizeof column, format, values);
    va_end(values);
}

static bool shows_figures(void)
{
    return getenv("AISSART_TRIAL_FIGURES") != NULL;
}

static void judge_figure(const figure_t *figure)
{
    test_case("%s", figure->worst_case);
    test_within(__FILE__, __LINE__, figure->name, figure->worst, figure->mark.least,
                figure->mark.most);
}

static bool is_worse(const figure_t *seen, const figure_t *kept)
{
    const bool is_ceiling = isfinite(seen->mark.most);

    return isnan(seen->worst) ||
           (is_ceiling ? seen->worst > kept->worst : seen->worst < kept->worst);
}

static void note_figure(const char *name, double value, range_t mark)
{
    figure_t seen = {.worst = value, .mark = mark};
    size_t index = 0;

    snprintf(seen.name, sizeof seen.name, "%s%s%s", column, column[0] != '\0' ? ": " : "", name);
    snprintf(seen.worst_case, sizeof seen.worst_case, "%s", case_name);
    while (index < figure_count && strcmp(figures[index].name, seen.name) != 0) {
        index++;
    }
    EXPECT(index < MOST_FIGURES);
    if (index == figure_count) {
        figures[figure_count++] = seen;
    } else if (is_worse(&seen, &figures[index])) {
        figures[index] = seen;
    }
    if (!shows_figures()) {
        judge_figure(&seen);
    }
}

void mark_at_most(const char *figure, double value, double mark)
{
    note_figure(figure, value, (range_t){-INFINITY, mark});
}

void mark_at_least(const char *figure, double value, double mark)
{
    note_figure(figure, value, (range_t){mark, INFINITY});
}

static void print_figures(const char *name, size_t count)
{
    fprintf(stderr, "%s", name);
    for (const figure_t *figure = figures; figure < &figures[count]; figure++) {
        const bool is_ceiling = isfinite(figure->mark.most);
        fprintf(stderr, " | %s %.4g (%s %g)", figure->name, figure->worst,
                is_ceiling ? "<=" : ">=", is_ceiling ? figure->mark.most : figure->mark.least);
    }
    fprintf(stderr, "\n");
}

void trial_judge(const char *name)
{
    const size_t count = figure_count;

    /* Without a fork for each test, the next trial finds what this one leaves. */
    figure_count = 0;
    column[0] = '\0';
    EXPECT(count > 0);
    if (shows_figures()) {
        print_figures(name, count);
    }
    for (size_t i = 0; i < count; i++) {
        judge_figure(&figures[i]);
    }
}
