#include "matcher.h"

#include "../cli/cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_MATCH 0.6F
#define EDGE_SPREAD_BITS 0.3 /* The template takes each change of level in three stairs. */
#define MOST_STAIRS (3 * HEAD_BITS + 2)
#define FLAT_SHARE 1e-6 /* Of its own power: a trace that varies by less is rounding. */
#define FLAT_POWER 1e-9

/* A template is level between its stairs, so running sums of the trace give the correlation. */
typedef struct {
    size_t count;
    size_t places[MOST_STAIRS];
    double drops[MOST_STAIRS];
} template_t;

struct matcher {
    bool is_for_test_signal;
    size_t length; /* Of a head, in samples, as is the next. */
    size_t reach;
    template_t templates[HEAD_KINDS];
    double *sums; /* Of all that precedes a place, as are the squares. */
    double *squares;
    double *matches[HEAD_KINDS];
    size_t next;
    size_t end;
};

static double tap_at(size_t kind, size_t sample, double samples_per_bit)
{
    const double middle = (double)sample / samples_per_bit - 0.5;

    return head_level(kind, lround(middle - EDGE_SPREAD_BITS)) + head_level(kind, lround(middle)) +
           head_level(kind, lround(middle + EDGE_SPREAD_BITS));
}

/* With a mean of 0 and an energy of 1. */
static void make_template(template_t *template, size_t kind, size_t length, double samples_per_bit)
{
    double sum = 0;
    double squares = 0;
    double before = 0;

    for (size_t n = 0; n < length; n++) {
        const double tap = tap_at(kind, n, samples_per_bit);
        sum += tap;
        squares += tap * tap;
    }
    const double mean = sum / (double)length;
    const double scale = 1 / sqrt(squares - sum * mean);
    for (size_t n = 0; n <= length; n++) {
        const double tap = n < length ? (tap_at(kind, n, samples_per_bit) - mean) * scale : 0;
        if (tap != before) {
            template->places[template->count] = n;
            template->drops[template->count++] = before - tap;
        }
        before = tap;
    }
}

matcher_t *matcher_open(double samples_per_bit, bool is_for_test_signal)
{
    matcher_t *matcher = allocate(1, sizeof *matcher);
    const size_t capacity =
        (size_t)((MATCHER_MOST_BITS + 2 * MATCHER_MARGIN_BITS + HEAD_BITS) * samples_per_bit);

    matcher->is_for_test_signal = is_for_test_signal;
    matcher->length = (size_t)lround(HEAD_BITS * samples_per_bit);
    matcher->reach =
        (size_t)lround((is_for_test_signal ? MATCHER_MARGIN_BITS - 1 : 1) * samples_per_bit);
    matcher->sums = allocate(capacity, sizeof(double));
    matcher->squares = allocate(capacity, sizeof(double));
    for (size_t kind = 0; kind < HEAD_KINDS; kind++) {
        matcher->matches[kind] = allocate(capacity, sizeof(double));
        make_template(&matcher->templates[kind], kind, matcher->length, samples_per_bit);
    }
    return matcher;
}

void matcher_close(matcher_t *matcher)
{
    for (size_t kind = 0; kind < HEAD_KINDS; kind++) {
        free(matcher->matches[kind]);
    }
    free(matcher->sums);
    free(matcher->squares);
    free(matcher);
}

static void correlate(const template_t *template, const double *sums, size_t count,
                      double *restrict matches)
{
    memset(matches, 0, count * sizeof *matches);
    for (size_t stair = 0; stair < template->count; stair++) {
        for (size_t n = 0; n < count; n++) {
            matches[n] += template->drops[stair] * sums[template->places[stair] + n];
        }
    }
}

void matcher_take(matcher_t *matcher, const float *trace, size_t count)
{
    const size_t places = count + 2 * matcher->reach;
    const size_t length = matcher->length;
    const float *first = trace - matcher->reach;

    for (size_t n = 0; n + 1 < places + length; n++) {
        matcher->sums[n + 1] = matcher->sums[n] + first[n];
        matcher->squares[n + 1] = matcher->squares[n] + (double)first[n] * first[n];
    }
    for (size_t kind = 0; kind < HEAD_KINDS; kind++) {
        correlate(&matcher->templates[kind], matcher->sums, places, matcher->matches[kind]);
    }
    for (size_t n = 0; n < places; n++) {
        const double sum = matcher->sums[n + length] - matcher->sums[n];
        const double squares = matcher->squares[n + length] - matcher->squares[n];
        const double spread = squares - sum * sum / (double)length;
        const double scale = spread > FLAT_SHARE * squares + FLAT_POWER ? 1 / sqrt(spread) : 0;

        for (size_t kind = 0; kind < HEAD_KINDS; kind++) {
            matcher->matches[kind][n] = fabs(matcher->matches[kind][n]) * scale;
        }
    }
    matcher->next = matcher->reach;
    matcher->end = matcher->reach + count;
}

static bool is_peak(const matcher_t *matcher, size_t kind, size_t place)
{
    const double match = matcher->matches[kind][place];

    for (size_t n = place - matcher->reach; n <= place + matcher->reach; n++) {
        const bool is_other_better =
            matcher->is_for_test_signal && matcher->matches[1 - kind][n] > match;
        if (matcher->matches[kind][n] > match || is_other_better) {
            return false;
        }
    }
    return true;
}

bool matcher_next(matcher_t *matcher, head_t *head)
{
    while (matcher->next < matcher->end) {
        const size_t place = matcher->next++;
        const size_t kind = matcher->matches[1][place] > matcher->matches[0][place] ? 1 : 0;
        const double *match = &matcher->matches[kind][place];

        if (*match > LEAST_MATCH && is_peak(matcher, kind, place)) {
            const double bend = 2 * (2 * match[0] - match[-1] - match[1]);
            const double between = bend != 0 ? (match[1] - match[-1]) / bend : 0;
            *head = (head_t){(double)(place - matcher->reach) + between, kind, (float)*match};
            return true;
        }
    }
    return false;
}
