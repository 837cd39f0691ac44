/* A file's captures, in each of which the time runs on, and the replies in them. */
#ifndef TOOL_RADAR_CAPTURES_H
#define TOOL_RADAR_CAPTURES_H

#include "reply.h"

typedef struct {
    double first_us; /* Of any row, with a signal or not. */
    double last_us;
    reply_t *replies;
    size_t reply_count;
} capture_t;

/*
 * Gives those that hold a reply, and ends the program with the cause if none does. The table's
 * rows become their traces.
 */
size_t captures_find(table_t *table, capture_t **captures);
bool captures_hold_one_reply(const capture_t *captures, size_t count);
void captures_free(capture_t *captures, size_t count);

#endif
