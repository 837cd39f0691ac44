#include "feed.h"

#include "../input/wait.h"

#include <math.h>
#include <stdlib.h>

#define SAMPLE_TIME_S 1e-6 /* The resolution that marks a slot time. */
/* A pipe is live if its samples come no faster than their rate, but for what was buffered. */
#define SHORTEST_LIVE_S 0.1
#define FASTEST_LIVE_PACE 1.01
#define LONGEST_BACKLOG_S 2.0

struct feed {
    reading_t *reading;
    layout_t layout;
    const jump_t *jumps;
    size_t jump_count;
    receiver_t *receiver; /* NULL until there are samples for it. */
    double receiver_start_s;
    double opened_s;     /* On the steady clock. */
    double wall_start_s; /* Of a live pipe's sample 0, or a little later. */
    uint64_t taken;
    unsigned long images;
    bool has_told_channel;
    bool is_said_live;
    uint8_t bytes[FEED_BLOCK * sizeof(double complex)];
    float values[2 * FEED_BLOCK];
    float complex mono[FEED_BLOCK];
};

static double taken_s(const feed_t *feed)
{
    return (double)feed->taken / feed->layout.rate_hz;
}

static double shift_at(const feed_t *feed, double offset_s)
{
    size_t low = 0;

    for (size_t high = feed->jump_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (feed->jumps[middle].from_s <= offset_s) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? feed->jumps[low - 1].shift_s : 0;
}

static void save(const feed_t *feed, packet_t packet)
{
    if (packet.time_source == TIME_IN_RECORDING && feed->reading->is_live) {
        packet.stamp.unix_s += feed->wall_start_s;
        packet.time_source = TIME_FROM_HOST;
    }
    /* A log has no way to say that the recorder's crystal drifts, so it gets a host's times. */
    if (packet.time_source == TIME_OF_SLOT && !feed->reading->tally.is_simulated) {
        packet.time_source = TIME_FROM_HOST;
    }
    saver_put_packet(&feed->reading->saver, &packet);
}

static void deliver(void *context, const reception_t *reception)
{
    const feed_t *feed = context;
    reading_t *reading = feed->reading;
    const listener_t *listener = reading->listener;
    const double start_s = feed->layout.start_unix_s;
    const double offset_s = feed->receiver_start_s + reception->start_s;
    /* By its middle, since a recorder with a squelch begins after the start of the slot. */
    const double shift_s = shift_at(feed, offset_s + SLOT_S / 2);
    packet_t packet = {.stamp = {start_s + offset_s + shift_s, SAMPLE_TIME_S},
                       .time_source = start_s > 0 ? TIME_OF_SLOT : TIME_IN_RECORDING,
                       .envelope.channel = reception->channel};

    if (reading->signal == NO_SIGNAL &&
        !packet_fill(&packet, reception->message, reception->size)) {
        return;
    }
    reading->tally.messages++;
    if (reading->signal == NO_SIGNAL) {
        save(feed, packet);
        if (!listener_wants(listener, packet.header.mmsi)) {
            return;
        }
        reading_pass_on(reading, &packet);
    }
    waveform_t *waveform =
        reception->capture != NULL ? listener->room_for_waveform(listener->context, &packet) : NULL;
    if (waveform != NULL) {
        measure_waveform(reception->capture, waveform);
    }
}

feed_t *feed_open(reading_t *reading, const layout_t *layout, const jump_t *jumps,
                  size_t jump_count)
{
    feed_t *feed = allocate(1, sizeof *feed);

    feed->reading = reading;
    feed->layout = *layout;
    feed->opened_s = steady_clock_s();
    feed->wall_start_s = wall_clock_s();
    feed->is_said_live = reading->is_live;
    feed->jumps = jumps;
    feed->jump_count = jump_count;
    reading->tally.is_samples = true;
    reading->tally.is_iq = layout->content == CONTENT_IQ;
    reading->tally.start_s = layout->start_unix_s;
    return feed;
}

static bool can_hear(const feed_t *feed, double channel_hz)
{
    const bool has_band = feed->layout.content == CONTENT_IQ && feed->reading->signal == NO_SIGNAL;

    return !has_band || receiver_can_hear(feed->layout.rate_hz, feed->layout.centre_hz, channel_hz);
}

bool feed_can_hear(const feed_t *feed, double centre_hz)
{
    return receiver_can_hear(feed->layout.rate_hz, centre_hz, AISSART_CHANNEL_A_HZ) ||
           receiver_can_hear(feed->layout.rate_hz, centre_hz, AISSART_CHANNEL_B_HZ);
}

static void open_receiver(feed_t *feed)
{
    const reading_t *reading = feed->reading;
    const layout_t *layout = &feed->layout;
    const receiver_config_t config = {reading->tally.name,
                                      layout->rate_hz,
                                      layout->centre_hz,
                                      layout->content == CONTENT_IQ ? 0 : layout->channels,
                                      reading->signal,
                                      reading->listener->room_for_waveform != NULL,
                                      deliver,
                                      feed};
    const bool hears_a = can_hear(feed, AISSART_CHANNEL_A_HZ);

    feed->receiver = receiver_open(&config);
    feed->receiver_start_s = taken_s(feed);
    if (hears_a != can_hear(feed, AISSART_CHANNEL_B_HZ) && !feed->has_told_channel) {
        warn("%s: around %.0f Hz, only %s is in the band", reading->tally.name, layout->centre_hz,
             hears_a ? "AIS 1 (A)" : "AIS 2 (B)");
        feed->has_told_channel = true;
    }
}

static void close_receiver(feed_t *feed)
{
    tally_t *tally = &feed->reading->tally;

    if (feed->receiver == NULL) {
        return;
    }
    const receiver_findings_t findings = receiver_close(feed->receiver);
    feed->receiver = NULL;
    feed->images += findings.images;
    tally->is_clipped = tally->is_clipped || findings.is_clipped;
    tally->carrier_hz = isnan(findings.carrier_hz) ? tally->carrier_hz : findings.carrier_hz;
}

void feed_tune(feed_t *feed, double centre_hz)
{
    if (centre_hz != feed->layout.centre_hz) {
        close_receiver(feed);
        feed->layout.centre_hz = centre_hz;
    }
}

static void follow_pipe(feed_t *feed)
{
    reading_t *reading = feed->reading;
    const double waited_s = steady_clock_s() - feed->opened_s;
    const bool keeps_pace = waited_s > SHORTEST_LIVE_S &&
                            taken_s(feed) < FASTEST_LIVE_PACE * waited_s + LONGEST_BACKLOG_S;

    reading->is_live = feed->is_said_live || (keeps_pace && may_be_live(reading));
    if (waited_s < LONGEST_BACKLOG_S) {
        feed->wall_start_s = fmin(feed->wall_start_s, wall_clock_s() - taken_s(feed));
    }
    show_progress_of_samples(taken_s(feed), reading->tally.messages);
}

void feed_values(feed_t *feed, const float *values, size_t count)
{
    const float complex *samples = (const float complex *)values;

    if (feed->layout.channels == 1) {
        for (size_t n = 0; n < count; n++) {
            feed->mono[n] = values[n];
        }
        samples = feed->mono;
    }
    if (feed->receiver == NULL) {
        open_receiver(feed);
    }
    receiver_push(feed->receiver, samples, count);
    feed->taken += count;
    if (!input_is_file(feed->reading->input)) {
        follow_pipe(feed);
    }
}

static uint64_t take(feed_t *feed, input_t *input, uint64_t most, bool is_wanted)
{
    const size_t size = iq_value_size(feed->layout.type) * feed->layout.channels;
    uint64_t done = 0;

    for (size_t count = FEED_BLOCK; count == FEED_BLOCK && done < most; done += count) {
        const size_t wanted = most - done < FEED_BLOCK ? (size_t)(most - done) : FEED_BLOCK;
        const size_t got = input_read(input, feed->bytes, wanted * size);

        count = got / size;
        if (got % size != 0) {
            warn("%s ends in the middle of a sample, which is left out", input_name(input));
        }
        if (is_wanted) {
            iq_decode(feed->layout.type, feed->bytes, count * feed->layout.channels, feed->values);
            feed_values(feed, feed->values, count);
        }
    }
    return done;
}

uint64_t feed_from(feed_t *feed, input_t *input, uint64_t most)
{
    return take(feed, input, most, true);
}

uint64_t feed_past(feed_t *feed, input_t *input, uint64_t most)
{
    close_receiver(feed);
    const uint64_t count = take(feed, input, most, false);
    feed->taken += count;
    return count;
}

static void take_end(const feed_t *feed)
{
    reading_t *reading = feed->reading;
    const double length_s = taken_s(feed) + shift_at(feed, taken_s(feed));

    uptime_end(&reading->tally.uptime, feed->layout.start_unix_s + length_s);
    if (feed->layout.start_unix_s > 0) {
        saver_put_end(&reading->saver, reading->tally.uptime.end_s);
    } else if (reading->is_live) {
        saver_put_end(&reading->saver, feed->wall_start_s + length_s);
    } else if (reading->saver.file != NULL) {
        warn("%s has no times, since the start of the samples is not known; --start gives it",
             reading->saver.path);
    }
}

void feed_close(feed_t *feed)
{
    const reading_t *reading = feed->reading;
    tally_t *tally = &feed->reading->tally;
    const layout_t layout = feed->layout;

    close_receiver(feed);
    show_progress(1);
    take_end(feed);
    if (feed->images > 0) {
        warn("%s: %lu packets were left out as mirror images of the other channel's", tally->name,
             feed->images);
    }
    free(feed);
    if (tally->messages == 0 && isnan(tally->carrier_hz)) {
        fail("%s: found no %s, read as %s%s at %.10g samples a second; --input, --rate and "
             "--centre change how it is read",
             tally->name, reading->signal == NO_SIGNAL ? "AIS packet" : "such test signal",
             tally->is_iq ? "I/Q in " : "audio", tally->is_iq ? iq_type_name(layout.type) : "",
             layout.rate_hz);
    }
}
