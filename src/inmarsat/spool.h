/* The messages that are still coming or wait for the printer, and their text. */
#ifndef AISSART_INMARSAT_SPOOL_H
#define AISSART_INMARSAT_SPOOL_H

#include "egc_record.h"

#define AISSART_EGC_PIECE_HEAD 2U
#define AISSART_EGC_LONGEST_PIECE 255U
/* A part takes this much besides its text: its own head, and a gap's mark on each side. */
#define AISSART_EGC_PART_OVERHEAD (3 * AISSART_EGC_PIECE_HEAD + 2)

typedef struct {
    const uint8_t *bytes;
    size_t size;
} aissart_egc_piece_t;

size_t aissart_egc_spool_size(const aissart_egc_ledger_t *ledger);
/* A right checksum does not make the sizes inside safe to follow. */
bool aissart_egc_spool_is_sound(const aissart_egc_record_t *record);
unsigned aissart_egc_spool_count(const aissart_egc_ledger_t *ledger);

/* Moves on to an entry's next piece of text. Start with a zeroed piece. */
bool aissart_egc_spool_next_piece(const aissart_egc_ledger_t *ledger, const uint8_t *text,
                                  const aissart_egc_entry_t *entry, aissart_egc_piece_t *piece);

/* These give NULL if there is none. Of two that are equally urgent, they give the older. */
aissart_egc_entry_t *aissart_egc_spool_free_entry(aissart_egc_ledger_t *ledger);
aissart_egc_entry_t *aissart_egc_spool_coming(aissart_egc_ledger_t *ledger,
                                              const uint8_t *identity);
aissart_egc_entry_t *aissart_egc_spool_most_urgent_ready(aissart_egc_ledger_t *ledger);
aissart_egc_entry_t *aissart_egc_spool_least_urgent(aissart_egc_ledger_t *ledger);
/* A damaged message that waits, of which another copy is held or is the newcomer, if that is given.
 */
aissart_egc_entry_t *aissart_egc_spool_spare_copy(aissart_egc_ledger_t *ledger,
                                                  const uint8_t *newcomer);

/* Adds a part to its message's entry, or to a free one. The text must have room for it. */
void aissart_egc_spool_add(aissart_egc_record_t *record, aissart_egc_entry_t *entry,
                           const aissart_egc_part_t *part);
/* Copies another ledger's message to a free entry. Likewise. */
void aissart_egc_spool_copy(aissart_egc_record_t *record, aissart_egc_entry_t *entry,
                            const aissart_egc_ledger_t *ledger, const uint8_t *text,
                            const aissart_egc_entry_t *original);
/* Makes it ready, as far as it has come. */
void aissart_egc_spool_close(aissart_egc_entry_t *entry);
void aissart_egc_spool_remove(aissart_egc_record_t *record, aissart_egc_entry_t *entry);
void aissart_egc_spool_count_frame(aissart_egc_ledger_t *ledger);

#endif
