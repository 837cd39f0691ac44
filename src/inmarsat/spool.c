#include "spool.h"

#include "parity.h"

#include <string.h>

enum { AT_INDEX, AT_SIZE }; /* In a piece's head. */

size_t aissart_egc_spool_size(const aissart_egc_ledger_t *ledger)
{
    return (size_t)aissart_store_get(ledger->text_size, sizeof ledger->text_size);
}

static void set_text_size(aissart_egc_ledger_t *ledger, size_t size)
{
    aissart_store_put(ledger->text_size, (uint32_t)size, sizeof ledger->text_size);
}

static bool is_in_use(const aissart_egc_ledger_t *ledger, size_t index)
{
    return index < AISSART_EGC_MESSAGES && ledger->entries[index].state != AISSART_EGC_FREE;
}

bool aissart_egc_spool_is_sound(const aissart_egc_record_t *record)
{
    const size_t size = aissart_egc_spool_size(&record->ledger);
    size_t at = 0;

    if (size > sizeof record->text) {
        return false;
    }
    while (at + AISSART_EGC_PIECE_HEAD <= size &&
           is_in_use(&record->ledger, record->text[at + AT_INDEX])) {
        at += AISSART_EGC_PIECE_HEAD + record->text[at + AT_SIZE];
    }
    return at == size;
}

unsigned aissart_egc_spool_count(const aissart_egc_ledger_t *ledger)
{
    unsigned count = 0;

    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (is_in_use(ledger, i)) {
            count++;
        }
    }
    return count;
}

bool aissart_egc_spool_next_piece(const aissart_egc_ledger_t *ledger, const uint8_t *text,
                                  const aissart_egc_entry_t *entry, aissart_egc_piece_t *piece)
{
    const uint8_t *end = &text[aissart_egc_spool_size(ledger)];

    for (const uint8_t *head = piece->bytes != NULL ? &piece->bytes[piece->size] : text; head < end;
         head += AISSART_EGC_PIECE_HEAD + head[AT_SIZE]) {
        if (&ledger->entries[head[AT_INDEX]] == entry) {
            *piece = (aissart_egc_piece_t){&head[AISSART_EGC_PIECE_HEAD], head[AT_SIZE]};
            return true;
        }
    }
    return false;
}

aissart_egc_entry_t *aissart_egc_spool_free_entry(aissart_egc_ledger_t *ledger)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (!is_in_use(ledger, i)) {
            return &ledger->entries[i];
        }
    }
    return NULL;
}

static bool is_copy_of(const aissart_egc_entry_t *entry, const uint8_t *identity)
{
    return entry->state != AISSART_EGC_FREE && aissart_egc_is_same(entry->identity, identity);
}

aissart_egc_entry_t *aissart_egc_spool_coming(aissart_egc_ledger_t *ledger, const uint8_t *identity)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (ledger->entries[i].state == AISSART_EGC_COMING &&
            is_copy_of(&ledger->entries[i], identity)) {
            return &ledger->entries[i];
        }
    }
    return NULL;
}

static bool goes_before(const aissart_egc_entry_t *entry, const aissart_egc_entry_t *other,
                        bool is_urgent_first)
{
    const unsigned urgency = aissart_egc_urgency(entry->identity, entry->priority);
    const unsigned other_urgency = aissart_egc_urgency(other->identity, other->priority);

    if (urgency == other_urgency) {
        return entry->idle_frames > other->idle_frames;
    }
    return (urgency > other_urgency) == is_urgent_first;
}

/* Of the entries in a state or a later one. */
static aissart_egc_entry_t *first_entry(aissart_egc_ledger_t *ledger, unsigned state,
                                        bool is_urgent_first)
{
    aissart_egc_entry_t *first = NULL;

    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        aissart_egc_entry_t *entry = &ledger->entries[i];

        if (entry->state >= state &&
            (first == NULL || goes_before(entry, first, is_urgent_first))) {
            first = entry;
        }
    }
    return first;
}

aissart_egc_entry_t *aissart_egc_spool_most_urgent_ready(aissart_egc_ledger_t *ledger)
{
    return first_entry(ledger, AISSART_EGC_READY, true);
}

aissart_egc_entry_t *aissart_egc_spool_least_urgent(aissart_egc_ledger_t *ledger)
{
    return first_entry(ledger, AISSART_EGC_COMING, false);
}

static bool has_later_copy(const aissart_egc_ledger_t *ledger, const aissart_egc_entry_t *entry)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        const aissart_egc_entry_t *other = &ledger->entries[i];

        if (other != entry && is_copy_of(other, entry->identity) &&
            other->idle_frames <= entry->idle_frames) {
            return true;
        }
    }
    return false;
}

