/* What a replay needs to know of an NMEA sentence. */
#ifndef TOOL_SIMULATE_REPLAY_SENTENCE_H
#define TOOL_SIMULATE_REPLAY_SENTENCE_H

#include <stdbool.h>
#include <stddef.h>

/* Those that the beacon reads. All before KIND_VTG have a time. */
typedef enum {
    KIND_RMC,
    KIND_GGA,
    KIND_GNS,
    KIND_GLL,
    KIND_ZDA,
    KIND_GBS,
    KIND_PUBX,
    KIND_VTG,
    KIND_COUNT
} sentence_kind_t;

typedef struct {
    char *text;  /* From its `$`. */
    size_t size; /* To the end of its checksum. */
    long day_ms; /* Or NO_TIME. */
    sentence_kind_t kind;
} log_sentence_t;

/* Finds the next whole one of those kinds, and moves on past it. A zero must follow the bytes. */
bool replay_next_sentence(char **next, const char *end, log_sentence_t *sentence);

bool replay_is_position(sentence_kind_t kind);

/* As the beacon's parser sees it. */
bool replay_holds_fix(const char *bytes, size_t size);

#endif
