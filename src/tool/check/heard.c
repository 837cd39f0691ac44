#include "heard.h"

#include "../cli/cli.h"

#include <string.h>

#define COARSEST_USEFUL_S 1.0 /* A coarser stamp cannot place messages that are 2 s apart. */
#define LAST_REPORT_TYPE 3    /* Messages 2 and 3 have the layout of Message 1. */
#define TYPE_BITS 0xFCU
#define REPORT_TYPE_BITS 0x04U
#define SUB_MESSAGE_BITS 0x3FFFU
#define STAMP_AHEAD_S 2.0 /* A beacon may name the second that is about to begin. */

void heard_append(heard_list_t *list, const heard_t *heard)
{
    list->items = grow(list->items, list->count, &list->capacity, sizeof *heard);
    list->items[list->count++] = *heard;
}

/* FNV-1a. */
static uint32_t digest_of(const packet_t *packet)
{
    uint64_t digest = 2166136261U;

    for (size_t i = 0; i < packet->bit_count / 8; i++) {
        digest = (digest ^ packet->message[i]) * 16777619U & UINT32_MAX;
    }
    return (uint32_t)digest;
}

/* A report of the wrong type or length still has its place in the schedule. */
static bool decode_report(const packet_t *packet, aissart_message1_t *report)
{
    uint8_t message[REPORT_BITS / 8];

    if (packet->header.type == 0 || packet->header.type > LAST_REPORT_TYPE ||
        packet->bit_count < REPORT_BITS) {
        return false;
    }
    memcpy(message, packet->message, sizeof message);
    message[0] = (uint8_t)((message[0] & ~TYPE_BITS) | REPORT_TYPE_BITS);
    return aissart_message_decode1(message, REPORT_BITS, report) == AISSART_OK;
}

void intake_add(intake_t *intake, const packet_t *packet)
{
    const double resolution_s = packet->stamp.resolution_s;
    const bool is_timed = resolution_s > 0 && resolution_s <= COARSEST_USEFUL_S;
    char text[AISSART_TEXT_MAX_LENGTH + 1] = "";
    heard_t heard = {.time_s = is_timed ? packet->stamp.unix_s : NAN,
                     .line = packet->line,
                     .digest = digest_of(packet),
                     .bit_count = (uint16_t)packet->bit_count,
                     .channel = packet->envelope.channel,
                     .header = packet->header};

    heard.is_report = decode_report(packet, &heard.report);
    heard.is_text = aissart_message_decode14(packet->message, packet->bit_count, text,
                                             sizeof text) == AISSART_OK;
    aissart_sotdma_decode_state(heard.report.communication_state, &heard.state);
    snprintf(heard.text, sizeof heard.text, "%.23s", text);
    heard_append(&intake->messages, &heard);
    if (!is_timed) {
        return;
    }
    if (intake->resolution_s == 0 || packet->time_source < intake->time_source) {
        intake->time_source = packet->time_source;
    }
    intake->resolution_s = fmax(intake->resolution_s, resolution_s);
}

unsigned sub_message_of(const heard_t *heard)
{
    return heard->report.communication_state & SUB_MESSAGE_BITS;
}

bool has_empty_state(const heard_t *heard)
{
    return heard->state.timeout == 0 && sub_message_of(heard) == 0;
}

bool has_position(const heard_t *heard)
{
    return heard->is_report && fabs(degrees_of(heard->report.latitude)) <= 90 &&
           fabs(degrees_of(heard->report.longitude)) <= 180;
}

bool is_same_place(const heard_t *first, const heard_t *second)
{
    return first->report.latitude == second->report.latitude &&
           first->report.longitude == second->report.longitude;
}

double metres_between(const aissart_message1_t *from, const aissart_message1_t *to, double *bearing)
{
    const double north = degrees_of(to->latitude) - degrees_of(from->latitude);
    const double east = remainder(degrees_of(to->longitude) - degrees_of(from->longitude), 360) *
                        cos(degrees_of(from->latitude) * M_PI / 180);

    if (bearing != NULL) {
        *bearing = fmod(atan2(east, north) * 180 / M_PI + 360, 360);
    }
    return hypot(north, east) * 60 * NAUTICAL_MILE_M;
}

double metres_from(double latitude, double longitude, const heard_t *heard)
{
    const aissart_message1_t place = {.latitude = (int32_t)(latitude * AISSART_UNITS_PER_DEGREE),
                                      .longitude = (int32_t)(longitude * AISSART_UNITS_PER_DEGREE)};

    return metres_between(&place, &heard->report, NULL);
}

long steps_between(const heard_t *earlier, const heard_t *later)
{
    return lround((later->time_s - earlier->time_s) / SPACING_S);
}

double grid_miss_s(const heard_t *heard, double grid_s)
{
    return remainder(fmod(heard->time_s, MINUTE_S), grid_s);
}

double slot_number_miss_s(const heard_t *heard)
{
    return remainder(fmod(heard->time_s, MINUTE_S) - heard->state.slot_number * SLOT_S, MINUTE_S);
}

double minute_miss_s(const heard_t *heard)
{
    const double minutes = heard->state.utc_hour * 60 + heard->state.utc_minute + 0.5;

    return remainder(heard->time_s - minutes * MINUTE_S, SECONDS_PER_DAY);
}

double fix_age_s(const heard_t *heard, double offset_s)
{
    const double middle_s = MINUTE_S / 2 - STAMP_AHEAD_S;

    return remainder(heard->time_s - offset_s - heard->report.time_stamp - middle_s, MINUTE_S) +
           middle_s;
}
