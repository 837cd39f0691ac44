/*
 * A man-overboard beacon on Linux. It reads a GNSS receiver in real time, and prints its
 * transmissions as sentences. With no 1PPS, they have sync state 3.
 *
 *     cc linux_beacon.c $(pkg-config --cflags --libs aissart) -o linux_beacon
 *     stty -F /dev/ttyUSB0 9600 && ./linux_beacon /dev/ttyUSB0
 */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include <aissart/aivdm.h>
#include <aissart/beacon.h>

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    char sentence[AISSART_AIVDM_SLOT_SIZE]; /* Empty unless one waits for its slot. */
    uint32_t start_tick;
} board_t;

static uint32_t read_ticks(void *board)
{
    struct timespec now;

    (void)board;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000000U + (uint32_t)now.tv_nsec / 1000U;
}

static bool transmit(void *context, const aissart_transmission_t *transmission)
{
    const aissart_aivdm_envelope_t envelope = {.channel = transmission->channel};
    board_t *board = context;

    board->start_tick = transmission->start_tick;
    return aissart_aivdm_encode(&envelope, transmission->message, transmission->message_size,
                                board->sentence, sizeof board->sentence) == AISSART_OK;
}

/* Stands in for the timer that keys a radio. Returns the wait, shortened to the slot. */
static uint32_t send_when_due(board_t *board, uint32_t wait_us)
{
    const int32_t left_us = (int32_t)(board->start_tick - read_ticks(board));

    if (board->sentence[0] != '\0' && left_us <= 0) {
        fputs(board->sentence, stdout);
        fflush(stdout);
        board->sentence[0] = '\0';
    }
    return board->sentence[0] != '\0' && (uint32_t)left_us < wait_us ? (uint32_t)left_us : wait_us;
}

static int open_receiver(const char *path)
{
    const int descriptor =
        path != NULL ? open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK) : STDIN_FILENO;
    struct termios settings;

    if (path != NULL && descriptor >= 0 && tcgetattr(descriptor, &settings) == 0) {
        cfmakeraw(&settings); /* An echo would talk back to the receiver. */
        settings.c_cflag |= CLOCAL | CREAD;
        tcsetattr(descriptor, TCSANOW, &settings);
    }
    return descriptor;
}

int main(int argc, char **argv)
{
    const aissart_hal_t hal = {.size = sizeof hal, .read_ticks = read_ticks, .transmit = transmit};
    const aissart_beacon_config_t config = {
        .size = sizeof config, .tick_hz = 1000000, .mmsi = 972001234, .lead_us = 300000};
    struct pollfd receiver = {open_receiver(argc > 1 ? argv[1] : NULL), POLLIN, 0};
    board_t board = {"", 0};
    aissart_beacon_t beacon;

    if (receiver.fd < 0) {
        perror(argv[1]);
        return 2;
    }
    aissart_beacon_init(&beacon, &config, &hal, &board);
    aissart_beacon_activate(&beacon);
    for (;;) {
        const uint32_t wait_us = send_when_due(&board, aissart_beacon_poll(&beacon));
        char bytes[256];

        if (poll(&receiver, 1, (int)(wait_us / 1000 + 1)) > 0) {
            const ssize_t size = read(receiver.fd, bytes, sizeof bytes);
            if (size > 0) {
                aissart_beacon_feed_nmea(&beacon, bytes, (size_t)size);
            } else {
                fputs("The receiver has gone; the beacon goes on without it.\n", stderr);
                receiver.fd = -1;
            }
        }
    }
}
