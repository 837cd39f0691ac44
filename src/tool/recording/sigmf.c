/* A SigMF recording: a file of metadata, and one of samples in one or more captures. */
#include "../cli/json.h"
#include "feed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_METADATA_MIB 16U
#define LAST_SAMPLE 1e18

typedef struct {
    uint64_t first_sample;
    double centre_hz; /* That of the capture before, if it gives none. */
    double unix_s;    /* 0 if it gives none. */
    double lost;      /* Samples that the recorder dropped before it, in all; or NAN. */
    size_t header_size;
} segment_t;

typedef struct {
    layout_t layout;
    segment_t *segments; /* At least one. */
    size_t count;
    bool is_simulated;
} metadata_t;

typedef struct {
    input_t *input;
    size_t size;
} text_t;

static size_t read_json_text(void *buffer, size_t size, void *context)
{
    text_t *text = context;

    size = input_read(text->input, buffer, size);
    text->size += size;
    if (text->size > (size_t)LARGEST_METADATA_MIB << 20) {
        fail("%s is larger than %u MiB", input_name(text->input), LARGEST_METADATA_MIB);
    }
    return size;
}

static segment_t read_segment(const char *name, json_t *capture, double first_number)
{
    segment_t segment = {.lost = NAN};
    double header_size = 0;
    double number = first_number;
    const char *time = NULL;
    stamp_t stamp = {0, 0};
    json_error_t error;

    if (json_unpack_ex(capture, &error, 0, "{s?F s?F s?s s?F s?F}", "core:sample_start", &number,
                       "core:frequency", &segment.centre_hz, "core:datetime", &time,
                       "core:global_index", &segment.lost, "core:header_bytes",
                       &header_size) != 0) {
        fail("%s: in a capture: %s", name, error.text);
    }
    if (!(number >= 0 && number < LAST_SAMPLE)) {
        fail("%s: a capture starts at sample %g", name, number);
    }
    if (!(header_size >= 0 && header_size <= UINT32_MAX)) {
        fail("%s: a capture has a header of %g bytes", name, header_size);
    }
    if (time != NULL && utc_read_iso(time, &stamp) == NULL) {
        warn("%s: '%.40s' is no time, and is left out", name, time);
        stamp.unix_s = 0;
    }
    /* Some writers count from the file's own start, whatever its core:offset. */
    segment.first_sample = (uint64_t)(number >= first_number ? number - first_number : number);
    segment.unix_s = stamp.unix_s;
    segment.lost -= number;
    segment.header_size = (size_t)header_size;
    return segment;
}

static void read_segments(const char *name, json_t *captures, double first_number,
                          metadata_t *metadata)
{
    metadata->count = json_array_size(captures) > 0 ? json_array_size(captures) : 1;
    metadata->segments = allocate(metadata->count, sizeof *metadata->segments);
    for (size_t i = 0; i < json_array_size(captures); i++) {
        segment_t *segment = &metadata->segments[i];

        *segment = read_segment(name, json_array_get(captures, i), first_number);
        if (i > 0 && segment->first_sample < segment[-1].first_sample) {
            fail("%s: capture %zu starts before the one before it", name, i + 1);
        }
        if (i > 0 && segment->centre_hz == 0) {
            segment->centre_hz = segment[-1].centre_hz;
        }
    }
    metadata->layout.centre_hz = metadata->segments[0].centre_hz;
}

static metadata_t read_metadata(input_t *input)
{
    const char *name = input_name(input);
    metadata_t metadata = {.layout.content = CONTENT_IQ};
    text_t text = {input, 0};
    const char *type = "";
    const char *recorder = "";
    double channels = 1;
    double first_number = 0;
    json_error_t error;

    input_decode_text(input);
    json_t *root = json_load_callback(read_json_text, &text, 0, &error);
    if (root == NULL) {
        fail("%s, line %d: %s", name, error.line, error.text);
    }
    if (json_unpack_ex(root, &error, 0, "{s{ss s?F s?s s?F s?F}}", "global", "core:datatype", &type,
                       "core:sample_rate", &metadata.layout.rate_hz, "core:recorder", &recorder,
                       "core:num_channels", &channels, "core:offset", &first_number) != 0) {
        fail("%s: %s", name, error.text);
    }
    metadata.layout.type = iq_type_named(type);
    if (metadata.layout.type == IQ_UNKNOWN) {
        fail("%s: the datatype is '%s', not ci16_le, ci32_le, cf32_le, cf64_le, cu8 or ci8", name,
             type);
    }
    if (channels != 1) {
        fail("%s has the samples of %g receivers in turn, and only one can be read", name,
             channels);
    }
    metadata.is_simulated = strcmp(recorder, "aissart") == 0;
    read_segments(name, json_object_get(root, "captures"), first_number, &metadata);
    json_decref(root);
    return metadata;
}

