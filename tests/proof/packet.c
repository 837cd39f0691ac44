/* Any message that fits a slot into the encoder, and any 320 bits or fewer into the decoders. */
#include "any.h"

#include <aissart/packet.h>

static uint8_t message[21];
static uint8_t bits[40];

static void encode(void)
{
    /* Intervals cannot tell how little stuffing adds, so this has more room than is needed. */
    static uint8_t packet[2 * AISSART_PACKET_SIZE(sizeof message)];
    const size_t size = any_size(0, sizeof message);
    size_t bit_count;

    aissart_packet_encode(message, size, packet, any_size(0, sizeof packet), &bit_count);
}

int main(void)
{
    size_t size;

    fill_with_anything(message, sizeof message);
    fill_with_anything(bits, sizeof bits);
    encode();
    aissart_packet_decode_nrzi(bits, any_size(0, 8 * sizeof bits));
    aissart_packet_unstuff(bits, any_size(0, 8 * sizeof bits), message, any_size(0, sizeof message),
                           &size);
    return (int)aissart_packet_decode(bits, any_size(0, 8 * sizeof bits), message,
                                      any_size(0, sizeof message), &size);
}
