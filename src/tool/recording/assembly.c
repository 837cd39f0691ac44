#include "assembly.h"

#include <string.h>

#define HEADER_CHARACTERS 7

bool listener_wants(const listener_t *listener, uint32_t mmsi)
{
    return listener->mmsi != 0 ? mmsi == listener->mmsi
                               : listener->wants_all || device_of(mmsi) != AISSART_DEVICE_ANY;
}

void count_damage(tally_t *tally, unsigned long line)
{
    if (tally->damaged < LINES_NAMED) {
        tally->damaged_lines[tally->damaged] = line;
    }
    tally->damaged++;
}

/* A free place, or else the one that has waited longest. */
static assembly_t *open_assembly(assembler_t *assembler)
{
    assembly_t *oldest = &assembler->open[0];

    for (assembly_t *place = assembler->open; place < &assembler->open[OPEN_MESSAGES]; place++) {
        if (place->next_part == 0) {
            return place;
        }
        oldest = place->packet.line < oldest->packet.line ? place : oldest;
    }
    count_damage(assembler->tally, oldest->packet.line);
    return oldest;
}

/* The newest message that waits for this part. Some senders change channel between parts. */
static assembly_t *find_assembly(assembler_t *assembler, const aissart_aivdm_sentence_t *sentence)
{
    assembly_t *newest[2] = {NULL, NULL}; /* On this channel, and on another. */

    for (assembly_t *place = assembler->open; place < &assembler->open[OPEN_MESSAGES]; place++) {
        assembly_t **found = &newest[place->packet.envelope.channel != sentence->envelope.channel];
        if (place->next_part == sentence->part && place->part_count == sentence->part_count &&
            place->packet.envelope.sequence == sentence->envelope.sequence &&
            (*found == NULL || place->packet.line > (*found)->packet.line)) {
            *found = place;
        }
    }
    return newest[0] != NULL ? newest[0] : newest[1];
}

/* Most traffic is not wanted, and for that only the header's seven characters are unpacked. */
bool read_header(aissart_aivdm_sentence_t sentence, aissart_message_header_t *header)
{
    uint8_t message[HEADER_CHARACTERS];
    size_t bit_count = 0;

    sentence.payload_length =
        sentence.payload_length < HEADER_CHARACTERS ? sentence.payload_length : HEADER_CHARACTERS;
    sentence.fill_bits = 0;
    return aissart_aivdm_append(&sentence, message, sizeof message, &bit_count) == AISSART_OK &&
           aissart_message_decode_header(message, bit_count, header) == AISSART_OK;
}

static bool begin_assembly(assembler_t *assembler, assembly_t *assembly,
                           aissart_aivdm_sentence_t sentence, unsigned long line)
{
    packet_t *packet = &assembly->packet;

    if (!read_header(sentence, &packet->header)) {
        return false;
    }
    assembly->part_count = sentence.part_count;
    assembly->is_wanted = listener_wants(assembler->listener, packet->header.mmsi);
    packet->line = line;
    packet->envelope = sentence.envelope;
    packet->bit_count = 0;
    packet->sentences[0] = '\0';
    packet->stamp.resolution_s = 0;
    return true;
}

static bool append_part(packet_t *packet, aissart_aivdm_sentence_t sentence, const char *text)
{
    const size_t used = strlen(packet->sentences);

    /* Some receivers get the fill wrong, and these two messages can do without it. */
    if (sentence.part == sentence.part_count &&
        (packet->header.type == 1 || packet->header.type == 14)) {
        sentence.fill_bits = 0;
    }
    if (used + sentence.length + 2 > sizeof packet->sentences) {
        return false;
    }
    snprintf(&packet->sentences[used], sizeof packet->sentences - used, "%s%.*s",
             used > 0 ? "\n" : "", (int)sentence.length, text);
    return aissart_aivdm_append(&sentence, packet->message, sizeof packet->message,
                                &packet->bit_count) == AISSART_OK;
}

assembly_t *assembler_take(assembler_t *assembler, const aissart_aivdm_sentence_t *sentence,
                           const char *text, unsigned long line)
{
    assembly_t *assembly = sentence->part_count == 1 ? &assembler->single
                           : sentence->part == 1     ? open_assembly(assembler)
                                                     : find_assembly(assembler, sentence);

    if (assembly == NULL) {
        return NULL;
    }
    assembly->next_part = 0;
    if (sentence->part == 1 && !begin_assembly(assembler, assembly, *sentence, line)) {
        return NULL;
    }
    if (assembly->is_wanted && !append_part(&assembly->packet, *sentence, text)) {
        return NULL;
    }
    if (sentence->part < sentence->part_count) {
        assembly->next_part = (uint8_t)(sentence->part + 1);
    }
    return assembly;
}

void assembler_finish(assembler_t *assembler)
{
    for (size_t i = 0; i < OPEN_MESSAGES; i++) {
        if (assembler->open[i].next_part != 0) {
            count_damage(assembler->tally, assembler->open[i].packet.line);
        }
    }
}
