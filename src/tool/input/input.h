/* The one way in which files are read: streamed, from "-" too, and as people really save them. */
#ifndef TOOL_INPUT_INPUT_H
#define TOOL_INPUT_INPUT_H

#include "stream.h"

#define INPUT_LONGEST_LINE 16383
/* An input's opening is its first block, or as much of that as a pipe gives in this time. */
#define INPUT_OPENING_S 0.25

typedef struct input input_t;
typedef void input_tap_t(void *context, const uint8_t *bytes, size_t size);

typedef struct {
    char *text; /* Without its line end, NUL-terminated, and valid until the next call. */
    size_t length;
    unsigned long number;
    double arrival_s; /* On the wall clock, in whole milliseconds. */
    bool is_cut;      /* It was longer than INPUT_LONGEST_LINE. */
} line_t;

/* These wait for the opening, unpack gzip, and end the program if the file cannot be read. */
input_t *input_open_binary(const char *path);
input_t *input_begin(stream_t *stream);
/* Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. */
input_t *input_open_text(const char *path);
/* Takes the bytes as they are, and waits for none. */
input_t *input_of_stream(stream_t *stream);
void input_close(input_t *input);
const char *input_name(const input_t *input);
/* All of it is there already, unlike a pipe. */
bool input_is_file(const input_t *input);
bool input_is_gzip(const input_t *input);
/* Whether its end has been seen, though there may be bytes left to take. */
bool input_has_ended(const input_t *input);
unsigned long input_drops(const input_t *input);

/* These are for a binary input from which nothing has been taken, in this order. */
/* The tap sees every byte as it is, before the text is decoded. */
void input_set_tap(input_t *input, input_tap_t *tap, void *context);
/* Such as "compressed by xz", for a packing that is not undone; or else NULL. */
const char *input_packing(const input_t *input);
/* Makes it as if it came from input_open_text(). */
void input_decode_text(input_t *input);

/* Gives the bytes that have come, waiting for at least one. 0 is the end. */
size_t input_next(input_t *input, const uint8_t **bytes);
/* The same, but leaves them to be read. At the start they are the opening. */
size_t input_look(input_t *input, const uint8_t **bytes);
/* Likewise, but waits for `size` of them, a block at most. For a binary input only. */
size_t input_peek(input_t *input, size_t size, const uint8_t **bytes);
/* Fills a buffer unless the end comes first. */
size_t input_read(input_t *input, void *buffer, size_t size);
size_t input_skip(input_t *input, size_t size);
/* Lines end with LF, CR LF or CR. */
bool input_line(input_t *input, line_t *line);

#endif
