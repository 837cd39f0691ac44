/* aissart signal: a standard test signal as samples. */
#include "commands.h"
#include "samples/writer.h"
#include "text/utc.h"

#include <stdlib.h>

#define CARRIER_BITS 225U /* As long as a packet of signal 1. */

static const option_t options[] = {
    {"iq", "FILE", "where the samples go: " IQ_EXTENSIONS},
    {"rate", "N", "samples a second (96000)"},
    {"packets", "N", "how many, one in every second slot (100)"},
    {NULL, NULL, NULL},
};

static int run_signal(const arguments_t *arguments)
{
    static const aissart_signal_t signals[] = {AISSART_SIGNAL_1, AISSART_SIGNAL_2, AISSART_SIGNAL_3,
                                               AISSART_SIGNAL_CARRIER};
    const aissart_signal_t signal = signals[cli_operand_choice(arguments)];
    const uint32_t packets = cli_whole(arguments, "packets", 100, 1, 1000000);
    const iq_format_t format = {.rate_hz = cli_whole(arguments, "rate", DEFAULT_RATE_HZ,
                                                     4 * AISSART_BIT_RATE_HZ, FASTEST_RATE_HZ)};
    uint8_t bits[AISSART_MODEM_SIGNAL_SIZE];
    size_t bit_count = CARRIER_BITS;
    uint16_t sequence = 0;
    writer_t writer;

    if (!cli_has(arguments, "iq")) {
        fail("signal: --iq FILE is missing");
    }
    writer_open_iq(&writer, cli_text(arguments, "iq"), format,
                   "An AIS test signal of IEC 61097-14 5.6.");
    for (uint32_t packet = 0; packet < packets; packet++) {
        if (signal != AISSART_SIGNAL_CARRIER) {
            aissart_modem_build_signal(signal, &sequence, bits, sizeof bits, &bit_count);
        }
        writer_add(&writer, 2 * SLOT_S * packet, 0, signal != AISSART_SIGNAL_CARRIER ? bits : NULL,
                   bit_count);
        show_progress((packet + 1.0) / packets);
    }
    writer_close(&writer, 2 * SLOT_S * packets);
    return EXIT_SUCCESS;
}

const command_t signal_command = {
    "signal",
    "1|2|3|carrier",
    "Write a standard test signal as complex samples, centred on 0 Hz.",
    "aissart signal 3 --iq mask.cf32 --rate 192000",
    options,
    run_signal,
};
