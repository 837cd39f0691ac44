/* What a replay needs to know of an NMEA sentence. */
#ifndef TOOL_SIMULATE_REPLAY_SENTENCE_H
#define TOOL_SIMULATE_REPLAY_SENTENCE_H

#include <stdbool.h>
#include <stddef.h>

#define TALKER_SYMBOLS 37 /* Capitals, digits, and one for all else. */
#define TALKER_COUNT (TALKER_SYMBOLS * TALKER_SYMBOLS)
#define RECEIVER_FAMILY TALKER_COUNT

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

typedef struct {
    char text[3];
} talker_name_t;

/* Finds the next whole one of those kinds, and moves on past it. A zero must follow the bytes. */
bool replay_next_sentence(char **next, const char *end, log_sentence_t *sentence);

bool replay_is_position(sentence_kind_t kind);

/* A number below TALKER_COUNT. */
unsigned replay_talker(const log_sentence_t *sentence);
talker_name_t replay_talker_name(unsigned talker);
/* The same, but RECEIVER_FAMILY for every talker that a satellite receiver may use. */
unsigned replay_family(const log_sentence_t *sentence);

/* As the beacon's parser sees it. */
bool replay_holds_fix(const char *bytes, size_t size);

#endif
