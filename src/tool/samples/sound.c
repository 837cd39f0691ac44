#include "sound.h"

#include "../cli/cli.h"

#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#define ENDLESS ((sf_count_t)1 << 48)
#define ID3V1_SIZE 128
#define ID3V2_HEAD_SIZE 10
#define ID3V2_SIZE_OFFSET 6
#define ID3V2_LAST_VERSION 4
#define SYNC_AND_LAYER_BITS 0xFFE6 /* Of a frame's first two bytes. */
#define LAYER_II 0xFFE4
#define LAYER_III 0xFFE2
#define XING_REACH 42 /* Into the first frame, to the end of the mark of a length header. */

/* What can be read only once, as a file. Its first block can be reread for the header. */
typedef struct {
    input_t *input;
    sf_count_t place;
    bool is_flowing;
    bool hides_end;
} piped_t;

struct sound {
    piped_t piped;
    SNDFILE *file;
    SF_INFO info;
    bool has_length;
    sf_count_t done;
};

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
    const bool is_out_of_reach = place < 0 || (piped->is_flowing && place != piped->place);
    const bool is_hidden = piped->hides_end && whence == SEEK_END;

    if (is_out_of_reach || is_hidden) {
        return -1;
    }
    piped->place = place;
    return place;
}

/* A live pipe may take seconds to fill the block, so this waits only for what is asked. */
static sf_count_t peek_piped(const piped_t *piped, sf_count_t size, const uint8_t **bytes)
{
    const sf_count_t end = piped->place + size;

    if (piped->place >= STREAM_BLOCK_SIZE) {
        return 0;
    }
    const size_t wanted = end < STREAM_BLOCK_SIZE ? (size_t)end : STREAM_BLOCK_SIZE;
    return (sf_count_t)input_peek(piped->input, wanted, bytes) - piped->place;
}

static sf_count_t read_piped(void *buffer, sf_count_t size, void *context)
{
    piped_t *piped = context;
    const uint8_t *bytes;

    if (piped->is_flowing) {
        size = (sf_count_t)input_read(piped->input, buffer, (size_t)size);
    } else if (piped->place == ENDLESS - ID3V1_SIZE) {
        memset(buffer, 0, (size_t)size); /* mpg123 must be able to look for a tag here. */
    } else {
        const sf_count_t left = peek_piped(piped, size, &bytes);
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

static bool is_id3v2(const uint8_t *bytes, size_t size)
{
    return size >= ID3V2_HEAD_SIZE && memcmp(bytes, "ID3", 3) == 0 &&
           bytes[3] <= ID3V2_LAST_VERSION;
}

/* Of layer II or III. One of layer I looks like the byte-order mark of UTF-16. */
static bool is_frame(const uint8_t *bytes, size_t size)
{
    if (size < 3) {
        return false;
    }
    const int sync_and_layer = (bytes[0] << 8 | bytes[1]) & SYNC_AND_LAYER_BITS;
    const bool has_known_layer = sync_and_layer == LAYER_II || sync_and_layer == LAYER_III;
    const bool has_bit_rate = (bytes[2] & 0xF0) != 0xF0;
    const bool has_sample_rate = (bytes[2] & 0x0C) != 0x0C;

    return has_known_layer && has_bit_rate && has_sample_rate;
}

bool looks_like_mp3(const uint8_t *bytes, size_t size)
{
    return is_id3v2(bytes, size) || is_frame(bytes, size);
}

/* One with a picture is longer than the block that can be reread. Returns whether there was one. */
static bool skip_tag(input_t *input)
{
    const uint8_t *bytes;
    const size_t size = input_peek(input, ID3V2_HEAD_SIZE, &bytes);
    size_t body_size = 0;

    if (!is_id3v2(bytes, size)) {
        return false;
    }
    for (size_t i = ID3V2_SIZE_OFFSET; i < ID3V2_HEAD_SIZE; i++) {
        body_size = body_size << 7 | (bytes[i] & 0x7FU);
    }
    input_skip(input, ID3V2_HEAD_SIZE + body_size);
    return true;
}

/* Past a tag's padding, or the part of a frame with which a recording of a stream begins. */
static void skip_to_frame(input_t *input)
{
    const uint8_t *bytes;
    const size_t size = input_peek(input, XING_REACH, &bytes);

    for (size_t i = 0; i < size; i++) {
        if (is_frame(&bytes[i], size - i)) {
            input_skip(input, i);
            return;
        }
    }
}

/*
 * Without a length header, libsndfile guesses the length from the file's size and the first frame's
 * bit rate, and stops there. So even a file is read as an endless pipe. With one, mpg123 would
 * complain of the false size, so it is given none.
 */
static SNDFILE *open_mp3(sound_t *sound)
{
    const uint8_t *bytes;

    skip_to_frame(sound->piped.input);
    sound->has_length = input_peek(sound->piped.input, XING_REACH, &bytes) >= XING_REACH &&
                        (memmem(bytes, XING_REACH, "Xing", 4) != NULL ||
                         memmem(bytes, XING_REACH, "Info", 4) != NULL);
    sound->piped.hides_end = sound->has_length;
    return open_piped(&sound->piped, &sound->info);
}

static SNDFILE *open_file(sound_t *sound, const char *path)
{
    SNDFILE *file = sf_open(path, SFM_READ, &sound->info);

    if (file != NULL && (sound->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG) {
        sf_close(file);
        return open_mp3(sound);
    }
    sound->has_length = true;
    return file;
}

sound_t *sound_open(input_t *input, const char *path)
{
    const bool can_reopen = input_is_file(input) && !input_is_gzip(input) && strcmp(path, "-") != 0;
    sound_t *sound = allocate(1, sizeof *sound);
    const uint8_t *bytes;
    const size_t size = input_peek(input, ID3V2_HEAD_SIZE, &bytes);
    const bool is_mp3 = looks_like_mp3(bytes, size);

    while (skip_tag(input)) {
    }
    sound->piped.input = input;
    sound->file = can_reopen ? open_file(sound, path)
                  : is_mp3   ? open_mp3(sound)
                             : open_piped(&sound->piped, &sound->info);
    if (sound->file == NULL) {
        fail("cannot read %s as sound: %s", input_name(input), sf_strerror(NULL));
    }
    return sound;
}

void sound_close(sound_t *sound)
{
    const bool is_short = sound->has_length && sound->done < sound->info.frames;

    if (is_short || sf_error(sound->file) != SF_ERR_NO_ERROR) {
        warn("%s is cut short or damaged after %.1f s", input_name(sound->piped.input),
             (double)sound->done / sound->info.samplerate);
    }
    sf_close(sound->file);
    free(sound);
}

unsigned sound_channels(const sound_t *sound)
{
    return (unsigned)sound->info.channels;
}

unsigned sound_rate_hz(const sound_t *sound)
{
    return (unsigned)sound->info.samplerate;
}

size_t sound_read(sound_t *sound, float *values, size_t most)
{
    const sf_count_t count = sf_readf_float(sound->file, values, (sf_count_t)most);

    if (count <= 0) {
        return 0;
    }
    sound->done += count;
    if (sound->has_length) {
        show_progress((double)sound->done / (double)sound->info.frames);
    }
    return (size_t)count;
}
