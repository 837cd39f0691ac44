/* Any fields and any text into the encoders, and any bytes of any length into the decoders. */
#include "../../src/message/fields.h"
#include "any.h"

#include <aissart/sotdma.h>

static uint8_t message[AISSART_MESSAGE_MAX_SIZE];
static char text[AISSART_TEXT_MAX_LENGTH + 2];

int main(void)
{
    aissart_message1_t report;
    aissart_message_header_t header;
    aissart_sotdma_state_t state;
    uint32_t bits;
    size_t size;

    fill_with_anything(&report, sizeof report);
    aissart_message_encode1(&report, message, any_size(0, sizeof message));
    fill_with_anything(&state, sizeof state);
    aissart_sotdma_encode_state(&state, &bits);
    aissart_sotdma_decode_state(anything, &state);
    fill_with_anything(text, sizeof text);
    aissart_message_encode14(anything, text, message, any_size(0, sizeof message), &size);
    text[AISSART_TEXT_SLOT_LENGTH] = '\0';
    aissart_message_pack14(anything, text, message); /* As a beacon does. */

    fill_with_anything(message, sizeof message);
    aissart_message_decode_header(message, any_size(0, 8 * sizeof message), &header);
    aissart_message_decode1(message, any_size(0, 8 * sizeof message), &report);
    return (int)aissart_message_decode14(message, any_size(0, 8 * sizeof message), text,
                                         any_size(0, sizeof text));
}
