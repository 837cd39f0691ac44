#ifndef AISSART_INMARSAT_PARITY_H
#define AISSART_INMARSAT_PARITY_H

/* 1 if a byte has an odd number of ones, else 0. */
static inline unsigned aissart_parity_of(unsigned byte)
{
    byte ^= byte >> 4;
    return 0x6996U >> (byte & 15U) & 1U;
}

#endif
