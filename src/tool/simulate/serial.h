/* The line from the receiver, whose bytes the board collects every 20 ms. */
#ifndef TOOL_SIMULATE_SERIAL_H
#define TOOL_SIMULATE_SERIAL_H

#include "sentences.h"

#define SERIAL_REPORTS 4
#define SERIAL_REPORT_SIZE 600
#define SERIAL_REPORT_PARTS 5
#define SERIAL_SLOWEST_BAUD 4800 /* A report then takes most of its second. */

typedef struct {
    double start_s;
    size_t size;
    size_t taken;
    size_t part_ends[SERIAL_REPORT_PARTS];
    char text[SERIAL_REPORT_SIZE];
} serial_report_t;

typedef struct {
    /* Set these after serial_init(), which gives each a default. */
    double baud;
    double delay_s; /* From the second to its first byte. */
    bool has_pubx;
    /*
     * Skips the collections in which no sentence begins or ends, and those amid the GSVs. Their
     * bytes come with the next. That tells a parser the same, several times faster.
     */
    bool is_batched;

    double busy_until_s;
    size_t oldest;
    size_t count;
    serial_report_t reports[SERIAL_REPORTS];
} serial_t;

void serial_init(serial_t *serial);
void serial_send(serial_t *serial, const epoch_t *epoch, double start_unix_s);
/* Loses all that is on its way. */
void serial_cut(serial_t *serial);

/* The time of the next collection, or INFINITY. */
double serial_next_s(const serial_t *serial);
/* Bytes that have arrived, which last until the next report is sent. Call it until it gives 0. */
size_t serial_collect(serial_t *serial, double time_s, const char **bytes);

#endif
