#include "inbox.h"

#include "history.h"
#include "printer.h"
#include "spool.h"

#include <string.h>

#define FRAMES_PER_HOUR 417U
#define FRAME_S 9U /* Near enough for the pauses between tries. */

static bool is_vital(const aissart_egc_entry_t *entry)
{
    return aissart_egc_is_vital(entry->identity, entry->priority);
}

static bool holds_distress(const uint8_t *bytes)
{
    const aissart_egc_entry_t *entries = ((const aissart_egc_ledger_t *)bytes)->entries;

    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (entries[i].state == AISSART_EGC_READY && is_vital(&entries[i])) {
            return true;
        }
    }
    return false;
}

static void note_change(aissart_egc_inbox_t *inbox, const aissart_egc_entry_t *entry)
{
    inbox->is_in_one_copy = !is_vital(entry);
    aissart_keeper_ask(&inbox->keeper, is_vital(entry) ? AISSART_WRITE_BOTH : AISSART_WRITE_ONE);
}

void aissart_egc_inbox_store(aissart_egc_inbox_t *inbox)
{
    while (!aissart_keeper_is_unread(&inbox->keeper) &&
           aissart_keeper_is_due(&inbox->keeper, &inbox->uptime)) {
        (void)aissart_keeper_try(&inbox->keeper, inbox->board, (uint8_t *)&inbox->record,
                                 inbox->uptime.seconds);
    }
}

void aissart_egc_inbox_hurry(aissart_egc_inbox_t *inbox)
{
    aissart_keeper_ask(&inbox->keeper, AISSART_WRITE_NOTHING);
}

static void tell_alarm(const aissart_egc_inbox_t *inbox)
{
    if (inbox->hal.set_alarm != NULL) {
        inbox->hal.set_alarm(inbox->board, inbox->record.ledger.is_alarm_on != 0);
    }
}

void aissart_egc_inbox_set_alarm(aissart_egc_inbox_t *inbox, bool is_on)
{
    if ((inbox->record.ledger.is_alarm_on != 0) != is_on) {
        inbox->record.ledger.is_alarm_on = is_on;
        tell_alarm(inbox);
        aissart_keeper_ask(&inbox->keeper, AISSART_WRITE_BOTH);
    }
}

void aissart_egc_inbox_set_choices(aissart_egc_inbox_t *inbox, const aissart_egc_choices_t *choices)
{
    inbox->record.ledger.choices = *choices;
    inbox->has_new_choices = true;
    aissart_keeper_ask(&inbox->keeper, AISSART_WRITE_BOTH);
}

bool aissart_egc_inbox_is_sound(const aissart_egc_inbox_t *inbox)
{
    return aissart_egc_spool_is_sound(&inbox->record) &&
           inbox->record.ledger.choices.line_width <= AISSART_EGC_WIDEST_LINE;
}

void aissart_egc_inbox_open(aissart_egc_inbox_t *inbox, const aissart_egc_hal_t *hal, void *board)
{
    inbox->hal = *hal;
    inbox->board = board;
    inbox->keeper = (aissart_keeper_t){.store = {.format = AISSART_EGC_RECORD_FORMAT,
                                                 .trusts_writes = true,
                                                 .size = AISSART_EGC_RECORD_SIZE,
                                                 .read = hal->read_record,
                                                 .write = hal->write_record},
                                       .holds_distress = holds_distress};
    if (!aissart_keeper_open(&inbox->keeper, board, (uint8_t *)&inbox->record) ||
        !aissart_egc_inbox_is_sound(inbox)) {
        memset(&inbox->record, 0, sizeof inbox->record);
    }
    tell_alarm(inbox);
}

void aissart_egc_inbox_count_frame(aissart_egc_inbox_t *inbox, unsigned frames)
{
    const unsigned uncounted = inbox->frames + frames;

    inbox->uptime.seconds += FRAME_S;
    aissart_keeper_insist(&inbox->keeper);
    aissart_egc_spool_count_frame(&inbox->record.ledger);
    inbox->frames = (uint16_t)(uncounted % FRAMES_PER_HOUR);
    if (uncounted >= FRAMES_PER_HOUR) {
        aissart_egc_history_age(&inbox->record.ledger.history, uncounted / FRAMES_PER_HOUR);
    }
}

/* Only a message that came without error counts as received, IEC 61097-4 5.4.10. */
static void close_entry(aissart_egc_inbox_t *inbox, aissart_egc_entry_t *entry)
{
    aissart_egc_spool_close(entry);
    if (entry->is_damaged == 0) {
        aissart_egc_history_note(&inbox->record.ledger.history, entry->identity);
    }
    note_change(inbox, entry);
}

/* A message is stored before it is printed and struck out after, so a power cut at worst repeats
 * it. */
static bool print_entry(aissart_egc_inbox_t *inbox, aissart_egc_entry_t *entry)
{
    aissart_egc_inbox_store(inbox);
    if (!aissart_egc_print(&inbox->hal, inbox->board, &inbox->record, entry)) {
        /* It will wait, and must then outlast a copy that cannot be read. */
        if (inbox->is_in_one_copy) {
            inbox->is_in_one_copy = false;
            aissart_keeper_ask(&inbox->keeper, AISSART_WRITE_BOTH);
        }
        return false;
    }
    inbox->printed++;
    note_change(inbox, entry);
    aissart_egc_spool_remove(&inbox->record, entry);
    return true;
}

void aissart_egc_inbox_print(aissart_egc_inbox_t *inbox)
{
    aissart_egc_entry_t *entry;

    do {
        entry = aissart_egc_spool_most_urgent_ready(&inbox->record.ledger);
    } while (entry != NULL && print_entry(inbox, entry));
}

