/* A source of bytes, below the buffering and decoding of input.h. */
#ifndef TOOL_INPUT_STREAM_H
#define TOOL_INPUT_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define STREAM_BLOCK_SIZE 65536
#define STREAM_TIMED_OUT (-1)

typedef struct stream stream_t;

struct stream {
    /*
     * Gives the bytes that have come, and waits for some until a time on steady_clock_s(). Returns
     * their count, 0 at the end, or STREAM_TIMED_OUT.
     */
    ssize_t (*read)(stream_t *stream, uint8_t *bytes, size_t size, double until_s);
    void (*close)(stream_t *stream);
    const char *name;
    bool is_file;        /* All of it is there already. */
    unsigned long drops; /* How often a live source was lost. */
};

/* A file or a pipe; "-" is standard input. Ends the program if it cannot be read. */
stream_t *stream_open(const char *path);

/* Whether these first bytes of a stream unpack as gzip. */
bool is_gzip(const uint8_t *bytes, size_t size);
/* Takes over a stream of gzip, of which these bytes, a block at most, were read already. */
stream_t *stream_unzip(stream_t *packed, const uint8_t *bytes, size_t size);

#endif
