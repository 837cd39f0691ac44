#include "input.h"

#include "../cli/cli.h"
#include "../text/utc.h"
#include "marks.h"
#include "wait.h"

#include <errno.h>
#include <iconv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_SIZE STREAM_BLOCK_SIZE
#define SNIFF_SIZE 12 /* Enough for the mark of any format or encoding. */

struct input {
    stream_t *stream;
    const char *name;
    bool is_gzip;
    bool has_ended;
    double arrival_s;
    input_tap_t *tap;
    void *tap_context;
    iconv_t converter;
    size_t unit_size; /* Of the file's encoding; 0 if it needs no conversion. */
    size_t raw_size;
    uint8_t *next; /* The bytes that are ready for the caller. */
    size_t ready;
    unsigned long line_number;
    bool after_carriage_return;
    char raw[BLOCK_SIZE];
    char converted[2 * BLOCK_SIZE];
    char line[INPUT_LONGEST_LINE + 1];
};

static bool read_raw_until(input_t *input, double until_s)
{
    uint8_t *room = (uint8_t *)&input->raw[input->raw_size];
    const ssize_t size =
        input->has_ended
            ? 0
            : input->stream->read(input->stream, room, BLOCK_SIZE - input->raw_size, until_s);

    input->has_ended = size == 0;
    if (size <= 0) {
        return false;
    }
    if (input->tap != NULL) {
        input->tap(input->tap_context, room, (size_t)size);
    }
    input->arrival_s = floor(wall_clock_s() * 1000) / 1000;
    input->raw_size += (size_t)size;
    return true;
}

static bool read_raw(input_t *input)
{
    return read_raw_until(input, INFINITY);
}

static void drop_raw(input_t *input, size_t size)
{
    input->raw_size -= size;
    memmove(input->raw, &input->raw[size], input->raw_size);
}

static void convert_raw(input_t *input)
{
    char *from = input->raw;
    char *to = input->converted;
    size_t left = input->raw_size;
    size_t room = sizeof input->converted;

    while (iconv(input->converter, &from, &left, &to, &room) == (size_t)-1 && errno == EILSEQ &&
           left >= input->unit_size) {
        from += input->unit_size;
        left -= input->unit_size;
    }
    drop_raw(input, input->raw_size - left);
    input->next = (uint8_t *)input->converted;
    input->ready = (size_t)(to - input->converted);
}

static bool refill(input_t *input)
{
    while (input->ready == 0) {
        if (input->unit_size > 0) {
            convert_raw(input);
        } else {
            input->next = (uint8_t *)input->raw;
            input->ready = input->raw_size;
            input->raw_size = 0;
        }
        if (input->ready == 0 && !read_raw(input)) {
            return false;
        }
    }
    return true;
}

size_t input_peek(input_t *input, size_t size, const uint8_t **bytes)
{
    if (input->ready > 0) {
        memmove(input->raw, input->next, input->ready);
        input->raw_size = input->ready;
        input->ready = 0;
    }
    while (input->raw_size < size && read_raw(input)) {
    }
    *bytes = (const uint8_t *)input->raw;
    return input->raw_size;
}

static void read_opening(input_t *input)
{
    const uint8_t *bytes;

    input_peek(input, SNIFF_SIZE, &bytes);
    const double until_s = steady_clock_s() + INPUT_OPENING_S;
    while (input->raw_size < BLOCK_SIZE && steady_clock_s() < until_s &&
           read_raw_until(input, until_s)) {
    }
}

input_t *input_of_stream(stream_t *stream)
{
    input_t *input = allocate(1, sizeof *input);

    input->stream = stream;
    input->name = stream->name;
    return input;
}

input_t *input_begin(stream_t *stream)
{
    input_t *input = input_of_stream(stream);

    read_opening(input);
    input->is_gzip = is_gzip((const uint8_t *)input->raw, input->raw_size);
    if (input->is_gzip) {
        input->stream = stream_unzip(stream, (const uint8_t *)input->raw, input->raw_size);
        input->raw_size = 0;
        input->has_ended = false;
        read_opening(input);
    }
    return input;
}

