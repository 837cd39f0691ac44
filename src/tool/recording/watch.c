#include "watch.h"

#include "../cli/output.h"
#include "../input/wait.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BURST_MESSAGES 8U
#define LONGEST_BURST_S 16.0 /* Its 14 s, and a late host. */
#define LONGEST_COPY_DELAY_S 1.0
#define MOST_OPEN_BURSTS 128U
#define STATUS_TEST 15

typedef struct {
    double end_s; /* On the steady clock, if it is not whole before. */
    size_t count;
    packet_t packets[BURST_MESSAGES];
} burst_t;

struct watch {
    const listener_t *listener;
    const tally_t *tally;
    printer_t printer;
    packet_t last;
    size_t open_count;
    burst_t open[MOST_OPEN_BURSTS]; /* The oldest is first. */
};

typedef struct {
    unsigned on_channel[AISSART_CHANNEL_UNKNOWN + 1];
    bool is_test;
    char text[AISSART_TEXT_MAX_LENGTH + 1];
    position_text_t position;
} digest_t;

static digest_t digest_of(const burst_t *burst)
{
    digest_t digest = {.text = ""};
    aissart_message1_t report;

    for (const packet_t *packet = burst->packets; packet < &burst->packets[burst->count];
         packet++) {
        digest.on_channel[packet->envelope.channel]++;
        if (aissart_message_decode1(packet->message, packet->bit_count, &report) == AISSART_OK) {
            digest.position = describe_position(&report);
            digest.is_test = digest.is_test || report.nav_status == STATUS_TEST;
        } else if (aissart_message_decode14(packet->message, packet->bit_count, digest.text,
                                            sizeof digest.text) == AISSART_OK) {
            digest.is_test = digest.is_test || strstr(digest.text, "TEST") != NULL;
        }
    }
    return digest;
}

static void sum_up(const watch_t *watch, const burst_t *burst)
{
    const listener_t *listener = watch->listener;
    const uint32_t mmsi = burst->packets[0].header.mmsi;
    const digest_t digest = digest_of(burst);

    flush_output(stdout, "-");
    show_progress(1);
    fprintf(stderr, "%s %09u: a %sburst, %zu of %u messages", device_name(device_of(mmsi)), mmsi,
            digest.is_test ? "test " : "", burst->count, BURST_MESSAGES);
    if (digest.on_channel[AISSART_CHANNEL_UNKNOWN] == 0) {
        fprintf(stderr, ", %u on A and %u on B", digest.on_channel[AISSART_CHANNEL_A],
                digest.on_channel[AISSART_CHANNEL_B]);
    }
    if (digest.text[0] != '\0') {
        fprintf(stderr, ", \"%s\"", digest.text);
    }
    if (digest.position.text[0] != '\0') {
        fprintf(stderr, ", %s", &digest.position.text[strspn(digest.position.text, " ")]);
    }
    fputc('\n', stderr);
    if (digest.is_test && listener->judge_test != NULL) {
        listener->judge_test(listener->context, burst->packets, burst->count, watch->tally);
    }
}

static void end_burst(watch_t *watch, burst_t *burst)
{
    sum_up(watch, burst);
    watch->open_count--;
    memmove(burst, burst + 1, (size_t)(&watch->open[watch->open_count] - burst) * sizeof *burst);
}

static void end_old_bursts(void *context)
{
    watch_t *watch = context;

    while (watch->open_count > 0 && steady_clock_s() >= watch->open[0].end_s) {
        end_burst(watch, watch->open);
    }
}

watch_t *watch_open(const listener_t *listener, const tally_t *tally)
{
    watch_t *watch = allocate(1, sizeof *watch);

    watch->listener = listener;
    watch->tally = tally;
    watch->printer = (printer_t){stderr, FORMAT_TABLE, 0};
    wait_set_ticker(end_old_bursts, watch);
    return watch;
}

void watch_close(watch_t *watch)
{
    wait_set_ticker(NULL, NULL);
    while (watch->open_count > 0) {
        end_burst(watch, watch->open);
    }
    free(watch);
}

static double seconds_apart(const packet_t *first, const packet_t *second)
{
    return fabs(second->stamp.unix_s - first->stamp.unix_s);
}

/* The one that is open for this message, or else a new one. */
static burst_t *burst_for(watch_t *watch, const packet_t *packet)
{
    burst_t *burst = watch->open;

    while (burst < &watch->open[watch->open_count] &&
           burst->packets[0].header.mmsi != packet->header.mmsi) {
        burst++;
    }
    if (burst < &watch->open[watch->open_count]) {
        if (seconds_apart(&burst->packets[0], packet) < LONGEST_BURST_S) {
            return burst;
        }
        end_burst(watch, burst);
    } else if (watch->open_count == MOST_OPEN_BURSTS) {
        end_burst(watch, watch->open);
    }
    burst = &watch->open[watch->open_count++];
    burst->end_s = steady_clock_s() + LONGEST_BURST_S;
    burst->count = 0;
    return burst;
}

/* A second receiver's, or the other side of stereo audio's. */
static bool is_copy(const packet_t *earlier, const packet_t *packet)
{
    const double apart_s = seconds_apart(earlier, packet);
    const bool may_be_one = earlier->envelope.channel == packet->envelope.channel ||
                            (earlier->line == 0 && apart_s < SLOT_S);

    return may_be_one && apart_s <= LONGEST_COPY_DELAY_S &&
           earlier->bit_count == packet->bit_count &&
           memcmp(earlier->message, packet->message, packet->bit_count / 8) == 0;
}

void watch_take(watch_t *watch, const packet_t *packet)
{
    if (!watch->listener->prints_messages) {
        show_progress(1);
        print_packet(&watch->printer, packet);
    }
    if (device_of(packet->header.mmsi) == AISSART_DEVICE_ANY || packet->header.repeat > 0 ||
        is_copy(&watch->last, packet)) {
        return;
    }
    watch->last = *packet;
    end_old_bursts(watch);
    burst_t *burst = burst_for(watch, packet);
    burst->packets[burst->count++] = *packet;
    if (burst->count == BURST_MESSAGES) {
        end_burst(watch, burst);
    }
}
