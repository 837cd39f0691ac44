/* aissart encode: one message, at every layer. */
#include "commands.h"
#include "recording/packet.h"

#include <aissart/packet.h>
#include <aissart/sotdma.h>

#include <math.h>
#include <stdlib.h>

static const option_t options[] = {
    {"mmsi", "N", "the identity (970001234, a test identity)"},
    {"channel", "A|B", "the channel that the sentence names (A)"},
    {"own", NULL, "write VDO, not VDM"},
    {"text", "TEXT", "build Message 14 with this text, not Message 1"},
    {"position", "LAT,LON", "in decimal degrees (unknown)"},
    {"sog", "KN", "speed over ground (unknown)"},
    {"cog", "DEG", "course over ground (unknown)"},
    {"status", "N", "navigational status: 14 active, 15 test (14)"},
    {"second", "N", "time stamp; 63 means no fix (63)"},
    {"accuracy", NULL, "set the position-accuracy flag"},
    {"raim", NULL, "set the RAIM flag"},
    {"sync", "N", "sync state (3)"},
    {"timeout", "N", "slot time-out (7)"},
    {"sub-message", "N", "the 14 bits that go with that time-out (0)"},
    {NULL, NULL, NULL},
};
#define FIRST_REPORT_OPTION 4

static size_t build_text(const arguments_t *arguments, uint32_t mmsi, uint8_t *message)
{
    const char *text = cli_text(arguments, "text");
    size_t size = 0;

    for (const option_t *option = &options[FIRST_REPORT_OPTION]; option->name != NULL; option++) {
        cli_refuse_together(arguments, option->name, "text");
    }
    const aissart_status_t status =
        aissart_message_encode14(mmsi, text, message, AISSART_MESSAGE_MAX_SIZE, &size);
    if (status != AISSART_OK) {
        fail("--text: %s; it takes up to %u capitals, digits and signs",
             aissart_status_text(status), AISSART_TEXT_MAX_LENGTH);
    }
    return size;
}

static size_t build_report(const arguments_t *arguments, uint32_t mmsi, uint8_t *message)
{
    aissart_message1_t report;
    double latitude = 91;
    double longitude = 181;

    aissart_message_init1(&report, mmsi);
    cli_position(arguments, "position", &latitude, &longitude);
    report.latitude = (int32_t)lround(latitude * AISSART_UNITS_PER_DEGREE);
    report.longitude = (int32_t)lround(longitude * AISSART_UNITS_PER_DEGREE);
    report.sog_deciknots = (uint16_t)lround(
        10 * cli_number(arguments, "sog", AISSART_SOG_UNKNOWN / 10.0, 0, AISSART_SOG_MAX / 10.0));
    if (cli_has(arguments, "cog")) {
        report.cog_decidegrees =
            (uint16_t)(lround(10 * cli_number(arguments, "cog", 0, 0, 360)) % 3600);
    }
    report.nav_status = (uint8_t)cli_whole(arguments, "status", report.nav_status, 0, 15);
    report.time_stamp = (uint8_t)cli_whole(arguments, "second", report.time_stamp, 0, 63);
    report.accuracy = cli_has(arguments, "accuracy");
    report.raim = cli_has(arguments, "raim");
    report.communication_state = cli_whole(arguments, "sync", AISSART_SYNC_NONE, 0, 3) << 17 |
                                 cli_whole(arguments, "timeout", 7, 0, 7) << 14 |
                                 cli_whole(arguments, "sub-message", 0, 0, 0x3FFF);
    aissart_message_encode1(&report, message, AISSART_MESSAGE_MAX_SIZE);
    return AISSART_MESSAGE_SLOT_SIZE;
}

static int run_encode(const arguments_t *arguments)
{
    const uint32_t mmsi = cli_whole(arguments, "mmsi", 970001234, 0, 999999999);
    packet_t packet = {.envelope = {.channel = (uint8_t)cli_choice(arguments, "channel", 0),
                                    .own = cli_has(arguments, "own")}};
    uint8_t message[AISSART_MESSAGE_MAX_SIZE];
    uint8_t bits[AISSART_PACKET_SIZE(AISSART_MESSAGE_MAX_SIZE)];
    size_t bit_count = 0;
    const size_t size = cli_has(arguments, "text") ? build_text(arguments, mmsi, message)
                                                   : build_report(arguments, mmsi, message);

    packet_fill(&packet, message, size);
    aissart_packet_encode(message, size, bits, sizeof bits, &bit_count);
    printf("sentence  %s\nbytes     ", packet.sentences);
    for (size_t i = 0; i < size; i++) {
        printf("%02X", message[i]);
    }
    printf("\nfcs       %04X\non air    ", aissart_packet_crc(message, size));
    for (size_t i = 0; i < bit_count; i++) {
        putchar('0' + (bits[i / 8] >> i % 8 & 1));
    }
    putchar('\n');
    return EXIT_SUCCESS;
}

const command_t encode_command = {
    "encode",
    NULL,
    "Build one Message 1 or 14, and show its sentence, bytes and on-air bits.",
    "aissart encode --position 56.415,-5.47 --sog 1.2 --cog 271.5 --second 17 --sync 0",
    options,
    run_encode,
};
