/* A file of symbols: hard ones as bytes or as text, or soft ones with or without a sign. */
#include "sources.h"

#include "../cli/cli.h"

#include <aissart/egc.h>

#include <ctype.h>

#define SIGN_BIT 0x80U
#define LEAST_SYMBOL_SHARE 0.9 /* The rest may be a title. */

typedef struct {
    aissart_inmarsat_t decoder;
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];
    bool has_frame;
    unsigned long wins; /* Frames that were undamaged by this reading alone. */
} reading_t;

static bool is_hard_symbol(uint8_t byte)
{
    return byte <= 1 || byte == '0' || byte == '1';
}

bool looks_like_hard_symbols(const uint8_t *bytes, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++) {
        if (is_hard_symbol(bytes[i]) || bytes[i] == ',' || isspace(bytes[i]) != 0) {
            count++;
        }
    }
    return (double)count >= LEAST_SYMBOL_SHARE * (double)size;
}

/* Returns whether that has lost the frame sync. */
static bool decode(reading_t *reading, uint8_t symbol, bool is_soft)
{
    const bool was_synchronised = aissart_inmarsat_is_synchronised(&reading->decoder);
    aissart_inmarsat_input_t input = {&symbol, 1, is_soft};

    reading->has_frame =
        aissart_inmarsat_read(&reading->decoder, &input, reading->frame) == AISSART_OK;
    return was_synchronised && !aissart_inmarsat_is_synchronised(&reading->decoder);
}

static void warn_of_lost_sync(unsigned long frames)
{
    warn("frame sync lost after frame %lu", frames);
}

static bool begins_as_text(input_t *input)
{
    const uint8_t *bytes;
    const size_t size = input_peek(input, 0, &bytes);

    return size >= 2 && (bytes[0] > 1 || bytes[1] > 1);
}

/* Text may have anything that is written between its symbols. */
static void refuse_unless_filler(const input_t *input, uint8_t byte)
{
    if (iscntrl(byte) != 0 && isspace(byte) == 0) {
        fail("%s holds the byte %u, which is no symbol; try --input frames or --input soft",
             input_name(input), byte);
    }
}

unsigned long read_hard_symbols(input_t *input, frame_sink_t *sink)
{
    static reading_t reading;
    unsigned long frames = 0;
    const uint8_t *bytes;

    if (begins_as_text(input)) {
        input_decode_text(input);
    }
    for (size_t size; (size = input_next(input, &bytes)) > 0;) {
        for (size_t i = 0; i < size; i++) {
            if (!is_hard_symbol(bytes[i])) {
                refuse_unless_filler(input, bytes[i]);
            } else if (decode(&reading, bytes[i] & 1U, false)) {
                warn_of_lost_sync(frames);
            } else if (reading.has_frame) {
                sink(reading.frame);
                frames++;
            }
        }
    }
    return frames;
}

static bool print_nothing(void *board, const aissart_egc_message_t *message, const uint8_t *bytes,
                          size_t size)
{
    (void)board;
    (void)message;
    (void)bytes;
    (void)size;
    return true;
}

static bool has_undamaged_frame(const reading_t *reading)
{
    static aissart_egc_t trial;
    aissart_egc_info_t info = {.size = sizeof info};

    if (!reading->has_frame) {
        return false;
    }
    aissart_egc_init(&trial,
                     &(aissart_egc_hal_t){sizeof(aissart_egc_hal_t), .print = print_nothing}, NULL);
    aissart_egc_feed_frame(&trial, reading->frame);
    aissart_egc_get_info(&trial, &info);
    return info.damaged_packets == 0;
}

static const reading_t *better_of(reading_t *likely, reading_t *other)
{
    const bool is_likely_undamaged = has_undamaged_frame(likely);

    if (is_likely_undamaged != has_undamaged_frame(other)) {
        reading_t *winner = is_likely_undamaged ? likely : other;
        winner->wins++;
        return winner;
    }
    return other->wins > likely->wins ? other : likely;
}

/* The bytes alone do not tell: the wrong reading has each symbol's sign, but takes the surest for
 * the least sure. So both are decoded. */
unsigned long read_soft_symbols(input_t *input, frame_sink_t *sink, bool is_likely_signed)
{
    static reading_t likely;
    static reading_t other;
    unsigned long frames = 0;
    const uint8_t *bytes;

    for (size_t size; (size = input_next(input, &bytes)) > 0;) {
        for (size_t i = 0; i < size; i++) {
            const uint8_t symbol = is_likely_signed ? bytes[i] ^ SIGN_BIT : bytes[i];

            (void)decode(&other, symbol ^ SIGN_BIT, true);
            if (decode(&likely, symbol, true)) {
                warn_of_lost_sync(frames);
            }
            const reading_t *better = better_of(&likely, &other);
            if (better->has_frame) {
                sink(better->frame);
                frames++;
            }
        }
    }
    return frames;
}
