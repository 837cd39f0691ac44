#include "live.h"

#include "../cli/cli.h"
#include "../input/address.h"

#include <aissart/aivdm.h>

#include <errno.h>
#include <math.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

void sleep_until(double unix_s)
{
    const struct timespec until = {(time_t)unix_s, (long)(fmod(unix_s, 1) * 1e9)};

    while (clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &until, NULL) == EINTR) {
    }
}

void plotter_open(plotter_t *plotter, const char *endpoint)
{
    const int may_broadcast = 1;

    plotter->address = find_address("udp", endpoint, SOCK_DGRAM, NULL);
    plotter->socket = socket(plotter->address->ai_family, SOCK_DGRAM, 0);
    if (plotter->socket < 0) {
        fail("--udp: %s", strerror(errno));
    }
    setsockopt(plotter->socket, SOL_SOCKET, SO_BROADCAST, &may_broadcast, sizeof may_broadcast);
}

void plotter_send(const plotter_t *plotter, const char *sentence)
{
    char line[AISSART_AIVDM_SLOT_SIZE];
    const int length = snprintf(line, sizeof line, "%s\r\n", sentence);

    if (sendto(plotter->socket, line, (size_t)length, 0, plotter->address->ai_addr,
               plotter->address->ai_addrlen) < 0) {
        fail("--udp: cannot send: %s", strerror(errno));
    }
}

void plotter_close(plotter_t *plotter)
{
    if (plotter->address != NULL) {
        freeaddrinfo(plotter->address);
        close(plotter->socket);
    }
}
