/* What QEMU lends the firmware: a console, a file, and an exit status. */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void host_print(const char *text);
/* Writes the last `width` decimal digits. */
void host_format(char *text, uint32_t number, size_t width);
/* Negative if it cannot be opened. */
int host_open(const char *name);
size_t host_read(int file, char *bytes, size_t size);
__attribute__((noreturn)) void host_exit(bool is_success);

#endif
