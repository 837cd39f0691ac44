#include "packet.h"

#include "../cli/json.h"
#include "../cli/output.h"
#include "../text/nmea.h"

#include <aissart/sotdma.h>

#include <math.h>
#include <string.h>

#define IDENTITIES_PER_DEVICE 1000000U

bool packet_fill(packet_t *packet, const uint8_t *message, size_t size)
{
    char text[AISSART_AIVDM_MAX_SIZE];
    size_t length = 0;

    if (aissart_aivdm_encode(&packet->envelope, message, size, text, sizeof text) != AISSART_OK ||
        aissart_message_decode_header(message, size * 8, &packet->header) != AISSART_OK) {
        return false;
    }
    memcpy(packet->message, message, size);
    packet->bit_count = size * 8;
    for (const char *next = text; *next != '\0'; next++) {
        if (*next != '\r') {
            packet->sentences[length++] = *next;
        }
    }
    packet->sentences[length - 1] = '\0';
    return true;
}

aissart_device_t device_of(uint32_t mmsi)
{
    const uint32_t prefix = mmsi / IDENTITIES_PER_DEVICE;

    return prefix == AISSART_DEVICE_SART || prefix == AISSART_DEVICE_MOB ||
                   prefix == AISSART_DEVICE_EPIRB
               ? (aissart_device_t)prefix
               : AISSART_DEVICE_ANY;
}

const char *device_name(aissart_device_t device)
{
    return device == AISSART_DEVICE_MOB ? "MOB" : device == AISSART_DEVICE_EPIRB ? "EPIRB" : "SART";
}

static bool has_utc(const packet_t *packet)
{
    return packet->stamp.resolution_s > 0 && packet->time_source != TIME_IN_RECORDING;
}

static const char *channel_name(const packet_t *packet)
{
    return packet->envelope.channel == AISSART_CHANNEL_A   ? "A"
           : packet->envelope.channel == AISSART_CHANNEL_B ? "B"
                                                           : "";
}

static double degrees_of(int32_t angle)
{
    return (double)angle / AISSART_UNITS_PER_DEGREE;
}

static bool has_position(const aissart_message1_t *report)
{
    return fabs(degrees_of(report->latitude)) <= 90 && fabs(degrees_of(report->longitude)) <= 180;
}

/* Six decimals mark a slot start, so a host's stamp gets three at most. */
void print_tag_block(FILE *file, stamp_t stamp, time_source_t source)
{
    const int decimals = stamp.resolution_s >= 1                                  ? 0
                         : stamp.resolution_s >= 1e-3 || source == TIME_FROM_HOST ? 3
                                                                                  : 6;
    char tag[32];

    snprintf(tag, sizeof tag, "c:%.*f", decimals, stamp.unix_s);
    fprintf(file, "\\%s*%02X\\", tag, nmea_checksum(tag, strlen(tag)));
}

void print_sentences(FILE *file, const packet_t *packet)
{
    if (has_utc(packet)) {
        print_tag_block(file, packet->stamp, packet->time_source);
    }
    fprintf(file, "%s\n", packet->sentences);
}

static json_t *json_known(bool is_known, double value)
{
    return is_known ? json_real(round(value * 1e7) / 1e7) : json_null();
}

static json_t *json_of_report(const aissart_message1_t *report)
{
    aissart_sotdma_state_t state;

    aissart_sotdma_decode_state(report->communication_state, &state);
    return json_pack(
        "{si so so so so sb sb si si si si}", "status", report->nav_status, "lat",
        json_known(has_position(report), degrees_of(report->latitude)), "lon",
        json_known(has_position(report), degrees_of(report->longitude)), "sog",
        json_known(report->sog_deciknots != AISSART_SOG_UNKNOWN, report->sog_deciknots / 10.0),
        "cog",
        json_known(report->cog_decidegrees < AISSART_COG_UNKNOWN, report->cog_decidegrees / 10.0),
        "accuracy", report->accuracy, "raim", report->raim, "second", report->time_stamp, "sync",
        state.sync_state, "timeout", state.timeout, "sub_message",
        (int)(report->communication_state & 0x3FFFU));
}

