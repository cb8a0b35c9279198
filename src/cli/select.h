/* The selection stage, which every command that reads an input shares. */
#ifndef CGC_CLI_SELECT_H
#define CGC_CLI_SELECT_H

#include "cli/cli.h"
#include "network/selection.h"

bool has_selection(const Settings *settings);

/* Applies the selection options to the network. `window` gets their times, on its clock. */
Status apply_selection(const Settings *settings, Network *network, Window *window);

/* Flags the nodes that `list` names, or says which name is unknown. */
Status mark_node_list(const Network *network, const char *list, bool *marks);

#endif
