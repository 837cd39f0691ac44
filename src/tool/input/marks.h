/* What the first bytes of a file tell of its packing and its encoding. */
#ifndef TOOL_INPUT_MARKS_H
#define TOOL_INPUT_MARKS_H

#include <stddef.h>

typedef struct {
    size_t mark_size; /* Of its byte-order mark. */
    const char *name; /* For iconv, or NULL if it needs no conversion. */
    size_t unit_size;
} encoding_t;

encoding_t encoding_of(const char *bytes, size_t size);
/* Such as "compressed by xz", or NULL. */
const char *packing_of(const char *bytes, size_t size);

#endif
