/* Any other file of samples that libsndfile knows. */
#include "feed.h"

#include <sndfile.h>
#include <string.h>

#define ENDLESS ((sf_count_t)1 << 48)

/* What can be read only once, as a file. Its first block can be reread for the header. */
typedef struct {
    input_t *input;
    sf_count_t place;
    bool is_flowing;
} piped_t;

static sf_count_t length_of_piped(void *context)
{
    (void)context;
    return ENDLESS;
}

static sf_count_t place_in_piped(void *context)
{
    return ((const piped_t *)context)->place;
}

static sf_count_t seek_piped(sf_count_t offset, int whence, void *context)
{
    piped_t *piped = context;
    const sf_count_t place = offset + (whence == SEEK_CUR   ? piped->place
                                       : whence == SEEK_END ? ENDLESS
                                                            : 0);

    if (place < 0 || (piped->is_flowing && place != piped->place)) {
        return -1;
    }
    piped->place = place;
    return place;
}

static sf_count_t read_piped(void *buffer, sf_count_t size, void *context)
{
    piped_t *piped = context;
    const uint8_t *bytes;

    if (piped->is_flowing) {
        size = (sf_count_t)input_read(piped->input, buffer, (size_t)size);
    } else {
        const sf_count_t left =
            (sf_count_t)input_peek(piped->input, STREAM_BLOCK_SIZE, &bytes) - piped->place;
        if (left <= 0) {
            return 0;
        }
        size = size < left ? size : left;
        memcpy(buffer, &bytes[piped->place], (size_t)size);
    }
    piped->place += size;
    return size;
}

static SNDFILE *open_piped(piped_t *piped, SF_INFO *info)
{
    static SF_VIRTUAL_IO calls = {length_of_piped, seek_piped, read_piped, NULL, place_in_piped};
    SNDFILE *file = sf_open_virtual(&calls, SFM_READ, info, piped);

    if (file != NULL) {
        input_skip(piped->input, (size_t)piped->place);
        piped->is_flowing = true;
    }
    return file;
}

void read_sound(reading_t *reading)
{
    static float values[2 * FEED_BLOCK];
    const bool can_reopen = input_is_file(reading->input) && !input_is_gzip(reading->input) &&
                            strcmp(reading->path, "-") != 0;
    piped_t piped = {reading->input, 0, false};
    SF_INFO info = {0};
    SNDFILE *file = can_reopen ? sf_open(reading->arguments->operand, SFM_READ, &info)
                               : open_piped(&piped, &info);
    double done = 0;

    if (file == NULL) {
        fail("cannot read %s: %s", reading->tally.name, sf_strerror(NULL));
    }
    const layout_t layout =
        layout_settle(reading, (layout_t){IQ_CF32, .channels = (unsigned)info.channels,
                                          .rate_hz = info.samplerate});
    feed_t *feed = feed_open(reading, &layout, NULL, 0);
    for (sf_count_t count; (count = sf_readf_float(file, values, FEED_BLOCK)) > 0;) {
        feed_values(feed, values, (size_t)count);
        done += (double)count;
        if (can_reopen) {
            show_progress(done / (double)info.frames);
        }
    }
    if (sf_error(file) != SF_ERR_NO_ERROR || (can_reopen && done < (double)info.frames)) {
        warn("%s is cut short or damaged after %.1f s", reading->tally.name, done / layout.rate_hz);
    }
    sf_close(file);
    feed_close(feed);
}
