/* Any message of any size into the encoder, and any line of up to 100 characters into the decoder.
 */
#include "any.h"

#include <aissart/aivdm.h>

static uint8_t message[AISSART_MESSAGE_MAX_SIZE];
static char text[AISSART_AIVDM_MAX_SIZE];
static char line[100];

static void encode(void)
{
    const aissart_aivdm_envelope_t envelope = {(uint8_t)anything, (uint8_t)anything, anything != 0};
    const size_t size = any_size(0, sizeof message);

    /*@ split size; */
    aissart_aivdm_encode(&envelope, message, size, text, any_size(0, sizeof text));
}

static void decode(void)
{
    aissart_aivdm_sentence_t sentence;

    aissart_aivdm_decode(line, any_size(0, sizeof line), &sentence);
}

static void append(void)
{
    const aissart_aivdm_sentence_t sentence = {line, any_size(0, sizeof line),
                                               .fill_bits = (uint8_t)anything};
    /* Intervals cannot tie the two lengths together, so there is room for the longest of each. */
    static uint8_t joined[sizeof message + sizeof line];
    size_t bit_count = (size_t)anything;

    aissart_aivdm_append(&sentence, joined, any_size(0, sizeof joined), &bit_count);
}

int main(void)
{
    fill_with_anything(message, sizeof message);
    fill_with_anything(line, sizeof line);
    encode();
    decode();
    append();
    return 0;
}
