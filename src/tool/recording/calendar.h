/* Gives a date to stamps that lack one, from those before them. */
#ifndef TOOL_RECORDING_CALENDAR_H
#define TOOL_RECORDING_CALENDAR_H

#include "stamps.h"

/* Times that are not known are 0. */
typedef struct {
    const char *name;
    double last_s; /* At first the start of the recording, if the user gave one. */
    double near_s; /* Some time within half a day of the start. */
    bool has_told;
} calendar_t;

stamp_t calendar_complete(calendar_t *calendar, line_time_t time);
/* Otherwise the date of a time that has none is only assumed. */
bool calendar_has_date(const calendar_t *calendar);

#endif
