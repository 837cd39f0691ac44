/* Serial ports, to which nothing is ever written. */
#ifndef TOOL_INPUT_SERIAL_H
#define TOOL_INPUT_SERIAL_H

#include <stdbool.h>

/* Whether it is a terminal device, and not the user's own terminal. */
bool is_serial_port(const char *path);

/*
 * Opens it raw and not blocking, with 8 bits and no parity. Returns -1, with errno set, if it
 * cannot. A baud rate of BAUD_AS_SET is replaced by the one in use.
 */
int serial_open(const char *path, unsigned *baud);

#endif
