/* Frames of any packets, with right checks or wrong ones, into the EGC receiver. */
#include "fuzz.h"

#include <aissart/egc.h>

#define OVERHANG 257U /* For a packet that the frame cannot hold. */

static bool print_line(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                       size_t size)
{
    for (size_t i = 0; i < size && message->presentation == AISSART_EGC_IA5; i++) {
        REQUIRE(size <= 81 &&
                (i + 1 == size ? bytes[i] == '\n' : bytes[i] >= ' ' && bytes[i] <= '~'));
    }
    return (*(const uint32_t *)board & 1U) == 0;
}

/* In a buffer of its own size, so that a read past its end is seen. */
static void feed(aissart_egc_t *egc, const uint8_t *bytes)
{
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];

    memcpy(frame, bytes, sizeof frame);
    aissart_egc_feed_frame(egc, frame);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const aissart_egc_hal_t hal = {sizeof hal, .print = print_line};
    static aissart_egc_t egc;
    fuzz_t fuzz = {data, size};
    uint32_t choice = 0;

    aissart_egc_init(&egc, &hal, &choice);
    aissart_egc_set_position(&egc, (int32_t)fuzz_take(&fuzz, 4) / 39,
                             (int32_t)fuzz_take(&fuzz, 4) / 19);
    for (unsigned number = 0; fuzz.left > 0; number++) {
        uint8_t frame[AISSART_INMARSAT_FRAME_SIZE + OVERHANG] = {0x7D, 0, (uint8_t)(number >> 8),
                                                                 (uint8_t)number};
        const uint32_t damage = fuzz_take(&fuzz, 2);

        choice = fuzz_take(&fuzz, 1);
        const bool is_repeated = (choice & 4U) != 0;
        /* Up to the frame's very end, and behind a bulletin board that may be damaged. */
        uint8_t *packet = &frame[14 + (is_repeated ? 0 : (damage >> 8) * 2)];
        aissart_inmarsat_seal(frame, 14);
        frame[damage % 16] ^= (uint8_t)(damage & 0xF0U);
        for (size_t i = 0; i < 4 + choice / 8 * (choice / 64); i++) {
            packet[i] = (uint8_t)fuzz_take(&fuzz, 1);
        }
        aissart_inmarsat_seal(packet,
                              (choice & 2U) != 0 ? packet[1] + 2U : 11U + (packet[2] & 15U));
        for (unsigned repeat = is_repeated ? 40 : 1; repeat > 0; repeat--, packet[6]++) {
            feed(&egc, frame);
            aissart_inmarsat_seal(packet, packet[1] + 2U);
        }
    }
    aissart_egc_flush(&egc);
    return 0;
}
