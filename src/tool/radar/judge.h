/* Replies against IEC 61097-1 5.5, 6.9.4 and 6.9.8. */
#ifndef TOOL_RADAR_JUDGE_H
#define TOOL_RADAR_JUDGE_H

#include "captures.h"

#include <jansson.h>

typedef struct {
    json_t *results;
    size_t replies;
    bool has_failed;
    bool is_counted; /* Some reply is whole enough for its sweeps to be counted. */
} judgement_t;

judgement_t judge_captures(const capture_t *captures, size_t count);

#endif
