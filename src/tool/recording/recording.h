/* Any recording, of text or of samples, as a stream of packets. */
#ifndef TOOL_RECORDING_RECORDING_H
#define TOOL_RECORDING_RECORDING_H

#include "../cli/cli.h"
#include "../receiver/receiver.h"
#include "packet.h"
#include "uptime.h"

#define LINES_NAMED 5

/* clang-format off */
#define RECORDING_OPTIONS \
    {"input", "text|audio|iq|cs16|cf32|cu8|cs8", "what it holds, if no header or name tells"}, \
    {"rate", "N", "samples a second, likewise (96000)"}, \
    {"centre", "HZ", "the frequency at the centre of I/Q, likewise (162000000)"}, \
    {"start", "TIME", "UTC of sample 0, or of the start of a log with no dates"}, \
    {"serial", "DEVICE", "listen to an AIS receiver on this port, in place of FILE"}, \
    {"baud", "N", "its rate (38400)"}, \
    {"udp", "[ADDRESS:]PORT", "listen on this port; with no address, on loopback only"}, \
    {"tcp", "HOST:PORT", "listen to this server, such as a plotter's"}, \
    {"live", NULL, "a pipe is live, however much it sends at first"}, \
    {"not-live", NULL, "a pipe holds an old log, however slowly it comes"}, \
    {"duration", "D", "end a live recording after so long, such as 20m (at Ctrl-C)"}, \
    {"save", "FILE", "keep a log, with a time on each sentence"}
/* clang-format on */

/* What a recording held. */
typedef struct {
    const char *name;
    unsigned long messages;
    unsigned long damaged; /* Sentences that are broken, or whose other parts are missing. */
    unsigned long damaged_lines[LINES_NAMED];
    unsigned long untimed; /* Wanted messages in a TAG block or in JSON, with no usable time. */
    unsigned long timed_by_gnss; /* Wanted messages with the time of the RMC, GGA or ZDA before. */
    unsigned long timed_roughly; /* Of those, the ones that are not good to a second. */
    unsigned long in_gnss_gaps;  /* Wanted messages for which that time was too old. */
    double start_s;              /* Of samples. */
    uptime_t uptime;
    bool is_samples;
    bool is_iq;
    bool is_simulated;   /* Its metadata says so, and then its clock is perfect. */
    bool is_start_rough; /* It was read off the recording computer's clock. */
    bool is_clipped;
    double carrier_hz; /* Of a bare carrier, from the centre; NAN if there is none. */
} tally_t;

/* Which messages a reader wants, and who gets them. */
typedef struct {
    bool wants_all;
    uint32_t mmsi; /* If not 0, only this station; else every beacon. */
    packet_handler_t *handle;
    /* Optional. After a packet from I/Q: where to put its measurements, or NULL for none. */
    waveform_t *(*room_for_waveform)(void *context, const packet_t *packet);
    void *context;
    double near_s;        /* Some time near the recording, for stamps with no date; or 0. */
    bool prints_messages; /* Otherwise live ones are shown on standard error. */
    /* Optional. Gets each test burst of a live source, as it ends. */
    void (*judge_test)(void *context, const packet_t *packets, size_t count, const tally_t *tally);
} listener_t;

typedef struct {
    char text[160];
} damage_text_t;

bool listener_wants(const listener_t *listener, uint32_t mmsi);

/*
 * Reads what the command's operand or its RECORDING_OPTIONS name. With an aissart_signal_t, it
 * looks for that test signal in place of messages. Ends the program if there is nothing of the
 * kind.
 */
tally_t recording_read(const arguments_t *arguments, const listener_t *listener, int signal);

/* "3 damaged (lines 7, 9, 12)". */
damage_text_t describe_damage(const tally_t *tally);

#endif
