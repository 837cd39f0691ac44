/*
 * WAV files of plain samples. libsndfile would stop at the length that the header gives, which is
 * wrong if the recorder was killed or wrote over 4 GiB. So it gets only the other codings.
 */
#include "feed.h"

#include <ctype.h>
#include <string.h>

#define RIFF_HEAD_SIZE 12
#define CHUNK_HEAD_SIZE 8
#define NAME_SIZE 4
#define FORMAT_SIZE 16
#define EXTENSIBLE_SIZE 26 /* Up to the end of the coding, in the longer form of the format. */
#define DS64_SIZE 16
#define AUXI_SIZE 36 /* Two Windows SYSTEMTIMEs, and the centre. */
#define AUXI_CENTRE_OFFSET 32
#define STREAMED_SIZE 0x7FFF0000U /* Writers to a pipe put this or more for a length to come. */

enum { CODING_INTEGER = 1, CODING_FLOAT = 3, CODING_EXTENSIBLE = 0xFFFE };

typedef struct {
    layout_t layout;
    size_t data_offset;
    uint64_t data_size;
    uint64_t long_data_size; /* RF64's. */
    uint32_t trailer_size;   /* Of the chunks after the data, by the size of the whole. */
} header_t;

static iq_type_t type_of(uint64_t coding, uint64_t bits)
{
    static const struct {
        unsigned coding;
        iq_type_t type;
    } types[] = {{CODING_INTEGER, IQ_CU8},  {CODING_INTEGER, IQ_CS16}, {CODING_INTEGER, IQ_CS24},
                 {CODING_INTEGER, IQ_CS32}, {CODING_FLOAT, IQ_CF32},   {CODING_FLOAT, IQ_CF64}};

    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i].coding == coding && 8 * iq_value_size(types[i].type) == bits) {
            return types[i].type;
        }
    }
    return IQ_UNKNOWN;
}

static void read_format(const uint8_t *body, size_t size, layout_t *layout)
{
    const uint64_t coding = little_endian(body, 2);
    const bool is_extensible = coding == CODING_EXTENSIBLE && size >= EXTENSIBLE_SIZE;

    layout->channels = (unsigned)little_endian(&body[2], 2);
    layout->rate_hz = (double)little_endian(&body[4], 4);
    layout->type = type_of(is_extensible ? little_endian(&body[EXTENSIBLE_SIZE - 2], 2) : coding,
                           little_endian(&body[14], 2));
}

/* SDR#'s and HDSDR's. Other programs put text under the same name. */
static void read_auxi(const char *name, const uint8_t *body, layout_t *layout)
{
    enum { YEAR, MONTH, WEEKDAY, DAY, HOUR, MINUTE, SECOND, MILLISECOND, WORDS };
    const double centre_hz = (double)little_endian(&body[AUXI_CENTRE_OFFSET], 4);
    long words[WORDS];
    double start_s = 0;
    bool is_blank = true;

    for (size_t i = 0; i < WORDS; i++) {
        words[i] = (long)little_endian(&body[2 * i], 2);
        is_blank = is_blank && words[i] == 0;
    }
    const long fields[] = {words[YEAR], words[MONTH],  words[DAY],
                           words[HOUR], words[MINUTE], words[SECOND]};
    if (!is_blank && !utc_from_fields(fields, &start_s)) {
        warn("%s: its auxi chunk is of an unknown form, and is left out", name);
        return;
    }
    layout->start_unix_s = start_s + (double)words[MILLISECOND] / 1000;
    layout->centre_hz = centre_hz >= LOWEST_CENTRE_HZ ? centre_hz : 0;
}

static void read_chunk(const char *name, const uint8_t *chunk, size_t size, header_t *header)
{
    const uint8_t *body = &chunk[CHUNK_HEAD_SIZE];

    if (memcmp(chunk, "fmt ", NAME_SIZE) == 0 && size >= FORMAT_SIZE) {
        read_format(body, size, &header->layout);
    } else if (memcmp(chunk, "auxi", NAME_SIZE) == 0 && size >= AUXI_SIZE) {
        read_auxi(name, body, &header->layout);
    } else if (memcmp(chunk, "ds64", NAME_SIZE) == 0 && size >= DS64_SIZE) {
        header->long_data_size = little_endian(&body[8], 8);
    }
}

