/* The table of commands: the fixed ones, and one for each analysis. */
#ifndef CGC_CLI_COMMANDS_H
#define CGC_CLI_COMMANDS_H

#include "cli/command.h"

/* False past the last. */
bool command_at(size_t index, Command *command);
bool find_command(const char *name, Command *command);

#endif