/* Sets the time of sample 0 by the first capture that has one. Each capture gets a jump. */
static void find_jumps(metadata_t *metadata, double rate_hz, jump_t *jumps)
{
    double *start_s = &metadata->layout.start_unix_s;
    double shift_s = 0;
    double lost = isnan(metadata->segments[0].lost) ? 0 : metadata->segments[0].lost;

    for (size_t i = 0; i < metadata->count; i++) {
        const segment_t *segment = &metadata->segments[i];
        const double from_s = (double)segment->first_sample / rate_hz;

        if (segment->lost > lost && segment->lost < LAST_SAMPLE) {
            shift_s += (segment->lost - lost) / rate_hz;
            lost = segment->lost;
        }
        if (segment->unix_s > 0) {
            *start_s = *start_s != 0 ? *start_s : segment->unix_s - from_s - shift_s;
            shift_s = segment->unix_s - from_s - *start_s;
        }
        jumps[i] = (jump_t){from_s, shift_s};
    }
}

/* Samples before the first capture are taken for its own. */
static void read_captures(const reading_t *reading, const metadata_t *metadata, feed_t *feed,
                          input_t *data)
{
    const bool has_centres = !cli_has(reading->arguments, "centre") && reading->signal == NO_SIGNAL;
    uint64_t done = 0;
    size_t deaf = 0;

    for (size_t i = 0; i < metadata->count; i++) {
        const segment_t *segment = &metadata->segments[i];
        const uint64_t due = i + 1 < metadata->count ? segment[1].first_sample - done : FEED_ALL;
        const bool is_tuned = has_centres && segment->centre_hz > 0;
        const bool is_deaf =
            is_tuned && metadata->count > 1 && !feed_can_hear(feed, segment->centre_hz);

        input_skip(data, segment->header_size);
        if (is_tuned) {
            feed_tune(feed, segment->centre_hz);
        }
        const uint64_t count = is_deaf ? feed_past(feed, data, due) : feed_from(feed, data, due);
        deaf += is_deaf ? 1 : 0;
        done += count;
        if (count < due && due != FEED_ALL) {
            warn("%s is cut short, in capture %zu of %zu", input_name(data), i + 1,
                 metadata->count);
            break;
        }
    }
    if (deaf > 0) {
        warn("%s: %zu of its %zu captures hold neither AIS channel, and are left out",
             input_name(data), deaf, metadata->count);
    }
}

void read_sigmf(reading_t *reading)
{
    const bool is_data_named = has_extension(reading->path, ".sigmf-data");
    char other_path[PATH_MAX];

    name_sibling(reading->path, is_data_named ? ".sigmf-meta" : ".sigmf-data", other_path);
    input_t *other = input_open_binary(other_path);
    metadata_t metadata = read_metadata(is_data_named ? other : reading->input);
    const double stated_hz = layout_of_options(reading).rate_hz;
    const double own_hz = metadata.layout.rate_hz > 0 ? metadata.layout.rate_hz : DEFAULT_RATE_HZ;
    jump_t *jumps = allocate(metadata.count, sizeof *jumps);

    find_jumps(&metadata, stated_hz > 0 ? stated_hz : own_hz, jumps);
    const layout_t layout = layout_settle(reading, metadata.layout);
    feed_t *feed = feed_open(reading, &layout, jumps, metadata.count);

    if (metadata.count > 1) {
        warn("%s has %zu captures; each is read at its own time and centre", reading->tally.name,
             metadata.count);
    }
    reading->tally.is_simulated = metadata.is_simulated;
    read_captures(reading, &metadata, feed, is_data_named ? reading->input : other);
    feed_close(feed);
    input_close(other);
    free(metadata.segments);
    free(jumps);
}
