/* The subcommands. */
#ifndef TOOL_COMMANDS_H
#define TOOL_COMMANDS_H

#include "cli/cli.h"

#include <aissart/beacon.h>

extern const command_t simulate_command;
extern const command_t signal_command;
extern const command_t fixes_command;
extern const command_t encode_command;
extern const command_t decode_command;
extern const command_t check_command;
extern const command_t dsc_simulate_command;
extern const command_t dsc_decode_command;
extern const command_t egc_command;
extern const command_t radar_simulate_command;
extern const command_t radar_check_command;

#endif
