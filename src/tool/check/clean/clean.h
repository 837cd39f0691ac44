/* Stage 1: from all that a recording holds of a beacon, to what the beacon itself sent. */
#ifndef TOOL_CHECK_CLEAN_CLEAN_H
#define TOOL_CHECK_CLEAN_CLEAN_H

#include "recorder.h"

typedef struct {
    heard_list_t direct; /* In the order in which they were sent, and each once. */
    /* From a repeater, or with no time among others that have one: only their content counts. */
    heard_list_t loose;
    recorder_t recorder;
    size_t duplicates;
    size_t repeated;
    bool was_reversed;
    bool loses_nothing;    /* The user says so, and nothing shows otherwise. */
    bool has_last_message; /* The same, of just the beacon's last. */
} clean_t;

/* Takes over the intake's messages. */
clean_t clean_recording(intake_t *intake, const setting_t *setting);
void clean_free(clean_t *clean);

#endif
