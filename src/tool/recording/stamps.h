/* Where each kind of logger puts the time. */
#ifndef TOOL_RECORDING_STAMPS_H
#define TOOL_RECORDING_STAMPS_H

#include "../input/input.h"
#include "packet.h"

/* A time that lacks its year is given in 2000, and one that lacks its date on 1 January 1970. */
typedef enum { DATE_WHOLE, DATE_WITHOUT_YEAR, DATE_NONE } date_kind_t;

typedef struct {
    stamp_t stamp; /* Its resolution is 0 if there is no time. */
    date_kind_t date;
    time_source_t source;
} line_time_t;

/* The time that a line gives for its sentence, which lies from `start` to `end`. */
line_time_t stamp_of_sentence(const line_t *line, const char *start, const char *end);
/* The time on a Gatehouse line, which is that of the next sentence. */
line_time_t stamp_of_gatehouse(const char *text);
/* That of an RMC or a GGA with a fix, or of a ZDA. The text begins after the `$`. */
line_time_t stamp_of_gnss(const char *body);
/* The first whole date in any of a text's lines, or 0. */
double first_date_in(const char *text);

#endif
