/* Joins the sentences of messages, which may come interleaved. */
#ifndef TOOL_RECORDING_ASSEMBLY_H
#define TOOL_RECORDING_ASSEMBLY_H

#include "recording.h"

#define OPEN_MESSAGES 32

typedef struct {
    uint8_t next_part; /* 0 once it is whole, and then this place is free. */
    uint8_t part_count;
    bool is_wanted; /* If not, the packet has only its header. */
    packet_t packet;
} assembly_t;

/* All zero at first, but for the first two members. */
typedef struct {
    const listener_t *listener;
    tally_t *tally;
    assembly_t single;
    assembly_t open[OPEN_MESSAGES];
} assembler_t;

/* Returns the message that a sentence is part of, or NULL if none fits. A new one has no time. */
assembly_t *assembler_take(assembler_t *assembler, const aissart_aivdm_sentence_t *sentence,
                           const char *text, unsigned long line);
/* Counts the messages that still lack a part as damaged. */
void assembler_finish(assembler_t *assembler);

/* Of a message's first sentence. */
bool read_header(aissart_aivdm_sentence_t sentence, aissart_message_header_t *header);
void count_damage(tally_t *tally, unsigned long line);

#endif
