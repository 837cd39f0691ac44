/* Finds the sentences in lines of any kind, and joins the parts of long messages. */
#include "log.h"

#include "../cli/cli.h"
#include "../cli/json.h"
#include "ticks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define OPEN_MESSAGES 32
#define HEADER_CHARACTERS 7
#define GATEHOUSE_START "$PGHP,1,"

typedef struct {
    uint8_t next_part; /* 0 if this place is free. */
    uint8_t part_count;
    bool is_wanted;
    packet_t packet;
} assembly_t;

typedef struct {
    const listener_t *listener;
    tally_t *tally;
    bool is_live;
    bool is_stamped_on_arrival; /* The line in hand. */
    char gatehouse[96];         /* The time line that came last, until a sentence has used it. */
    calendar_t calendar;
    bool has_stamps; /* Then GNSS sentences, which are on another clock, give none. */
    ticks_t ticks;
    assembly_t single;
    assembly_t open[OPEN_MESSAGES];
} reader_t;

bool listener_wants(const listener_t *listener, uint32_t mmsi)
{
    return listener->mmsi != 0 ? mmsi == listener->mmsi
                               : listener->wants_all || device_of(mmsi) != AISSART_DEVICE_ANY;
}

static void count_damage(tally_t *tally, unsigned long line)
{
    if (tally->damaged < LINES_NAMED) {
        tally->damaged_lines[tally->damaged] = line;
    }
    tally->damaged++;
}

/* A free place, or else the one that has waited longest. */
static assembly_t *open_assembly(reader_t *reader)
{
    assembly_t *oldest = &reader->open[0];

    for (assembly_t *place = reader->open; place < &reader->open[OPEN_MESSAGES]; place++) {
        if (place->next_part == 0) {
            return place;
        }
        oldest = place->packet.line < oldest->packet.line ? place : oldest;
    }
    count_damage(reader->tally, oldest->packet.line);
    return oldest;
}

