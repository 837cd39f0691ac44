/* A message as lines, IEC 61097-4 3.4.11 to 3.4.13. */
#ifndef AISSART_INMARSAT_PRINTER_H
#define AISSART_INMARSAT_PRINTER_H

#include "egc_record.h"

#define AISSART_EGC_WIDEST_LINE 132U

/* Prints it as far as it has come. Returns false if the printer refused any of it. */
bool aissart_egc_print(const aissart_egc_hal_t *hal, void *board,
                       const aissart_egc_record_t *record, const aissart_egc_entry_t *entry);

#endif
