/* A file of frames, which may be cut anywhere. Each frame opens with a bulletin board. */
#include "sources.h"

#include "../cli/cli.h"

#include <aissart/inmarsat.h>

#include <string.h>

#define FRAME_SIZE AISSART_INMARSAT_FRAME_SIZE
#define BULLETIN_BOARD 0x7DU
#define BOARD_SIZE 14U

static bool has_board_at(const uint8_t *bytes, size_t size, size_t at)
{
    uint8_t board[BOARD_SIZE];

    if (at + BOARD_SIZE > size || bytes[at] != BULLETIN_BOARD) {
        return false;
    }
    memcpy(board, &bytes[at], sizeof board);
    aissart_inmarsat_seal(board, sizeof board);
    return memcmp(board, &bytes[at], sizeof board) == 0;
}

bool looks_like_frames(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < 2 * (size_t)FRAME_SIZE; at++) {
        if (has_board_at(bytes, size, at)) {
            return true;
        }
    }
    return false;
}

/* Less than a whole frame if the next one, or the file's end, comes early. */
static size_t size_of_frame(const uint8_t *bytes, size_t size)
{
    size_t end = 1;

    if (has_board_at(bytes, size, FRAME_SIZE)) {
        return FRAME_SIZE;
    }
    while (end < FRAME_SIZE && end < size && !has_board_at(bytes, size, end)) {
        end++;
    }
    return end;
}

static size_t peek_frame(input_t *input, const uint8_t **bytes)
{
    const size_t size = input_peek(input, FRAME_SIZE, bytes);

    /* A live source that is in step is not made to wait for its next frame. */
    return has_board_at(*bytes, size, 0) ? size : input_peek(input, FRAME_SIZE + BOARD_SIZE, bytes);
}

unsigned long read_frames(input_t *input, frame_sink_t *sink)
{
    unsigned long frames = 0;
    const uint8_t *bytes;

    for (size_t ready; (ready = peek_frame(input, &bytes)) > 0;) {
        uint8_t frame[FRAME_SIZE] = {0};
        const size_t size = input_read(input, frame, size_of_frame(bytes, ready));

        if (size < FRAME_SIZE) {
            warn("%s: %s has only %zu of its 640 bytes", input_name(input),
                 size == ready ? "the last frame" : "a frame", size);
        }
        if (frame[0] == BULLETIN_BOARD) {
            frames++;
        }
        sink(frame);
    }
    return frames;
}
