/* A file or a pipe as a stream. */
#include "../cli/cli.h"
#include "../cli/output.h"
#include "stream.h"
#include "wait.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    stream_t stream;
    int descriptor;
    double size; /* 0 for a pipe. */
    double consumed;
} file_stream_t;

static ssize_t read_file(stream_t *stream, uint8_t *bytes, size_t size, double until_s)
{
    file_stream_t *file = (file_stream_t *)stream;
    ssize_t count;

    require_standard_output();
    do {
        const wait_result_t result =
            stream->is_file ? WAIT_READY : wait_for(file->descriptor, POLLIN, until_s);
        if (result != WAIT_READY) {
            return result == WAIT_TIMED_OUT ? STREAM_TIMED_OUT : 0;
        }
        count = read(file->descriptor, bytes, size);
    } while (count < 0 && (errno == EINTR || errno == EAGAIN));
    if (count < 0) {
        fail("cannot read %s: %s", stream->name, strerror(errno));
    }
    file->consumed += (double)count;
    if (file->size > 0) {
        show_progress(file->consumed / file->size);
    }
    return count;
}

static void close_file(stream_t *stream)
{
    close(((file_stream_t *)stream)->descriptor);
    free(stream);
}

stream_t *stream_open(const char *path)
{
    const bool is_standard = strcmp(path, "-") == 0;
    const char *name = is_standard ? "standard input" : path;
    /* Or a named pipe with no writer would hold it here, where no duration ends the wait. */
    const int flags = O_RDONLY | O_NOCTTY | O_NONBLOCK;
    const int descriptor = is_standard ? STDIN_FILENO : open(path, flags);
    struct stat status;

    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        fail("cannot read %s: %s", path, strerror(errno));
    }
    claim_input(descriptor, name);
    const bool is_file = S_ISREG(status.st_mode);
    file_stream_t *file = allocate(1, sizeof *file);
    *file = (file_stream_t){{read_file, close_file, name, is_file, 0},
                            descriptor,
                            .size = is_file ? (double)status.st_size : 0};
    return &file->stream;
}
