/* One AIS message as it was sent or received, and the ways to print it. */
#ifndef TOOL_RECORDING_PACKET_H
#define TOOL_RECORDING_PACKET_H

#include "../text/utc.h"

#include <aissart/aivdm.h>
#include <aissart/beacon.h>

#include <stdio.h>

#define ARRIVAL_RESOLUTION_S 1e-3

typedef enum {
    TIME_FROM_HOST,   /* Taken some time after the packet had ended. */
    TIME_FROM_TAG,    /* Either of the others: a TAG block does not say. */
    TIME_OF_SLOT,     /* When the transmission began. */
    TIME_IN_RECORDING /* Likewise, but counted from a start whose UTC is unknown. */
} time_source_t;

typedef struct {
    stamp_t stamp;
    time_source_t time_source;
    unsigned long line; /* 0 if it does not come from text. */
    aissart_aivdm_envelope_t envelope;
    aissart_message_header_t header;
    size_t bit_count;
    uint8_t message[AISSART_MESSAGE_MAX_SIZE];
    char sentences[2 * AISSART_AIVDM_MAX_SIZE]; /* Separated by LF. */
} packet_t;

typedef void packet_handler_t(void *context, const packet_t *packet);

/* In the order of the --format option. */
typedef enum { FORMAT_NMEA, FORMAT_JSON, FORMAT_TABLE } packet_format_t;

typedef struct {
    FILE *file;
    packet_format_t format;
    unsigned long count;
} printer_t;

typedef struct {
    char text[32];
} position_text_t;

/* Fills in the message, its header and its sentences. Fails if it is no AIS message. */
bool packet_fill(packet_t *packet, const uint8_t *message, size_t size);

/* SART, MOB or EPIRB by the identity, or else AISSART_DEVICE_ANY. */
aissart_device_t device_of(uint32_t mmsi);
const char *device_name(aissart_device_t device);

/* A packet_handler_t whose context is a printer_t. */
void print_packet(void *printer, const packet_t *packet);
/* As FORMAT_NMEA does, and the TAG block that it begins with. */
void print_sentences(FILE *file, const packet_t *packet);
void print_tag_block(FILE *file, stamp_t stamp, time_source_t source);
position_text_t describe_position(const aissart_message1_t *report);

#endif
