/* Keeps public layouts stable while the library's own change. */
#ifndef AISSART_CORE_LAYOUT_H
#define AISSART_CORE_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Stops the build unless a private state leaves so many bytes of its public storage for later. */
#define AISSART_ASSERT_SPARE(private_type, public_type, spare)                                     \
    typedef char private_type##_fits[sizeof(private_type) + (spare) <= sizeof(public_type) ? 1 : -1]
#define AISSART_ASSERT_FITS(private_type, public_type)                                             \
    AISSART_ASSERT_SPARE(private_type, public_type, 0)

/*
 * Copies a caller's size-tagged struct into the library's own version, where members that the
 * caller's headers lack become 0. Fails if it is shorter than `least_size`, or sets a member that
 * this library does not know.
 */
bool aissart_layout_import(void *own, size_t own_size, const void *given, size_t least_size);

/*
 * The same, but gives the struct to read, or NULL. One of this library's own size is read in place,
 * so that a link-time optimiser can drop every check of a constant one.
 */
static inline const void *aissart_layout_view(void *own, size_t own_size, const void *given,
                                              size_t least_size)
{
    if (*(const uint16_t *)given == own_size) {
        return given;
    }
    return aissart_layout_import(own, own_size, given, least_size) ? own : NULL;
}

/*
 * For a struct that has only ever had one size, and so can be read in place: tells whether the
 * caller's is that long, and sets no member that this library does not know.
 */
static inline bool aissart_layout_is_known(const void *given, size_t own_size)
{
    size_t size = *(const uint16_t *)given;

    while (size > own_size && ((const unsigned char *)given)[size - 1] == 0) {
        size--;
    }
    return size == own_size;
}

/* A member that is 0 asks for its default. */
static inline uint32_t aissart_layout_or_default(uint32_t given, uint32_t usual)
{
    return given != 0 ? given : usual;
}

/* Fills a caller's size-tagged struct and keeps its tag. Members unknown here become 0. */
void aissart_layout_export(void *given, const void *own, size_t own_size);

/* As memset() with 0, for which even newlib-nano takes 166 bytes of a small chip. */
void aissart_layout_clear(void *own, size_t size);

#endif
