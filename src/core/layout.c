#include "layout.h"

#include <stdint.h>

bool aissart_layout_import(void *own, size_t own_size, const void *given, size_t least_size)
{
    const size_t given_size = *(const uint16_t *)given;
    const unsigned char *from = given;
    unsigned char *to = own;

    for (size_t i = 0; i < own_size; i++) {
        to[i] = i < given_size ? from[i] : 0;
    }
    for (size_t i = own_size; i < given_size; i++) {
        if (from[i] != 0) {
            return false;
        }
    }
    return given_size >= least_size;
}

void aissart_layout_export(void *given, const void *own, size_t own_size)
{
    const size_t given_size = *(const uint16_t *)given;
    const unsigned char *from = own;
    unsigned char *to = given;

    for (size_t i = sizeof(uint16_t); i < given_size; i++) {
        to[i] = i < own_size ? from[i] : 0;
    }
}

void aissart_layout_clear(void *own, size_t size)
{
    volatile unsigned char *bytes = own; /* Or the compiler turns the loop back into memset(). */

    while (size > 0) {
        bytes[--size] = 0;
    }
}
