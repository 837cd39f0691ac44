#include "figures.h"

bool is_packet(const heard_t *packet)
{
    return is_report(packet) || is_text(packet);
}

bool is_report(const heard_t *packet)
{
    return packet->header.type == 1;
}

bool is_text(const heard_t *packet)
{
    return packet->header.type == 14;
}

bool has_position(const heard_t *packet)
{
    return is_report(packet) && packet->report.latitude != AISSART_LATITUDE_UNKNOWN;
}

bool is_fresh(const heard_t *packet)
{
    return has_position(packet) && packet->report.time_stamp < 60;
}

bool claims_sync(const heard_t *packet)
{
    return is_report(packet) && packet->state.sync_state == 0;
}

static bool is_counted(const heard_t *packet, packet_kind_t *kind, double from_s)
{
    return packet->time_s >= from_s && kind(packet);
}

size_t count_of(packet_kind_t *kind, double from_s)
{
    size_t count = 0;

    for (size_t i = 0; i < heard_count; i++) {
        if (is_counted(&heard[i], kind, from_s)) {
            count++;
        }
    }
    return count;
}

double percent_of_reports(packet_kind_t *kind, double from_s)
{
    return 100 * (double)count_of(kind, from_s) / fmax((double)count_of(is_report, from_s), 1);
}

double wait_for_s(packet_kind_t *kind, double from_s)
{
    for (size_t i = 0; i < heard_count; i++) {
        if (is_counted(&heard[i], kind, from_s)) {
            return heard[i].time_s - from_s;
        }
    }
    return INFINITY;
}

double longest_gap_s(packet_kind_t *kind, double from_s)
{
    double last_s = from_s;
    double longest_s = 0;

    for (size_t i = 0; i < heard_count; i++) {
        if (is_counted(&heard[i], kind, from_s)) {
            longest_s = fmax(longest_s, heard[i].time_s - last_s);
        }
        last_s = kind(&heard[i]) ? heard[i].time_s : last_s;
    }
    return fmax(longest_s, world.now_s - last_s);
}

double worst_slot_error_us(packet_kind_t *kind, double from_s)
{
    double worst_us = 0;

    for (size_t i = 0; i < heard_count; i++) {
        if (is_counted(&heard[i], kind, from_s)) {
            worst_us = fmax(worst_us, fabs(heard[i].error_us));
        }
    }
    return worst_us;
}

double percent_receiver_on_until(double until_s)
{
    const double from_s = world.now_s;
    const double on_before_s = world.usage.receiver_on_s;

    world_run(&world, until_s);
    return 100 * (world.usage.receiver_on_s - on_before_s) / (world.now_s - from_s);
}
