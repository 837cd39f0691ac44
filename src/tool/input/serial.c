#include "serial.h"

#include "../cli/cli.h"
#include "link.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define UNSET_SPEED B9600 /* What a port has when it is plugged in. */

static const struct {
    unsigned baud;
    speed_t speed;
} speeds[] = {{4800, B4800},   {9600, B9600},     {19200, B19200},  {38400, B38400},
              {57600, B57600}, {115200, B115200}, {230400, B230400}};

/* It does not wait for a carrier, which three wires never give. */
static int open_port(const char *path)
{
    return open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
}

bool is_serial_port(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISCHR(status.st_mode)) {
        return false;
    }
    const int descriptor = open_port(path);
    if (descriptor < 0) {
        return false;
    }
    const bool is_port = isatty(descriptor) != 0 && tcgetsid(descriptor) != getsid(0);
    close(descriptor);
    return is_port;
}

static speed_t choose_speed(speed_t present, unsigned *baud)
{
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        if (*baud == BAUD_AS_SET && present == speeds[i].speed && present != UNSET_SPEED) {
            *baud = speeds[i].baud;
        }
    }
    *baud = *baud == BAUD_AS_SET ? USUAL_BAUD : *baud;
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        if (*baud == speeds[i].baud) {
            return speeds[i].speed;
        }
    }
    fail("--baud: %u is not one of 4800, 9600, 19200, 38400, 57600, 115200 and 230400", *baud);
}

static bool configure(int descriptor, unsigned *baud)
{
    struct termios settings;

    if (tcgetattr(descriptor, &settings) != 0) {
        return false;
    }
    const speed_t speed = choose_speed(cfgetispeed(&settings), baud);
    /* An echo or an XOFF would be sent to the receiver, which may take it for a command. */
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)IXOFF;
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    return cfsetspeed(&settings, speed) == 0 && tcsetattr(descriptor, TCSANOW, &settings) == 0;
}

int serial_open(const char *path, unsigned *baud)
{
    const int descriptor = open_port(path);

    if (descriptor >= 0 && !configure(descriptor, baud)) {
        const int error = errno;
        close(descriptor);
        errno = error;
        return -1;
    }
    return descriptor;
}
