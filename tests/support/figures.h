/* Figures of what the bench has heard, from a time until now. */
#ifndef TESTS_SUPPORT_FIGURES_H
#define TESTS_SUPPORT_FIGURES_H

#include "bench.h"

typedef bool packet_kind_t(const heard_t *packet);

packet_kind_t is_packet;
packet_kind_t is_report;
packet_kind_t is_text;
packet_kind_t has_position;
packet_kind_t is_fresh; /* A report with a time stamp under 60. */
packet_kind_t claims_sync;

size_t count_of(packet_kind_t *kind, double from_s);
double percent_of_reports(packet_kind_t *kind, double from_s); /* 0 if there are none. */
double wait_for_s(packet_kind_t *kind, double from_s);         /* INFINITY if none came. */
/* A gap that spans `from_s` counts whole, if a packet of the kind came before it. */
double longest_gap_s(packet_kind_t *kind, double from_s);
double worst_slot_error_us(packet_kind_t *kind, double from_s); /* 0 if there are none. */

/* Runs the world to a time. */
double percent_receiver_on_until(double until_s);

#endif
