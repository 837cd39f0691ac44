/* What --energy and --currents print after a run. */
#ifndef TOOL_SIMULATE_SUMMARY_H
#define TOOL_SIMULATE_SUMMARY_H

#include "../cli/cli.h"
#include "../recording/packet.h"
#include "world.h"

typedef struct {
    bool has_currents;
    double currents_ma[3]; /* Transmitter, receiver and the rest. */
    unsigned long bursts;
    unsigned long fresh_bursts;
    double last_report_s;
    unsigned long reports;
    unsigned long fresh_reports;
    double last_fresh_s; /* In the world's time. */
    double longest_gap_s;
} summary_t;

void summary_read_currents(summary_t *summary, const arguments_t *arguments);
void summary_count(summary_t *summary, const packet_t *packet, double time_s);
void summary_print(const summary_t *summary, const world_t *world);
void summary_print_sea(const summary_t *summary, const world_t *world, unsigned long resets);

#endif
