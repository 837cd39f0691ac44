#include "marks.h"

#include "../cli/cli.h"

#include <string.h>

#define UTF16_SNIFF_SIZE 8

static const struct {
    const char *start;
    encoding_t encoding;
} byte_order_marks[] = {
    {"\xEF\xBB\xBF", {3, NULL, 0}},       {"\xFF\xFE\0\0", {4, "UTF-32LE", 4}},
    {"\0\0\xFE\xFF", {4, "UTF-32BE", 4}}, {"\xFF\xFE", {2, "UTF-16LE", 2}},
    {"\xFE\xFF", {2, "UTF-16BE", 2}},
};

static const struct {
    const char *start;
    size_t size;
    const char *name;
} packings[] = {
    {"\x1F\x8B\x08", 3, "compressed by gzip, but damaged"},
    {"PK\x03\x04", 4, "compressed by zip, or a spreadsheet"},
    {"BZh9", 4, "compressed by bzip2"},
    {"\xFD"
     "7zXZ",
     5, "compressed by xz"},
    {"\x28\xB5\x2F\xFD", 4, "compressed by zstd"},
    {"7z\xBC\xAF", 4, "compressed by 7-Zip"},
};

static bool starts_with(const char *bytes, size_t size, const char *start, size_t start_size)
{
    return size >= start_size && memcmp(bytes, start, start_size) == 0;
}

/* Whether every other byte, from `first_zero` on, is 0 and no others are. */
static bool looks_like_utf16(const char *bytes, size_t size, size_t first_zero)
{
    for (size_t i = 0; i < UTF16_SNIFF_SIZE; i++) {
        if (i >= size || (bytes[i] == 0) != (i % 2 == first_zero)) {
            return false;
        }
    }
    return true;
}

encoding_t encoding_of(const char *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        const encoding_t encoding = byte_order_marks[i].encoding;

        if (starts_with(bytes, size, byte_order_marks[i].start, encoding.mark_size)) {
            return encoding;
        }
    }
    if (looks_like_utf16(bytes, size, 0) || looks_like_utf16(bytes, size, 1)) {
        return (encoding_t){0, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE", 2};
    }
    return (encoding_t){0, NULL, 0};
}

const char *packing_of(const char *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        if (starts_with(bytes, size, packings[i].start, packings[i].size)) {
            return packings[i].name;
        }
    }
    return NULL;
}
