#include "saver.h"

#include "../cli/cli.h"
#include "uptime.h"

#include <errno.h>
#include <string.h>

saver_t saver_open(const char *path)
{
    if (path != NULL && strcmp(path, "-") == 0) {
        fail("--save needs a file, since the results go to standard output");
    }
    return (saver_t){path, path != NULL ? claim_output(path) : NULL, NULL};
}

void saver_close(saver_t *saver)
{
    if (saver->file != NULL) {
        close_output(saver->file, saver->path);
    }
}

static FILE *file_of(saver_t *saver)
{
    if (saver->file == NULL) {
        saver->file = begin_output(saver->output);
    }
    return saver->file;
}

/* What is heard live cannot be had again, so it is still judged. */
static void flush(saver_t *saver)
{
    if (fflush(saver->file) != 0 || ferror(saver->file) != 0) {
        fail_at_end("cannot write %s: %s; the rest is not saved", saver->path, strerror(errno));
        fclose(saver->file);
        *saver = (saver_t){NULL, NULL, NULL};
    }
}

void saver_put_line(saver_t *saver, const line_t *line, stamp_t stamp)
{
    if (saver->output == NULL) {
        return;
    }
    if (stamp.resolution_s > 0) {
        print_tag_block(file_of(saver), stamp, TIME_FROM_HOST);
    }
    fwrite(line->text, 1, line->length, file_of(saver));
    fputc('\n', saver->file);
    flush(saver);
}

void saver_put_packet(saver_t *saver, const packet_t *packet)
{
    if (saver->output != NULL) {
        print_sentences(file_of(saver), packet);
        flush(saver);
    }
}

static void put_note(saver_t *saver, const char *note, const char *detail)
{
    if (saver->file != NULL) {
        fprintf(saver->file, "%s%s\n", note, detail);
        flush(saver);
    }
}

void saver_put_drop(saver_t *saver)
{
    put_note(saver, UPTIME_DROP_NOTE, "");
}

void saver_put_end(saver_t *saver, double unix_s)
{
    put_note(saver, UPTIME_END_NOTE, utc_iso(unix_s).text);
}
