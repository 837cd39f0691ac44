#include "reader.h"

#include <string.h>

#define CHECK_SIZE AISSART_INMARSAT_CHECK_SIZE
#define WRAPPER_HEAD AISSART_INMARSAT_HEAD_SIZE
#define WRAPPER_SIZE (WRAPPER_HEAD + CHECK_SIZE)
#define MORE_PACKETS 0x80U

/* The size leaves out the final check. */
static void read_egc(const aissart_egc_reader_t *reader, void *owner, const uint8_t *packet,
                     size_t size, bool is_intact)
{
    const size_t header_size = aissart_inmarsat_egc_header_size(packet, size, is_intact);

    if (header_size == 0) {
        return;
    }
    const aissart_egc_part_t part = {
        .identity = {packet[AISSART_EGC_AT_STATION], packet[AISSART_EGC_AT_SERVICE],
                     packet[AISSART_EGC_AT_MESSAGE], packet[AISSART_EGC_AT_MESSAGE + 1]},
        .priority = packet[AISSART_EGC_AT_FLAGS] >> 5 & 3U,
        .presentation = packet[AISSART_EGC_AT_PRESENTATION],
        .number = packet[AISSART_EGC_AT_NUMBER],
        .half = packet[0] == AISSART_INMARSAT_EGC_SECOND_HALF,
        .ends_packet = packet[0] != AISSART_INMARSAT_EGC_FIRST_HALF,
        .has_more = (packet[AISSART_EGC_AT_FLAGS] & MORE_PACKETS) != 0,
        .is_intact = is_intact,
        .is_cut = size + CHECK_SIZE < aissart_inmarsat_stated_size(packet),
        .address = &packet[AISSART_EGC_AT_ADDRESS],
        .text = &packet[header_size],
        .size = size - header_size,
    };
    reader->take(owner, &part);
}

void aissart_egc_reader_flush(aissart_egc_reader_t *reader, void *owner)
{
    read_egc(reader, owner, reader->split, reader->split_size, reader->is_split_intact);
    reader->split_size = 0;
}

static bool is_wrapper(const aissart_inmarsat_packet_t *packet, uint8_t type)
{
    return packet->bytes[0] == type && packet->size > WRAPPER_SIZE;
}

/* Returns whether it is the end that the split packet lacks. */
static bool join_split(aissart_egc_reader_t *reader, const aissart_inmarsat_packet_t *end)
{
    const size_t whole_size = reader->split_size + end->size - WRAPPER_SIZE;

    memcpy(&reader->split[reader->split_size], &end->bytes[WRAPPER_HEAD], end->size - WRAPPER_SIZE);
    if (aissart_inmarsat_stated_size(reader->split) != whole_size + CHECK_SIZE) {
        return false;
    }
    reader->split_size = (uint16_t)whole_size;
    reader->is_split_intact = reader->is_split_intact && end->is_intact;
    return true;
}

static void find_split_end(aissart_egc_reader_t *reader, const uint8_t *frame)
{
    aissart_inmarsat_packet_t packet = {0};

    while (aissart_inmarsat_next_packet(frame, &packet)) {
        if (is_wrapper(&packet, AISSART_INMARSAT_SPLIT_END) && join_split(reader, &packet)) {
            return;
        }
    }
}

static void begin_split(aissart_egc_reader_t *reader, const aissart_inmarsat_packet_t *start)
{
    reader->split_size = (uint16_t)(start->size - WRAPPER_SIZE);
    reader->is_split_intact = start->is_intact;
    memcpy(reader->split, &start->bytes[WRAPPER_HEAD], reader->split_size);
}

void aissart_egc_reader_read(aissart_egc_reader_t *reader, const uint8_t *frame,
                             aissart_egc_order_t order, void *owner)
{
    aissart_inmarsat_packet_t packet = {0};

    /* First, since this frame may hold the message's next packet too. */
    if (order != AISSART_EGC_AFTER_GAP && reader->split_size > 0) {
        find_split_end(reader, frame);
        /* It may be another packet's end, so a repeat must be printed. */
        reader->is_split_intact = reader->is_split_intact && order == AISSART_EGC_FOLLOWS;
    }
    aissart_egc_reader_flush(reader, owner);
    while (aissart_inmarsat_next_packet(frame, &packet)) {
        if (!packet.is_intact) {
            reader->damaged_packets++;
        }
        if (is_wrapper(&packet, AISSART_INMARSAT_SPLIT_START)) {
            aissart_egc_reader_flush(reader, owner);
            begin_split(reader, &packet);
        } else if (packet.size > CHECK_SIZE) {
            read_egc(reader, owner, packet.bytes, packet.size - CHECK_SIZE, packet.is_intact);
        }
    }
}
