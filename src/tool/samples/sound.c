#include "sound.h"

#include "../cli/cli.h"

#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#define ENDLESS ((sf_count_t)1 << 48)

/* What can be read only once, as a file. Its first block can be reread for the header. */
typedef struct {
    input_t *input;
    sf_count_t place;
    bool is_flowing;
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

sound_t *sound_open(input_t *input, const char *path)
{
    const bool can_reopen = input_is_file(input) && !input_is_gzip(input) && strcmp(path, "-") != 0;
    sound_t *sound = allocate(1, sizeof *sound);

    sound->piped.input = input;
    sound->has_length = can_reopen;
    sound->file = can_reopen ? sf_open(path, SFM_READ, &sound->info)
                             : open_piped(&sound->piped, &sound->info);
    if (sound->file == NULL) {
        fail("cannot read %s: %s", input_name(input), sf_strerror(NULL));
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
