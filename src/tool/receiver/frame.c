#include "frame.h"

#include <aissart/packet.h>

#define FLAG_HELD_BITS 6
#define SHORTEST_MESSAGE_SIZE 5
#define LAST_MESSAGE_TYPE 27

int head_level(size_t kind, long bit)
{
    static const char *const heads[HEAD_KINDS] = {"00110011001100110011001100000001",
                                                  "10011001100110011001100100000001"};

    return bit < 0 || bit >= HEAD_BITS ? 0 : heads[kind][bit] == '1' ? 1 : -1;
}

size_t end_of_flag(const int8_t *levels, size_t from, size_t count)
{
    size_t held = 0;

    for (size_t bit = from + 1; bit + 1 < count; bit++) {
        held = levels[bit] == levels[bit - 1] ? held + 1 : 0;
        if (held == FLAG_HELD_BITS) {
            return bit + 2;
        }
    }
    return 0;
}

/* It may share a bit with the head. Were it missed, a false head before the true one would do. */
size_t end_of_frame(const int8_t *levels, size_t count)
{
    return end_of_flag(levels, HEAD_BITS - 1, count);
}

bool frame_decode(frame_t *frame)
{
    uint8_t bits[FRAME_MAX_BITS / 8] = {0};

    for (size_t bit = 0; bit < frame->bit_count; bit++) {
        bits[bit / 8] |= (uint8_t)((frame->levels[bit] > 0) << bit % 8);
    }
    if (aissart_packet_decode(bits, frame->bit_count, frame->message, sizeof frame->message,
                              &frame->size) != AISSART_OK ||
        frame->size < SHORTEST_MESSAGE_SIZE) {
        return false;
    }
    const unsigned type = frame->message[0] >> 2U;
    return type >= 1 && type <= LAST_MESSAGE_TYPE;
}
