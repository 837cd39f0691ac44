/* Finds the sentences in lines of any kind, and gives each message its time. */
#include "log.h"

#include "../cli/cli.h"
#include "../cli/json.h"
#include "assembly.h"
#include "ticks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define GATEHOUSE_START "$PGHP,1,"

typedef struct {
    const listener_t *listener;
    tally_t *tally;
    bool is_live;
    stamp_t added;        /* Of the line in hand, if its own text does not give all of it. */
    double clock_ahead_s; /* A live source's stamps, of this computer's clock. */
    unsigned long drops;  /* Of the input, that have been noted. */
    char gatehouse[96];   /* The time line that came last, until a sentence has used it. */
    calendar_t calendar;
    bool has_stamps; /* Then GNSS sentences, which are on another clock, give none. */
    ticks_t ticks;
    assembler_t assembler;
} reader_t;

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
    const bool is_on_arrival = time.stamp.resolution_s == 0 && reader->is_live;
    if (is_on_arrival) {
        time = (line_time_t){{line->arrival_s, ARRIVAL_RESOLUTION_S}, DATE_WHOLE, TIME_FROM_HOST};
    }
    packet->stamp = calendar_complete(&reader->calendar, time);
    packet->time_source = time.source;
    if (is_on_arrival || time.date != DATE_WHOLE) {
        reader->added = packet->stamp;
    }
    if (time.stamp.resolution_s > 0) {
        reader->has_stamps = true;
        reader->clock_ahead_s = packet->stamp.unix_s - line->arrival_s;
        uptime_reach(&reader->tally->uptime, packet->stamp.unix_s);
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
    assembly_t *assembly = assembler_take(&reader->assembler, sentence, text, line->number);

    if (assembly == NULL) {
        return false;
    }
    const packet_t *packet = &assembly->packet;
    /* Of other traffic, a sample of the times is enough to tell how long the recording runs. */
    const bool is_sampled =
        reader->is_live || reader->tally->messages < 1000 || reader->tally->messages % 64 == 0;
    if ((assembly->is_wanted || is_sampled) && packet->stamp.resolution_s == 0) {
        find_time(reader, line, text, sentence->length, assembly);
    }
    if (assembly->next_part != 0) {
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
    reader->added = (stamp_t){0, 0};
    if (line.is_cut) {
        count_damage(reader->tally, line.number);
    } else if (strncmp(start, GATEHOUSE_START, strlen(GATEHOUSE_START)) == 0) {
        snprintf(reader->gatehouse, sizeof reader->gatehouse, "%.90s", start);
    } else if (*start == '#') {
        uptime_read_note(&reader->tally->uptime, start);
    } else {
        read_sentences(reader, &line);
    }
    saver_put_line(saver, &line, reader->added);
    free(plain);
}

static void finish_ticks(ticks_t *ticks, tally_t *tally)
{
    ticks_flush(ticks);
    if (ticks->stamped > 0) {
        uptime_reach(&tally->uptime, ticks->latest_s);
    }
    tally->timed_by_gnss = ticks->stamped;
    tally->timed_roughly = ticks->stamped_roughly;
    tally->in_gnss_gaps = ticks->unstamped;
}

static void note_drop(reader_t *reader, const input_t *input, saver_t *saver)
{
    if (input_drops(input) > reader->drops) {
        reader->drops = input_drops(input);
        uptime_drop(&reader->tally->uptime);
        saver_put_drop(saver);
    }
}

/* A live source is heard also while it is silent. */
static void note_end(const reader_t *reader, saver_t *saver)
{
    if (reader->is_live && reader->has_stamps) {
        uptime_end(&reader->tally->uptime, wall_clock_s() + reader->clock_ahead_s);
        saver_put_end(saver, reader->tally->uptime.end_s);
    }
}

void log_read(input_t *input, const log_job_t *job)
{
    reader_t *reader = allocate(1, sizeof *reader);
    tally_t *tally = job->tally;
    line_t line;

    reader->listener = reader->ticks.listener = reader->assembler.listener = job->listener;
    reader->calendar = reader->ticks.calendar = job->calendar;
    reader->tally = reader->assembler.tally = tally;
    reader->is_live = job->is_live;
    while (input_line(input, &line)) {
        note_drop(reader, input, job->saver);
        read_line(reader, line, job->saver);
    }
    note_drop(reader, input, job->saver);
    finish_ticks(&reader->ticks, tally);
    note_end(reader, job->saver);
    assembler_finish(&reader->assembler);
    free(reader);
}
