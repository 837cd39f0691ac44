#include "packets.h"

#include <string.h>

#define FRAME_SIZE AISSART_INMARSAT_FRAME_SIZE
#define CHECK_SIZE AISSART_INMARSAT_CHECK_SIZE
#define HEAD_SIZE AISSART_INMARSAT_HEAD_SIZE
#define LAST_START (FRAME_SIZE - HEAD_SIZE - CHECK_SIZE)
#define HIGHEST_SERVICE 0x7FU
#define LONGEST_ADDRESS 4U

enum { IA5 = 0, ITA2 = 6, BINARY = 7 };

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

bool aissart_inmarsat_passes_check(const uint8_t *bytes, size_t size)
{
    return running_sums(bytes, size) == 0;
}

uint32_t aissart_inmarsat_stated_size(const uint8_t *packet)
{
    if (packet[0] < 0x80) {
        return (packet[0] & 15U) + 1;
    }
    return packet[0] < 0xC0 ? packet[1] + UINT32_C(2) : ((uint32_t)packet[1] << 8 | packet[2]) + 3;
}

static bool is_egc_type(uint8_t type)
{
    return type >= AISSART_INMARSAT_EGC_WHOLE && type <= AISSART_INMARSAT_EGC_SECOND_HALF;
}

/* Noise is so about once in 500 times. */
static bool has_known_codes(const uint8_t *header)
{
    const unsigned service = header[AISSART_EGC_AT_SERVICE];
    const uint8_t presentation = header[AISSART_EGC_AT_PRESENTATION];

    return service <= HIGHEST_SERVICE && (service & 15U) <= LONGEST_ADDRESS &&
           (presentation == IA5 || presentation == ITA2 || presentation == BINARY);
}

size_t aissart_inmarsat_egc_header_size(const uint8_t *bytes, size_t size, bool is_intact)
{
    if (size <= AISSART_EGC_AT_ADDRESS || !is_egc_type(bytes[0])) {
        return 0;
    }
    const size_t header_size =
        AISSART_EGC_AT_ADDRESS + (bytes[AISSART_EGC_AT_SERVICE] & 15U) + CHECK_SIZE;
    if (header_size > size) {
        return 0;
    }
    /* One check alone would now and then find a distress in noise. */
    const bool is_header_intact = aissart_inmarsat_passes_check(bytes, header_size);
    const bool is_sure =
        has_known_codes(bytes) ? is_intact || is_header_intact : is_intact && is_header_intact;
    return is_sure ? header_size : 0;
}

static bool passes_own_check(const uint8_t *packet, size_t room)
{
    const uint32_t size = aissart_inmarsat_stated_size(packet);

    return size <= room && aissart_inmarsat_passes_check(packet, (size_t)size);
}

static bool is_surely_egc(const uint8_t *packet, size_t room)
{
    return is_egc_type(packet[0]) &&
           aissart_inmarsat_egc_header_size(packet, room, passes_own_check(packet, room)) != 0;
}

/* A wrapped packet has no final check, so one that passes it only happens to follow those bytes. */
static bool wraps_egc(const uint8_t *packet, size_t room)
{
    return packet[0] == AISSART_INMARSAT_SPLIT_START &&
           is_surely_egc(&packet[HEAD_SIZE], room - HEAD_SIZE) &&
           !passes_own_check(&packet[HEAD_SIZE], room - HEAD_SIZE);
}

static bool is_sure(const uint8_t *packet, size_t room)
{
    const bool is_wrapper =
        packet[0] == AISSART_INMARSAT_SPLIT_START || packet[0] == AISSART_INMARSAT_SPLIT_END;

    return is_wrapper ? passes_own_check(packet, room) : is_surely_egc(packet, room);
}

/* The first place in a span where a packet of EGC surely begins, or else the span's end. */
static size_t first_sure(const uint8_t *frame, size_t from, size_t to)
{
    for (size_t at = from; at < to && at <= LAST_START; at++) {
        if (is_sure(&frame[at], FRAME_SIZE - at)) {
            return at;
        }
    }
    return to;
}

static size_t end_of_damaged(const uint8_t *frame, size_t at)
{
    const uint32_t stated_size = aissart_inmarsat_stated_size(&frame[at]);
    const size_t own_size = wraps_egc(&frame[at], FRAME_SIZE - at) ? HEAD_SIZE + 1 : 1;

    return first_sure(frame, at + own_size,
                      stated_size < FRAME_SIZE - at ? at + (size_t)stated_size : FRAME_SIZE);
}

/* Whether each byte is like the next, which is quicker to ask than whether each begins a packet. */
static bool is_blank_from(const uint8_t *frame, size_t at)
{
    return memcmp(&frame[at], &frame[at + 1], FRAME_SIZE - at - 1) == 0;
}

bool aissart_inmarsat_next_packet(const uint8_t *frame, aissart_inmarsat_packet_t *packet)
{
    size_t at = packet->bytes != NULL ? (size_t)(packet->bytes - frame) + packet->size : 0;

    /* A zero ends the list, unless it is an error itself. */
    if (at <= LAST_START && frame[at] == 0) {
        at = is_blank_from(frame, at) ? FRAME_SIZE : first_sure(frame, at, FRAME_SIZE);
    }
    if (at > LAST_START) {
        return false;
    }
    packet->bytes = &frame[at];
    packet->is_intact = passes_own_check(packet->bytes, FRAME_SIZE - at);
    packet->size = packet->is_intact ? (size_t)aissart_inmarsat_stated_size(packet->bytes)
                                     : end_of_damaged(frame, at) - at;
    return true;
}
