/* An EGC receiver: hard symbols on standard input, and paper on standard output. */
#include <aissart/egc.h>
#include <stdio.h>

static bool print(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                  size_t size)
{
    return message->presentation != AISSART_EGC_IA5 || fwrite(bytes, 1, size, board) == size;
}

int main(void)
{
    static aissart_inmarsat_t decoder;
    static aissart_egc_t egc;
    const aissart_egc_hal_t hal = {.size = sizeof hal, .print = print};
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];
    uint8_t symbols[1200];

    aissart_egc_init(&egc, &hal, stdout);
    for (size_t count; (count = fread(symbols, 1, sizeof symbols, stdin)) > 0;) {
        aissart_inmarsat_input_t input = {symbols, count, false};
        while (aissart_inmarsat_read(&decoder, &input, frame) == AISSART_OK) {
            aissart_egc_feed_frame(&egc, frame);
        }
    }
    return (int)aissart_egc_flush(&egc);
}
