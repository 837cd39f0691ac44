/* The messages that came without error, and so are not printed again: IEC 61097-4 3.4.10. */
#ifndef AISSART_INMARSAT_HISTORY_H
#define AISSART_INMARSAT_HISTORY_H

#include "egc_record.h"

bool aissart_egc_history_has(const aissart_egc_history_t *history, const uint8_t *identity);
/* Adds a message, or renews it. */
void aissart_egc_history_note(aissart_egc_history_t *history, const uint8_t *identity);
void aissart_egc_history_join(aissart_egc_history_t *history, const aissart_egc_history_t *newer);
void aissart_egc_history_forget(aissart_egc_history_t *history, const uint8_t *identity);
void aissart_egc_history_age(aissart_egc_history_t *history, unsigned hours);

#endif
