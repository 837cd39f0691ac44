/*
 * The inbox's record, if it could not be read at start-up. A read goes over the inbox's own bytes,
 * so what has come meanwhile is sheltered on the stack, and then joins what was stored.
 */
#include "history.h"
#include "inbox.h"
#include "spool.h"

#include <string.h>

#define SHELTERED_TEXT 1024U /* A long distress relay fits. */

typedef struct {
    aissart_egc_ledger_t ledger;
    uint8_t text[SHELTERED_TEXT];
} shelter_t;

static void admit_entries(aissart_egc_inbox_t *inbox, const shelter_t *shelter, uint8_t state)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (shelter->ledger.entries[i].state == state) {
            aissart_egc_inbox_admit(inbox, &shelter->ledger, shelter->text,
                                    &shelter->ledger.entries[i]);
        }
    }
}

static void join(aissart_egc_inbox_t *inbox, const shelter_t *shelter)
{
    aissart_egc_ledger_t *ledger = &inbox->record.ledger;
    /* A stored alarm has not been heard yet, so no reset was meant for it. */
    const bool is_alarm_on = ledger->is_alarm_on != 0 || shelter->ledger.is_alarm_on != 0;

    ledger->is_alarm_on = shelter->ledger.is_alarm_on;
    aissart_egc_inbox_set_alarm(inbox, is_alarm_on);
    if (inbox->has_new_choices) {
        ledger->choices = shelter->ledger.choices;
    }
    aissart_egc_history_join(&ledger->history, &shelter->ledger.history);
    aissart_egc_inbox_close(inbox, 0);
    /* In this order, or a message's earlier copy would be taken for more of its repeat. */
    admit_entries(inbox, shelter, AISSART_EGC_READY);
    admit_entries(inbox, shelter, AISSART_EGC_COMING);
}

void aissart_egc_inbox_read_late(aissart_egc_inbox_t *inbox)
{
    aissart_egc_record_t *record = &inbox->record;
    shelter_t shelter;

    /* The record may hold a distress, and none can be stored until it is read. */
    while (aissart_egc_spool_size(&record->ledger) > sizeof shelter.text) {
        if (!aissart_egc_inbox_shed(inbox)) {
            return;
        }
    }
    const size_t size = aissart_egc_spool_size(&record->ledger);
    shelter.ledger = record->ledger;
    memcpy(shelter.text, record->text, size);
    while (aissart_keeper_is_unread(&inbox->keeper) &&
           aissart_keeper_is_due(&inbox->keeper, &inbox->uptime)) {
        if (aissart_keeper_try(&inbox->keeper, inbox->board, (uint8_t *)record,
                               inbox->uptime.seconds) &&
            aissart_egc_inbox_is_sound(inbox)) {
            join(inbox, &shelter);
            return;
        }
        record->ledger = shelter.ledger;
        memcpy(record->text, shelter.text, size);
    }
}
