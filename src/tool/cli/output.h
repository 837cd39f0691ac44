/* The one way in which files are written: never over an input, and never failing in silence. */
#ifndef TOOL_CLI_OUTPUT_H
#define TOOL_CLI_OUTPUT_H

#include <stdio.h>

typedef struct output output_t;

/* Ends the program if this open file is also an output, and keeps later outputs off it. */
void claim_input(int descriptor, const char *name);
/* Ends the program if this serial port is also an output. */
void claim_port(int descriptor, const char *name);

/*
 * Opens a file without emptying it, so that a bad name is found before the long work. "-" is
 * standard output. If the program ends before begin_output(), the file is as it was, or absent.
 */
output_t *claim_output(const char *path);
FILE *begin_output(output_t *output);

/* Both end the program if anything could not be written. */
void flush_output(FILE *file, const char *path);
void close_output(FILE *file, const char *path);

/* Ends the program if a write to standard output has failed. It is cheap enough for a loop. */
void require_standard_output(void);

#endif
