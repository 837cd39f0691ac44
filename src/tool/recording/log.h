/* Reads AIS traffic that was recorded as text, in any of the formats of doc/command.md. */
#ifndef TOOL_RECORDING_LOG_H
#define TOOL_RECORDING_LOG_H

#include "../text/input.h"
#include "packet.h"

#define LOG_LINES_NAMED 5

typedef struct {
    unsigned long lines;
    unsigned long messages;
    unsigned long damaged; /* Sentences that are broken, or whose other parts are missing. */
    unsigned long damaged_lines[LOG_LINES_NAMED];
} log_counts_t;

/* Which messages a reader wants, and who gets them. */
typedef struct {
    bool wants_all;
    uint32_t mmsi; /* If not 0, only this station; else every beacon. */
    packet_handler_t *handle;
    void *context;
} listener_t;

bool listener_wants(const listener_t *listener, uint32_t mmsi);

void log_read(input_t *input, const listener_t *listener, log_counts_t *counts);

/* "3 damaged (lines 7, 9, 12)". */
void log_describe_damage(const log_counts_t *counts, char *text, size_t capacity);

/* stamps.c: the time that a line gives for its sentence, from `start` to `end`. */
void log_find_stamp(const line_t *line, const char *start, const char *end, packet_t *packet);
/* The time on a Gatehouse line, which is that of the next sentence. */
bool log_read_gatehouse(const char *text, stamp_t *stamp);

#endif
