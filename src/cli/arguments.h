/* Reads the command line into a call. */
#ifndef CGC_CLI_ARGUMENTS_H
#define CGC_CLI_ARGUMENTS_H

#include "cli/command.h"

/* Options may stand before and after operands. `arguments[0]` is skipped. */
Status parse_arguments(Call *call, const OptionSet *options, int count, char **arguments);

#endif
