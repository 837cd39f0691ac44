/* The one way in which files are read: streamed, from "-" too, and as people really save them. */
#ifndef TOOL_TEXT_INPUT_H
#define TOOL_TEXT_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INPUT_LONGEST_LINE 16383

typedef struct input input_t;
typedef void input_tap_t(void *context, const uint8_t *bytes, size_t size);

typedef struct {
    char *text; /* Without its line end, NUL-terminated, and valid until the next call. */
    size_t length;
    unsigned long number;
    bool is_cut; /* It was longer than INPUT_LONGEST_LINE. */
} line_t;

/* These end the program if the file cannot be read. */
input_t *input_open_binary(const char *path);
/* Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. */
input_t *input_open_text(const char *path);
void input_close(input_t *input);
const char *input_name(const input_t *input);

/* These are for a binary input from which nothing has been taken, in this order. */
/* The tap sees every byte as it is in the file, before any decoding. */
void input_set_tap(input_t *input, input_tap_t *tap, void *context);
bool input_looks_compressed(input_t *input);
/* Makes it as if it came from input_open_text(). */
void input_decode_text(input_t *input);

/* Gives the bytes that have come, waiting for at least one. 0 is the end. */
size_t input_next(input_t *input, const uint8_t **bytes);
/* Fills a buffer unless the end comes first. */
size_t input_read(input_t *input, void *buffer, size_t size);
/* Lines end with LF, CR LF or CR. */
bool input_line(input_t *input, line_t *line);

#endif
