#include "link.h"

#include "../cli/cli.h"
#include "../cli/output.h"
#include "../text/utc.h"
#include "address.h"
#include "serial.h"
#include "sockets.h"
#include "wait.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define RETRY_S 1.0
#define LOOPBACK "127.0.0.1"
#define NOISE_SIZE 32 /* So many bytes beyond ASCII are no glitch. */

typedef enum { SERIAL, UDP, TCP } medium_t;

typedef struct {
    stream_t stream;
    medium_t medium;
    const char *device;
    unsigned baud;
    struct addrinfo *addresses;
    int descriptor; /* NO_DESCRIPTOR while it is down. */
    double retry_s;
    bool is_in_line;
    size_t odd_bytes;
} link_t;

static int connect_link(link_t *link)
{
    return link->medium == SERIAL ? serial_open(link->device, &link->baud)
           : link->medium == UDP  ? socket_bind(link->addresses)
                                  : socket_connect(link->addresses);
}

static void drop(link_t *link, const char *cause)
{
    warn("%s dropped at %.8s UTC (%s); trying again every second", link->stream.name,
         utc_clock(wall_clock_s()).text, cause);
    close(link->descriptor);
    link->descriptor = NO_DESCRIPTOR;
    link->retry_s = steady_clock_s() + RETRY_S;
    link->stream.drops++;
}

static wait_result_t bring_back(link_t *link, double until_s)
{
    while (link->descriptor < 0) {
        const wait_result_t result = wait_for(NO_DESCRIPTOR, 0, fmin(link->retry_s, until_s));

        if (result == WAIT_ENDED || link->retry_s > until_s) {
            return result;
        }
        link->descriptor = connect_link(link);
        link->retry_s = steady_clock_s() + RETRY_S;
        if (link->descriptor >= 0) {
            warn("%s is back at %.8s UTC", link->stream.name, utc_clock(wall_clock_s()).text);
        }
    }
    return WAIT_READY;
}

/* Some senders leave the line end off a datagram, and others split a sentence over two. */
static bool ends_sentence(const uint8_t *bytes, size_t size)
{
    return size >= strlen("*00") && (bytes[size - 1] == '}' || bytes[size - strlen("*00")] == '*');
}

static void watch_for_noise(link_t *link, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (!isascii(bytes[i]) && ++link->odd_bytes == NOISE_SIZE) {
            warn("%s sends what is no text; is --baud %u right?", link->stream.name, link->baud);
        }
    }
}

/* Returns 0 if there is nothing yet. */
static size_t take_bytes(link_t *link, uint8_t *bytes, size_t size)
{
    const ssize_t result = read(link->descriptor, bytes, size - 1);
    size_t count = result > 0 ? (size_t)result : 0;
    bool ends_line = link->medium == UDP && ends_sentence(bytes, count);

    if (result < 0 ? errno != EAGAIN && errno != EINTR : result == 0 && link->medium != UDP) {
        drop(link, result < 0 ? strerror(errno) : "it was closed");
        ends_line = link->is_in_line; /* Or the next connection's first line would be spoilt too. */
    }
    if (link->medium == SERIAL) {
        watch_for_noise(link, bytes, count);
    }
    if (ends_line) {
        bytes[count++] = '\n';
    }
    link->is_in_line = count > 0 ? bytes[count - 1] != '\n' : link->is_in_line;
    return count;
}

static ssize_t read_link(stream_t *stream, uint8_t *bytes, size_t size, double until_s)
{
    link_t *link = (link_t *)stream;
    size_t count = 0;

    while (count == 0) {
        wait_result_t result = bring_back(link, until_s);

        result = result == WAIT_READY ? wait_for(link->descriptor, POLLIN, until_s) : result;
        if (result != WAIT_READY) {
            return result == WAIT_TIMED_OUT ? STREAM_TIMED_OUT : 0;
        }
        count = take_bytes(link, bytes, size);
    }
    return (ssize_t)count;
}

static void close_link(stream_t *stream)
{
    link_t *link = (link_t *)stream;

    if (link->descriptor >= 0) {
        close(link->descriptor);
    }
    if (link->addresses != NULL) {
        freeaddrinfo(link->addresses);
    }
    free(link);
}

static link_t *open_link(link_t wanted, const char *name)
{
    link_t *link = allocate(1, sizeof *link);

    *link = wanted;
    link->stream = (stream_t){read_link, close_link, name, .is_file = false};
    link->descriptor = connect_link(link);
    if (link->descriptor < 0) {
        fail("cannot listen to %s: %s", name,
             errno == ENOTTY ? "it is no serial port" : strerror(errno));
    }
    return link;
}

stream_t *link_open_serial(const char *device, unsigned baud)
{
    link_t *link = open_link((link_t){.medium = SERIAL, .device = device, .baud = baud}, device);

    claim_port(link->descriptor, device);
    warn("listening to %s at %u baud; Ctrl-C ends the recording", device, link->baud);
    return &link->stream;
}

/* The name outlives the stream, for the report. */
static stream_t *open_network(medium_t medium, const char *endpoint)
{
    static char name[NI_MAXHOST + NI_MAXSERV];
    struct addrinfo *addresses = medium == UDP ? find_address("udp", endpoint, SOCK_DGRAM, LOOPBACK)
                                               : find_address("tcp", endpoint, SOCK_STREAM, NULL);
    const char *colon = strchr(endpoint, ':');
    const char *host = colon == NULL ? LOOPBACK ":" : colon == endpoint ? LOOPBACK : "";

    snprintf(name, sizeof name, "%s %s%s", medium == UDP ? "UDP" : "TCP", host, endpoint);
    link_t *link = open_link((link_t){.medium = medium, .addresses = addresses}, name);
    warn("listening to %s; Ctrl-C ends the recording", name);
    return &link->stream;
}

stream_t *link_open_udp(const char *endpoint)
{
    return open_network(UDP, endpoint);
}

stream_t *link_open_tcp(const char *endpoint)
{
    return open_network(TCP, endpoint);
}
