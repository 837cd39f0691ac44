/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

typedef struct {
    const uint8_t *next;
    size_t left;
} fuzz_t;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A number made of the next bytes; 0s once they run out. */
static inline uint32_t fuzz_take(fuzz_t *fuzz, size_t bytes)
{
    uint32_t value = 0;

    for (; bytes > 0 && fuzz->left > 0; bytes--, fuzz->left--) {
        value = value << 8 | *fuzz->next++;
    }
    return value;
}

/* A copy with each ~ after a * made into the right checksum, which a fuzzer would seldom find. */
static inline uint8_t *fuzz_mend_checksums(const uint8_t *data, size_t size)
{
    uint8_t *copy = malloc(size > 0 ? size : 1);
    unsigned checksum = 0;

    REQUIRE(copy != NULL);
    memcpy(copy, data, size);
    for (size_t i = 0; i < size; i++) {
        if (data[i] == '*' && i + 2 < size && data[i + 1] == '~') {
            copy[i + 1] = (uint8_t) "0123456789ABCDEF"[checksum >> 4];
            copy[i + 2] = (uint8_t) "0123456789ABCDEF"[checksum & 15U];
        }
        checksum = data[i] == '$' || data[i] == '!' || data[i] == '\\' ? 0 : checksum ^ data[i];
    }
    return copy;
}

#endif
