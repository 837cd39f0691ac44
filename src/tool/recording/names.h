/* What SDR programs tell in the names of their files. */
#ifndef TOOL_RECORDING_NAMES_H
#define TOOL_RECORDING_NAMES_H

#include "layout.h"

/* A name's time is never taken: it is good to a second at best, and may be local. */
layout_t layout_of_name(const char *path);

#endif
