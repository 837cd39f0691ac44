/* Wall-clock pace, and sentences for a chart plotter. */
#ifndef TOOL_SIMULATE_LIVE_H
#define TOOL_SIMULATE_LIVE_H

#include <netdb.h>

typedef struct {
    int socket;
    struct addrinfo *address;
} plotter_t;

void sleep_until(double unix_s);

/* `endpoint` is HOST:PORT, or [HOST]:PORT for IPv6. */
void plotter_open(plotter_t *plotter, const char *endpoint);
void plotter_send(const plotter_t *plotter, const char *sentence);
void plotter_close(plotter_t *plotter);

#endif
