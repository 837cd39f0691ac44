/* What every reader of a recording is given, and the readers. */
#ifndef TOOL_RECORDING_READING_H
#define TOOL_RECORDING_READING_H

#include "../input/input.h"
#include "../samples/format.h"
#include "recording.h"
#include "saver.h"
#include "watch.h"

#include <limits.h>

/* In the order of the --input option. From AS_RAW on they are the iq_type_t that have a name. */
typedef enum { AS_TEXT, AS_AUDIO, AS_IQ, AS_RAW, AS_NOT_STATED = AS_RAW + IQ_CS8 + 1 } stated_t;

static inline bool is_raw_type(stated_t stated)
{
    return stated >= AS_RAW && stated != AS_NOT_STATED;
}

typedef struct {
    const arguments_t *arguments;
    const listener_t *listener;
    int signal;
    stated_t stated;
    char path[PATH_MAX]; /* Without ".gz". */
    input_t *input;      /* Nothing has been taken from it. */
    bool is_link; /* A port or a socket. It has no opening, since it may be silent for long. */
    bool is_live;
    saver_t saver;
    watch_t *watch;
    tally_t tally;
} reading_t;

static inline bool may_be_live(const reading_t *reading)
{
    return !cli_has(reading->arguments, "not-live");
}

/* A packet_handler_t for the wanted messages, whose context is the reading. */
void reading_pass_on(void *reading, const packet_t *packet);

/* Each ends the program if the recording has nothing of what is wanted. */
void read_text(reading_t *reading);
void read_raw(reading_t *reading);
void read_wav(reading_t *reading);
void read_sound(reading_t *reading);
void read_sigmf(reading_t *reading);

#endif
