/* A DSC call of any kind, as a line for people or for scripts. */
#ifndef TOOL_DSC_DESCRIBE_H
#define TOOL_DSC_DESCRIBE_H

#include <aissart/dsc.h>

#include <stdio.h>

/* In the order of the --format option. */
typedef enum { CALL_AS_TEXT, CALL_AS_JSON } call_format_t;

void print_call(FILE *file, call_format_t format, const aissart_dsc_symbols_t *symbols,
                double time_s);

#endif