input_t *input_open_binary(const char *path)
{
    return input_begin(stream_open(path));
}

void input_set_tap(input_t *input, input_tap_t *tap, void *context)
{
    input->tap = tap;
    input->tap_context = context;
    tap(context, (const uint8_t *)input->raw, input->raw_size);
}

const char *input_packing(const input_t *input)
{
    return packing_of(input->raw, input->raw_size);
}

void input_decode_text(input_t *input)
{
    const encoding_t encoding = encoding_of(input->raw, input->raw_size);

    if (input_packing(input) != NULL) {
        fail("%s is %s; unpack it, or save it as text", input->name, input_packing(input));
    }
    drop_raw(input, encoding.mark_size);
    input->unit_size = encoding.unit_size;
    if (encoding.name != NULL) {
        input->converter = iconv_open("UTF-8", encoding.name);
        if ((intptr_t)input->converter == -1) {
            fail("%s is in %s, which this system cannot convert", input->name, encoding.name);
        }
    }
}

input_t *input_open_text(const char *path)
{
    input_t *input = input_open_binary(path);

    input_decode_text(input);
    return input;
}

void input_close(input_t *input)
{
    if (input->unit_size > 0) {
        iconv_close(input->converter);
    }
    input->stream->close(input->stream);
    show_progress(1);
    free(input);
}

const char *input_name(const input_t *input)
{
    return input->name;
}

bool input_is_file(const input_t *input)
{
    return input->stream->is_file;
}

bool input_is_gzip(const input_t *input)
{
    return input->is_gzip;
}

bool input_has_ended(const input_t *input)
{
    return input->has_ended;
}

unsigned long input_drops(const input_t *input)
{
    return input->stream->drops;
}

static void consume(input_t *input, size_t size)
{
    input->next += size;
    input->ready -= size;
}

size_t input_next(input_t *input, const uint8_t **bytes)
{
    const size_t size = input_look(input, bytes);

    input->ready = 0;
    return size;
}

size_t input_look(input_t *input, const uint8_t **bytes)
{
    refill(input);
    *bytes = input->next;
    return input->ready;
}

size_t input_read(input_t *input, void *buffer, size_t size)
{
    size_t done = 0;

    while (done < size && refill(input)) {
        const size_t part = input->ready < size - done ? input->ready : size - done;
        if (buffer != NULL) {
            memcpy((char *)buffer + done, input->next, part);
        }
        consume(input, part);
        done += part;
    }
    return done;
}

size_t input_skip(input_t *input, size_t size)
{
    return input_read(input, NULL, size);
}

/* Moves the ready bytes, up to a line end, into the line. Returns whether there was one. */
static bool take_line_part(input_t *input, line_t *line)
{
    size_t size = 0;

    while (size < input->ready && input->next[size] != '\n' && input->next[size] != '\r') {
        size++;
    }
    const size_t room = INPUT_LONGEST_LINE - line->length;
    const size_t kept = size < room ? size : room;
    const bool has_end = size < input->ready;
    memcpy(&input->line[line->length], input->next, kept);
    line->length += kept;
    line->is_cut = line->is_cut || kept < size;
    input->after_carriage_return = has_end && input->next[size] == '\r';
    consume(input, has_end ? size + 1 : size);
    return has_end;
}

bool input_line(input_t *input, line_t *line)
{
    bool has_end = false;

    *line = (line_t){.text = input->line, .number = input->line_number + 1};
    while (!has_end && refill(input)) {
        if (input->after_carriage_return && *input->next == '\n') {
            input->after_carriage_return = false;
            consume(input, 1);
        } else {
            has_end = take_line_part(input, line);
        }
    }
    input->line[line->length] = '\0';
    input->line_number++;
    line->arrival_s = input->arrival_s;
    return has_end || line->length > 0;
}
