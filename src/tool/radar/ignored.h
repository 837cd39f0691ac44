/* Tells the user which rows of the replies were ignored. */
#ifndef TOOL_RADAR_IGNORED_H
#define TOOL_RADAR_IGNORED_H

#include "reply.h"

/* The lines of rows that are left out of the traces. */
typedef struct {
    uint32_t *lines;
    size_t count;
    size_t capacity;
} lines_t;

void lines_add(lines_t *lines, uint32_t line);
/* Adds the rows of a capture's replies that were mended, or are among its `blanks`. */
void ignored_gather(lines_t *ignored, const reply_t *replies, size_t count, const lines_t *blanks);
void ignored_warn(const char *name, const lines_t *ignored, const char *reason);

#endif
