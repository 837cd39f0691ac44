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

/* With a time that is not 0, the line gets that as its stamp. */
void saver_put_line(saver_t *saver, const line_t *line, double unix_s);
void saver_put_packet(saver_t *saver, const packet_t *packet);

#endif
