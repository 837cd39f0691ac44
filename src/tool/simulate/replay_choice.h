/* A beacon has one receiver, so a replay follows one source of a boat's bus at a time. */
#ifndef TOOL_SIMULATE_REPLAY_CHOICE_H
#define TOOL_SIMULATE_REPLAY_CHOICE_H

#include "replay_sentence.h"

/* Of the sentences that a beacon reads, by talker. */
typedef struct {
    size_t found[TALKER_COUNT];
    size_t left_out[TALKER_COUNT];
} talker_counts_t;

/* Overwrites the other sources' sentences with spaces, and adds to the counts. */
void replay_choose_sources(char *bytes, size_t size, talker_counts_t *counts);

/* Warns of each talker that had any left out. */
void replay_tell_left_out(const talker_counts_t *counts, const char *name);

#endif
