/* The options of aissart simulate that describe the sea, the receiver and the battery. */
#ifndef TOOL_SIMULATE_SEA_OPTIONS_H
#define TOOL_SIMULATE_SEA_OPTIONS_H

#include "../cli/cli.h"
#include "sea.h"

/* Whether any option asks for the sea. It refuses those that cannot go with it. */
bool sea_is_wanted(const arguments_t *arguments);

/* Call it after sea_attach(). */
void sea_read_options(sea_t *sea, const arguments_t *arguments);

/* The crystal cools with any receiver. */
cooling_t sea_read_cooling(const arguments_t *arguments);

#endif
