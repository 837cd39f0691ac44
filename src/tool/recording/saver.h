/* The log of --save, which is whole at every moment, and reads as the recording did. */
#ifndef TOOL_RECORDING_SAVER_H
#define TOOL_RECORDING_SAVER_H

#include "../cli/output.h"
#include "../input/input.h"
#include "packet.h"

/* All zero is a saver that ignores what it is given. An old file stays until there is a line. */
typedef struct {
    const char *path;
    output_t *output;
    FILE *file;
} saver_t;

/* The path may be NULL. */
saver_t saver_open(const char *path);
void saver_close(saver_t *saver);

/* The line gets the stamp, unless its resolution is 0. */
void saver_put_line(saver_t *saver, const line_t *line, stamp_t stamp);
void saver_put_packet(saver_t *saver, const packet_t *packet);
/* These are kept only after a first line. */
void saver_put_drop(saver_t *saver);
void saver_put_end(saver_t *saver, double unix_s);

#endif
