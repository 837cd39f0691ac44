/* One item's verdict on any number of figures. */
#ifndef TOOL_RADAR_VERDICT_H
#define TOOL_RADAR_VERDICT_H

#include "reply.h"

#include <jansson.h>

typedef struct {
    const char *clause;
    const char *subject;
    double least;
    double most;
    const char *unit;
    double finest;      /* No fit is surer than this. */
    const char *unseen; /* What is said if there is no figure. */
} rule_t;

/* From the best to the worst. */
typedef enum {
    OUTCOME_UNSEEN,
    OUTCOME_PASS,
    OUTCOME_PASS_WITHIN_NOISE,
    OUTCOME_TOO_NOISY,
    OUTCOME_TOO_SPARSE,
    OUTCOME_FAIL,
} outcome_t;

typedef struct {
    const rule_t *rule;
    double least; /* Of the figures. */
    double most;
    outcome_t outcome;
    uint32_t failed_line; /* Where the first reply to fail begins, if that is worth saying. */
} verdict_t;

verdict_t verdict_begin(const rule_t *rule);
/* The line is the reply's, or 0 if it is the only one. */
void verdict_add(verdict_t *verdict, figure_t figure, uint32_t line);
/* The figures and the limits in words, unless `detail` is to stand for them. */
json_t *verdict_json(const verdict_t *verdict, const char *detail);

#endif
