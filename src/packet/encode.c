#include "framing.h"

#include <stdbool.h>

#define TRAINING_BYTE 0xAAU /* 0101..., first bit lowest. */
#define HEAD_SIZE 4U        /* Three bytes of training, and the flag. */

typedef struct {
    uint8_t *next;
    uint32_t pending; /* Bits that do not fill a byte yet. */
    unsigned pending_count;
    unsigned recent; /* The last four bits written, which a run of 1s may continue. */
} stuffer_t;

/* Also writes the unfinished byte, so that nothing has to be flushed. */
static inline void put_bits(stuffer_t *stuffer, unsigned bits, unsigned count)
{
    uint32_t pending = stuffer->pending | (uint32_t)bits << stuffer->pending_count;

    for (count += stuffer->pending_count; count >= 8; count -= 8) {
        *stuffer->next++ = (uint8_t)pending;
        pending >>= 8;
    }
    if (count > 0) {
        *stuffer->next = (uint8_t)pending;
    }
    stuffer->pending = pending;
    stuffer->pending_count = count;
}

/* Sets each bit at which five 1s in a row begin. */
static unsigned run_starts(unsigned bits)
{
    const unsigned pairs = bits & bits >> 1;
    return pairs & pairs >> 2 & bits >> 4;
}

static inline void put_stuffed(stuffer_t *stuffer, uint8_t byte)
{
    unsigned window = (unsigned)byte << 4 | stuffer->recent;
    unsigned count = 8;

    for (unsigned starts = run_starts(window); starts != 0;) {
        const unsigned after_run = (starts & (0U - starts)) << AISSART_LONGEST_RUN;
        /* Adding a number's upper part to it moves that part up, and leaves a 0 behind. */
        window += window & (0U - after_run);
        starts = run_starts(window) & (0U - after_run);
        count++;
    }
    stuffer->recent = window >> count;
    put_bits(stuffer, window >> 4, count);
}

aissart_status_t aissart_packet_stuff(const uint8_t *bytes, size_t size, uint8_t *bits,
                                      size_t capacity, size_t *bit_count)
{
    stuffer_t stuffer = {bits, 0, 0, 0};

    if (bytes == NULL || bits == NULL || bit_count == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (size > AISSART_PACKET_MAX_INPUT_SIZE) {
        return AISSART_ERROR_LENGTH;
    }
    if (capacity < AISSART_PACKET_STUFFED_SIZE(size)) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    for (size_t i = 0; i < size; i++) {
        put_stuffed(&stuffer, bytes[i]);
    }
    *bit_count = (size_t)(stuffer.next - bits) * 8 + stuffer.pending_count;
    return AISSART_OK;
}

size_t aissart_packet_frame(const uint8_t *message, size_t size, uint8_t *bits)
{
    const uint16_t fcs = aissart_packet_crc(message, size);
    stuffer_t stuffer = {&bits[HEAD_SIZE], 0, 0, 0};

    bits[0] = bits[1] = bits[2] = TRAINING_BYTE;
    bits[3] = AISSART_FLAG;
    for (size_t i = 0; i < size; i++) {
        put_stuffed(&stuffer, message[i]);
    }
    put_stuffed(&stuffer, (uint8_t)fcs);
    put_stuffed(&stuffer, (uint8_t)(fcs >> 8));
    put_bits(&stuffer, AISSART_FLAG, 8);
    const size_t bit_count = (size_t)(stuffer.next - bits) * 8 + stuffer.pending_count;
    (void)aissart_packet_encode_nrzi(bits, bit_count);
    return bit_count;
}

/* capacity >= AISSART_PACKET_SIZE(size), rearranged so that a small chip links no division. */
static bool has_packet_room(size_t capacity, size_t size)
{
    return capacity >= AISSART_PACKET_SIZE(AISSART_PACKET_MAX_INPUT_SIZE) ||
           capacity * 40 + 4 >= (size + 2) * 48 + 200;
}

aissart_status_t aissart_packet_encode(const uint8_t *message, size_t size, uint8_t *bits,
                                       size_t capacity, size_t *bit_count)
{
    if (message == NULL || bits == NULL || bit_count == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (size == 0 || size > AISSART_PACKET_MAX_INPUT_SIZE) {
        return AISSART_ERROR_LENGTH;
    }
    if (!has_packet_room(capacity, size)) {
        return AISSART_ERROR_SHORT_BUFFER;
    }
    *bit_count = aissart_packet_frame(message, size, bits);
    return AISSART_OK;
}
