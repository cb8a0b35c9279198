/* Writes an input's network to each -o. */
#ifndef CGC_CLI_OUTPUTS_H
#define CGC_CLI_OUTPUTS_H

#include "cli/input.h"

typedef struct {
    WriteOptions write;
    const char *node_map; /* or NULL */
} NetworkOutput;

Status check_outputs(const Call *call, const NetworkOutput *output);
Status write_outputs(Input *input, const NetworkOutput *output);

#endif
