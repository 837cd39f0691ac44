/* JSON for scripts. */
#ifndef TOOL_CLI_JSON_H
#define TOOL_CLI_JSON_H

#include <jansson.h>
#include <stdio.h>

/* Makes Jansson end the program when memory runs out. By itself it leaves values out. */
void json_use_checked_memory(void);

/* Writes one line, and frees the value. */
void print_json(FILE *file, json_t *value, size_t flags);
json_t *json_time(double unix_s);

#endif
