/* Takes the wanted parts of messages, sounds the alarm, stores the messages and prints them. */
#ifndef AISSART_INMARSAT_INBOX_H
#define AISSART_INMARSAT_INBOX_H

#include "../device/keeper.h"
#include "egc_record.h"

/* inbox.c and late_record.c change it. */
typedef struct {
    aissart_egc_hal_t hal;
    void *board;
    aissart_keeper_t keeper;
    aissart_uptime_t uptime; /* Only its seconds, which the frames count. */
    uint32_t printed;
    uint32_t lost;
    uint16_t frames; /* Of the present hour. */
    bool has_new_choices;
    bool is_in_one_copy; /* The latest message has been written only once. */
    aissart_egc_record_t record;
} aissart_egc_inbox_t;

/* Sets up a zeroed inbox with what was stored. */
void aissart_egc_inbox_open(aissart_egc_inbox_t *inbox, const aissart_egc_hal_t *hal, void *board);
/* Call it for each frame, with the frames that have passed since the last. */
void aissart_egc_inbox_count_frame(aissart_egc_inbox_t *inbox, unsigned frames);
void aissart_egc_inbox_take(aissart_egc_inbox_t *inbox, const aissart_egc_part_t *part);
/* Closes the messages that have been idle for so many frames. */
void aissart_egc_inbox_close(aissart_egc_inbox_t *inbox, unsigned idle_frames);
/* Prints the closed messages, until the printer refuses. */
void aissart_egc_inbox_print(aissart_egc_inbox_t *inbox);
void aissart_egc_inbox_set_choices(aissart_egc_inbox_t *inbox,
                                   const aissart_egc_choices_t *choices);
void aissart_egc_inbox_set_alarm(aissart_egc_inbox_t *inbox, bool is_on);

/* Makes the writes that are due. Call it after any change. */
void aissart_egc_inbox_store(aissart_egc_inbox_t *inbox);
/* Ends the pause after a failure of the memory, for when no frames come to count it. */
void aissart_egc_inbox_hurry(aissart_egc_inbox_t *inbox);
/* Call it only while the record is unread, since it takes 2 KiB of stack. */
void aissart_egc_inbox_read_late(aissart_egc_inbox_t *inbox);

/* These are for late_record.c. */
bool aissart_egc_inbox_is_sound(const aissart_egc_inbox_t *inbox);
/* Prints a message that waits, or else gives up the least urgent, unless that sounds the alarm.
 * Returns whether one has gone. */
bool aissart_egc_inbox_shed(aissart_egc_inbox_t *inbox);
void aissart_egc_inbox_admit(aissart_egc_inbox_t *inbox, const aissart_egc_ledger_t *ledger,
                             const uint8_t *text, const aissart_egc_entry_t *original);

#endif
