/* A stream that unpacks another. */
#include "../cli/cli.h"
#include "stream.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define GZIP_ONLY (16 + MAX_WBITS)
#define GZIP_START "\x1F\x8B\x08"
#define TRIAL_SIZE 256

typedef struct {
    stream_t stream;
    stream_t *packed;
    z_stream inflater;
    bool is_between_members; /* Files that were joined with `cat` have several. */
    uint8_t bytes[STREAM_BLOCK_SIZE];
} gzip_stream_t;

static void *allocate_for_zlib(void *unused, unsigned count, unsigned size)
{
    (void)unused;
    return allocate(count, size);
}

static void open_inflater(z_stream *inflater, const uint8_t *bytes, size_t size)
{
    *inflater = (z_stream){
        .next_in = (uint8_t *)bytes, .avail_in = (unsigned)size, .zalloc = allocate_for_zlib};
    if (inflateInit2(inflater, GZIP_ONLY) != Z_OK) {
        fail("zlib %s cannot be started", zlibVersion());
    }
}

/* Samples, or a log that begins in mid-frame, may begin with any three bytes. */
bool is_gzip(const uint8_t *bytes, size_t size)
{
    uint8_t trial[TRIAL_SIZE];
    z_stream inflater;

    if (size < strlen(GZIP_START) || memcmp(bytes, GZIP_START, strlen(GZIP_START)) != 0) {
        return false;
    }
    open_inflater(&inflater, bytes, size);
    inflater.next_out = trial;
    inflater.avail_out = sizeof trial;
    const int status = inflate(&inflater, Z_NO_FLUSH);
    const bool unpacks = status == Z_STREAM_END || (status == Z_OK && inflater.total_out > 0);
    inflateEnd(&inflater);
    return unpacks;
}

/* Returns false where something other than gzip follows the last member. */
static bool unpack_some(gzip_stream_t *gzip)
{
    z_stream *inflater = &gzip->inflater;

    if (gzip->is_between_members && *inflater->next_in != (uint8_t)GZIP_START[0]) {
        warn("%s: what follows its compressed data is left out", gzip->stream.name);
        return false;
    }
    const int status = inflate(inflater, Z_NO_FLUSH);
    gzip->is_between_members = status == Z_STREAM_END;
    if (gzip->is_between_members) {
        inflateReset(inflater);
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
        fail("%s: its compressed data is damaged: %s", gzip->stream.name,
             inflater->msg != NULL ? inflater->msg : zError(status));
    }
    return true;
}

static ssize_t read_gzip(stream_t *stream, uint8_t *bytes, size_t size, double until_s)
{
    gzip_stream_t *gzip = (gzip_stream_t *)stream;
    z_stream *inflater = &gzip->inflater;

    inflater->next_out = bytes;
    inflater->avail_out = (unsigned)size;
    for (;;) {
        /* Inside a member, zlib may have more to give from what it has taken. */
        if ((inflater->avail_in > 0 || !gzip->is_between_members) && !unpack_some(gzip)) {
            return 0;
        }
        if (inflater->avail_out < size) {
            return (ssize_t)(size - inflater->avail_out);
        }
        if (inflater->avail_in > 0) {
            continue;
        }
        const ssize_t count =
            gzip->packed->read(gzip->packed, gzip->bytes, sizeof gzip->bytes, until_s);
        if (count == 0 && !gzip->is_between_members) {
            warn("%s: its compressed data is cut short; what is there is read", stream->name);
        }
        if (count <= 0) {
            return count;
        }
        inflater->next_in = gzip->bytes;
        inflater->avail_in = (unsigned)count;
    }
}

static void close_gzip(stream_t *stream)
{
    gzip_stream_t *gzip = (gzip_stream_t *)stream;

    inflateEnd(&gzip->inflater);
    gzip->packed->close(gzip->packed);
    free(gzip);
}

stream_t *stream_unzip(stream_t *packed, const uint8_t *bytes, size_t size)
{
    gzip_stream_t *gzip = allocate(1, sizeof *gzip);

    gzip->stream = (stream_t){read_gzip, close_gzip, packed->name, packed->is_file, 0};
    gzip->packed = packed;
    open_inflater(&gzip->inflater, memcpy(gzip->bytes, bytes, size), size);
    return &gzip->stream;
}
