/* A packet's levels on the air, from the training sequence to the end flag, and its message. */
#ifndef TOOL_RECEIVER_FRAME_H
#define TOOL_RECEIVER_FRAME_H

#include <aissart/message.h>

#include <stdbool.h>

#define FLAG_BITS 8
#define TRAINING_BITS 24
#define HEAD_BITS (TRAINING_BITS + FLAG_BITS)
#define HEAD_KINDS 2        /* Ships begin the training with 0 or with 1. */
#define FRAME_SLOT_BITS 272 /* With the worst stuffing. */
#define FRAME_MAX_BITS 1280 /* Five slots. */

typedef struct {
    double start; /* Of the first training bit, in samples. */
    size_t bit_count;
    int8_t levels[FRAME_MAX_BITS]; /* 1 and -1. */
    size_t size;
    uint8_t message[AISSART_MESSAGE_MAX_SIZE];
} frame_t;

/* 1 or -1, and 0 outside the head. A transmitter may also send every level inverted. */
int head_level(size_t kind, long bit);

/* The bit after the first flag that begins at `from` or later, or 0. */
size_t end_of_flag(const int8_t *levels, size_t from, size_t count);

/* The bit after the flag that ends the frame, or 0. */
size_t end_of_frame(const int8_t *levels, size_t count);

/* Finds the message in the first `bit_count` levels. Fails unless its FCS and type are right. */
bool frame_decode(frame_t *frame);

#endif
