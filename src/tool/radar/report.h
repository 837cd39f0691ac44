/* The verdicts and the dots as text. */
#ifndef TOOL_RADAR_REPORT_H
#define TOOL_RADAR_REPORT_H

#include <jansson.h>

void report_print(const json_t *report);

#endif
