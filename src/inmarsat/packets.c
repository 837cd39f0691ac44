#include "packets.h"

#include <string.h>

#define BULLETIN_BOARD 0x7DU
#define EGC_WHOLE 0xB0U
#define EGC_FIRST_HALF 0xB1U
#define EGC_SECOND_HALF 0xB2U
#define SPLIT_START 0xBDU
#define SPLIT_END 0xBEU
#define CHECK_SIZE 2U
#define FRAMES_PER_DAY 10000U
#define AT_ADDRESS 9U

static uint16_t running_sums(const uint8_t *bytes, size_t size)
{
    uint8_t a = 0;
    uint8_t b = 0;

    for (size_t i = 0; i < size; i++) {
        a = (uint8_t)(a + bytes[i]);
        b = (uint8_t)(b + a);
    }
    return (uint16_t)((unsigned)a << 8 | b);
}

aissart_status_t aissart_inmarsat_seal(uint8_t *bytes, size_t size)
{
    if (bytes == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (size <= CHECK_SIZE) {
        return AISSART_ERROR_LENGTH;
    }
    const unsigned sums = running_sums(bytes, size - CHECK_SIZE);
    bytes[size - 2] = (uint8_t)(0U - (sums >> 8) - sums);
    bytes[size - 1] = (uint8_t)sums;
    return AISSART_OK;
}

/* It may read three bytes. */
static uint32_t size_of_packet(const uint8_t *packet)
{
    if (packet[0] < 0x80) {
        return (packet[0] & 15U) + 1;
    }
    return packet[0] < 0xC0 ? packet[1] + UINT32_C(2) : ((uint32_t)packet[1] << 8 | packet[2]) + 3;
}

/* The size leaves out the final check. If that failed, the header's own check must hold. */
static void read_egc(aissart_egc_reader_t *reader, void *owner, const uint8_t *packet, size_t size,
                     bool is_intact)
{
    const size_t header_size =
        size > AT_ADDRESS ? AT_ADDRESS + (packet[2] & 15U) + CHECK_SIZE : SIZE_MAX;

    if (packet[0] < EGC_WHOLE || packet[0] > EGC_SECOND_HALF || size < header_size ||
        (!is_intact && running_sums(packet, header_size) != 0)) {
        return;
    }
    const aissart_egc_part_t part = {
        .identity = {packet[8], packet[2], packet[4], packet[5]},
        .priority = packet[3] >> 5 & 3U,
        .presentation = packet[7],
        .number = packet[6],
        .half = packet[0] == EGC_SECOND_HALF,
        .ends_packet = packet[0] != EGC_FIRST_HALF,
        .has_more = packet[3] >= 0x80,
        .is_intact = is_intact,
        .address = &packet[AT_ADDRESS],
        .text = &packet[header_size],
        .size = size - header_size,
    };
    reader->take(owner, &part);
}

static void join_split(aissart_egc_reader_t *reader, void *owner, const uint8_t *body, size_t size,
                       bool is_intact)
{
    const size_t whole = reader->split_size + size;

    memcpy(&reader->split[reader->split_size], body, size);
    reader->split_size = 0;
    if (size_of_packet(reader->split) == whole + CHECK_SIZE) {
        read_egc(reader, owner, reader->split, whole, is_intact && reader->is_split_intact);
    }
}

void aissart_egc_read_packets(aissart_egc_reader_t *reader, const uint8_t *frame, void *owner)
{
    uint16_t number = UINT16_MAX;

    for (size_t at = 0; at + 3 < AISSART_INMARSAT_FRAME_SIZE && frame[at] != 0;) {
        const uint8_t *packet = &frame[at];
        const uint32_t stated_size = size_of_packet(packet);

        if (stated_size > AISSART_INMARSAT_FRAME_SIZE - at) {
            reader->damaged_packets++;
            return;
        }
        const size_t size = (size_t)stated_size;
        const bool is_intact = running_sums(packet, size) == 0;
        at += size;
        reader->damaged_packets += !is_intact;
        if (size <= 2 + CHECK_SIZE) {
            continue;
        }
        if (packet[0] == BULLETIN_BOARD && is_intact) {
            number = (uint16_t)((unsigned)packet[2] << 8 | packet[3]);
        } else if (packet[0] == SPLIT_START) {
            reader->split_size = number < FRAMES_PER_DAY ? (uint16_t)(size - 2 - CHECK_SIZE) : 0;
            reader->split_frame = number;
            reader->is_split_intact = is_intact;
            memcpy(reader->split, &packet[2], reader->split_size);
        } else if (packet[0] == SPLIT_END && reader->split_size > 0 &&
                   number == (reader->split_frame + 1U) % FRAMES_PER_DAY) {
            join_split(reader, owner, &packet[2], size - 2 - CHECK_SIZE, is_intact);
        } else {
            read_egc(reader, owner, packet, size - CHECK_SIZE, is_intact);
        }
    }
}