/* Takes nothing from the input. Fails unless plain samples begin within its first block. */
static bool peek_header(input_t *input, header_t *header)
{
    const uint8_t *bytes;
    uint64_t size;

    for (uint64_t offset = RIFF_HEAD_SIZE;; offset += CHUNK_HEAD_SIZE + size + size % 2) {
        const uint64_t body = offset + CHUNK_HEAD_SIZE;

        if (body > STREAM_BLOCK_SIZE || input_peek(input, body, &bytes) < body) {
            return false;
        }
        size = little_endian(&bytes[offset + NAME_SIZE], 4);
        if (memcmp(&bytes[offset], "data", NAME_SIZE) == 0) {
            header->data_offset = body;
            header->data_size = header->long_data_size > 0 ? header->long_data_size : size;
            header->trailer_size =
                (uint32_t)(little_endian(&bytes[NAME_SIZE], 4) + CHUNK_HEAD_SIZE - body - size);
            return header->layout.type != IQ_UNKNOWN && header->layout.channels > 0;
        }
        if (body + size > STREAM_BLOCK_SIZE ||
            input_peek(input, body + size, &bytes) < body + size) {
            return false;
        }
        read_chunk(input_name(input), &bytes[offset], size, header);
    }
}

/* Whether more samples follow where the header ends them, and not the end or another chunk. */
static bool goes_on(input_t *input, const header_t *header, size_t sample_size)
{
    const size_t rest = header->data_size % sample_size + header->data_size % 2;
    const uint8_t *bytes;
    const size_t size = input_peek(input, STREAM_BLOCK_SIZE, &bytes);

    if (size < rest + CHUNK_HEAD_SIZE) {
        return false;
    }
    for (size_t i = 0; i < NAME_SIZE; i++) {
        if (isprint(bytes[rest + i]) == 0) {
            return true;
        }
    }
    const uint64_t chunk_size = CHUNK_HEAD_SIZE + little_endian(&bytes[rest + NAME_SIZE], 4);
    return chunk_size > size && chunk_size > header->trailer_size;
}

/* A pipe cannot be read again, so it is too late to tune by it. */
static void tell_of_late_auxi(const reading_t *reading)
{
    const uint8_t *bytes;
    const size_t size = input_peek(reading->input, STREAM_BLOCK_SIZE, &bytes);

    if (memmem(bytes, size, "auxi", NAME_SIZE) != NULL) {
        warn("%s: its auxi chunk follows the samples, and is left out; check the centre, which "
             "--centre changes",
             reading->tally.name);
    }
}

static void read_data(reading_t *reading, feed_t *feed, const header_t *header, double rate_hz)
{
    const size_t sample_size = iq_value_size(header->layout.type) * header->layout.channels;
    const uint64_t stated = header->data_size / sample_size;
    const char *name = reading->tally.name;

    if (header->data_size == 0) {
        warn("%s: its header gives no length, so it is read to its end", name);
        feed_from(feed, reading->input, FEED_ALL);
        return;
    }
    const uint64_t count = feed_from(feed, reading->input, stated);
    if (count < stated && header->data_size >= STREAMED_SIZE) {
        warn("%s: its header gives no true length, so it was read to its end, at %.1f s", name,
             (double)count / rate_hz);
    } else if (count < stated) {
        warn("%s is cut short: it has %.1f s of the %.1f s that its header gives", name,
             (double)count / rate_hz, (double)stated / rate_hz);
    } else if (goes_on(reading->input, header, sample_size)) {
        warn("%s goes on after the length that its header gives, %.1f s, as a file of over 4 GiB "
             "does; it is read to its end",
             name, (double)stated / rate_hz);
        feed_from(feed, reading->input, FEED_ALL);
    } else {
        tell_of_late_auxi(reading);
    }
}

void read_wav(reading_t *reading)
{
    header_t header = {.layout = UNKNOWN_LAYOUT};

    if (!peek_header(reading->input, &header)) {
        read_sound(reading);
        return;
    }
    const layout_t layout = layout_settle(reading, header.layout);
    feed_t *feed = feed_open(reading, &layout, NULL, 0);

    reading->tally.is_start_rough =
        header.layout.start_unix_s > 0 && !cli_has(reading->arguments, "start");
    input_skip(reading->input, header.data_offset);
    read_data(reading, feed, &header, layout.rate_hz);
    feed_close(feed);
}
