/* Sockets that only listen, and do not block. Each is -1, with errno set, if it fails. */
#ifndef TOOL_INPUT_SOCKETS_H
#define TOOL_INPUT_SOCKETS_H

#include <netdb.h>

/* Both take the first of the addresses that works. */
int socket_bind(const struct addrinfo *addresses);
int socket_connect(const struct addrinfo *addresses);

#endif
