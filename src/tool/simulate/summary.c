#include "summary.h"

#include <math.h>
#include <stdlib.h>

static void count_report(summary_t *summary, const aissart_message1_t *report, double time_s)
{
    summary->reports++;
    if (report->time_stamp < 60) {
        summary->fresh_reports++;
        summary->longest_gap_s = fmax(summary->longest_gap_s, time_s - summary->last_fresh_s);
        summary->last_fresh_s = time_s;
    }
}

/* A burst's fix is fresh if it was under 10 s old in its first message. */
void summary_count(summary_t *summary, const packet_t *packet, double time_s)
{
    aissart_message1_t report;

    if (aissart_message_decode1(packet->message, packet->bit_count, &report) != AISSART_OK) {
        return;
    }
    count_report(summary, &report, time_s);
    if (packet->stamp.unix_s - summary->last_report_s > 20) {
        summary->bursts++;
        summary->fresh_bursts +=
            report.time_stamp < 60 &&
                    fabs(remainder(packet->stamp.unix_s - report.time_stamp, 60)) < 10
                ? 1
                : 0;
    }
    summary->last_report_s = packet->stamp.unix_s;
}

void summary_read_currents(summary_t *summary, const arguments_t *arguments)
{
    const char *text = cli_text(arguments, "currents");
    double *currents_ma = summary->currents_ma;

    summary->has_currents = text != NULL;
    for (size_t i = 0; text != NULL && i < 3; i++) {
        char *end;
        currents_ma[i] = strtod(text, &end);
        if (end == text || *end != (i < 2 ? ',' : '\0') ||
            !(currents_ma[i] >= 0 && currents_ma[i] < 1e6)) {
            fail("--currents: '%s' is not three currents in mA, such as 900,25,0.05",
                 cli_text(arguments, "currents"));
        }
        text = end + 1;
    }
}

void summary_print(const summary_t *summary, const world_t *world)
{
    const double *currents_ma = summary->currents_ma;
    const usage_t *usage = &world->usage;
    const double run_s = fmax(world->now_s, 1);

    fprintf(stderr, "bursts:          %lu, %lu with a fresh fix\n", summary->bursts,
            summary->fresh_bursts);
    fprintf(stderr, "receiver on:     %.2f %%\n", 100 * usage->receiver_on_s / run_s);
    fprintf(stderr, "transmitter on:  %.3f %%\n", 100 * usage->transmitter_on_s / run_s);
    fprintf(stderr, "wake-ups:        %.1f a minute\n", 60 * (double)usage->wake_ups / run_s);
    fprintf(stderr, "record writes:   %lu\n", usage->record_writes);
    if (summary->has_currents) {
        const double mean_ma =
            (currents_ma[0] * usage->transmitter_on_s + currents_ma[1] * usage->receiver_on_s) /
                run_s +
            currents_ma[2];
        fprintf(stderr, "battery:         %.2f mA on average, %.1f mAh in this run\n", mean_ma,
                mean_ma * run_s / 3600);
    }
}

void summary_print_sea(const summary_t *summary, const world_t *world, unsigned long resets)
{
    const double fresh_share = (double)summary->fresh_reports / fmax((double)summary->reports, 1);
    const double gap_s = fmax(summary->longest_gap_s, world->now_s - summary->last_fresh_s);

    fprintf(stderr, "fresh reports:   %.1f %%\n", 100 * fresh_share);
    fprintf(stderr, "longest gap:     %.0f s without a fresh report\n", gap_s);
    fprintf(stderr, "cold starts:     %lu\n", world->usage.cold_starts);
    fprintf(stderr, "resets:          %lu\n", resets);
}
