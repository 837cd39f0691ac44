/* Takes the wanted parts of messages, sounds the alarm, stores the messages and prints them. */
#ifndef AISSART_INMARSAT_INBOX_H
#define AISSART_INMARSAT_INBOX_H

#include "egc_record.h"

typedef struct {
    aissart_egc_hal_t hal;
    void *board;
    aissart_store_t store;
    uint32_t storage_errors;
    uint32_t printed;
    uint32_t lost;
    uint16_t frames; /* Of the present hour. */
    aissart_egc_record_t record;
} aissart_egc_inbox_t;

/* Sets up a zeroed inbox with what was stored, and prints what was left waiting. */
void aissart_egc_inbox_open(aissart_egc_inbox_t *inbox, const aissart_egc_hal_t *hal, void *board);
/* Call it for each frame, with the frames that have passed since the last. */
void aissart_egc_inbox_count_frame(aissart_egc_inbox_t *inbox, unsigned frames);
void aissart_egc_inbox_take(aissart_egc_inbox_t *inbox, const aissart_egc_part_t *part);
/* Closes the messages that have been idle for so many frames, and prints all that are closed. */
void aissart_egc_inbox_print(aissart_egc_inbox_t *inbox, unsigned idle_frames);
void aissart_egc_inbox_set_choices(aissart_egc_inbox_t *inbox,
                                   const aissart_egc_choices_t *choices);
void aissart_egc_inbox_set_alarm(aissart_egc_inbox_t *inbox, bool is_on);

#endif
