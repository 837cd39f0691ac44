#include "serial.h"

#include "world.h"

#include <math.h>

#define COLLECTION_PERIOD_S 0.02
#define BITS_PER_BYTE 10 /* With start and stop. */
#define ROUNDING_BYTES 1e-3

void serial_init(serial_t *serial)
{
    *serial = (serial_t){
        .baud = 9600, .delay_s = WORLD_REPORT_DELAY_S, .has_pubx = true, .is_batched = true};
}

static double time_for_s(const serial_t *serial, size_t bytes)
{
    return (double)bytes * BITS_PER_BYTE / serial->baud;
}

void serial_send(serial_t *serial, const epoch_t *epoch, double start_unix_s)
{
    static const sentence_t order[SERIAL_REPORT_PARTS] = {SENTENCE_GGA, SENTENCE_GSV, SENTENCE_RMC,
                                                          SENTENCE_GBS, SENTENCE_PUBX};

    if (serial->count == SERIAL_REPORTS) {
        return; /* An overrun. */
    }
    const fields_t fields = sentence_fields(epoch, start_unix_s);
    serial_report_t *report = &serial->reports[(serial->oldest + serial->count++) % SERIAL_REPORTS];

    report->start_s = fmax(epoch->time_s + serial->delay_s, serial->busy_until_s);
    report->size = 0;
    report->taken = 0;
    for (size_t i = 0; i < SERIAL_REPORT_PARTS; i++) {
        if (order[i] != SENTENCE_PUBX || serial->has_pubx) {
            report->size += sentence_write(order[i], &fields, &report->text[report->size],
                                           sizeof report->text - report->size);
        }
        report->part_ends[i] = report->size;
    }
    serial->busy_until_s = report->start_s + time_for_s(serial, report->size);
}

void serial_cut(serial_t *serial)
{
    serial->count = 0;
    serial->busy_until_s = 0;
}

/* How many bytes must have arrived for a collection to begin or end a part. */
static size_t next_boundary(const serial_report_t *report)
{
    size_t start = 0;
    size_t part = 0;

    while (report->part_ends[part] <= report->taken) {
        start = report->part_ends[part++];
    }
    return report->taken == start ? start + 1 : report->part_ends[part];
}

double serial_next_s(const serial_t *serial)
{
    const serial_report_t *report = &serial->reports[serial->oldest];

    if (serial->count == 0) {
        return INFINITY;
    }
    const size_t awaited = serial->is_batched ? next_boundary(report) : report->taken + 1;
    const double arrival_s = report->start_s + time_for_s(serial, awaited);

    return ceil(arrival_s / COLLECTION_PERIOD_S) * COLLECTION_PERIOD_S;
}

size_t serial_collect(serial_t *serial, double time_s, const char **bytes)
{
    serial_report_t *report = &serial->reports[serial->oldest];

    if (serial_next_s(serial) > time_s) {
        return 0;
    }
    const double arrived = (time_s - report->start_s) / time_for_s(serial, 1) + ROUNDING_BYTES;
    const size_t size = (size_t)fmin(arrived, (double)report->size) - report->taken;

    *bytes = &report->text[report->taken];
    report->taken += size;
    if (report->taken == report->size) {
        serial->oldest = (serial->oldest + 1) % SERIAL_REPORTS;
        serial->count--;
    }
    return size;
}
