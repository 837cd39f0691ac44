/* Symbols, and their places on the air: ITU-R M.493-16 Annex 1, clauses 1 to 4, 9 and 10. */
#ifndef AISSART_DSC_SYMBOL_H
#define AISSART_DSC_SYMBOL_H

#include <aissart/dsc.h>

#define AISSART_DSC_SYMBOL_MASK 0x7FU
#define AISSART_DSC_UNREADABLE 0xFFU
#define AISSART_DSC_FIRST_COMMAND 100U                    /* A symbol below it is two digits. */
#define AISSART_DSC_WORD_BITS 10U                         /* A symbol with its count of zeros. */
#define AISSART_DSC_PAIR_BITS (2 * AISSART_DSC_WORD_BITS) /* A DX place and an RX place. */

#define AISSART_DSC_DX_PHASING 125U
#define AISSART_DSC_DX_PHASINGS 6U
#define AISSART_DSC_FIRST_RX_PHASING 111U /* They count down. */
#define AISSART_DSC_RX_PHASINGS 8U
#define AISSART_DSC_NO_PHASING 0x80U

#define AISSART_DSC_TO_AREA 102U /* The format specifiers. */
#define AISSART_DSC_IN_DISTRESS 112U
#define AISSART_DSC_TO_GROUP 114U
#define AISSART_DSC_TO_ALL 116U
#define AISSART_DSC_TO_STATION 120U
#define AISSART_DSC_TO_SERVICE 123U

#define AISSART_DSC_END_ASKING 117U /* The end symbols. */
#define AISSART_DSC_END_ANSWERING 122U
#define AISSART_DSC_END 127U

/* The phasing symbol at a place on the air, or AISSART_DSC_NO_PHASING. DX has the even places. */
unsigned aissart_dsc_phasing_at(unsigned place);

bool aissart_dsc_is_end(unsigned symbol);

unsigned aissart_dsc_count_ones(unsigned bits);

/* A symbol's ten bits, with the first to be sent lowest. */
unsigned aissart_dsc_word_of(unsigned symbol);

/* The symbol in ten bits, or AISSART_DSC_UNREADABLE. */
unsigned aissart_dsc_symbol_in(unsigned word);

/* The ECC of information symbols; or 0 if a right ECC is among them. */
uint8_t aissart_dsc_sum(const uint8_t *symbols, unsigned count);

#endif