static void print_object(FILE *file, const packet_t *packet)
{
    json_t *object = json_object();
    aissart_message1_t report;
    char text[AISSART_TEXT_MAX_LENGTH + 1];

    if (packet->stamp.resolution_s > 0) {
        const char *key = packet->time_source == TIME_OF_SLOT        ? "time"
                          : packet->time_source == TIME_IN_RECORDING ? "offset"
                                                                     : "rxuxtime";
        json_object_set_new(object, key, json_time(packet->stamp.unix_s));
    }
    json_object_update_new(object,
                           json_pack("{ss ss sI si si}", "channel", channel_name(packet), "nmea",
                                     packet->sentences, "mmsi", (json_int_t)packet->header.mmsi,
                                     "type", packet->header.type, "repeat", packet->header.repeat));
    if (aissart_message_decode1(packet->message, packet->bit_count, &report) == AISSART_OK) {
        json_object_update_new(object, json_of_report(&report));
    } else if (aissart_message_decode14(packet->message, packet->bit_count, text, sizeof text) ==
               AISSART_OK) {
        json_object_set_new(object, "text", json_string(text));
    }
    print_json(file, object, 0);
}

static void print_tenths(FILE *file, unsigned tenths, unsigned unknown)
{
    if (tenths >= unknown) {
        fprintf(file, "      -");
    } else {
        fprintf(file, " %6.1f", tenths / 10.0);
    }
}

position_text_t describe_position(const aissart_message1_t *report)
{
    position_text_t result = {"no position"};

    if (has_position(report)) {
        snprintf(result.text, sizeof result.text, "%8.5f%c %9.5f%c",
                 fabs(degrees_of(report->latitude)), report->latitude < 0 ? 'S' : 'N',
                 fabs(degrees_of(report->longitude)), report->longitude < 0 ? 'W' : 'E');
    }
    return result;
}

static void print_report_columns(FILE *file, const aissart_message1_t *report)
{
    aissart_sotdma_state_t state;

    aissart_sotdma_decode_state(report->communication_state, &state);
    fprintf(file, "  %-20s", describe_position(report).text);
    print_tenths(file, report->sog_deciknots, AISSART_SOG_UNKNOWN);
    print_tenths(file, report->cog_decidegrees, AISSART_COG_UNKNOWN);
    fprintf(file, "  %6u  %5u  %4u  %8u", report->nav_status, report->time_stamp, state.sync_state,
            state.timeout);
}

static void print_row(FILE *file, const packet_t *packet)
{
    aissart_message1_t report;
    char text[AISSART_TEXT_MAX_LENGTH + 1];
    char slot[8] = "-";

    if (has_utc(packet) && packet->time_source != TIME_FROM_HOST &&
        packet->stamp.resolution_s < 1e-3) {
        snprintf(slot, sizeof slot, "%u",
                 (unsigned)lround(fmod(packet->stamp.unix_s, 60) / SLOT_S) %
                     AISSART_SLOTS_PER_MINUTE);
    }
    fprintf(file, "%-12s  %-2s  %4s  %09u  %3u",
            packet->stamp.resolution_s > 0 ? utc_clock(packet->stamp.unix_s).text : "-",
            channel_name(packet), slot, packet->header.mmsi, packet->header.type);
    if (aissart_message_decode1(packet->message, packet->bit_count, &report) == AISSART_OK) {
        print_report_columns(file, &report);
    } else if (aissart_message_decode14(packet->message, packet->bit_count, text, sizeof text) ==
               AISSART_OK) {
        fprintf(file, "  \"%s\"", text);
    }
    fputc('\n', file);
}

void print_packet(void *printer, const packet_t *packet)
{
    printer_t *own = printer;

    if (own->format == FORMAT_TABLE && own->count == 0) {
        fputs("time          ch  slot  mmsi       msg  position or text        SOG    COG  status  "
              "stamp  sync  time-out\n",
              own->file);
    }
    own->count++;
    if (own->format == FORMAT_NMEA) {
        print_sentences(own->file, packet);
    } else if (own->format == FORMAT_JSON) {
        print_object(own->file, packet);
    } else {
        print_row(own->file, packet);
    }
    require_standard_output();
}
