/* The calls of data/dsc/vectors.tsv, and bits made without the library. */
#ifndef TESTS_DSC_VECTORS_H
#define TESTS_DSC_VECTORS_H

#include "../support/test.h"

#include <aissart/dsc.h>

#define ME 972011234U
#define SHIP 235012345U
#define GROUP 23501234U
#define COAST 2320014U
#define DOT_BITS 20U
#define WORD_BITS 10U
#define MOST_AIR_SYMBOLS 110U
#define MOST_BITS (DOT_BITS + WORD_BITS * MOST_AIR_SYMBOLS)

typedef struct {
    const char *name;
    aissart_dsc_call_t call;
    aissart_dsc_symbols_t symbols;
    size_t bit_count;
    uint8_t bits[MOST_BITS]; /* One in each byte. */
} vector_t;

void for_each_vector(void (*check)(const vector_t *vector));
vector_t vector_named(const char *name);
/* Any other call, with its bits from the library. */
vector_t vector_of(const aissart_dsc_symbols_t *symbols);

/* Writes a symbol's ten bits into a place on the air, where 0 is the first phasing symbol. */
void put_air_symbol(uint8_t *bits, size_t place, unsigned symbol);
/* Reads numbers up to the end of a text, or to anything else. Returns how many. */
size_t read_symbols(const char *text, uint8_t *symbols);
/* A call with these information symbols, and a right ECC. */
aissart_dsc_symbols_t symbols_of(const char *text);
void expect_symbols(const aissart_dsc_symbols_t *seen, const aissart_dsc_symbols_t *due);

#endif
