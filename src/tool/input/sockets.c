#include "sockets.h"

#include "wait.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#define LONGEST_CONNECT_S 5.0
/* A server that has gone without a word, as out of Wi-Fi range, is missed within 11 s. */
#define PROBE_AFTER_S 5
#define PROBE_EVERY_S 2
#define PROBES 3

/* Returns 0, or the cause. */
typedef int attach_t(int descriptor, const struct addrinfo *address);

static int open_first(const struct addrinfo *address, attach_t *attach)
{
    int error = EADDRNOTAVAIL;

    for (; address != NULL; address = address->ai_next) {
        const int descriptor = socket(address->ai_family, address->ai_socktype, 0);

        if (descriptor < 0) {
            error = errno;
            continue;
        }
        error = fcntl(descriptor, F_SETFL, O_NONBLOCK) == 0 ? attach(descriptor, address) : errno;
        if (error == 0) {
            return descriptor;
        }
        close(descriptor);
    }
    errno = error;
    return -1;
}

/* The port is not shared, since then only one of its listeners would get each sentence. */
static int bind_to(int descriptor, const struct addrinfo *address)
{
    return bind(descriptor, address->ai_addr, address->ai_addrlen) == 0 ? 0 : errno;
}

static void set_option(int descriptor, int level, int name, int value)
{
    setsockopt(descriptor, level, name, &value, sizeof value);
}

static int connect_to(int descriptor, const struct addrinfo *address)
{
    int error = 0;
    socklen_t size = sizeof error;

    set_option(descriptor, SOL_SOCKET, SO_KEEPALIVE, 1);
#ifdef TCP_KEEPIDLE
    set_option(descriptor, IPPROTO_TCP, TCP_KEEPIDLE, PROBE_AFTER_S);
    set_option(descriptor, IPPROTO_TCP, TCP_KEEPINTVL, PROBE_EVERY_S);
    set_option(descriptor, IPPROTO_TCP, TCP_KEEPCNT, PROBES);
#endif
    if (connect(descriptor, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS) {
        return errno;
    }
    if (wait_for(descriptor, POLLOUT, steady_clock_s() + LONGEST_CONNECT_S) != WAIT_READY) {
        return ETIMEDOUT;
    }
    return getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
}

int socket_bind(const struct addrinfo *addresses)
{
    return open_first(addresses, bind_to);
}

int socket_connect(const struct addrinfo *addresses)
{
    return open_first(addresses, connect_to);
}