/* The newest message that waits for this part. Some senders change channel between parts. */
static assembly_t *find_assembly(reader_t *reader, const aissart_aivdm_sentence_t *sentence)
{
    assembly_t *newest[2] = {NULL, NULL}; /* On this channel, and on another. */

    for (assembly_t *place = reader->open; place < &reader->open[OPEN_MESSAGES]; place++) {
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
static bool read_header(aissart_aivdm_sentence_t sentence, aissart_message_header_t *header)
{
    uint8_t message[HEADER_CHARACTERS];
    size_t bit_count = 0;

    sentence.payload_length =
        sentence.payload_length < HEADER_CHARACTERS ? sentence.payload_length : HEADER_CHARACTERS;
    sentence.fill_bits = 0;
    return aissart_aivdm_append(&sentence, message, sizeof message, &bit_count) == AISSART_OK &&
           aissart_message_decode_header(message, bit_count, header) == AISSART_OK;
}

size_t log_count_beacon_sentences(const char *text)
{
    size_t count = 0;

    for (; (text = strchr(text, '!')) != NULL; text++) {
        aissart_aivdm_sentence_t sentence;
        aissart_message_header_t header;

        if (aissart_aivdm_decode(text, strlen(text), &sentence) == AISSART_OK &&
            sentence.part == 1 && read_header(sentence, &header) &&
            device_of(header.mmsi) != AISSART_DEVICE_ANY) {
            count++;
        }
    }
    return count;
}

static bool begin_assembly(reader_t *reader, assembly_t *assembly,
                           aissart_aivdm_sentence_t sentence, unsigned long line)
{
    packet_t *packet = &assembly->packet;

    if (!read_header(sentence, &packet->header)) {
        return false;
    }
    assembly->part_count = sentence.part_count;
    assembly->is_wanted = listener_wants(reader->listener, packet->header.mmsi);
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

static bool was_meant_to_have_time(const line_t *line, const char *text)
{
    return memmem(line->text, (size_t)(text - line->text), "c:", 2) != NULL ||
           strstr(line->text, "\"nmea\"") != NULL;
}

static void find_time(reader_t *reader, const line_t *line, const char *text, size_t length,
                      assembly_t *assembly)
{
    line_time_t time = stamp_of_gatehouse(reader->gatehouse);
    packet_t *packet = &assembly->packet;

    if (time.stamp.resolution_s == 0) {
        time = stamp_of_sentence(line, text, text + length);
    }
    if (time.stamp.resolution_s == 0 && reader->is_live) {
        time = (line_time_t){{line->arrival_s, ARRIVAL_RESOLUTION_S}, DATE_WHOLE, TIME_FROM_HOST};
        reader->is_stamped_on_arrival = true;
    }
    packet->stamp = calendar_complete(&reader->calendar, time);
    packet->time_source = time.source;
    if (time.stamp.resolution_s > 0) {
        reader->has_stamps = true;
        reader->tally->end_s = fmax(reader->tally->end_s, packet->stamp.unix_s);
    } else if (assembly->is_wanted && was_meant_to_have_time(line, text)) {
        reader->tally->untimed++;
    }
}

static void pass_on(reader_t *reader, const packet_t *packet)
{
    if (reader->has_stamps) {
        ticks_flush(&reader->ticks);
        reader->listener->handle(reader->listener->context, packet);
    } else {
        ticks_stamp(&reader->ticks, packet);
    }
}

static bool take_sentence(reader_t *reader, const line_t *line, const char *text,
                          const aissart_aivdm_sentence_t *sentence)
{
    assembly_t *assembly = sentence->part_count == 1 ? &reader->single
                           : sentence->part == 1     ? open_assembly(reader)
                                                     : find_assembly(reader, sentence);

    if (assembly == NULL) {
        return false;
    }
    packet_t *packet = &assembly->packet;
    assembly->next_part = 0;
    if (sentence->part == 1 && !begin_assembly(reader, assembly, *sentence, line->number)) {
        return false;
    }
    if (assembly->is_wanted && !append_part(packet, *sentence, text)) {
        return false;
    }
    /* Of other traffic, a sample of the times is enough to tell how long the recording runs. */
    const bool is_sampled =
        reader->is_live || reader->tally->messages < 1000 || reader->tally->messages % 64 == 0;
    if ((assembly->is_wanted || is_sampled) && packet->stamp.resolution_s == 0) {
        find_time(reader, line, text, sentence->length, assembly);
    }
    if (sentence->part < sentence->part_count) {
        assembly->next_part = (uint8_t)(sentence->part + 1);
        return true;
    }
    reader->tally->messages++;
    if (assembly->is_wanted) {
        pass_on(reader, packet);
    }
    return true;
}

static void read_sentences(reader_t *reader, const line_t *line)
{
    const char *end = line->text + line->length;
    const char *other = reader->has_stamps ? NULL : memchr(line->text, '$', line->length);

    if (other != NULL) {
        ticks_take(&reader->ticks, other + 1);
    }
    for (const char *text = line->text; (text = memchr(text, '!', (size_t)(end - text))) != NULL;
         text++) {
        aissart_aivdm_sentence_t sentence;

        if (end - text < 5 || text[3] != 'V' || text[4] != 'D') {
            continue;
        }
        if (aissart_aivdm_decode(text, (size_t)(end - text), &sentence) != AISSART_OK ||
            !take_sentence(reader, line, text, &sentence)) {
            count_damage(reader->tally, line->number);
        }
        reader->gatehouse[0] = '\0';
    }
}

/* Some JSON writers escape the < and > of a payload. Jansson's does not. */
static char *unescape_json(const char *text)
{
    json_t *value = json_loads(text, 0, NULL);
    char *plain = value != NULL ? json_dumps(value, JSON_COMPACT) : NULL;

    json_decref(value);
    return plain;
}

static void read_line(reader_t *reader, line_t line, saver_t *saver)
{
    const char *start = line.text + strspn(line.text, " \t\"");
    char *plain = *start == '{' && strstr(start, "\\u") != NULL ? unescape_json(start) : NULL;

    if (plain != NULL) {
        line.text = plain;
        line.length = strlen(plain);
    }
    reader->is_stamped_on_arrival = false;
    if (line.is_cut) {
        count_damage(reader->tally, line.number);
    } else if (strncmp(start, GATEHOUSE_START, strlen(GATEHOUSE_START)) == 0) {
        snprintf(reader->gatehouse, sizeof reader->gatehouse, "%.90s", start);
    } else if (*start != '#') {
        read_sentences(reader, &line);
    }
    saver_put_line(saver, &line, reader->is_stamped_on_arrival ? line.arrival_s : 0);
    free(plain);
}

static void finish_ticks(ticks_t *ticks, tally_t *tally)
{
    ticks_flush(ticks);
    if (ticks->stamped > 0) {
        tally->end_s = fmax(tally->end_s, ticks->latest_s);
    }
    tally->timed_by_gnss = ticks->stamped;
    tally->in_gnss_gaps = ticks->unstamped;
}

void log_read(input_t *input, const log_job_t *job)
{
    reader_t *reader = allocate(1, sizeof *reader);
    tally_t *tally = job->tally;
    line_t line;

    reader->listener = reader->ticks.listener = job->listener;
    reader->calendar = reader->ticks.calendar = job->calendar;
    reader->tally = tally;
    reader->is_live = job->is_live;
    while (input_line(input, &line)) {
        read_line(reader, line, job->saver);
    }
    finish_ticks(&reader->ticks, tally);
    for (size_t i = 0; i < OPEN_MESSAGES; i++) {
        if (reader->open[i].next_part != 0) {
            count_damage(tally, reader->open[i].packet.line);
        }
    }
    free(reader);
}