void aissart_egc_inbox_close(aissart_egc_inbox_t *inbox, unsigned idle_frames)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        aissart_egc_entry_t *entry = &inbox->record.ledger.entries[i];

        if (entry->state == AISSART_EGC_COMING && entry->idle_frames >= idle_frames) {
            close_entry(inbox, entry);
        }
    }
}

static void count_loss(aissart_egc_inbox_t *inbox, const aissart_egc_entry_t *entry)
{
    /* So that its repeat is printed. */
    aissart_egc_history_forget(&inbox->record.ledger.history, entry->identity);
    inbox->lost++;
}

/* The message's own entry or a free one, if there is also room for so much text. */
static aissart_egc_entry_t *room_for(aissart_egc_record_t *record, const uint8_t *identity,
                                     size_t size)
{
    aissart_egc_entry_t *own = aissart_egc_spool_coming(&record->ledger, identity);

    if (aissart_egc_spool_size(&record->ledger) + size > sizeof record->text) {
        return NULL;
    }
    return own != NULL ? own : aissart_egc_spool_free_entry(&record->ledger);
}

static bool outranks(const aissart_egc_entry_t *entry, const uint8_t *identity, unsigned priority)
{
    /* A message is better cut short than begun again without its start. */
    const bool is_the_same = aissart_egc_is_same(entry->identity, identity);

    return is_the_same || aissart_egc_urgency(entry->identity, entry->priority) >
                              aissart_egc_urgency(identity, priority);
}

/* Prints the least urgent message as far as it has come. If the printer refuses, a spare copy
 * goes, or else the least urgent is lost. That may be the newcomer, for which the result is then
 * NULL. */
static aissart_egc_entry_t *make_room(aissart_egc_inbox_t *inbox, const uint8_t *identity,
                                      unsigned priority, bool is_start, size_t size)
{
    if (room_for(&inbox->record, identity, size) == NULL) {
        aissart_egc_inbox_print(inbox);
    }
    while (room_for(&inbox->record, identity, size) == NULL) {
        aissart_egc_entry_t *least = aissart_egc_spool_least_urgent(&inbox->record.ledger);

        if (print_entry(inbox, least)) {
            continue;
        }
        aissart_egc_entry_t *spare =
            aissart_egc_spool_spare_copy(&inbox->record.ledger, is_start ? identity : NULL);
        if (spare != NULL) {
            aissart_egc_spool_remove(&inbox->record, spare);
        } else if (outranks(least, identity, priority)) {
            return NULL;
        } else {
            count_loss(inbox, least);
            aissart_egc_spool_remove(&inbox->record, least);
        }
    }
    return room_for(&inbox->record, identity, size);
}

bool aissart_egc_inbox_shed(aissart_egc_inbox_t *inbox)
{
    aissart_egc_ledger_t *ledger = &inbox->record.ledger;
    aissart_egc_entry_t *waiting = aissart_egc_spool_most_urgent_ready(ledger);
    aissart_egc_entry_t *least = aissart_egc_spool_least_urgent(ledger);

    if (waiting == NULL) {
        return false;
    }
    if (print_entry(inbox, waiting)) {
        return true;
    }
    if (is_vital(least)) {
        return false;
    }
    count_loss(inbox, least);
    aissart_egc_spool_remove(&inbox->record, least);
    return true;
}

void aissart_egc_inbox_admit(aissart_egc_inbox_t *inbox, const aissart_egc_ledger_t *ledger,
                             const uint8_t *text, const aissart_egc_entry_t *original)
{
    aissart_egc_entry_t *entry = make_room(inbox, original->identity, original->priority, true,
                                           aissart_egc_spool_size(ledger));

    if (entry == NULL) {
        count_loss(inbox, original);
    } else {
        aissart_egc_spool_copy(&inbox->record, entry, ledger, text, original);
        note_change(inbox, entry);
    }
}

/* The broadcast has begun again before the last one was whole. */
static bool is_restart(const aissart_egc_entry_t *entry, const aissart_egc_part_t *part)
{
    return part->number < entry->next_packet ||
           (part->number == entry->next_packet && part->half < entry->next_half);
}

void aissart_egc_inbox_take(aissart_egc_inbox_t *inbox, const aissart_egc_part_t *part)
{
    const bool is_start = part->number == 1 && part->half == 0;
    aissart_egc_ledger_t *ledger = &inbox->record.ledger;
    aissart_egc_entry_t *entry = aissart_egc_spool_coming(ledger, part->identity);

    if (part->size > AISSART_EGC_LONGEST_PIECE) {
        return;
    }
    if (aissart_egc_history_has(&ledger->history, part->identity)) {
        aissart_egc_history_note(&ledger->history, part->identity);
        return;
    }
    if (entry != NULL && is_restart(entry, part)) {
        close_entry(inbox, entry);
        aissart_egc_inbox_print(inbox);
    }
    if (aissart_egc_is_vital(part->identity, part->priority)) {
        aissart_egc_inbox_set_alarm(inbox, true);
    }
    entry = make_room(inbox, part->identity, part->priority, is_start,
                      AISSART_EGC_PART_OVERHEAD + part->size);
    if (entry == NULL) {
        if (is_start) { /* So that each message counts once. */
            inbox->lost++;
        }
        return;
    }
    aissart_egc_spool_add(&inbox->record, entry, part);
    if (entry->is_whole != 0) {
        close_entry(inbox, entry);
        aissart_egc_inbox_print(inbox);
    } else if (is_vital(entry)) {
        aissart_keeper_ask(&inbox->keeper, AISSART_WRITE_ONE);
    }
}
