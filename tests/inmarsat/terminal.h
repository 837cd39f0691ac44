/* An EGC receiver with paper, an alarm and storage, and a station that broadcasts to it. */
#ifndef TESTS_INMARSAT_TERMINAL_H
#define TESTS_INMARSAT_TERMINAL_H

#include "../support/test.h"

#include <aissart/egc.h>

#define FRAMES_PER_HOUR 417U
#define BOARD_SIZE 14U
#define FEEDS "\n\n\n\n\n"

typedef struct {
    const char *text;
    uint16_t number;
    uint8_t service;
    uint8_t priority;
    uint8_t address[4];
    uint8_t type;   /* B0 if 0. */
    uint8_t packet; /* 1 if 0. */
    bool has_more;
    uint8_t presentation;
    size_t spoilt;         /* The character, from 1, that gets a wrong bit. */
    bool is_sealed_spoilt; /* The check is right nonetheless. */
} broadcast_t;

static aissart_egc_t egc;
static char paper[60000];
static bool is_alarm_on;
static bool is_out_of_paper;
static bool do_reads_fail;
static unsigned reads_to_fail;
static uint8_t records[2][AISSART_EGC_RECORD_SIZE];
static long bytes_until_cut = -1; /* At 0 the power is off, and nothing is written or printed. */
static unsigned frame_number = 9998;

static inline bool print_line(void *board, const aissart_egc_message_t *message,
                              const uint8_t *bytes, size_t size)
{
    (void)board;
    (void)message;
    if (!is_out_of_paper && bytes_until_cut != 0) {
        EXPECT(strlen(paper) + size < sizeof paper);
        strncat(paper, (const char *)bytes, size);
    }
    return !is_out_of_paper;
}

static inline void set_alarm(void *board, bool is_on)
{
    (void)board;
    is_alarm_on = is_on;
}

static inline bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    if (reads_to_fail > 0) {
        reads_to_fail--;
        return false;
    }
    memcpy(bytes, records[copy], sizeof records[copy]);
    if (do_reads_fail) {
        memset(bytes, 0xA5, sizeof records[copy]);
    }
    return !do_reads_fail;
}

static inline bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    const size_t size = bytes_until_cut < 0 || bytes_until_cut > AISSART_EGC_RECORD_SIZE
                            ? AISSART_EGC_RECORD_SIZE
                            : (size_t)bytes_until_cut;

    (void)board;
    memcpy(records[copy], bytes, size);
    bytes_until_cut -= bytes_until_cut < 0 ? 0 : (long)size;
    return size == AISSART_EGC_RECORD_SIZE;
}

static const aissart_egc_hal_t hal = {sizeof hal, print_line, set_alarm, read_record, write_record};

static inline void boot(void)
{
    EXPECT_EQUAL(aissart_egc_init(&egc, &hal, NULL), AISSART_OK);
}

static inline void boot_without_storage(void)
{
    aissart_egc_init(&egc, &(aissart_egc_hal_t){sizeof hal, print_line, .set_alarm = set_alarm},
                     NULL);
}

static inline aissart_egc_info_t info_of(void)
{
    aissart_egc_info_t info = {.size = sizeof info};

    EXPECT_EQUAL(aissart_egc_get_info(&egc, &info), AISSART_OK);
    return info;
}

static inline size_t build_packet(broadcast_t broadcast, uint8_t *packet)
{
    const size_t header = 11U + (broadcast.service & 15U);
    const size_t size = header + strlen(broadcast.text) + 2;
    const uint8_t start[] = {broadcast.type != 0 ? broadcast.type : 0xB0,
                             (uint8_t)(size - 2),
                             broadcast.service,
                             (uint8_t)(broadcast.has_more << 7 | broadcast.priority << 5),
                             (uint8_t)(broadcast.number >> 8),
                             (uint8_t)broadcast.number,
                             broadcast.packet != 0 ? broadcast.packet : 1,
                             broadcast.presentation,
                             0x4E};

    memcpy(packet, start, sizeof start);
    memcpy(&packet[sizeof start], broadcast.address, sizeof broadcast.address);
    aissart_inmarsat_seal(packet, header);
    for (size_t i = 0; broadcast.text[i] != '\0'; i++) {
        const unsigned character = (uint8_t)broadcast.text[i];
        packet[header + i] = (uint8_t)(broadcast.presentation != 0 || __builtin_parity(character)
                                           ? character
                                           : character | 0x80U);
    }
    aissart_inmarsat_seal(packet, size);
    packet[header + broadcast.spoilt - 1] ^= broadcast.spoilt > 0 ? 4 : 0;
    if (broadcast.is_sealed_spoilt) {
        aissart_inmarsat_seal(packet, size);
    }
    return size;
}

static inline void build_frame(const uint8_t *packets, size_t size, uint8_t *frame)
{
    const uint8_t board[] = {0x7D, 0, (uint8_t)(frame_number >> 8), (uint8_t)frame_number};

    frame_number = (frame_number + 1) % 10000;
    memset(frame, 0, AISSART_INMARSAT_FRAME_SIZE);
    memcpy(frame, board, sizeof board);
    aissart_inmarsat_seal(frame, BOARD_SIZE);
    memcpy(&frame[BOARD_SIZE], packets, size);
}

static inline void send_frame(const uint8_t *packets, size_t size)
{
    uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];

    build_frame(packets, size, frame);
    EXPECT_EQUAL(aissart_egc_feed_frame(&egc, frame), AISSART_OK);
}

/* Returns what it makes the printer print. */
static inline const char *send_packet(broadcast_t broadcast)
{
    uint8_t packet[300];
    const size_t before = strlen(paper);

    send_frame(packet, build_packet(broadcast, packet));
    return &paper[before];
}

#define SEND(...) send_packet((broadcast_t){.text = __VA_ARGS__})
#define EXPECT_TEXT(seen, due) EXPECT(strcmp(seen, due) == 0)

static inline bool accepts(broadcast_t broadcast)
{
    static uint16_t number;

    broadcast.text = "X";
    broadcast.number = ++number;
    paper[0] = '\0';
    return *send_packet(broadcast) != '\0';
}

#define ACCEPTS(...) accepts((broadcast_t){.service = __VA_ARGS__})

static inline void idle(unsigned frames)
{
    while (frames-- > 0) {
        send_frame((const uint8_t *)"", 0);
    }
}

#endif
