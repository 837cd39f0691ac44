/* Values about which Frama-C's Eva may assume nothing. */
#ifndef TESTS_PROOF_ANY_H
#define TESTS_PROOF_ANY_H

#include <stddef.h>
#include <stdint.h>

extern uint32_t chance;

/*@ assigns \result, chance \from chance; */
uint32_t any_number(void);
#define anything any_number()

/*@ assigns ((char *)bytes)[0 .. size - 1] \from chance;
    ensures \initialized((char *)bytes + (0 .. size - 1)); */
void fill_with_anything(void *bytes, size_t size);

/*@ assigns \result \from chance;
    ensures least <= \result <= most; */
size_t any_size(size_t least, size_t most);

#endif
