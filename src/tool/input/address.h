/* The network addresses that a user names. */
#ifndef TOOL_INPUT_ADDRESS_H
#define TOOL_INPUT_ADDRESS_H

#include <netdb.h>

/*
 * Resolves an option's HOST:PORT, or [IPV6]:PORT, for a type of socket. With a usual host, a port
 * alone will do. Ends the program if it cannot. The caller frees the result with freeaddrinfo().
 */
struct addrinfo *find_address(const char *option, const char *text, int type,
                              const char *usual_host);

#endif
