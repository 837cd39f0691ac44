#include "live.h"

#include "../cli/cli.h"

#include <aissart/aivdm.h>

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

double wall_clock_s(void)
{
    struct timespec now;

    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void sleep_until(double unix_s)
{
    const struct timespec until = {(time_t)unix_s, (long)(fmod(unix_s, 1) * 1e9)};

    while (clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &until, NULL) == EINTR) {
    }
}

void plotter_open(plotter_t *plotter, const char *endpoint)
{
    const struct addrinfo wanted = {.ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV};
    const char *colon = strrchr(endpoint, ':');
    char *end = NULL;
    const long port = colon != NULL ? strtol(colon + 1, &end, 10) : 0;
    const int bracket = endpoint[0] == '[' ? 1 : 0;
    const int may_broadcast = 1;
    char host[NI_MAXHOST];

    if (port < 1 || port > UINT16_MAX || *end != '\0' || colon - endpoint <= 2L * bracket) {
        fail("--udp: '%s' is not HOST:PORT, such as 127.0.0.1:10110", endpoint);
    }
    snprintf(host, sizeof host, "%.*s", (int)(colon - endpoint) - 2 * bracket, endpoint + bracket);
    const int error = getaddrinfo(host, colon + 1, &wanted, &plotter->address);
    if (error != 0) {
        fail("--udp: cannot find '%s': %s", host, gai_strerror(error));
    }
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
