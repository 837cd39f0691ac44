/* The input as a sentence, as on-air bits and as a message, each into a buffer of no spare byte. */
#include "fuzz.h"

#include <aissart/aivdm.h>
#include <aissart/packet.h>

static void read_message(const uint8_t *message, size_t bit_count, size_t room)
{
    char *text = malloc(room);
    uint8_t again[AISSART_MESSAGE_SLOT_SIZE];
    aissart_message1_t report;

    aissart_message_decode14(message, bit_count, text, room);
    if (aissart_message_decode1(message, bit_count, &report) == AISSART_OK &&
        aissart_message_encode1(&report, again, sizeof again) == AISSART_OK) {
        REQUIRE(memcmp(again, message, sizeof again) == 0);
    }
    free(text);
}

static void send_and_receive(const uint8_t *message, size_t size)
{
    uint8_t *bits = malloc(AISSART_PACKET_SIZE(size));
    uint8_t again[AISSART_PACKET_MAX_INPUT_SIZE];
    size_t count;

    if (aissart_packet_encode(message, size, bits, AISSART_PACKET_SIZE(size), &count) ==
        AISSART_OK) {
        REQUIRE(aissart_packet_decode(bits, count, again, size, &count) == AISSART_OK);
        REQUIRE(count == size && memcmp(again, message, size) == 0);
    }
    free(bits);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const size_t room = 1 + (size > 0 ? data[size - 1] : 0U);
    uint8_t *line = fuzz_mend_checksums(data, size);
    uint8_t *message = malloc(room);
    aissart_aivdm_sentence_t sentence;
    size_t count = 0;

    if (aissart_aivdm_decode((const char *)line, size, &sentence) == AISSART_OK) {
        for (int part = 0;
             part < 9 && aissart_aivdm_append(&sentence, message, room, &count) == AISSART_OK;
             part++) {
            read_message(message, count, room);
        }
    }
    aissart_packet_decode(data, size * 8, message, room, &count);
    aissart_packet_unstuff(data, size * 8 - (size > 0 ? room % 8 : 0), message, room, &count);
    read_message(data, size * 8, room);
    send_and_receive(data, size);
    free(message);
    free(line);
    return 0;
}
