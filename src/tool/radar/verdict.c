#include "verdict.h"

#include <math.h>
#include <string.h>

/* A figure that is on its limit is out by less than this many times its noise. */
#define USUAL_BY_CHANCE 4.0
#define EPSILON 1e-6

verdict_t verdict_begin(const rule_t *rule)
{
    return (verdict_t){rule, INFINITY, -INFINITY, OUTCOME_UNSEEN, 0};
}

static outcome_t outcome_of(const rule_t *rule, figure_t figure)
{
    const double excess =
        fmax(rule->least - figure.value, figure.value - rule->most) - rule->finest;
    const double leeway = (rule->most - rule->least) / 2 + EPSILON;
    const double usual = USUAL_BY_CHANCE * figure.noise;

    if (excess > figure.doubt + NEVER_BY_CHANCE * figure.noise) {
        return OUTCOME_FAIL;
    }
    if (figure.doubt > leeway) {
        return OUTCOME_TOO_SPARSE;
    }
    if (excess > usual || usual > leeway) {
        return figure.doubt > usual ? OUTCOME_TOO_SPARSE : OUTCOME_TOO_NOISY;
    }
    return excess > 0 ? OUTCOME_PASS_WITHIN_NOISE : OUTCOME_PASS;
}

void verdict_add(verdict_t *verdict, figure_t figure, uint32_t line)
{
    if (isnan(figure.value)) {
        return;
    }
    const outcome_t outcome = outcome_of(verdict->rule, figure);
    if (outcome > verdict->outcome) {
        verdict->outcome = outcome;
        verdict->failed_line = outcome == OUTCOME_FAIL ? line : 0;
    }
    verdict->least = fmin(verdict->least, figure.value);
    verdict->most = fmax(verdict->most, figure.value);
}

static void write_figure(char *text, size_t size, double value)
{
    /* Adding zero takes the sign off -0. */
    snprintf(text, size, "%.6g", round(value * 1e3) / 1e3 + 0.0);
}

static void write_figures(char *text, size_t size, const verdict_t *verdict)
{
    const rule_t *rule = verdict->rule;
    char least[24];
    char most[24];

    write_figure(least, sizeof least, verdict->least);
    write_figure(most, sizeof most, verdict->most);
    const bool is_range = strcmp(least, most) != 0;
    snprintf(text, size, "%s%s%s%s, due %g to %g", least, is_range ? " to " : "",
             is_range ? most : "", rule->unit, rule->least, rule->most);
}

json_t *verdict_json(const verdict_t *verdict, const char *detail)
{
    static const struct {
        const char *word;
        const char *remark;
    } texts[] = {
        [OUTCOME_UNSEEN] = {"not judged", ""},
        [OUTCOME_PASS] = {"pass", ""},
        [OUTCOME_PASS_WITHIN_NOISE] = {"pass", "; the excess is within the noise"},
        [OUTCOME_TOO_NOISY] = {"not judged", "; the points are too noisy to tell"},
        [OUTCOME_TOO_SPARSE] = {"not judged", "; the points are too far apart to tell"},
        [OUTCOME_FAIL] = {"fail", ""},
    };
    const rule_t *rule = verdict->rule;
    char figures[128];
    char place[48] = "";

    if (verdict->outcome == OUTCOME_UNSEEN) {
        detail = rule->unseen;
    } else if (detail == NULL) {
        write_figures(figures, sizeof figures, verdict);
        detail = figures;
    }
    if (verdict->failed_line != 0) {
        snprintf(place, sizeof place, "; first in the reply at line %u", verdict->failed_line);
    }
    return json_pack("{ss ss ss so}", "clause", rule->clause, "subject", rule->subject, "verdict",
                     texts[verdict->outcome].word, "detail",
                     json_sprintf("%s%s%s", detail, texts[verdict->outcome].remark, place));
}
