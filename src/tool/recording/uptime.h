/*
 * How long a recording ran, and where it was deaf. Silence shows that a beacon has stopped only
 * while somebody listens, so a saved log keeps both in notes.
 */
#ifndef TOOL_RECORDING_UPTIME_H
#define TOOL_RECORDING_UPTIME_H

#include <stdbool.h>

#define UPTIME_DROP_NOTE "# aissart: the source dropped"
#define UPTIME_END_NOTE "# aissart: the recording ended at "
#define UPTIME_DROPS_KEPT 32

/* All zero at first. */
typedef struct {
    double end_s;     /* 0 if it is not known. */
    bool is_end_sure; /* Otherwise it is only the time of the last line. */
    unsigned long drops;
    double drop_s[UPTIME_DROPS_KEPT]; /* The last time that was known before each. */
} uptime_t;

/* The recording ran at least until then. */
void uptime_reach(uptime_t *uptime, double unix_s);
void uptime_drop(uptime_t *uptime);
void uptime_end(uptime_t *uptime, double unix_s);
/* Takes any comment line of a log. */
void uptime_read_note(uptime_t *uptime, const char *comment);

/* For how long after this time the recording is known to have listened without a break. */
double uptime_after_s(const uptime_t *uptime, double unix_s);

#endif