aissart_egc_entry_t *aissart_egc_spool_spare_copy(aissart_egc_ledger_t *ledger,
                                                  const uint8_t *newcomer)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        aissart_egc_entry_t *entry = &ledger->entries[i];
        const bool waits_damaged = entry->state == AISSART_EGC_READY && entry->is_damaged != 0;

        if (waits_damaged &&
            (has_later_copy(ledger, entry) || (newcomer != NULL && is_copy_of(entry, newcomer)))) {
            return entry;
        }
    }
    return NULL;
}

/* Returns where the bytes now are. */
static uint8_t *add_piece(aissart_egc_record_t *record, const aissart_egc_entry_t *entry,
                          const uint8_t *bytes, size_t size)
{
    const size_t at = aissart_egc_spool_size(&record->ledger);

    record->text[at + AT_INDEX] = (uint8_t)(entry - record->ledger.entries);
    record->text[at + AT_SIZE] = (uint8_t)size;
    set_text_size(&record->ledger, at + AISSART_EGC_PIECE_HEAD + size);
    return memcpy(&record->text[at + AISSART_EGC_PIECE_HEAD], bytes, size);
}

static void mark_gap(aissart_egc_record_t *record, aissart_egc_entry_t *entry)
{
    static const uint8_t mark[] = {AISSART_EGC_MUTILATED};

    entry->is_damaged = 1;
    if (entry->presentation == AISSART_EGC_IA5) {
        (void)add_piece(record, entry, mark, sizeof mark);
    }
}

static void mark_wrong_parity(aissart_egc_entry_t *entry, uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (aissart_parity_of(text[i]) == 0) {
            text[i] = AISSART_EGC_MUTILATED;
            entry->is_damaged = 1;
        }
    }
}

void aissart_egc_spool_add(aissart_egc_record_t *record, aissart_egc_entry_t *entry,
                           const aissart_egc_part_t *part)
{
    if (entry->state == AISSART_EGC_FREE) {
        *entry = (aissart_egc_entry_t){.state = AISSART_EGC_COMING,
                                       .priority = part->priority,
                                       .presentation = part->presentation,
                                       .next_packet = 1};
        memcpy(entry->identity, part->identity, AISSART_EGC_IDENTITY_SIZE);
    }
    if (part->number != entry->next_packet || part->half != entry->next_half) {
        mark_gap(record, entry);
    }
    uint8_t *text = add_piece(record, entry, part->text, part->size);
    if (entry->presentation == AISSART_EGC_IA5) {
        mark_wrong_parity(entry, text, part->size);
    }
    if (part->is_cut) {
        mark_gap(record, entry);
    }
    entry->is_damaged = entry->is_damaged != 0 || !part->is_intact;
    entry->next_packet = (uint8_t)(part->ends_packet ? part->number + 1 : part->number);
    entry->next_half = !part->ends_packet;
    entry->idle_frames = 0;
    entry->is_whole = part->ends_packet && !part->has_more;
}

void aissart_egc_spool_copy(aissart_egc_record_t *record, aissart_egc_entry_t *entry,
                            const aissart_egc_ledger_t *ledger, const uint8_t *text,
                            const aissart_egc_entry_t *original)
{
    aissart_egc_piece_t piece = {0};

    *entry = *original;
    while (aissart_egc_spool_next_piece(ledger, text, original, &piece)) {
        (void)add_piece(record, entry, piece.bytes, piece.size);
    }
}

void aissart_egc_spool_close(aissart_egc_entry_t *entry)
{
    entry->state = AISSART_EGC_READY;
    entry->is_damaged = entry->is_damaged != 0 || entry->is_whole == 0;
}

void aissart_egc_spool_remove(aissart_egc_record_t *record, aissart_egc_entry_t *entry)
{
    const size_t size = aissart_egc_spool_size(&record->ledger);
    size_t kept = 0;

    for (size_t at = 0; at < size;) {
        const size_t piece = AISSART_EGC_PIECE_HEAD + record->text[at + AT_SIZE];

        if (&record->ledger.entries[record->text[at + AT_INDEX]] != entry) {
            memmove(&record->text[kept], &record->text[at], piece);
            kept += piece;
        }
        at += piece;
    }
    set_text_size(&record->ledger, kept);
    entry->state = AISSART_EGC_FREE;
}

void aissart_egc_spool_count_frame(aissart_egc_ledger_t *ledger)
{
    for (size_t i = 0; i < AISSART_EGC_MESSAGES; i++) {
        if (ledger->entries[i].idle_frames < UINT8_MAX) {
            ledger->entries[i].idle_frames++;
        }
    }
}
